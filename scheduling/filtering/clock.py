"""The clock of a calendar: the time that passes only while it is open."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.time.calendar import Calendar


class Clock:
    """Converts between time and open time, both 0 at 0, in O(log) of the calendar's own size.

    A ``mirrored`` clock is that of the calendar with time running backwards.
    """

    def __init__(self, calendar: Calendar, mirrored: bool) -> None:
        self.period = calendar.period
        shifts, closed = list(calendar.shifts), list(calendar.closed)
        if mirrored:
            shifts = [(self.period - end, self.period - start) for start, end in shifts[::-1]]
            closed = [(-end, -start) for start, end in closed[::-1]]
        self.openings, self.closings = Ints(), Ints()
        self.before = Ints()  # per shift: the open time earlier in the period
        self.per_period = 0
        for start, end in shifts:
            self.openings.push(start)
            self.closings.push(end)
            self.before.push(self.per_period)
            self.per_period += end - start
        self.longest = max([self._shift_end(start) - start for start, _ in shifts])
        losses = [self._shift_time(end) - self._shift_time(start) for start, end in closed]
        self.starts, self.ends = Ints(), Ints()
        self.counts = Ints()  # per closure: the open time at it
        self.lost = Ints(1, -sum(losses) if mirrored else 0)  # shift time, per number of closures
        for index, (start, end) in enumerate(closed):
            self.starts.push(start)
            self.ends.push(end)
            self.counts.push(self._shift_time(start) - self.lost.data[index])
            self.lost.push(self.lost.data[index] + losses[index])

    def count(self, time: int) -> int:
        """The open time that has passed by a time."""
        passed = _up_to(self.ends, time)
        if passed < self.starts.size and self.starts.data[passed] <= time:
            return self.counts.data[passed]
        return self._shift_time(time) - self.lost.data[passed]

    def moment(self, count: int) -> int:
        """The open moment with this count, which must not lie far past the latest time."""
        count += self.lost.data[_up_to(self.counts, count)]
        turns = count // self.per_period
        count -= turns * self.per_period
        shift = _up_to(self.before, count) - 1
        return turns * self.period + self.openings.data[shift] + count - self.before.data[shift]

    def next_closed(self, time: int) -> int:
        """The first closed moment from a time on, or INFINITY."""
        passed = _up_to(self.ends, time)
        closure = self.starts.data[passed] if passed < self.starts.size else INFINITY
        return max(time, min(closure, self._shift_end(time)))

    def _shift_time(self, time: int) -> int:
        turns = time // self.period
        time -= turns * self.period
        shift = _up_to(self.openings, time) - 1
        if shift < 0:
            return turns * self.per_period
        within = min(time, self.closings.data[shift]) - self.openings.data[shift]
        return turns * self.per_period + self.before.data[shift] + within

    def _shift_end(self, time: int) -> int:
        """The end of the shift at a time, or no later than that time if there is none."""
        if self.period == 1:
            return INFINITY
        base = time // self.period * self.period
        shift = _up_to(self.openings, time - base) - 1
        if shift < 0:
            return time
        if self.closings.data[shift] == self.period and self.openings.data[0] == 0:
            return base + self.period + self.closings.data[0]
        return base + self.closings.data[shift]


def _up_to(rising: Ints, value: int) -> int:
    """How many items are at most the value."""
    return rising.count_below(value + 1, rising.size)
