"""Window search as a strategy: it cuts out a part, has another strategy improve it, and merges."""

import collections
import itertools
import random
from collections.abc import Sequence

from search.heuristics.windows.cutting import Cutter
from search.heuristics.windows.merging import Merger
from search.heuristics.windows.methods import METHODS, Method
from search.heuristics.windows.problem import Problem
from search.runtime.change import Change, joined
from search.runtime.run import Run
from search.runtime.strategy import Strategy

SOURCE = "window search"
SIZE = 300  # tasks in a part, in the first sweep
EFFORT = 18_000  # the work of a search, for each of them
GROWTH = 0.25  # of both, with each sweep
MOST_GROWTH = 3
POSING = 3000  # about the work of making one constraint of a small model, and of checking it
KEPT = 24  # the most changes that are made again on another worker's solution that lacks them
FADING = 0.9  # of what a method has gained, from one of its parts to the next


def windows_lead(run: Run) -> bool:
    """Whether the best solution comes from a window search, on this worker or another."""
    return SOURCE in run.source


class WindowSearch(Strategy):
    """Each step is one part, by a method that is drawn by its recent gain. Workers begin their
    sweeps far apart, and each sends its changes to the caller."""

    def __init__(
        self, run: Run, worker: int, stage: int, seed: int, size: int = SIZE, effort: int = EFFORT
    ) -> None:
        super().__init__(run, stage)
        # Further workers search longer, so that the caller can merge all that they find.
        self.size, self.effort = size, effort * max(worker, 1)
        self.merger = Merger(run)
        self.merger.follow()
        run.merge = self._merge
        phase = int(f"{worker:b}"[::-1], 2) / (1 << worker.bit_length())  # 0, 1/2, 1/4, 3/4...
        self.cutter = Cutter(self.merger.links, self.merger.timeline, seed, phase)
        self.random = random.Random(seed)
        self.gains = dict.fromkeys(METHODS, 0.0)  # sums that fade
        self.turns = dict.fromkeys(METHODS, 0.0)
        self.recent = collections.deque[Change](maxlen=KEPT)
        self.followed = run.best
        self.to_end = run.structure.costs[stage].makespan > 0  # only the last part can lower that
        run.spend(500 * len(run.structure.modes))

    def step(self) -> None:
        run, merger = self.run, self.merger
        if run.best is not self.followed and run.sharing:
            self._catch_up(run.best or ())
        merger.follow()
        growth = min(1 + GROWTH * self.cutter.sweeps, MOST_GROWTH)
        size = int(growth * self.size)
        if self.to_end and self.random.random() < 1 / 3:
            cut = self.cutter.last(self.random.randint(size, 3 * size))
        else:
            cut = self.cutter.cut(size)
        problem = None if cut is None else merger.pose(cut)
        run.spend(10_000 + 10 * len(run.model.variables))
        if problem is not None:
            self._improve(problem, int(growth * self.effort * len(problem.part.stand_ins)))
        self.followed = run.best

    def _catch_up(self, best: Sequence[int]) -> None:
        """Make the changes again that came after the last one that a solution has."""
        lacking = list(itertools.takewhile(lambda x: not x.is_in(best), reversed(self.recent)))
        self.recent.clear()
        if sum(self.merger.merge(each, SOURCE) for each in joined(reversed(lacking))):
            self.recent.extendleft(lacking)

    def _merge(self, change: Change, source: str) -> None:
        followed = self.followed is self.run.best
        if self.merger.merge(change, source) and followed:
            self.followed = self.run.best

    def _improve(self, problem: Problem, work: int) -> None:
        run, method, start = self.run, self._draw(), problem.read(problem.values)
        run.spend(POSING * len(problem.model.constraints))
        if not problem.accepts(start):
            return
        before, spent = run.costs, run.work
        found = method.search(problem, start, run, self.random.getrandbits(30), work)
        change = self.merger.commit(problem, found, SOURCE)
        if change is not None:
            self.recent.append(change)
            run.changes += [change] * run.sharing
        gain = max(before[self.stage] - run.costs[self.stage], 0) + 0.1 * (change is not None)
        self.gains[method] = FADING * self.gains[method] + gain
        self.turns[method] = FADING * self.turns[method] + (run.work - spent + 1) / (work + 1)

    def _draw(self) -> Method:
        """Each once, and then mostly the best."""
        for method, turns in self.turns.items():
            if not turns:
                return method
        rates = [self.gains[each] / (self.turns[each] + 0.3) + 0.01 for each in METHODS]
        weights = [0.04 + (rate / max(rates)) ** 3 for rate in rates]
        return self.random.choices(METHODS, weights)[0]
