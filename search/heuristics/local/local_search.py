"""Local search as a strategy of the portfolio."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.random import Random
from search.heuristics.local.annealing import Annealing
from search.heuristics.local.evolution import Evolution
from search.heuristics.local.extraction import Extraction
from search.heuristics.local.lateness import lateness_terms
from search.heuristics.local.relinking import Relinking
from search.runtime.run import Run
from search.runtime.strategy import Strategy


class LocalSearch(Strategy):
    """Offers a greedy schedule as soon as it is made. ``fits`` says that its steps lower the
    model's cost, and so are of use."""

    def __init__(self, run: Run, extraction: Extraction, seed: int) -> None:
        super().__init__(run, 0)
        self.extraction = extraction
        model, network, random = extraction.model, extraction.network, Random(seed)
        self.fits = bool(model.costs) and model.costs[0] is model.makespan()
        self.method: Annealing | Evolution | Relinking
        if not extraction.is_shop:
            self.method = Evolution(network, random)
        elif model.costs and (terms := lateness_terms(model.costs[0], extraction.operations)):
            self.method, self.fits = Annealing(network, random, terms), True
        else:
            self.method = Relinking(network, random)
        self.followed: Sequence[int] | None = None
        self.offered = INFINITY
        self._offer()

    def step(self) -> None:
        run = self.run
        if run.best is not None and run.best is not self.followed:
            self.followed = run.best
            plan = self.extraction.plan(run.best, run.costs[0])
            if plan is not None:
                self.method.adopt(plan)
                self.offered = self.method.best.cost
        # An offer costs time in proportion to the size, so larger models take longer steps.
        run.work += self.method.advance(100_000 + 1000 * self.extraction.network.size)
        self._offer()

    def _offer(self) -> None:
        best = self.method.best
        if best.cost < self.offered:
            self.offered = best.cost
            values = self.extraction.values(best)
            if values is not None and self.run.offer(values):
                self.followed = self.run.best
