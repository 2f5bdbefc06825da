"""Window search as a strategy: it cuts out a part, has another strategy improve it, and merges."""

import collections
import random
from collections.abc import Callable, Sequence

from cpkernel import Model
from search.heuristics.disjunctive.strategy import TabuSearch
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.strategies import ListAnnealing
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.timing.timing import Timing
from search.heuristics.windows.cutting import Cutter
from search.heuristics.windows.merging import Merger
from search.heuristics.windows.problem import Problem
from search.heuristics.windows.translation import total
from search.runtime.run import Change, Run
from search.runtime.strategy import Strategy

SOURCE = "window search"
SIZE = 300  # tasks in a part
EFFORT = 40_000  # the work of a search, for each of them
POSING = 1500  # about the work of making one constraint of a small model, and of checking it twice
WEIGHT = 0
KEPT = 4  # changes that are made again on another worker's solution, in case it lacks them
FADING = 0.9  # of what a method has gained, from one of its parts to the next

Method = Callable[[Run, int, int], Strategy | None]  # from a run, a seed and the work that it has


class PartRun(Run):
    """The run of a small model, which ends with that of the large one."""

    def __init__(self, model: Model, outer: Run) -> None:
        super().__init__(model)
        self.outer = outer

    def poll(self) -> None:
        self.outer.poll()


def _annealing(run: Run, seed: int, work: int) -> Strategy | None:
    listing = Listing(run)
    return ListAnnealing(listing, 0, seed, work) if listing.can_change() else None


def _tabu_search(run: Run, seed: int, work: int) -> Strategy | None:
    return TabuSearch(run, 0, seed) if TabuSearch.applies(run.structure, 0) else None


def _neighbourhoods(run: Run, seed: int, work: int) -> Strategy:
    return NeighbourhoodSearch(run, 0, seed)


METHODS: list[Method] = [_annealing, _tabu_search, _neighbourhoods]


class WindowSearch(Strategy):
    """Each step is one part, by a method that is drawn by its recent gain. Workers begin their
    sweeps far apart, and each sends its changes to the caller."""

    def __init__(
        self, run: Run, worker: int, stage: int, seed: int, size: int = SIZE, effort: int = EFFORT
    ) -> None:
        super().__init__(run, stage)
        self.size, self.effort = size, effort
        self.merger = Merger(run)
        self.merger.follow()
        run.merge = self._merge
        phase = int(f"{worker:08b}"[::-1], 2) / 256 % 1  # 0, 1/2, 1/4, 3/4 and so on
        self.cutter = Cutter(self.merger.links, self.merger.timeline, seed, phase)
        self.random = random.Random(seed)
        self.gains = dict.fromkeys(METHODS, 0.0)  # sums that fade
        self.turns = dict.fromkeys(METHODS, 0.0)
        self.recent = collections.deque[Change](maxlen=KEPT)
        self.followed = run.best
        run.spend(500 * len(run.structure.modes))

    def step(self) -> None:
        run, merger = self.run, self.merger
        if run.best is not self.followed and run.sharing:
            for change in self.recent:
                merger.merge(change, SOURCE)
        merger.follow()
        cut = self.cutter.cut(self.size)
        problem = None if cut is None else merger.pose(cut)
        run.spend(10_000 + 10 * len(run.model.variables))
        if problem is not None:
            self._improve(problem)
        self.followed = run.best

    def _merge(self, change: Change, source: str) -> None:
        followed = self.followed is self.run.best
        if self.merger.merge(change, source) and followed:
            self.followed = self.run.best

    def _improve(self, problem: Problem) -> None:
        run, method, start = self.run, self._draw(), problem.read(problem.values)
        run.spend(POSING * len(problem.model.constraints))
        if not problem.accepts(start):
            return
        costs = [each for each in problem.costs if each.low < each.high]
        if WEIGHT and costs:
            problem.model.minimize(total([(WEIGHT, costs[0]), (1, problem.ends)]))
        else:
            problem.model.minimize(*costs, problem.ends)
        inner = PartRun(problem.model, run)
        inner.offer(start)
        before = run.costs
        try:
            found = self._search(inner, method, self.effort * len(problem.part.stand_ins))
        finally:
            run.work += inner.total_work()
        change = self.merger.commit(problem, found, SOURCE)
        if change is not None:
            self.recent.append(change)
            run.changes += [change] * run.sharing
        gain = before[self.stage] - run.costs[self.stage] + 0.1 * (change is not None)
        self.gains[method] = FADING * self.gains[method] + gain
        self.turns[method] = FADING * self.turns[method] + 1

    def _search(self, inner: Run, method: Method, work: int) -> Sequence[int]:
        seed = self.random.getrandbits(30)
        strategy = method(inner, seed, work) or _neighbourhoods(inner, seed, work)
        work += inner.total_work()
        while not strategy.finished:
            before = inner.total_work()
            strategy.step()
            inner.work += 1000 * (inner.total_work() == before)
            if strategy.settled and inner.total_work() >= 0.9 * work:
                break
        found = list(inner.best or ())
        if any(t.minus or t.weight < 0 for cost in inner.structure.costs for t in cost.terms):
            timing = Timing(inner.structure)
            found = timing.retime(found, len(inner.costs) - 1)
            inner.work += timing.work
        return found

    def _draw(self) -> Method:
        """Each once, and then mostly the best."""
        for method, turns in self.turns.items():
            if not turns:
                return method
        rates = [self.gains[each] / self.turns[each] + 0.01 for each in METHODS]
        weights = [0.03 + (rate / max(rates)) ** 3 for rate in rates]
        return self.random.choices(METHODS, weights)[0]
