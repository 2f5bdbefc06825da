"""The base of the strategies: the ways of searching that a portfolio runs."""

from cpkernel.expressions import ABOVE
from cpkernel.loading.loader import Loader, collector_paused
from cpkernel.view import View
from scheduling.resources.unary.regrouping import regrouped
from search.runtime.run import Run


class Strategy:
    """Works on the cost number ``stage``, with the costs before it held at the run's best.

    It takes up the run's best solution, whoever found it, and offers its own.
    """

    def __init__(self, run: Run, stage: int) -> None:
        self.run = run
        self.stage = stage
        self.finished = False  # it has shown that no solution is better than the run's best
        self.settled = True  # it is not amid something that pays only at its end

    def step(self) -> None:
        """Search for a few milliseconds."""
        raise NotImplementedError

    def best_cost(self) -> int:
        """That of the run's best solution, which must exist; 0 without an objective."""
        return self.run.costs[self.stage] if self.run.costs else 0

    @collector_paused()
    def load(self, *, light: bool = False) -> tuple[Loader, View]:
        """An engine for learning, and in it a view that is at least the cost."""
        loader, costs = self.run.load(learning=True, light=light), self.run.model.costs
        for cost, value in zip(costs[: self.stage], self.run.costs, strict=False):
            loader.set_max(loader.view(regrouped(cost), ABOVE), value)
        return loader, loader.view(regrouped(costs[self.stage]), ABOVE) if costs else View(0)
