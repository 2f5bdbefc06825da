"""What all kinds of resource have in common."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from typing import TYPE_CHECKING

import attrs

from cpkernel import Constraint, Expr, ModelError
from cpkernel.arguments import as_list
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from scheduling.activities.constraint import TimeConstraint
from scheduling.filtering.interval import Interval
from scheduling.time.calendar import ALWAYS

if TYPE_CHECKING:
    from scheduling.activities.activity import Activity
    from scheduling.model import Model
    from scheduling.preemptive.activity import Interruptible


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

    def __repr__(self) -> str:
        amount = "" if self.amount.low == self.amount.high == 1 else f"{self.amount!r} of "
        return f"{self.activity!r} requires {amount}{self.resource!r}"


class Resource(TimeConstraint):
    """Something that activities require. Each kind is a constraint over its requirements."""

    kind = "resource"
    allows_pauses = False  # whether pausable and interruptible activities may require it
    ceiling = 1  # if so, the most of it that can ever be available

    def __init__(self, model: Model, name: str) -> None:
        self.model = model
        self.name = name
        self.calendar = ALWAYS
        self.requirements: dict[Activity, Requirement] = {}  # each from start to end
        self.released: dict[Interruptible, Requirement] = {}  # each only while it works

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        """Carry out ``activity.requires``."""
        self.check_new(activity)
        requirement = self.model.add(self.requirement(activity, amount, family))
        self.requirements[activity] = requirement
        return requirement

    def accept_interruptible(
        self, activity: Interruptible, amount: object, family: Hashable
    ) -> Requirement:
        """Like ``accept``, for an activity that releases it during interruptions."""
        self.check_new(activity)
        requirement = self.model.add(self.released_requirement(activity, amount, family))
        self.released[activity] = requirement
        return requirement

    def check_new(self, activity: Activity) -> None:
        self.model.claim_activity(activity)
        if activity in self.requirements or activity in self.released:
            raise ModelError(f"{activity!r} already requires {self!r}")

    def released_requirement(
        self, activity: Activity, amount: object, family: Hashable
    ) -> Requirement:
        """Like ``requirement``, for ``accept_interruptible``."""
        raise NotImplementedError

    def holders(self) -> Collection[Activity]:
        """The activities that bear on it from their start to their end."""
        return self.requirements

    def serves_windows(self) -> bool:
        """Whether Jackson's schedule can share it among interruptible activities."""
        return False

    def closures(self) -> list[tuple[Interval, int]]:
        """Fixed uses that stand for the times when less than the ceiling is available."""
        return []

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        """Validate what ``requires`` was given, changing nothing."""
        raise NotImplementedError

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

    def accept_states(self, activity: Activity, states: Sequence[Hashable]) -> Constraint:
        raise ModelError(f"{activity!r} cannot require a state of {self!r}")

    def accept_provider(self, activity: Activity, amount: object) -> Constraint:
        raise ModelError(f"{activity!r} cannot provide capacity to {self!r}")

    def accept_change(self, activity: Activity, sign: int, amount: object, at: str) -> Constraint:
        raise ModelError(f"{activity!r} cannot fill or drain {self!r}")

    def __repr__(self) -> str:
        return f"{self.kind} {self.name!r}"


class Measure(Expr):
    """A figure of one resource, over all of its activities, that its booking keeps."""

    __slots__ = ()

    @property
    def resource(self) -> Resource:
        raise NotImplementedError
