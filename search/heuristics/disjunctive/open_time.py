"""When the modes of a network can work."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.filtering.clock import Clock
from scheduling.time.calendar import ALWAYS
from scheduling.time.times import MAX_TIME
from search.heuristics.disjunctive.description import Way


class OpenTime:
    """Fits work into calendars, in one direction of time.

    A search asks about nearly the same times again and again, so each mode remembers an answer: if
    it is ready from ``asked`` to ``lasts``, it starts then, but not before ``firsts``.
    """

    def __init__(self, ways: Sequence[Way], mirrored: bool) -> None:
        calendars = {way.calendar for way in ways if way.calendar is not ALWAYS} - {ALWAYS}
        clocks = {calendar: Clock(calendar, mirrored) for calendar in calendars}
        self.matters = bool(clocks)
        self.clocks = [clocks.get(way.calendar) if clocks else None for way in ways]
        self.durations = Ints.of([way.shortest for way in ways])
        self.pauses = Ints.of([way.pauses for way in ways])
        self.asked, self.firsts, self.lasts = Ints(len(ways), 1), Ints(len(ways)), Ints(len(ways))
        self.holds = Ints(len(ways))  # whether the calendar has room at all; if not, it is ignored
        for mode in range(len(ways)):
            self.holds.data[mode] = self._has_room(mode)
            if not self.holds.data[mode]:
                self.clocks[mode] = None

    def _has_room(self, mode: int) -> bool:
        clock = self.clocks[mode]
        if clock is None:
            return True
        if self.pauses.data[mode]:
            return self.durations.data[mode] // clock.per_period <= MAX_TIME // clock.period
        return self.durations.data[mode] <= clock.longest

    def end(self, mode: int, ready: int) -> int:
        """The earliest end of work that may start when it is ready."""
        duration = self.durations.data[mode]
        if self.asked.data[mode] <= ready <= self.lasts.data[mode]:
            return max(ready, self.firsts.data[mode]) + duration
        clock = self.clocks[mode]
        if clock is None or ready > MAX_TIME:
            return ready + duration
        start, closing = ready, clock.next_closed(ready)
        if start + duration > closing and self.pauses.data[mode]:
            return clock.moment(clock.count(ready) + duration - 1) + 1
        while start + duration > closing:
            start = clock.moment(clock.count(closing))
            closing = clock.next_closed(start)
        self.asked.data[mode], self.firsts.data[mode] = ready, start
        self.lasts.data[mode] = closing - duration
        return start + duration

    def start(self, mode: int, end: int) -> int:
        """That of the work which ends then."""
        clock = self.clocks[mode] if self.pauses.data[mode] else None
        if clock is None or end > MAX_TIME:
            return end - self.durations.data[mode]
        return clock.moment(clock.count(end) - self.durations.data[mode])
