"""Ways: the modes of tasks as the list scheduler takes them."""

from cpkernel.engine.constants import INFINITY
from scheduling.filtering.clock import Clock
from scheduling.resources.booking import Claim
from scheduling.structure.records import Window
from scheduling.time.times import MAX_TIME


class Hours:
    """A calendar that work must stay within, or ``pauses`` over, and the ``following`` ones."""

    def __init__(self, clock: Clock, pauses: bool, following: "Hours | None") -> None:
        self.clock, self.pauses, self.following = clock, pauses, following
        self.total = clock.count(MAX_TIME)
        self.opening = self.closing = 0  # open time that was met lately
        self.end = 0

    def earliest(self, start: int, length: int, end: int) -> int:
        """The first start from this one on, or INFINITY, for work that ends no sooner than ``end``.
        Its end is left in ``self.end``."""
        self.end = max(start + length, end)
        if self.end == start or (
            self.opening <= start and self.end <= self.closing and self._is_solid(start, length)
        ):
            return start
        clock = self.clock
        while start <= MAX_TIME:
            count = clock.count(start)
            if self.pauses:
                count = max(count, clock.count(max(end - 1, 0)) - length + 1)
            if count + length > self.total or self._never_fits(length):
                break
            self.opening = start = clock.moment(count)
            self.closing = clock.next_closed(start)
            self.end = (
                clock.moment(count + length - 1) + 1 if self.pauses else max(start + length, end)
            )
            if self.pauses or self.end <= self.closing:
                return start
            start = self.closing
        return INFINITY

    def _is_solid(self, start: int, length: int) -> bool:
        return not self.pauses or self.end == start + length

    def _never_fits(self, length: int) -> bool:
        return not self.pauses and self.clock.period > 1 and length > self.clock.longest


class Way:
    """A mode with one claim chosen for each of its uses. It works for ``work`` if it may pause."""

    def __init__(self, mode: int, work: int, shortest: int, longest: int, window: Window) -> None:
        self.mode = mode
        self.work, self.shortest, self.longest = work, shortest, longest
        self.release, self.latest_start, self.earliest_end, self.deadline = window
        self.price = 0.0
        self.machine = -1  # the resource that sets it apart from the task's other ways, if any
        self.claims: Claim | None = None
        self.hours: Hours | None = None

    def all_claims(self) -> list[Claim]:
        claims, claim = [], self.claims
        while claim is not None:
            claims.append(claim)
            claim = claim.following
        return claims
