"""One method on a graph of its own, and its dealings with the run."""

from collections.abc import Sequence

from cpkernel.engine.random import Random
from search.heuristics.disjunctive.description import Description
from search.heuristics.disjunctive.holding import Holding
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.translation import Translation
from search.runtime.run import Run

# Work per operation:
STEP = 1000  # of a step, which grows with the model since an offer does
READING = 100  # of reading a solution
CHECKING = 400  # of writing and checking one
BUILDING = 2000  # of making a graph
PATIENCE = 30_000  # before the arcs that hold constraints are first renewed


class Searcher:
    """No plan is offered unchecked. What one breaks is held from then on, on a new graph."""

    def __init__(
        self, run: Run, stage: int, kind: type[Method], objective: Objective, random: Random
    ) -> None:
        self.run, self.stage, self.random = run, stage, random
        self.translation = Translation(objective.description, objective.network.order.tolist())
        self.method = kind(objective, random)
        self.size = objective.network.size
        self.holding = Holding(run, stage)
        self.followed: Sequence[int] | None = None
        self.work = self.paid = 0  # in all, and when an offer was last taken
        self.renewal = PATIENCE * self.size  # the work at which to renew the held arcs

    def step(self, leading: Sequence[int]) -> None:
        """``leading`` is the run's best solution, or without one its guide."""
        run, before = self.run, self.run.work
        if self.holding.count() and self.work >= self.renewal:
            self.renewal = 2 * self.work
            self._rebuild(leading)
        elif leading is not self.followed:
            self._follow(leading)
        run.work += self.method.advance(100_000 + STEP * self.size)
        taken = self.method.best.cost < self.plan.cost and self._offer(leading)
        self.work += run.work - before
        if taken:
            self.paid = self.work

    def _follow(self, values: Sequence[int]) -> None:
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

    def _offer(self, leading: Sequence[int]) -> bool:
        run, best, held = self.run, self.method.best, self.holding.count()
        values = self.translation.values(best)
        run.work += CHECKING * self.size
        if run.model.violation(values) is not None:
            self.holding.add_broken(values)
            run.work += CHECKING * self.size
        elif run.offer(values, source="tabu search"):
            self.followed = run.best
            self.plan.copy_from(best)
            return True
        if self.holding.count() > held:
            self._rebuild(leading)
        else:
            self.method.adopt(self.plan)
        return False

    def _rebuild(self, leading: Sequence[int]) -> None:
        objective = objective_of(self.run, self.stage, self.holding)
        self.method = type(self.method)(objective, self.random)
        self._follow(leading)


def objective_of(run: Run, stage: int, holding: Holding) -> Objective:
    """On a new network."""
    description = Description(run.structure, holding.arcs())
    run.poll()
    network = Network(description)
    run.spend(BUILDING * network.absent)
    return Objective(description, network, run.structure.costs[stage])
