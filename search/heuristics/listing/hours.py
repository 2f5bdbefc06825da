"""Hours: where a task fits into a calendar."""

from cpkernel.engine.constants import INFINITY
from scheduling.filtering.clock import Clock
from scheduling.time.times import MAX_TIME

# The most pieces of work, the least and the greatest length of one, and the same of a pause.
Pausing = tuple[int, int, int, int, int]
ANY_PAUSES = MAX_TIME, 1, MAX_TIME, 1, MAX_TIME
MAX_PIECES = 100  # that are held to such limits; more are left to the checker


class Hours:
    """A calendar that work must stay within, and the ``following`` ones; or one that it pauses
    over, within the limits of its ``pausing``."""

    def __init__(self, clock: Clock, pausing: Pausing | None, following: "Hours | None") -> None:
        self.clock, self.pauses, self.following = clock, pausing is not None, following
        self.limited = pausing not in (None, ANY_PAUSES)
        self.pieces, self.shortest, self.longest, self.least_pause, self.most_pause = (
            pausing or ANY_PAUSES
        )
        self.total = clock.count(MAX_TIME)
        self.opening = self.closing = 0  # open time that was met lately
        self.end = 0

    def next_try(self, start: int, length: int, end: int) -> int:
        """``start`` if work that ends no sooner than ``end`` can begin then, and its end in
        ``self.end``; else a later start to try, or INFINITY."""
        clock, self.end = self.clock, max(start + length, end)
        if self.end == start:
            return start
        if (
            self.opening <= start
            and self.end <= self.closing
            and (not self.pauses or end <= start + length)
        ):
            return start
        count = clock.count(start)
        if self.pauses:
            count = max(count, clock.count(max(end - 1, 0)) - length + 1)
        if count + length > self.total or (
            clock.period > 1 and length > clock.longest and not self.pauses
        ):
            return INFINITY
        self.opening = clock.moment(count)
        self.closing = clock.next_closed(self.opening)
        if self.opening > start:
            return self.opening
        if not self.pauses:
            return start if self.end <= self.closing else self.closing
        self.end = clock.moment(count + length - 1) + 1
        return self._within_limits(start) if self.limited else start

    def _within_limits(self, start: int) -> int:
        first, closing = start, self.closing
        for piece in range(1, MAX_PIECES):
            length = min(closing, self.end) - first
            if piece > 1 and closing >= self.end and length < self.shortest:
                return start + self.shortest - length
            if piece > self.pieces or not self.shortest <= length <= self.longest:
                return self.closing
            if closing >= self.end:
                break
            first = self.clock.moment(self.clock.count(closing))
            if not self.least_pause <= first - closing <= self.most_pause:
                return self.closing
            closing = self.clock.next_closed(first)
        return start
