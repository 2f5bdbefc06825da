"""Local search as a strategy of the portfolio."""

from collections.abc import Sequence

from cpkernel.engine.dice import Dice
from search.automatic.strategy import Strategy
from search.local.evolution import Evolution
from search.local.extraction import Extraction
from search.local.relinking import Relinking
from search.run import Run


class LocalSearch(Strategy):
    """Offers a greedy schedule as soon as it is made. Its steps shorten the makespan, so they are
    of use only where that is the cost."""

    def __init__(self, run: Run, extraction: Extraction, seed: int) -> None:
        super().__init__(run, 0)
        self.extraction = extraction
        method = Relinking if extraction.is_shop else Evolution
        self.method = method(extraction.network, Dice(seed))
        self.followed: Sequence[int] | None = None
        self.offered = extraction.model.latest + 1
        self._offer()

    def step(self) -> None:
        run = self.run
        if run.best is not None and run.best is not self.followed:
            self.followed = run.best
            plan = self.extraction.plan(run.best, run.costs[0])
            if plan is not None:
                self.method.adopt(plan)
            self.offered = run.costs[0]
        # An offer costs time in proportion to the size, so larger models take longer steps.
        run.work += self.method.advance(100_000 + 1000 * self.extraction.network.size)
        self._offer()

    def _offer(self) -> None:
        best = self.method.pool.best
        if best.makespan < self.offered:
            self.offered = best.makespan
            values = self.extraction.values(best)
            if values is not None and self.run.offer(values):
                self.followed = self.run.best
