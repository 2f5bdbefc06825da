"""The search on events as a strategy of the portfolio."""

from cpkernel.engine.analysis import Analysis
from cpkernel.engine.constants import WHILE_PAYING
from cpkernel.loading.loader import collector_paused
from scheduling.preemptive.chain import Chain
from scheduling.structure.structure import Structure
from scheduling.structure.timing import times_of
from search.learning.events.clashes import Clashes
from search.learning.events.dive import Dive
from search.learning.events.guide import Guide
from search.learning.events.program import Program, linear_variables
from search.learning.restarts import Restarts
from search.runtime.run import Run
from search.runtime.strategy import Strategy

NAME = "event search"
MAX_COLUMNS = 3000  # the inverse takes eight times the square of this in bytes
STEP_WORK = 1_000_000


class EventSearch(Strategy):
    """Conflict-driven search that decides which pieces there are and which ends before which
    starts, and leaves all times and lengths to a linear program. So it does about the same
    whatever the unit of time. It is complete.

    Each new best solution, whoever found it, first gets the best times for its orders. Other dives
    keep some or none of it, and interrupt as little as a target for the cost allows.
    """

    @staticmethod
    def applies(structure: Structure) -> bool:
        return any(isinstance(each, Chain) for each in structure.model.constraints) and (
            sum(each.high > each.low + 1 for each in structure.model.variables) <= MAX_COLUMNS
        )

    @collector_paused()
    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        loader, self.cost = self.load()
        self.loader, self.engine = loader, loader.engine
        self.engine.rationing = WHILE_PAYING
        self.clashes = Clashes(loader)
        self.engine.propagate()
        chains = [
            c for c in loader.constraints if isinstance(c, Chain) and not c.activity.delegates
        ]
        self.times = [loader.variable(each) for each in times_of(run.structure)]
        works = [each.activity.work(loader) for each in chains]
        views = [self.cost, *self.times, *works]
        slots = linear_variables(self.engine) | {v.slot & ~1 for v in views if v.slot > 1}
        self.program = Program(self.engine, sorted(slots, reverse=True))
        for chain in chains:
            for row in chain.inequalities(loader):
                self.program.add(*row)
        self.dive = Dive(loader, self.program, self.clashes, [c.activity for c in chains], seed)
        self.analysis = Analysis(self.engine)
        self.restarts = Restarts()
        self.target: int | None = None
        self.dives = 0
        self.timings = 0  # since the last other dive
        loader.trail.learning = True

    def step(self) -> None:
        engine, trail, dive = self.engine, self.loader.trail, self.dive
        limit = engine.work + STEP_WORK
        while engine.work < limit and not self.finished:
            engine.spend(500)
            if self.restarts.remaining <= 0:
                self.finished = not self._restart()
            elif not (engine.propagate() and self.program.solve()):
                self._learn()
            elif trail.level == 0 and self.target is not None:
                self._assume(self.target)
            elif not dive.decide():
                self.run.offer(self.loader.values(), NAME)
                self.restarts.remaining = 0

    def _learn(self) -> None:
        if self.analysis.analyse():
            self.analysis.learn()
            self.dive.resume()
            self.run.restarts += self.restarts.spend(1)
        else:
            self.finished = True

    def _assume(self, target: int) -> None:
        if target < self.loader.min(self.cost):
            self.restarts.remaining = 0
        else:
            self.engine.decide(*self.cost.at_most(target))

    def _restart(self) -> bool:
        """Go to the root with the latest bounds and plan the next dive; False if the root fails."""
        run, loader, dive = self.run, self.loader, self.dive
        self.engine.backtrack(0)
        self.clashes.keep_orders()
        if run.best is not None:
            loader.set_max(self.cost, self.best_cost() - 1)
        if self.stage == 0 and run.bound is not None:
            loader.set_min(self.cost, run.bound)
        if not self.engine.propagate():
            return False
        if self.stage == 0 and run.model.costs:
            run.raise_bound(loader.min(self.cost))
        self.restarts.begin(self.engine.clauses)
        new = dive.guide.values is not run.best
        if self.timings == 1 or (new and (self.timings == 0 or run.source == NAME)):
            self._plan_timing()
        else:
            self._plan_dive()
        dive.resume()
        return True

    def _plan_timing(self) -> None:
        """The first keeps the pieces as they are, and those after it tidy them."""
        self.dive.guide = Guide(self.run.best, self.run.structure.activities, self.timings > 0)
        self.dive.noise, self.timings = 0.0, self.timings + 1
        self.target, self.restarts.remaining = None, 5
        self.program.minimise({self.cost.slot: 1.0}, self.dive.random)

    def _plan_dive(self) -> None:
        dive, dice = self.dive, self.dive.random
        low, high = self.loader.min(self.cost), self.loader.max(self.cost)
        share = (0, 0.5, 1, 1, 1)[self.dives % 5]  # of the way from the bound to the best cost
        self.target = (
            None if share == 1 or self.run.best is None else low + int(share * (high - low))
        )
        keeping = dice.random() if share == 1 else 0
        kept = [each for each in self.run.structure.activities if dice.random() < keeping]
        dive.guide, self.timings = Guide(self.run.best, kept, tidy=True), 0
        dive.noise = dice.random() / 2 if self.dives or self.restarts.fruitless > 2 else 0.0
        dive.eager = self.dives == 0 or dice.random() < 0.7
        self.dives += self.run.best is not None
        lengths = {
            part.duration.slot: 0.01 * number / len(parts) - 1
            for _, _, parts in dive.chains
            for number, part in enumerate(parts)
        }
        self.program.minimise(lengths, dice)
