"""Iterated greedy search: take a few jobs out of the schedule, and put them back."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.cooling import Cooling
from search.heuristics.disjunctive.insertion import Insertion
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan

HOT = 0.1  # the share of worsening moves accepted when a round begins
ROUND = 100_000  # work per operation in the first round
LATER = 0
FEWEST = 2
SPREAD = 2


class Reinsertion(Method):
    """Knows cycles of lags, all the machines of a mode, and optional jobs, which stay out if they
    do not fit. A worse plan is accepted as in annealing."""

    def __init__(self, network: Network, objective: Objective, random: Random) -> None:
        Method.__init__(self, network, objective, random)
        self.insertion = Insertion(network, objective, random)
        self.current = Plan(network.size)
        self.loose, self.jobs = Ints(network.size), Ints()
        self.count = network.first_members.size - 1  # of jobs
        self.cooling = Cooling(objective.unit, HOT, ROUND * network.size, random)

    def adopt(self, plan: Plan) -> None:
        if self.best.cost == INFINITY or plan.cost < self.best.cost:
            self.current.copy_from(plan)
        self.best.copy_from(plan)

    def advance(self, work: int) -> int:
        forward, backward, done = self.insertion.forward, self.insertion.backward, 0
        while done < work:
            forward.work = backward.work = 0
            cost = self.current.cost
            if not self._try_move() or self.current.cost > cost:
                self.cooling.note(self.current.cost > cost)
            effort = 100 + forward.work + backward.work + self.network.size
            done += effort
            if self.cooling.spend(effort):
                self.current.copy_from(self.best)
        return done

    def _try_move(self) -> bool:
        insertion, objective = self.insertion, self.objective
        self._choose_jobs()
        self._mark(1)
        insertion.load(self.current, self.loose)
        self._mark(0)
        for index in range(self.jobs.size):
            self._loosen(self.jobs.data[index], not self._is_optional(self.jobs.data[index]))
        allowed = self.current.cost + self.cooling.tolerance()
        anchor = min(allowed, self.network.latest) if objective.is_makespan else self.network.latest
        for index in range(self.jobs.size):
            job = self.jobs.data[index]
            self._loosen(job, True)
            release = 0
            if index == 0 and self.random.below(100) < LATER:
                release = self.random.below(1024) * self.current.cost >> 10
            if not insertion.insert(job, anchor, release) and not (
                release and insertion.insert(job, anchor, 0)
            ):
                if not self._is_optional(job):
                    return False
                self._loosen(job, False)
        if not insertion.time() or objective.excess(insertion.plan):
            return False
        insertion.plan.cost = insertion.cost()
        if insertion.plan.cost <= allowed:
            self.current.copy_from(insertion.plan)
            if self.current.cost < self.best.cost:
                self.best.copy_from(self.current)
        return insertion.plan.cost <= allowed

    def _choose_jobs(self) -> None:
        jobs = self.jobs
        jobs.size = 0
        for _ in range(FEWEST + self.random.below(SPREAD)):
            job = self.random.below(self.count)
            for index in range(jobs.size):
                if jobs.data[index] == job:
                    break
            else:
                jobs.push(job)

    def _is_optional(self, job: int) -> bool:
        network = self.network
        return network.groups.data[network.members.data[network.first_members.data[job]]] >= 0

    def _mark(self, value: int) -> None:
        firsts = self.network.first_members.data
        for index in range(self.jobs.size):
            for member in range(firsts[self.jobs.data[index]], firsts[self.jobs.data[index] + 1]):
                self.loose.data[self.network.members.data[member]] = value

    def _loosen(self, job: int, present: bool) -> None:
        """Give each of its operations its shortest mode, or none."""
        network, modes = self.network, self.insertion.chains.modes.data
        for member in range(network.first_members.data[job], network.first_members.data[job + 1]):
            operation = network.members.data[member]
            modes[operation] = network.shortest_mode(operation) if present else network.absent
