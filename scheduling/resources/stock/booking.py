"""The booking of a stock."""

from cpkernel.engine.constants import INFINITY
from scheduling.resources.booking import Claim
from scheduling.resources.levels import Levels

MOST_EXCESS = 1 << 40  # counted for one step, so that no sum of them overflows


class Inventory(Levels):
    """A claim's amount is signed, and its kind is 1 if it counts at the end. It waits until it
    keeps its limit for good; if that never comes, it is booked all the same, as an excess.

    Unless ``supplied``, the level moves one way only, and every claim counts at time 0.
    """

    def __init__(self, initial: int, minimum: int, maximum: int | None, supplied: bool) -> None:
        super().__init__([(0, initial)])
        self.initial = initial
        self.minimum, self.maximum = minimum, INFINITY if maximum is None else maximum
        self.supplied, self.reversible = supplied, False

    def raise_toll(self, time: float) -> bool:
        level = self.steps.data[6]
        if self.supplied or not self._excess(level):
            return False
        self.toll = 1.25 * self.toll or 0.5 * time / (level - self.initial)
        return True

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        steps, time = self.steps.data, end if claim.kind else start
        step = steps[3]
        self.strain = self._passes(steps[step + 1], claim.amount)
        if self.strain:
            return start
        while steps[step] > time:
            if self._passes(steps[steps[step + 3] + 1], claim.amount):
                self.blocker = steps[step + 4]
                return steps[step] - length if claim.kind else steps[step]
            step = steps[step + 3]
        return start

    def book(self, claim: Claim, start: int, end: int) -> int:
        time, size = self._time(claim, start, end), self.steps.size
        self.begin(time)
        step, excess = self.cursor, 0
        if self.steps.size > size:
            self.steps.data[step + 4] = claim.task
            excess = self._excess(self.steps.data[step + 1])
        while step:
            level = self.steps.data[step + 1]
            excess += self._excess(level + claim.amount) - self._excess(level)
            self.steps.data[step + 1] = level + claim.amount
            step = self.steps.data[step + 2]
        return excess

    def release(self, claim: Claim, start: int, end: int) -> None:
        self.add(self._time(claim, start, end), INFINITY, -claim.amount, -1)
        self.end()

    def _time(self, claim: Claim, start: int, end: int) -> int:
        return (end if claim.kind else start) if self.supplied else 0

    def _passes(self, level: int, amount: int) -> int:
        """By how much a change takes a level past the limit that it moves towards."""
        beyond = self.minimum - level - amount if amount < 0 else level + amount - self.maximum
        return max(min(beyond, max(amount, -amount)), 0)

    def _excess(self, level: int) -> int:
        return min(max(self.minimum - level, level - self.maximum, 0), MOST_EXCESS)
