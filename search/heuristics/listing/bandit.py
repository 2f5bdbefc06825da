"""A bandit: drawing among arms, so that work goes to those that gain the most."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.random import Random
from search.heuristics.listing.tuning import EVEN, FADING


class Bandit:
    """Each arm's share of the work follows its gain per unit of work, in sums that fade."""

    def __init__(self, size: int, random: Random) -> None:
        self.size, self.random = size, random
        self.gains, self.works, self.draws = Floats(size), Floats(size), Floats(size)
        self.odds = Floats(size)  # of each arm and those before it
        self.last = 0
        self.review()

    def draw(self) -> int:
        chance = self.odds.data[self.size - 1] * self.random.below(1048576) / 1048576
        self.last = 0
        while self.last + 1 < self.size and self.odds.data[self.last] <= chance:
            self.last += 1
        return self.last

    def note(self, gain: float, work: int) -> None:
        """For the arm last drawn."""
        self.gains.data[self.last] += gain
        self.works.data[self.last] += work
        self.draws.data[self.last] += 1

    def review(self) -> None:
        gains, works, draws, total = self.gains.data, self.works.data, self.draws.data, 1e-300
        for arm in range(self.size):
            gains[arm] *= FADING
            works[arm], draws[arm] = FADING * works[arm] + 1, FADING * draws[arm] + 0.01
            total += gains[arm] / works[arm]
        odds = 0.0
        for arm in range(self.size):
            odds += (EVEN / self.size + gains[arm] / works[arm] / total) * draws[arm] / works[arm]
            self.odds.data[arm] = odds

    def shares(self) -> list[float]:
        """Of the work of late."""
        works = [self.works.data[arm] for arm in range(self.size)]
        return [work / sum(works) for work in works]
