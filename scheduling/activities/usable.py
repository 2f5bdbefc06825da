"""A resource as an activity sees it: something that accepts or refuses each kind of use."""

from collections.abc import Hashable, Sequence
from typing import Any, Generic

from cpkernel import Constraint, ModelError
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.timed import A
from scheduling.time.calendar import Calendar


class Usable(TimeConstraint, Generic[A]):
    """Carries out an activity's ``requires``, ``requires_state``, ``provides``, ``fills`` and
    ``drains``."""

    calendar: Calendar
    allows_pauses = False  # whether pausable and interruptible activities may require it

    def accept(self, activity: A, amount: object, family: Hashable) -> Constraint:
        raise NotImplementedError

    def requirement(self, activity: A, amount: object, family: Hashable) -> Constraint:
        """Validate what ``accept`` would be given, changing nothing."""
        raise NotImplementedError

    def accept_interruptible(self, activity: Any, amount: object, family: Hashable) -> Any:
        """Like ``accept``, for an activity that releases it during interruptions."""
        raise NotImplementedError

    def released_requirement(self, activity: A, amount: object, family: Hashable) -> Constraint:
        """Like ``requirement``, for ``accept_interruptible``."""
        raise NotImplementedError

    def accept_states(self, activity: A, states: Sequence[Hashable]) -> Constraint:
        raise ModelError(f"{activity!r} cannot require a state of {self!r}")

    def accept_provider(self, activity: A, amount: object) -> Constraint:
        raise ModelError(f"{activity!r} cannot provide capacity to {self!r}")

    def accept_change(self, activity: A, sign: int, amount: object, at: str) -> Constraint:
        raise ModelError(f"{activity!r} cannot fill or drain {self!r}")
