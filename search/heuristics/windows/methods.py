"""The methods by which a part is searched: the other strategies, each on a run of its own."""

import contextlib
from collections.abc import Callable, Sequence
from typing import NamedTuple

from cpkernel import Model, ModelError
from search.heuristics.disjunctive.strategy import TabuSearch
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.strategies import ListAnnealing
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.timing.timing import Timing
from search.heuristics.windows.problem import Problem
from search.heuristics.windows.translation import total
from search.runtime.run import Run
from search.runtime.strategy import Strategy


class PartRun(Run):
    """The run of a small model, which ends with that of the large one."""

    def __init__(self, model: Model, outer: Run) -> None:
        super().__init__(model)
        self.outer = outer

    def poll(self) -> None:
        self.outer.poll()


class Method(NamedTuple):
    """The sum of ends breaks ties, or with a ``weight`` is added to so many times the cost."""

    make: Callable[[Run, int, int], Strategy | None]  # from a run, a seed and the work that it has
    weight: int = 0

    def search(
        self, problem: Problem, start: list[int], outer: Run, seed: int, work: int
    ) -> Sequence[int]:
        """The best solution of the small model that so much work finds."""
        costs = [each for each in problem.costs if each.low < each.high] + [problem.ends]
        if self.weight and len(costs) == 2:
            with contextlib.suppress(ModelError):  # an overflow
                costs = [total([(self.weight, costs[0]), (1, costs[1])])]
        problem.model.minimize(*costs)
        run = PartRun(problem.model, outer)
        run.offer(start)
        try:
            _drive(self.make(run, seed, work) or _neighbourhoods(run, seed, work), work)
            return _timed(run)
        finally:
            outer.work += run.total_work()


def _drive(strategy: Strategy, work: int) -> None:
    run = strategy.run
    end = run.total_work() + 0.9 * work
    while not (strategy.finished or (strategy.settled and run.total_work() >= end)):
        strategy.step()
        run.spend(1000)


def _timed(run: Run) -> Sequence[int]:
    found, costs = run.best or (), run.structure.costs
    if any(term.minus or term.weight < 0 for cost in costs for term in cost.terms):
        timing = Timing(run.structure)
        found = timing.retime(found, len(costs) - 1)
        run.work += timing.work
    return found


def _annealing(run: Run, seed: int, work: int) -> Strategy | None:
    listing = Listing(run)
    return ListAnnealing(listing, 0, seed, work) if listing.can_change() else None


def _tabu_search(run: Run, seed: int, work: int) -> Strategy | None:
    return TabuSearch(run, 0, seed) if TabuSearch.applies(run.structure, 0) else None


def _neighbourhoods(run: Run, seed: int, work: int) -> Strategy:
    return NeighbourhoodSearch(run, 0, seed)


METHODS = [Method(_neighbourhoods), Method(_annealing, 3), Method(_annealing), Method(_tabu_search)]
