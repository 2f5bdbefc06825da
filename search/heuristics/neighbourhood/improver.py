"""The self-adapting loop of the neighbourhood search."""

import random
from collections.abc import Sequence

import attrs

from cpkernel.engine.constants import DECISION, SUSPENDED, TRUE, UNRATIONED
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from scheduling.resources.unary.detectable import DetectablePrecedences
from search.heuristics.neighbourhood.fragment import Fragment
from search.heuristics.neighbourhood.keeper import Keeper
from search.heuristics.neighbourhood.kinds import CRITICAL, JOBS, RANDOM, RESOURCES, WINDOW
from search.heuristics.neighbourhood.layout import Layout
from search.heuristics.neighbourhood.pairs import Pairs
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED
from search.learning.styles import choose_styles, is_ordered
from search.runtime.run import Run
from search.runtime.strategy import Strategy

FLAGS = 6000  # the most order literals that a fragment may need


@attrs.define
class Neighbourhood:
    """A way to choose fragments, with what has been learned about it."""

    kind: int
    pinned: bool  # whether the rest keeps its times
    size: float = 12.0  # moves towards where half of the fragments are exhausted
    gains: float = 1.0  # like `work`, a sum that fades
    work: float = 1.0


class Improver(Strategy):
    """Searches a fragment of the current solution again, under a small limit on conflicts.

    A solution of equal cost becomes the current one. Until there is any solution, it dives for
    one, earliest first.
    """

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        self.loader, self.cost = self.load(light=True)
        self.engine = engine = self.loader.engine
        self.random = random.Random(seed)
        self.layout = layout = Layout(self.loader)
        run.poll()
        flags = Ints.of([engine.add_variable(0, 1, TRUE) for _ in range(FLAGS)])
        styles = choose_styles(self.loader, is_ordered(run.model, light=True))
        run.poll()
        self.brancher = Brancher(engine, styles, seed)
        self.learner = Learner(engine, self.brancher)
        self.fragment = Fragment(layout, Random(seed))
        self.keeper = Keeper(engine, layout, self.fragment)
        self.pairs = Pairs(engine, self.keeper, self.brancher, flags)
        for propagator in engine.propagators:
            # A fragment's pairs decide the unary resources.
            propagator.redundant |= isinstance(propagator, DetectablePrecedences)
        kinds = [(RANDOM, True)]
        if layout.leaders.size:
            kinds += [(WINDOW, True), *((kind, False) for kind in (RANDOM, WINDOW, JOBS, CRITICAL))]
        if layout.users.items.size:
            kinds.append((RESOURCES, False))
        self.neighbourhoods = [Neighbourhood(*kind) for kind in kinds]
        self.followed: Sequence[int] | None = None
        self.current = 0  # the cost of the solution in `layout`
        self.stalled = 0  # fragments since the cost fell; the more, the longer each may take
        self.finished = not engine.propagate()
        engine.trail.base = 1

    def step(self) -> None:
        if self.run.best is None:
            self._dive()
            return
        if self.followed is not self.run.best:
            self._follow(self.run.best)
        stop = self.engine.work + 500_000
        while self.engine.work < stop and not self.run.stopping:
            weights = [(each.gains + 0.2) / each.work for each in self.neighbourhoods]
            self._try(self.random.choices(self.neighbourhoods, weights)[0])

    def _dive(self) -> None:
        if self.engine.trail.level == 0:
            self.engine.push()
            self.brancher.reset()
            if self.run.guide is not None:
                self.brancher.aim_at(Ints.of(self.run.guide))
        self.engine.rationing = UNRATIONED
        outcome = self.learner.search(100, 2_000_000)
        self.finished = outcome == EXHAUSTED
        if outcome == FOUND:
            self.run.offer(self.loader.values())

    def _follow(self, values: Sequence[int]) -> None:
        self.pairs.retract()
        self.engine.rationing = SUSPENDED
        self.followed = values
        self.current = self.best_cost()
        self.brancher.aim_at(Ints.of(values))
        self.layout.read(Ints.of([0, 0, *(bound for value in values for bound in (value, -value))]))

    def _try(self, neighbourhood: Neighbourhood) -> None:
        before, work = self.current, self.engine.work
        outcome = self._search(neighbourhood)
        self.pairs.retract()
        self.stalled += 1
        most = max(self.layout.leaders.size, self.layout.others.slots.size, 2)
        factor = 1.04 if outcome == EXHAUSTED else 1 / 1.04
        neighbourhood.size = min(max(neighbourhood.size * factor, 2), most)
        neighbourhood.gains = 0.99 * neighbourhood.gains + (self.current < before)
        neighbourhood.work = 0.99 * neighbourhood.work + self.engine.work - work

    def _search(self, neighbourhood: Neighbourhood) -> int:
        engine, size = self.engine, round(neighbourhood.size)
        strict = self.random.random() < 0.3
        limit = self.current - strict
        self.fragment.choose(neighbourhood.kind, size)
        engine.push()
        self.keeper.keep(neighbourhood.pinned)
        if neighbourhood.pinned:
            self.keeper.keep_others(size)
        engine.trail.tighten(*self.cost.at_most(limit), DECISION)
        if not engine.propagate():
            return EXHAUSTED
        self.brancher.reset()
        if not self.pairs.post(strict):
            return PAUSED
        conflicts = engine.clauses.clock + min(80 + self.stalled // 4, 2000)
        while (outcome := self.learner.search(conflicts - engine.clauses.clock, 10**8)) == FOUND:
            self._accept()
            engine.backtrack(1)
            engine.trail.tighten(*self.cost.at_most(self.current - 1), DECISION)
            conflicts -= 2
        return outcome

    def _accept(self) -> None:
        cost = self.loader.min(self.cost)
        if cost < self.current:
            self.stalled = 0
        self.current = cost
        self.layout.read(self.engine.trail.bounds)
        self.brancher.follow()
        if cost < self.best_cost():
            self.run.offer(self.loader.values())
            self.followed = self.run.best
