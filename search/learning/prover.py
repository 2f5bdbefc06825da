"""Minimising one cost with the learning search."""

from collections.abc import Sequence

from cpkernel.engine.constants import WHILE_PAYING
from cpkernel.engine.ints import Ints
from scheduling.resources.cumulative.forbidden import ForbiddenSets
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.loads import Loads
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED, REFUTED
from search.learning.shared_clauses import SharedClauses
from search.learning.styles import FREE, choose_styles, is_ordered
from search.runtime.run import Run
from search.runtime.strategy import Strategy

STEP_WORK = 4_000_000


class Prover(Strategy):
    """Asks for ever better solutions until there is none, and raises the bound on the way.

    Now and then it assumes a cost just above the bound. Refuting that raises the bound, and where
    the bound is tight it leads straight to the optimum.
    """

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        self.loader, self.cost = self.load()
        self.engine = self.loader.engine
        self.engine.rationing = WHILE_PAYING
        self.seed = seed
        self.lessons = SharedClauses(self.engine)
        self.forbidden = self.loader.shared(ForbiddenSets)
        self.loads = Loads.of(run.model, stage)  # until it is posted
        self.ordered = bool(self.loader.choices) and is_ordered(run.model)
        self.followed: Sequence[int] | None = None  # the solution that guides the branching
        self.engine.propagate()
        self.brancher = self._make_brancher()
        self.learner = Learner(self.engine, self.brancher)
        self.interval = 20.0  # conflicts between restarts
        self.remaining = 0  # conflicts until the next
        self.restarts = 0  # since it last found a solution
        self.glue = 0.0  # a moving mean over learned clauses; short proofs have low glue
        self.room = 2000  # learned clauses until the next reduction
        self.leap = 1  # by how much the next solution is asked to improve
        self.reach = 0  # how far above the bound a probe goes
        self.bisected = False
        self.probing = False
        self.probe_work = 0  # spent on probes that came to nothing

    def step(self) -> None:
        if (self.remaining <= 0 or self.followed is not self.run.best) and not self._restart():
            self.finished = True
            return
        engine = self.engine
        glue = self.learner.glue
        conflicts, work = engine.clauses.clock, engine.work
        outcome = self._search()
        conflicts = engine.clauses.clock - conflicts
        self.remaining = self.remaining - conflicts if outcome == PAUSED else 0
        self.finished = outcome == EXHAUSTED
        if conflicts and not self.probing:
            share = max(conflicts / engine.clauses.clock, min(conflicts / 500, 1), not self.glue)
            self.glue += share * ((self.learner.glue - glue) / conflicts - self.glue)
        if outcome == FOUND:
            self.run.offer(self.loader.values())
            self.followed = self.run.best
            self.brancher.follow()
            self.restarts = 0
            self.leap = 2 * self.leap if conflicts < 3 else self.leap // 2 or 1
        elif self.probing and outcome == REFUTED:
            self.reach = 2 * self.reach + 1
        elif self.probing:
            self.probe_work += engine.work - work
            self.reach //= 2
        else:
            self.leap = self.leap // 4 or 1
        if outcome == PAUSED and self.remaining <= 0:
            self.interval *= 1.02
            self.restarts += 1
            self.run.restarts += 1

    def promise(self) -> float:
        """How near a proof looks, from 0 to 4: near if clauses span few levels and come cheaply."""
        pace = 30_000 * (self.engine.clauses.clock + 100) / (self.engine.work + 1)
        return min((10 / (self.glue + 1)) ** 3, 4) * min(pace, 1)

    def strengthen(self, work: int) -> None:
        """At the root, add the redundant constraints that are due and cost less than ``work``."""
        grown = self.forbidden.add_clauses()
        if self.loads is not None and self.loads.work < work:
            self.loads.post(self.loader, self.cost)
            self.loads, self.bisected, grown = None, False, True
        if grown:
            self.brancher = self.learner.brancher = self._make_brancher()
            self.followed = None

    def _search(self) -> int:
        # Later stages are held to a best first cost, which may differ among workers.
        if self.run.sharing and self.stage == 0:
            self.learner.lessons = self.lessons
        outcome = self.learner.search(self.remaining, STEP_WORK)
        if clauses := self.lessons.take():
            self.run.learned.append((self.lessons.fingerprint, clauses))
        return outcome

    def _study(self) -> None:
        """At the root, adopt what other workers have learned. Propagation reports a conflict."""
        while self.run.taught:
            fingerprint, clauses = self.run.taught.popleft()
            if fingerprint == self.lessons.fingerprint and self.stage == 0:
                self.engine.clauses.adopt(Ints.of(clauses), True)

    def _make_brancher(self) -> Brancher:
        choices = self.loader.choices
        styles = choose_styles(self.loader, self.ordered)
        if not self.ordered:
            styles |= {choice.flag & ~1: FREE for choice in choices}
        brancher = Brancher(self.engine, styles, self.seed)
        brancher.reset()
        for choice in choices + self.forbidden.choices:
            brancher.add_choice(*choice)
        return brancher

    def _restart(self) -> bool:
        """Go to the root with the latest bounds and new assumptions; False if it fails."""
        run, loader, engine = self.run, self.loader, self.engine
        engine.backtrack(0)
        self.strengthen(engine.work)
        # Where choices do not settle everything, they and the times take turns at going first.
        self.brancher.choosing = self.ordered or self.restarts % 2 == 1
        self.brancher.contrary = self.ordered and self.restarts % 8 != 0
        self.brancher.faithful = self.restarts > 0
        if run.best is not None:
            if self.followed is not run.best:
                self.followed = run.best
                self.brancher.aim_at(Ints.of(run.best))
            loader.set_max(self.cost, self.best_cost() - 1)
        if self.stage == 0 and run.bound is not None:
            loader.set_min(self.cost, run.bound)
        self._study()
        if not engine.propagate() or (run.costs and not self.bisected and not self._bisect()):
            return False
        low, high = loader.min(self.cost), loader.max(self.cost)
        if self.stage == 0 and run.model.costs:
            run.raise_bound(low)
        if engine.clauses.learned > self.room:
            engine.clauses.reduce()
            self.room += 300
        self.leap = min(self.leap, (high - low) // 2 + 1)
        self.probing = bool(run.costs) and 12 * self.probe_work + STEP_WORK < engine.work
        limit = min(low + self.reach, (low + high) // 2) if self.probing else high + 1 - self.leap
        self.learner.assume([self.cost.at_most(limit)] if limit < high else [])
        self.remaining = int(self.interval)
        return True

    def _bisect(self) -> bool:
        """Raise the bound to the least cost that propagation does not refute."""
        loader, engine = self.loader, self.engine
        self.bisected = True
        high = loader.max(self.cost)
        while (low := loader.min(self.cost)) < high:
            middle = (low + high) // 2
            consistent = engine.decide(*self.cost.at_most(middle)) and engine.propagate()
            engine.backtrack(0)
            if consistent:
                high = middle
            elif not (loader.set_min(self.cost, middle + 1) and engine.propagate()):
                return False
        return True
