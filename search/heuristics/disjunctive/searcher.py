"""One method on a graph of its own, and its dealings with the run."""

from collections.abc import Sequence

from cpkernel.engine.random import Random
from cpkernel.loading.loader import collector_paused
from search.heuristics.disjunctive.description import Description
from search.heuristics.disjunctive.holding import Holding
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan
from search.heuristics.disjunctive.translation import Translation
from search.runtime.run import Run

# Work per operation:
STEP = 400  # of a step
READING = 100  # of reading a solution
CHECKING = 700  # of writing and checking one
BUILDING = 2000  # of making a graph
PATIENCE = 30_000  # before the arcs that hold constraints are first renewed

LEAST = 240_000  # work of a step, besides that per operation
SLICE = 2_000_000  # work between polls


class Searcher:
    """No plan is offered unchecked. What one breaks is held from then on, on a new graph."""

    def __init__(
        self, run: Run, stage: int, kind: type[Method], objective: Objective, random: Random
    ) -> None:
        self.run, self.stage, self.random = run, stage, random
        self.translation = Translation(objective.description, objective.network.order.tolist())
        run.poll()
        self.method = kind(objective, random)
        self.size = objective.network.size
        self.holding = Holding(run, stage)
        self.followed: Sequence[int] | None = None
        self.plan = Plan(self.size)  # the same, or a plan of its own that the run has taken
        self.work = self.offered = self.paid = 0  # in all, at the last offer, at the last one taken
        self.renewal = PATIENCE * self.size  # the work at which to renew the held arcs

    def step(self) -> None:
        """While a descent goes on, offers grow rarer, since each takes a pass of the checker."""
        run, before = self.run, self.run.work
        is_due = self.holding.count() > 0 and self.work >= self.renewal
        if is_due or self._leading() is not self.followed:
            self._offer()
            if is_due:
                self._rebuild()
            elif self._leading() is not self.followed:
                self._follow()
        cost = self.method.best.cost
        self._advance(LEAST + STEP * self.size)
        self.work += run.work - before
        has_waited = self.work >= self.offered + self.offered // 8
        if self.method.best.cost == cost or has_waited or run.is_ending():
            self._offer()
        if run.elite is None and self.method.elite is not None:
            run.elite = self.translation.values(self.method.elite)
            run.work += READING * self.size

    def _advance(self, work: int) -> None:
        """In slices, as on a large model it takes seconds. Near the end, gains must be offered."""
        for done in range(0, work, SLICE):
            if done and self.run.is_ending():
                return
            self.run.poll()
            self.run.work += self.method.advance(min(work - done, SLICE))

    def _leading(self) -> Sequence[int]:
        return self.run.best or self.run.guide or ()

    def _follow(self) -> None:
        values = self._leading()
        self.followed, self.plan = values, self.translation.plan(values)
        if self.run.best is not None:
            self.plan.cost = self._known_cost(values)
        self.method.adopt(self.plan)
        self.run.work += READING * self.size

    def _known_cost(self, values: Sequence[int]) -> int:
        """That of the best solution, as far as the objective knows it."""
        if self.method.objective.is_makespan:
            return self.method.objective.makespan(self.plan)
        cost = self.run.structure.costs[self.stage]
        remainder = sum(weight * each.evaluate(values) for weight, each in cost.remainder)
        return self.run.costs[self.stage] - cost.constant - remainder

    def _offer(self) -> None:
        """Offer the method's best plan, if that is new."""
        run, best, held = self.run, self.method.best, self.holding.count()
        if best.cost >= self.plan.cost:
            return
        values, self.offered = self.translation.values(best), self.work
        run.work += CHECKING * self.size
        if not run.check(values):
            run.poll()
            self.holding.add_broken(values)
            run.work += CHECKING * self.size
        elif run.offer(values, source="tabu search"):
            self.followed, self.paid = run.best, self.work
            self.plan.copy_from(best)
            return
        if self.holding.count() > held:
            self._rebuild()
        else:
            self.method.adopt(self.plan)

    def _rebuild(self) -> None:
        self.renewal = max(self.renewal, 2 * self.work)
        objective = objective_of(self.run, self.stage, self.holding)
        self.method = type(self.method)(objective, self.random)
        self._follow()


@collector_paused()
def objective_of(run: Run, stage: int, holding: Holding) -> Objective:
    """On a new network."""
    description = Description(run.structure, holding.arcs(), run.poll)
    network = Network(description, run.poll)
    run.spend(BUILDING * network.absent)
    return Objective(description, network, run.structure.costs[stage])
