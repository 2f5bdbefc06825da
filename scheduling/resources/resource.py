"""The base of resources and of their requirements."""

from __future__ import annotations

import abc
import copy
import functools
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self, TypeVar

import attrs

from cpkernel import Constraint, Expr, ModelError
from cpkernel.arguments import as_list
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.model_base import ModelBase
from scheduling.activities.usable import Usable
from scheduling.filtering.interval import Interval
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.pieces import Piece
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.chaining import Chaining
from scheduling.resources.display import Curve, LaneMarks, Load
from scheduling.resources.no_sequence import NoSequence
from scheduling.resources.surroundings import Surroundings
from scheduling.time.amounts import running_totals
from scheduling.time.calendar import ALWAYS
from scheduling.time.setups import Setups

R = TypeVar("R", bound="Resource")


@attrs.frozen(eq=False, repr=False)
class Requirement(TimeConstraint):
    """An activity's use of a resource. The resource checks and posts all of its own at once."""

    activity: Activity
    resource: Resource
    amount: Expr
    family: Hashable

    def check(self, values: Sequence[int]) -> bool:
        return True

    def post(self, loader: Loader) -> None:
        pass

    def expressions(self) -> Sequence[Expr]:
        return (self.amount,)

    def families(self) -> Iterable[Hashable]:
        """Those that it may have, for setups."""
        return (self.family,)

    def only_helps(self) -> bool:
        """Whether leaving it out could never make a model feasible."""
        return False

    def helps(self, other: Requirement) -> bool:
        """Whether it makes room for another use of its resource."""
        return self.only_helps()

    def choices(self) -> Sequence[Expr]:
        """The variables of its own, which say how it is met."""
        return ()

    def restate(
        self, activity: Activity, resource: Resource, values: Sequence[int], settled: bool
    ) -> Constraint:
        """The same use in another model, with the amount that it has in a solution. If
        ``settled``, it keeps its choices too."""
        return resource.accept(activity, self.amount.evaluate(values), self.family)

    def __repr__(self) -> str:
        amount = "" if self.amount.low == self.amount.high == 1 else f"{self.amount!r} of "
        return f"{self.activity!r} requires {amount}{self.resource!r}"


Claims = Mapping[Requirement, Sequence[Claim]]


class Supply(NamedTuple):
    """The amounts of the uses that run at one time add up to at most the level of that time."""

    levels: Mapping[int, int]  # each from its time on, in order from 0
    size: Expr | None = None  # a capacity to be chosen, which the levels take at its greatest


class Budget(NamedTuple):
    """The amounts of the present uses, of either sign, add up to at most the room."""

    amounts: Mapping[Requirement, int]
    room: int


class Resource(Usable[Activity], NoSequence, abc.ABC):
    """Something that activities require. Each kind is a constraint over its requirements."""

    kind = "resource"
    disjunctive = False  # whether it runs one activity at a time, as the unary resource does
    batching = False  # whether it runs one batch at a time, as the batch resource does
    ceiling = 1  # if it allows pauses, the most of it that can ever be available
    order_matters = False  # whether a constraint or a cost depends on which users are neighbours
    period: int | None = None  # if its limit is per period
    rules: tuple[str, ...] | None = None  # those that the user selected

    def __init__(self, model: ModelBase, name: str) -> None:
        self.model = model
        self.name = name
        self.calendar = ALWAYS
        self.requirements: dict[Activity, Requirement] = {}  # each from start to end
        self.released: dict[Interruptible, Requirement] = {}  # each only while it works

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        self.check_new(activity)
        requirement = self.model.add(self.requirement(activity, amount, family))
        self.requirements[activity] = requirement
        return requirement

    def accept_interruptible(
        self, activity: Interruptible, amount: object, family: Hashable
    ) -> Requirement:
        self.check_new(activity)
        requirement = self.model.add(self.released_requirement(activity, amount, family))
        self.released[activity] = requirement
        return requirement

    def accept_pieces(self, activity: Interruptible) -> None:
        """The pieces of an activity that releases it hold it in its stead."""
        use = self.released[activity]
        for part in activity.parts:
            self.requirements.setdefault(part, Requirement(part, self, use.amount, use.family))

    def check_new(self, activity: Activity) -> None:
        self.model.claim_activity(activity)
        if activity in self.requirements or activity in self.released:
            raise ModelError(f"{activity!r} already requires {self!r}")

    def released_requirement(
        self, activity: Activity, amount: object, family: Hashable
    ) -> Requirement:
        raise NotImplementedError

    def holders(self) -> Collection[Activity]:
        """The activities that bear on it from their start to their end."""
        return self.requirements

    def serves_windows(self) -> bool:
        """Whether Jackson's schedule can share it among interruptible activities."""
        return False

    def machine_setups(self) -> Setups | None:
        """Its setups if it is a machine, which runs one activity at a time and asks no more."""
        return None

    def supply(self) -> Supply | None:
        """For lower bounds: a limit at each time that every solution keeps, if there is one."""
        return Supply({0: 1}) if self.disjunctive else None

    def budgets(self) -> list[Budget]:
        """Likewise, the limits over all time."""
        return []

    def is_settled_by_pairs(self, light: bool) -> bool:
        """Whether the order literals that it posts for learning leave only times to choose."""
        return False

    def allows_left_shifts(self) -> bool:
        """Whether a user can always move back to its est, if all others before it are fixed."""
        return False

    def closures(self) -> list[tuple[Interval, int]]:
        """Fixed uses that stand for the times when less than the ceiling is available."""
        return []

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        raise NotImplementedError

    @abc.abstractmethod
    def chaining(self) -> Chaining:
        """The source of the arcs that keep a solution feasible on it."""

    @abc.abstractmethod
    def claims(self, previous: Booking | None) -> Claims:
        """For a list scheduler, the ways to meet each stated use, all on one empty booking. That
        may be ``previous``, the booking of the resource before this one, if it can serve both."""

    @abc.abstractmethod
    def excerpt(self, around: Surroundings) -> Resource:
        """Its like in a small model, with the same rules and without a calendar, which leaves
        further uses just the room that the surroundings do."""

    def margin(self) -> int:
        """From how far outside a stretch of time a use, if not the nearest, can bear on it."""
        return 0

    @abc.abstractmethod
    def in_words(self) -> str:
        """What it requires, for explanations: the rest of a sentence that begins with its name."""

    @abc.abstractmethod
    def lane(self, values: Sequence[int], end: int) -> LaneMarks | None:
        """For a Gantt chart that ends at ``end``; None if activities do not run on it."""

    @abc.abstractmethod
    def load(self, values: Sequence[int]) -> Load | None:
        """For a load chart; None if it has no such quantity."""

    def stated_uses(self) -> list[Requirement]:
        """What ``requires`` and ``requires_state`` have asked of it."""
        uses = [*self.requirements.values(), *self.released.values()]
        return [each for each in uses if not isinstance(each.activity, Piece)]

    def relaxed(self, kept: Callable[[Requirement], bool]) -> list[Self]:
        """Copies that stand for it when only some of the stated uses must fit."""
        wholes = {use.activity for use in self.stated_uses() if kept(use)}

        def stays(use: Requirement) -> bool:
            owner = use.activity.whole if isinstance(use.activity, Piece) else use.activity
            return owner in wholes or use.only_helps()

        return [restricted(self, stays)] if wholes else []

    def select_rules(self, rules: object, known: Collection[str]) -> tuple[str, ...] | None:
        """Validate the names of filtering rules. None stands for the default ones."""
        if rules is None:
            return None
        if isinstance(rules, str):
            raise ModelError(f"the rules of {self!r} must be a list of names, not {quoted(rules)}")
        names = as_list(rules, f"the rules of {self!r}")
        for name in names:
            if not isinstance(name, str) or name not in known:
                raise ModelError(f"{self!r} has no rule {quoted(name)}; it has {', '.join(known)}")
        return tuple(dict.fromkeys(names))

    def __repr__(self) -> str:
        return f"{self.kind} {self.name!r}"


class Coupling(TimeConstraint, abc.ABC):
    """A constraint on the way in which activities use given resources."""

    __slots__ = ()

    @abc.abstractmethod
    def restricted_to(self, copies: Mapping[Resource, Sequence[Resource]]) -> Sequence[Constraint]:
        """What remains of it on the copies that ``Resource.relaxed`` has made."""


class OrderExpr(Expr):
    """Depends on which activities are present on one resource, and on their order, but no more."""

    __slots__ = ()

    @property
    def resource(self) -> Resource:
        raise NotImplementedError


class Measure(OrderExpr):
    """The figure, over all of a resource's activities, that its booking keeps."""

    __slots__ = ()


def filed_uses(resource: Resource) -> dict[str, dict[Any, Requirement]]:
    """The attributes in which it files its uses. Every kind does so in dicts."""
    return {
        name: value
        for name, value in vars(resource).items()
        if isinstance(value, dict) and isinstance(next(iter(value.values()), None), Requirement)
    }


def restricted(resource: R, keeps: Callable[[Requirement], bool]) -> R:
    """A copy with only some of its uses."""
    part = copy.copy(resource)
    moved = functools.cache(lambda use: attrs.evolve(use, resource=part))
    for name, uses in filed_uses(resource).items():
        setattr(part, name, {key: moved(use) for key, use in uses.items() if keeps(use)})
    return part


def total_amount(uses: Iterable[Requirement], values: Sequence[int], base: Curve = ()) -> Curve:
    """The sum of the amounts over time, on top of a base."""
    moves, last = Counter[int](), 0
    for time, level in base:
        moves[time], last = level - last, level
    for use in uses:
        if (activity := use.activity).is_present(values):
            amount, released = use.amount.evaluate(values), activity in use.resource.released
            for start, end in activity.pieces(values) if released else [activity.times(values)]:
                moves[start] += amount
                moves[end] -= amount
    return running_totals(0, moves)
