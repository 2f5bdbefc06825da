"""Simulated annealing by moves that each make a whole plan."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.cooling import Cooling
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan

ROUND = 200_000  # work per operation in the first round of cooling


class Walk(Method):
    """Each round of cooling starts from the best plan. ``hot`` is as in ``Cooling``."""

    def __init__(self, objective: Objective, random: Random, hot: float) -> None:
        Method.__init__(self, objective, random)
        self.current = Plan(self.network.size)
        self.cooling = Cooling(objective.unit, hot, ROUND * self.network.size, random)

    def propose(self, allowed: int) -> Plan | None:
        """A neighbour of the current plan, with its cost. It may give up if that passes a limit."""
        raise NotImplementedError

    def spent(self) -> int:
        """The work of all its proposals."""
        raise NotImplementedError

    def adopt(self, plan: Plan) -> None:
        if self.best.cost == INFINITY or plan.cost < self.best.cost:
            self.current.copy_from(plan)
        self.best.copy_from(plan)

    def advance(self, work: int) -> int:
        done = 0
        while done < work:
            before = self.spent()
            self._try_move()
            effort = 200 + 5 * self.network.size + self.spent() - before
            done += effort
            if self.cooling.spend(effort):
                self.current.copy_from(self.best)
        return done

    def _try_move(self) -> None:
        allowed = self.current.cost + self.cooling.tolerance()
        plan = self.propose(allowed)
        if plan is None or plan.cost > allowed or self.objective.excess(plan):
            self.cooling.note(False)
            return
        if plan.cost > self.current.cost:
            self.cooling.note(True)
        self.current.copy_from(plan)
        if plan.cost < self.best.cost:
            self.best.copy_from(plan)
