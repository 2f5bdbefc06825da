"""The unary resource as a constraint."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Self, SupportsIndex

from cpkernel import Constraint, Expr, ModelError
from cpkernel.expressions import Sum
from cpkernel.loading.loader import Loader
from cpkernel.numbers import as_int
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.preemptive.pieces import Piece
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.display import LaneMarks, Load
from scheduling.resources.lineup import Lineup
from scheduling.resources.preemption import post_timetables
from scheduling.resources.resource import Claims, Measure, Requirement, total_amount
from scheduling.resources.sequenced import in_order
from scheduling.resources.surroundings import Surroundings
from scheduling.resources.unary.booking import SequenceLineup
from scheduling.resources.unary.chaining import UnaryChaining
from scheduling.resources.unary.no_idle import NoIdle
from scheduling.resources.unary.posting import Posting
from scheduling.resources.unary.rules import NAMES
from scheduling.resources.unary.sequence import WithSequence
from scheduling.resources.unary.setup_cost import SetupCost
from scheduling.resources.unary.sharing import Sharing, check_pieces
from scheduling.time.calendar import ALWAYS
from scheduling.time.setups import Setups, as_family

_ONE = Sum([], 1)
_PLAIN_FAMILIES = int | str | None
# The rules that keep an est clear of all fixed activities.
_CLEARING = {"time-table", "pairwise", "detectable-precedences"}


class Unary(WithSequence):
    """Each present activity starts no earlier than the end of the one before, plus their setup.

    Activities of zero duration at the same time are in the order in which they were made.
    """

    kind = "unary resource"
    allows_pauses = disjunctive = True
    no_idle = False  # a constraint of its own says so too, which an explanation can leave out

    def __init__(
        self, model: ModelBase, name: str, setups: Setups, rules: Iterable[str] | None
    ) -> None:
        super().__init__(model, name, setups)
        self.rules = self.select_rules(rules, NAMES)
        self._total_setup = TotalSetup(self)
        self._has_instants = False  # activities that may take no time

    def total_setup(self, costs: Mapping[tuple[Any, Any], SupportsIndex] | None = None) -> Expr:
        """The sum of the setups between neighbours, and the initial one; or in their place, that of
        ``costs[before, after]`` over the families of neighbours, where a missing pair is 0."""
        if costs is None:
            return self._total_setup
        total = SetupCost(self, costs)
        self.note_order_read()
        return total

    def forbid_idling(self) -> None:
        self.no_idle = self.order_matters = True
        self.model.add(NoIdle(self))

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        requirement = super().accept(activity, amount, family)
        if activity.duration.low == 0 and not self._has_instants:
            self._has_instants = True
            for each in self.released:
                each.refresh()
        return requirement

    def released_requirement(
        self, activity: Activity, amount: object, family: Hashable
    ) -> Requirement:
        if self.setups.longest or self.order_matters:
            why = "which has setups" if self.setups.longest else "on which neighbours matter"
            raise ModelError(
                f"{activity!r} cannot release {self!r}, {why}, during interruptions; "
                "require it with keep=True"
            )
        return self.requirement(activity, amount, family)

    def is_settled_by_pairs(self, light: bool) -> bool:
        return True

    def allows_left_shifts(self) -> bool:
        """One without duration may touch the start of the one that moves, but not lie in it."""
        clears = self.rules is None or not _CLEARING.isdisjoint(self.rules)
        return clears and not (self.setups.longest or self._has_instants or self.order_matters)

    def serves_windows(self) -> bool:
        return not self._has_instants

    def machine_setups(self) -> Setups | None:
        return None if self.no_idle else self.setups

    def relaxed(self, kept: Callable[[Requirement], bool]) -> list[Self]:
        parts = super().relaxed(kept)
        for part in parts:
            part.no_idle, part.setup_activities = False, {}
        return parts

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        if type(amount) is not int:
            amount = as_int(amount, f"the amount of {self!r} that {activity!r} requires")
        if amount != 1:
            raise ModelError(f"{activity!r} can require only the amount 1 of {self!r}")
        if activity.duration.low == 0 and activity in self.setup_activities.values():
            raise ModelError(f"{activity!r} is a setup of {self!r}, so it cannot also require it")
        if not isinstance(family, _PLAIN_FAMILIES):
            family = as_family(family, f"the family of {activity!r}")
        return Requirement(activity, self, _ONE, family)

    def read(self, values: Sequence[int]) -> list[Activity]:
        """The present activities in the order in which they start."""
        wholes = (each for each in self.requirements if not isinstance(each, Piece))
        return in_order([*wholes, *self.released], values)

    def sequence(self, values: Sequence[int]) -> Iterator[tuple[Activity, int]]:
        """Each present activity that holds it, in order, with the setup before it."""
        last = None
        for activity in in_order(self.requirements, values):
            own = self.requirements[activity]
            if last is None:
                yield activity, self.setups.initial(own.family)
            else:
                yield activity, self.setups.between(last.family, own.family)
            last = own

    def check(self, values: Sequence[int]) -> bool:
        free = 0
        for activity, setup in self.sequence(values):
            start, end = activity.times(values)
            if start < free + setup:
                return False
            free = end
        return not self.released or check_pieces(self, values)

    def chaining(self) -> UnaryChaining:
        users = self.activities()
        # Any move would change Jackson's schedule, which gives the pieces of those with no chain.
        shared = any(each.chain is None for each in self.released)
        setups = self.changeovers() if self.setups.longest else None
        return UnaryChaining(
            users, setups, [*users, *self.released] if shared else [], self.no_idle
        )

    def claims(self, previous: Booking | None) -> Claims:
        activities = self.activities()
        setups = self.changeovers(activities) if self.setups.longest else None
        if self.order_matters:
            served = [each in self.setup_activities for each in activities]
            booking: Lineup = SequenceLineup(setups, served, self.no_idle)
        else:
            booking = Lineup(setups)
        if self._has_instants and (self.setups.longest or self.released or self.order_matters):
            booking.exact = False
        uses = [*(self.requirements[each] for each in activities), *self.released.values()]
        return {use: [Claim(booking, kind=number)] for number, use in enumerate(uses)}

    def excerpt(self, around: Surroundings) -> Unary:
        part = Unary(around.model, self.name, self.setups, self.rules)
        if self.no_idle:
            part.forbid_idling()
        return around.put_on(part)

    def in_words(self) -> str:
        return "runs one activity at a time" + ", with setups" * bool(self.setups.longest)

    def lane(self, values: Sequence[int], end: int) -> LaneMarks:
        starts = [(each.times(values)[0], setup) for each, setup in self.sequence(values)]
        return LaneMarks(setups=[(start - setup, start) for start, setup in starts if setup])

    def load(self, values: Sequence[int]) -> Load:
        return Load(total_amount(self.stated_uses(), values), [[(0, 1)]])

    def post(self, loader: Loader) -> None:
        if self.requirements:
            Posting.of(loader, self).post()
        if self.released or self.calendar != ALWAYS:
            Sharing(loader, self).post()
            post_timetables(loader, self)


class TotalSetup(Measure):
    """Covers every activity of the resource, even one added later."""

    __slots__ = ("unary",)

    def __init__(self, unary: Unary) -> None:
        super().__init__(unary.model, 0, unary.model.latest if unary.setups.longest else 0)
        self.unary = unary

    @property
    def resource(self) -> Unary:
        return self.unary

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return sum(setup for _, setup in self.unary.sequence(values))

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        return Posting.of(loader, self.unary).total_setup()

    def __repr__(self) -> str:
        return f"{self.unary.name}.total_setup()"
