"""The base of the constraints on activities."""

from cpkernel import Constraint


class TimeConstraint(Constraint):
    """A constraint that says what it adds to a derived horizon, unless the description of the
    model stands for it; see ``scheduling.structure.horizon``."""

    __slots__ = ()

    def last_date(self) -> int:
        """The date after which it treats all times alike, or at least favours no later one."""
        return 0

    def time_needed(self) -> int | None:
        """The most time that it can add after that date, in all; None if that has no bound."""
        return 0
