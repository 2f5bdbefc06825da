"""Large neighbourhood search (Shaw 1998) over partial-order schedules."""

import functools
import random
from collections.abc import Sequence

from cpkernel.engine.constants import SUSPENDED
from scheduling.resources.partial_order import PartialOrder
from scheduling.structure.records import Cost, Shape
from search.heuristics.neighbourhood import kinds
from search.heuristics.neighbourhood.charges import Charges
from search.heuristics.neighbourhood.fragment import Fragment
from search.heuristics.neighbourhood.holding import Holding
from search.heuristics.neighbourhood.repair import Repair
from search.heuristics.neighbourhood.selection import Neighbourhood, Selection
from search.heuristics.neighbourhood.subproblem import Subproblem
from search.heuristics.neighbourhood.units import Units
from search.heuristics.timing.timing import Timing
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED
from search.runtime.run import Run
from search.runtime.strategy import Strategy

SOURCE = "neighbourhood search"
STEP_WORK = 500_000
MOST_WORK = 3_000_000  # for one fragment
OVERHEAD = 5000  # the work of a fragment outside the engine
CONFLICTS = 40  # for one fragment, and one more for every so many that have gained nothing:
GROWTH = 4
MOST_CONFLICTS = 2000
STRICT = 0.35  # the share of fragments that ask for a better solution, and follow the current one
PATIENCE = 80  # fragments with no gain, after which one may make the solution worse
KICK = 6.0  # by how much on average, in recent gains, for each such stall since the best
MOST_STALLS = 8
RETURN = 0.5  # the chance that a stall above the best solution goes back to that
WARMTH = 1.0  # the same, for a fragment in which a charge must fall


class NeighbourhoodSearch(Strategy):
    """Searches a fragment of the current solution again, under a small limit on conflicts.

    A solution of equal cost becomes the current one. So does a slightly worse one if its fragment
    forced a change, or after a long stall. Until there is any solution, it repairs the guide.
    """

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        structure = run.structure
        self.loader, self.cost = self.load(light=True)
        self.engine = self.loader.engine
        self.finished = not self.engine.propagate()
        self.random = random.Random(seed)
        self.order = PartialOrder(structure.indexed)
        cost = structure.costs[stage] if structure.costs else Cost()
        bends = [cost.makespan, *(term.weight for term in cost.terms if term.shape == Shape.HINGE)]
        # Whether the engine's cost may be above the true one, even with all variables fixed.
        self.loose = bool(cost.remainder) or any(weight < 0 for weight in bends)
        chainings = [resource.chaining() for resource in structure.resources]
        run.spend(200 * len(structure.activities))
        charges = Charges(structure, cost, self.order)
        self.fragment = Fragment(Units(structure), self.order, chainings, charges, seed)
        run.spend(500 * len(structure.activities))
        holding = Holding(self.loader, structure.indexed, self.fragment)
        self.subproblem = Subproblem(self.loader, self.cost, holding, seed)
        run.spend(300 * len(structure.activities))
        self.repair = Repair(run, self.subproblem, holding)
        self.selection = _selection(holding, self.random)
        self.followed: Sequence[int] | None = None
        self.current = 0  # the cost of the solution in `order`
        self.usual_gain = 1.0
        self.stalled = 0  # fragments since the current cost changed
        self.fruitless = 0  # and since the best one did

    @functools.cached_property
    def timing(self) -> Timing:
        self.run.spend(500 * len(self.run.structure.activities))
        return Timing(self.run.structure)

    def step(self) -> None:
        run = self.run
        if run.best is None:
            outcome = self.repair.step()
            self.finished = outcome == EXHAUSTED
            if outcome == FOUND:
                run.offer(self._retimed(self.loader.values()), SOURCE)
            return
        if self.followed is not run.best:
            self.subproblem.close()
            self.engine.rationing = SUSPENDED
            self.followed, self.stalled, self.fruitless = run.best, 0, 0
            self._take_up_best()
        stop = run.total_work() + STEP_WORK
        while run.total_work() < stop and not run.stopping:
            self._try(self.selection.draw())

    def _take_up_best(self) -> None:
        """Idle time could put it past the engine's horizon, where none of it could be held."""
        run = self.run
        values = self._retimed(given := list(run.best or ()))
        same = values == given or not run.costs
        self._adopt(
            values, self.best_cost() if same else run.model.costs[self.stage].evaluate(values)
        )

    def _try(self, neighbourhood: Neighbourhood) -> None:
        best, work = self.best_cost(), self.run.total_work()
        if self.stalled == PATIENCE and self.current > best and self.random.random() < RETURN:
            self._take_up_best()
        before = self.current
        growth = self._search(neighbourhood)
        self.subproblem.close()
        self.run.spend(OVERHEAD)
        self.stalled = self.stalled + 1 if self.current == before else 0
        self.fruitless = self.fruitless + 1 if self.best_cost() == best else 0
        if self.current < before:
            self.usual_gain += 0.2 * (before - self.current - self.usual_gain)
        gain = 1.0 if self.current < best else 0.3 * (self.current < before)
        self.selection.enter(neighbourhood, growth, gain, self.run.total_work() - work)

    def _search(self, neighbourhood: Neighbourhood) -> float:
        """Returns how the size should change, from -1 for a fragment that was too hard to 1."""
        size = round(neighbourhood.size)
        self.fragment.choose(neighbourhood.shape, size)
        forced = self.fragment.charge >= 0
        strict = not forced and self.random.random() < STRICT
        kick = self.stalled > PATIENCE and not (strict or forced)
        limit = self.current - strict
        if forced or kick:
            scale = KICK * min(self.fruitless / PATIENCE, MOST_STALLS) if kick else WARMTH
            margin = int(self.usual_gain * scale * self.random.expovariate(1))
            limit = max(limit, self.best_cost() + margin)
        if self.subproblem.open(neighbourhood.holding, size, limit, strict) == EXHAUSTED:
            return 0.2 if forced else 1  # what was forced may be impossible at any size
        outcome, values, cost = self._descend(kick)
        if values is not None:
            self.subproblem.close()
            found = values
            if self.timing.pays or neighbourhood.holding != kinds.ORDERED:
                values = self._retimed(found)
            if self.run.costs and (self.loose or values != found):
                cost = self.run.model.costs[self.stage].evaluate(values)
            self._adopt(values, cost)
        return {EXHAUSTED: 1, FOUND: 0, PAUSED: -1}[outcome]

    def _descend(self, once: bool) -> tuple[int, list[int] | None, int]:
        """Ever better solutions of the open fragment: the last outcome, the best, and its cost."""
        engine, subproblem, values, cost = self.engine, self.subproblem, None, 0
        conflicts = engine.clauses.clock + min(CONFLICTS + self.fruitless // GROWTH, MOST_CONFLICTS)
        work = engine.work + MOST_WORK
        while True:
            outcome = subproblem.search(conflicts - engine.clauses.clock, work - engine.work)
            if outcome == FOUND:
                values, cost = self.loader.values(), self.loader.min(self.cost)
                engine.spend(10 * len(values))
            if outcome != FOUND or once:
                return outcome, values, cost
            subproblem.brancher.follow()
            subproblem.demand(cost - 1)
            conflicts -= 2

    def _retimed(self, values: list[int]) -> list[int]:
        work = self.timing.work
        values = self.timing.retime(values, self.stage)
        self.run.work += self.timing.work - work
        return values

    def _adopt(self, values: list[int], cost: int) -> None:
        self.current = cost
        self.order.read(values)
        self.subproblem.aim_at(values)
        if cost < self.best_cost():
            self.run.offer(values, SOURCE)
            self.followed = self.run.best


def _selection(holding: Holding, rng: random.Random) -> Selection:
    """Among the shapes and the ways of holding that make sense for a model."""
    units, charged = holding.fragment.units, holding.fragment.charges.shapes.size > 0
    shapes, ways = [kinds.RANDOM], [kinds.PINNED]
    if units.count:
        shapes += [kinds.WINDOW, kinds.CRITICAL]
        ways += [kinds.ORDERED, kinds.FRAMED]
    if units.links.items.size:
        shapes += [kinds.LINKED, kinds.JOBS]
    if units.users.items.size:
        shapes.append(kinds.RESOURCES)
    if charged:
        shapes.append(kinds.COSTLY)
        ways.append(kinds.CAPPED)
    return Selection(shapes, ways, max(units.count, holding.others.size, 2), rng)
