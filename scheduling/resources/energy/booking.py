"""The booking of an energy resource."""

from collections.abc import Iterable

from cpkernel.engine.constants import INFINITY
from scheduling.resources.booking import Claim
from scheduling.resources.levels import Levels
from scheduling.time.times import MAX_TIME


class Meter(Levels):
    """A level is what is left of the budget in each period of its step."""

    def __init__(self, budgets: Iterable[tuple[int, int]], period: int) -> None:
        super().__init__(budgets)
        self.period = period
        self.reversible = False

    def merge(self, claim: Claim, other: Claim) -> bool:
        claim.absorb(other)
        return True

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        if claim.amount == 0 or start == end:
            return start
        start = max(start, self.steps.data[self.locate_within_reach(start)])
        while start <= MAX_TIME:
            later = self._next_try(claim.amount, start, length, max(start + length, end))
            if later == start:
                return start
            start = later
        return INFINITY

    def book(self, claim: Claim, start: int, end: int) -> int:
        if start < end:
            self.begin(start - start % self.period)
            self._spend(start, end, claim.amount, claim.task)
        return 0

    def release(self, claim: Claim, start: int, end: int) -> None:
        if start < end:
            self._spend(start, end, -claim.amount, -1)
            self.end()

    def _next_try(self, amount: int, start: int, length: int, end: int) -> int:
        """``start`` if the work fits, or else the first start that suits a short period."""
        steps, step, period = self.steps.data, self.locate(start), self.period
        while steps[step] < end:
            affordable, following = max(steps[step + 1], 0) // amount, steps[step + 2]
            first, last = max(start, steps[step]), min(end, steps[following])
            turn = first - first % period + period
            head, rest = min(last, turn) - first, min(max(last - turn, 0), period)
            if max(head, rest) > affordable:
                self.blocker = steps[following + 4]
                if length > 2 * affordable:  # it fits nowhere within this step
                    return steps[following] - affordable
                return (turn if head > affordable else turn + period) - affordable
            step = following
        return start

    def _spend(self, start: int, end: int, amount: int, task: int) -> None:
        period = self.period
        first, last = start - start % period, (end - 1) - (end - 1) % period
        self.add(first, first + period, -amount * (min(end, first + period) - start), task)
        if last > first + period:
            self.add(first + period, last, -amount * period, task)
        if last > first:
            self.add(last, last + period, -amount * (end - last), task)
