"""Step functions of time, for capacities, budgets and tariffs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from sortedcontainers import SortedDict

from cpkernel import ModelError
from cpkernel.numbers import MAX_VALUE, as_int
from scheduling.time.amounts import as_size
from scheduling.time.times import as_time


class Steps:
    """A value, never negative unless ``signed``, for each time from 0 on.

    It is given as one number, or as ``{time: value from then on}`` with 0 before the first time.
    ``what`` names it in errors, and ``limit`` is the greatest value accepted.
    """

    def __init__(
        self, given: object, what: str, limit: int = MAX_VALUE, signed: bool = False
    ) -> None:
        as_value = as_int if signed else as_size
        stated: SortedDict[int, int] = SortedDict({0: 0})
        if not isinstance(given, Mapping):
            stated[0] = as_value(given, what, limit)
        elif not given:
            raise ModelError(f"{what} is empty; give a number or {{time: value}}")
        else:
            for key, value in given.items():
                time = as_time(key, f"a time in {what}")
                if time < 0:
                    raise ModelError(f"{what} changes at {time}, but time starts at 0")
                stated[time] = as_value(value, f"{what} at time {time}", limit)
        self.changes: SortedDict[int, int] = SortedDict()  # holds time 0, and no repeated value
        for time, value in stated.items():
            if not self.changes or value != self.changes.peekitem()[1]:
                self.changes[time] = value
        self.lowest = min(self.changes.values())
        self.highest = max(self.changes.values())
        self.last_change, self.final = self.changes.peekitem()

    def at(self, time: int) -> int:
        """The value at a time of 0 or more."""
        return self.changes.peekitem(self.changes.bisect_right(time) - 1)[1]

    def pieces(self, until: int) -> Iterator[tuple[int, int, int]]:
        """The (start, end, value) that make up ``[0, until)``, in order."""
        starts = list(self.changes.irange(0, until - 1))
        for start, end in zip(starts, [*starts[1:], until], strict=False):
            yield start, end, self.changes[start]

    def __repr__(self) -> str:
        return repr(dict(self.changes) if self.last_change else self.final)
