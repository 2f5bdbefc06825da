"""Calendars: when work can be done."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

import attrs

from cpkernel import ModelError
from cpkernel.arguments import as_list
from cpkernel.text import quoted
from scheduling.time.times import MAX_TIME, Stretch, as_stretch, as_time, merged, total_length

MAX_SHIFTS = 100_000  # in the common period of two calendars, or under one activity

Stretches = Iterable[tuple[SupportsIndex, SupportsIndex]]


@attrs.frozen(init=False, repr=False)
class Calendar:
    """Open during the ``shifts``, which repeat with the ``period``, except when ``closed``.

    Both are lists of half-open ``(start, end)``. A shift may run into the next period, and without
    shifts all time is open. ``one & other`` is open when both are.
    """

    closed: tuple[Stretch, ...]
    shifts: tuple[Stretch, ...]  # within one period
    period: int

    def __init__(
        self,
        *,
        closed: Stretches = (),
        shifts: Stretches | None = None,
        period: SupportsIndex | None = None,
    ) -> None:
        if (shifts is None) != (period is None):
            raise ModelError("a calendar needs both its shifts and their period, or neither")
        length = 1 if period is None else as_time(period, "the period of a calendar")
        if length < 1:
            raise ModelError(f"the period of a calendar must be positive, not {length}")
        pattern = [(0, 1)] if shifts is None else _fold(_as_stretches(shifts, "shift"), length)
        if not pattern:
            raise ModelError("a calendar with a period needs a shift that takes time")
        if pattern == [(0, length)]:
            pattern, length = [(0, 1)], 1
        off = merged((max(start, 0), end) for start, end in _as_stretches(closed, "closed time"))
        self.__attrs_init__(tuple(off), tuple(pattern), length)

    def __and__(self, other: Calendar) -> Calendar:
        if not isinstance(other, Calendar):
            return NotImplemented
        if other in (self, ALWAYS):
            return self
        if self == ALWAYS:
            return other
        period = math.lcm(self.period, other.period)
        counts = [period // c.period * len(c.shifts) for c in (self, other) if c.period > 1]
        if period > MAX_TIME or sum(counts) > MAX_SHIFTS:
            raise ModelError(
                f"shifts with the periods {self.period} and {other.period} repeat together only "
                f"after {period:,}, which is too long; choose periods with a larger common divisor"
            )
        shifts = [both for own in self._shifts(0, period) for both in other._shifts(*own)]
        if not shifts:
            return Calendar(closed=[(0, MAX_TIME)])
        return Calendar(closed=self.closed + other.closed, shifts=shifts, period=period)

    def open_within(self, start: int, end: int) -> list[Stretch]:
        """The open parts of ``[start, end)``, in order."""
        parts: list[Stretch] = []
        first = bisect.bisect_right(self.closed, start, key=lambda each: each[1])
        stop = bisect.bisect_left(self.closed, end, key=lambda each: each[0])
        for closing, opening in self.closed[first:stop]:
            parts += self._shifts(start, closing)
            start = opening
        return merged([*parts, *self._shifts(start, end)])

    def covers(self, start: int, end: int) -> bool:
        """Whether all of ``[start, end)`` is open."""
        if self.period == 1 and start < end:
            earlier = bisect.bisect_left(self.closed, (end,))  # the closings before the end
            return earlier == 0 or self.closed[earlier - 1][1] <= start
        if end - start >= self.period:
            return False
        return start == end or self.open_within(start, end) == [(start, end)]

    def open_per_period(self) -> int:
        return total_length(self.shifts)

    def last_date(self) -> int:
        """From then on it only repeats."""
        start, end = self.closed[-1] if self.closed else (0, 0)
        return end if end < MAX_TIME else start

    def _shifts(self, start: int, end: int) -> Iterator[Stretch]:
        if start >= end:
            return
        if self.period == 1:
            yield start, end
            return
        if (end - start) // self.period * len(self.shifts) > MAX_SHIFTS:
            raise ModelError(
                f"work from {start} to {end} would span more than {MAX_SHIFTS:,} shifts of {self!r}"
            )
        for base in range(start - start % self.period, end, self.period):
            first = bisect.bisect_right(self.shifts, start - base, key=lambda each: each[1])
            stop = bisect.bisect_left(self.shifts, end - base, key=lambda each: each[0])
            for opening, closing in self.shifts[first:stop]:
                yield max(base + opening, start), min(base + closing, end)

    def __repr__(self) -> str:
        parts = [f"closed={list(self.closed)}"] if self.closed else []
        if self.period > 1:
            parts.append(f"shifts={list(self.shifts)}, period={self.period}")
        return f"Calendar({', '.join(parts)})"


def as_calendar(given: object, owner: str) -> Calendar:
    if not isinstance(given, Calendar | None):
        raise ModelError(f"the calendar of {owner} must be a Calendar, not {quoted(given)}")
    return ALWAYS if given is None else given


def _as_stretches(given: object, what: str) -> list[Stretch]:
    stretches = as_list(given, f"the {what}s of a calendar")
    return [as_stretch(each, f"a {what} of a calendar") for each in stretches]


def _fold(shifts: list[Stretch], period: int) -> list[Stretch]:
    parts = []
    for start, end in shifts:
        first = start % period
        last = first + min(end - start, period)
        parts += [(first, min(last, period)), (0, last - period)]
    return merged(parts)


ALWAYS = Calendar()
