"""Local search as a strategy of the portfolio."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.dice import Dice
from search.automatic.strategy import Strategy
from search.local.annealing import Annealing
from search.local.evolution import Evolution
from search.local.extraction import Extraction
from search.local.lateness import lateness_terms
from search.local.relinking import Relinking
from search.run import Run


class LocalSearch(Strategy):
    """Offers a greedy schedule as soon as it is made. ``fits`` says that its steps lower the
    model's cost, and so are of use."""

    def __init__(self, run: Run, extraction: Extraction, seed: int) -> None:
        super().__init__(run, 0)
        self.extraction = extraction
        model, network, dice = extraction.model, extraction.network, Dice(seed)
        self.fits = bool(model.costs) and model.costs[0] is model.makespan()
        self.method: Annealing | Evolution | Relinking
        if not extraction.is_shop:
            self.method = Evolution(network, dice)
        elif model.costs and (terms := lateness_terms(model.costs[0], extraction.operations)):
            self.method, self.fits = Annealing(network, dice, terms), True
        else:
            self.method = Relinking(network, dice)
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
