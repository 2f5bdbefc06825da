"""Minimising one cost with the learning search."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, WHILE_PAYING
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import collector_paused
from scheduling.resources.cumulative.forbidden import ForbiddenSets
from search.learning.branching import Brancher
from search.learning.events.grain import Grain
from search.learning.guidance import LENGTH, Guidance
from search.learning.learner import Learner
from search.learning.loads import post_loads, work_of_loads
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED, REFUTED
from search.learning.outlook import Outlook
from search.learning.restarts import Restarts
from search.learning.shared_clauses import SharedClauses
from search.learning.styles import FREE, choose_styles, is_ordered, timing_of
from search.learning.symmetry import Symmetry
from search.learning.targets import Targets
from search.runtime.bisection import Bisection
from search.runtime.run import Lesson, Run
from search.runtime.strategy import Strategy

STEP_WORK = 4_000_000
NEAR = 3  # a promise from which the proof should come before the bound matters
MEMORY = 32  # of the activities, in conflicts, where orders are all that is decided
TOP = 3  # the levels there that go by the lasting activities, and that form the cube


class Prover(Strategy):
    """Asks for ever better solutions until there is none, and raises the bound on the way."""

    @collector_paused()
    def __init__(self, run: Run, stage: int, seed: int, worker: int = 0) -> None:
        super().__init__(run, stage)
        self.loader, self.cost = self.load()
        self.engine = self.loader.engine
        self.engine.rationing = WHILE_PAYING
        self.seed, self.worker = seed, worker
        run.poll()
        with run.preparing("loading an engine"):
            self.symmetry = Symmetry(run.structure, run.poll)
            self.symmetry.post(self.loader)
        self.grain = Grain(self.loader, run.structure)
        self.shared = SharedClauses(self.engine)
        self.forbidden = self.loader.shared(ForbiddenSets)
        self.loads = work_of_loads(run.structure, stage)  # until they are posted
        self.ordered = bool(self.loader.choices) and is_ordered(run.model)
        self.followed: Sequence[int] | None = None  # the best solution that the branching has met
        run.poll()
        self.engine.propagate()
        self.brancher = self._make_brancher()
        self.learner = Learner(self.engine, self.brancher)
        self.restarts = Restarts(LENGTH) if self.ordered else Restarts()
        self.targets = Targets()
        self.outlook = Outlook(self.learner)
        self.guidance = Guidance(run)
        self.leading: list[int] = []  # the cube of the first worker
        self.bisected = False

    def step(self) -> None:
        restarts, engine = self.restarts, self.engine
        if (restarts.remaining <= 0 or self.followed is not self.run.best) and not self._restart():
            self.finished = True
            return
        conflicts, work = engine.clauses.clock, engine.work
        outcome = self._search()
        conflicts = engine.clauses.clock - conflicts
        self.finished = outcome == EXHAUSTED
        self.outlook.look(counts=not self.targets.probing)
        if not self.targets.probing:
            self.guidance.note(conflicts, self.outlook.depth.value)
        if outcome == FOUND:
            self._take_solution(easily=conflicts < 3)
        else:
            self.targets.missed(outcome == REFUTED, engine.work - work)
        if outcome == PAUSED:
            self.run.restarts += restarts.spend(conflicts)
        else:
            restarts.remaining = 0

    def strengthen(self, work: int) -> None:
        """At the root, add the redundant constraints that are due and cost less than ``work``."""
        grown = self.forbidden.add_clauses()
        if self.loads is not None and self.loads < work:
            post_loads(self.loader, self.run.structure, self.cost)
            self.loads, self.bisected, grown = None, False, True
        if grown:
            self._renew_brancher()

    def bisect(self, rationing: int = WHILE_PAYING) -> bool:
        """At the root, raise the bound to the least cost that propagation does not refute. False if
        it refutes all."""
        self.bisected, self.engine.rationing = True, rationing
        if self._tell_bound():
            low, high = self.loader.min(self.cost), self.loader.max(self.cost)
            Bisection(reach=INFINITY).climb(low, high, self._refute)
        self.engine.rationing = WHILE_PAYING
        return self._tell_bound()

    def handed_to(self, run: Run, seed: int, worker: int) -> "Prover":
        """For the run of a fork, whose copy this is. It keeps its clauses, and goes its own way."""
        self.run, self.seed, self.worker = run, seed, worker
        self.guidance = Guidance(run)
        run.take_over(self.engine)
        self.engine.backtrack(0)
        self.restarts.remaining = 0
        self._renew_brancher()
        return self

    def _search(self) -> int:
        # Later stages are held to a best first cost, which may differ among workers.
        self.learner.shared = self.shared if self.run.sharing and self.stage == 0 else None
        outcome = self.learner.search(self.restarts.remaining, STEP_WORK)
        if (clauses := self.shared.take()).size:
            cube = [] if self.worker else self.brancher.cube.flags.tolist()
            known = [flag for flag in cube if flag < self.shared.slots]
            self.run.learned.append(Lesson(self.shared.fingerprint, clauses, known))
        return outcome

    def _take_solution(self, easily: bool) -> None:
        self.run.offer(self.loader.values(), "learning")
        self.followed = self.run.best
        self.brancher.follow()
        self.restarts.fruitless = 0
        self.guidance.renew()
        self.targets.improved(self.best_cost(), easily)

    def _study(self) -> None:
        """At the root, adopt what other workers have learned. Propagation reports a conflict."""
        while self.run.taught:
            fingerprint, clauses, cube = self.run.taught.popleft()
            if fingerprint == self.shared.fingerprint and self.stage == 0:
                self.engine.clauses.adopt(clauses, True)
                self.leading = cube or self.leading

    def _renew_brancher(self) -> None:
        self.brancher = self.learner.brancher = self._make_brancher()
        self.followed = None

    def _make_brancher(self) -> Brancher:
        choices = self.loader.choices
        styles = choose_styles(self.loader, self.ordered)
        if not self.ordered:
            styles |= {choice.flag & ~1: FREE for choice in choices}
        brancher = Brancher(self.engine, styles, self.seed)
        brancher.timing = timing_of(self.loader, self.cost)
        if self.ordered:
            brancher.vsids.memory = MEMORY
        brancher.reset()
        for choice in choices + self.forbidden.choices:
            brancher.add_choice(*choice)
        return brancher

    def _restart(self) -> bool:
        """Go to the root with the latest bounds and new assumptions; False if it fails."""
        run, loader, engine = self.run, self.loader, self.engine
        engine.backtrack(0)
        self.strengthen(engine.work)
        if run.best is not None:
            if self.followed is not run.best:
                self.followed = run.best
                self.guidance.renew()
                self._follow(run.best)
            loader.set_max(self.cost, self.best_cost() - 1)
        if self.stage == 0 and run.bound is not None:
            loader.set_min(self.cost, run.bound)
        self._study()
        if not (self.bisect() if run.costs and not self.bisected else self._tell_bound()):
            return False
        low, high = loader.min(self.cost), loader.max(self.cost)
        engine.simplify()
        self.restarts.begin(engine.clauses)
        if run.costs:
            self.targets.renew(low, high, engine.work, self.outlook.promise() > NEAR)
        self._guide()
        # The restarts that are for finding rather than proving take turns at the aim.
        aiming = self.brancher.contrary or self.restarts.fruitless % 4 >= 2
        limit = self.targets.limit(aiming) if run.costs else high
        assumed = [self.cost.at_most(limit)] if limit < high else []
        assumed = self.grain.assumptions(self.cost) + assumed
        self.learner.assume(assumed)
        self._divide(len(assumed))
        return True

    def _guide(self) -> None:
        """Set how the brancher decides until the next restart."""
        brancher, fruitless = self.brancher, self.restarts.fruitless
        # Where choices do not settle everything, they and the times take turns at going first.
        brancher.choosing = self.ordered or fruitless % 2 == 1
        brancher.faithful = fruitless > 0
        if self.ordered:
            # The portfolio needs the depth of a proof at once.
            measuring = bool(self.run.costs) and not self.outlook.depth.count
            if (values := self.guidance.begin(measuring)) is not None:
                self._follow(values)
            if self.guidance.guided:
                self.restarts.remaining = min(self.restarts.remaining, LENGTH)
            brancher.contrary = not self.guidance.guided

    def _divide(self, assumptions: int) -> None:
        """Set the cube, which comes after so many levels."""
        brancher = self.brancher
        if self.ordered:
            brancher.dividing = brancher.contrary and not self.targets.probing
            brancher.top = assumptions + TOP
            if self.worker:
                brancher.cube.avoid(self.leading, self.worker)
            else:
                brancher.cube.lead(self.engine.clauses.clock)

    def _follow(self, values: Sequence[int]) -> None:
        self.brancher.aim_at(Ints.of(self.symmetry.canonical(values)))

    def _tell_bound(self) -> bool:
        """That at the root's fixpoint; False if there is none."""
        consistent = self.engine.propagate()
        if consistent and self.stage == 0 and self.run.model.costs:
            self.run.raise_bound(self.loader.min(self.cost))
        return consistent

    def _refute(self, target: int) -> int | None:
        loader, engine = self.loader, self.engine
        consistent = engine.decide(*self.cost.at_most(target)) and engine.propagate()
        engine.backtrack(0)
        if consistent:
            return None
        open_above = loader.set_min(self.cost, target + 1) and engine.propagate()
        return loader.min(self.cost) if open_above else INFINITY
