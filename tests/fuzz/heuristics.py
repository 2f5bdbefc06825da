"""Every heuristic on any model. A solve would prove a small one before most of them had a turn."""

import contextlib
from unittest import mock

from search.heuristics.disjunctive.strategy import TabuSearch
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.policies import Dispatching
from search.heuristics.listing.strategies import ListAnnealing, ListEvolution
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.timing.timing import Timing
from search.heuristics.windows.search import WindowSearch
from search.runtime.limits import Stopped
from search.runtime.run import Run

WORK = 300_000  # for each strategy


class CheckedRun(Run):
    """Each new best solution must pass the checker, and cost what is claimed."""

    def __setattr__(self, name, value):
        if name == "best" and value is not None:
            assert self.model.violation(value) is None
        super().__setattr__(name, value)

    def assert_costs(self):
        if self.best is not None:
            assert self.costs == tuple(each.evaluate(self.best) for each in self.model.costs)


def annealing(listing, seed):
    """Half of the time as on a long list."""
    with mock.patch.multiple("search.heuristics.listing.strategies", LONG=0, CALM=seed % 2):
        return ListAnnealing(listing, 0, seed)


def strategies(run, listing, dice):
    seed, kinds = dice.randrange(100), []
    if listing.can_change():
        kinds += [lambda: annealing(listing, seed), lambda: ListEvolution(listing, 0, seed)]
        kinds.append(lambda: Dispatching(listing, seed, seed))
    if TabuSearch.applies(run.structure, 0):
        kinds.append(lambda: TabuSearch(run, 0, seed))
    kinds.append(lambda: NeighbourhoodSearch(run, 0, seed))
    dice.shuffle(kinds)
    size = dice.randint(1, 8)
    kinds.insert(dice.randint(0, 1), lambda: run.best and WindowSearch(run, 0, 0, seed, size, 300))
    return filter(None, (make() for make in kinds))


def run_heuristics(model, dice, counts):
    run = CheckedRun(model)
    if not (run.structure.tasks and model.costs):
        return
    listing = Listing(run)
    listing.start()
    for strategy in strategies(run, listing, dice):
        run.work_limit = run.total_work() + WORK
        with contextlib.suppress(Stopped):
            for _ in range(8):
                if not strategy.finished:
                    strategy.step()
        run.work_limit = None
        run.assert_costs()
        counts[type(strategy).__name__] += 1
    if run.best is not None:
        run.offer(Timing(run.structure).retime(run.best, len(run.costs) - 1))
