"""Iterated greedy search: take a few jobs out of the schedule, and put them back."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.insertion import Insertion
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan
from search.heuristics.disjunctive.walk import Walk

HOT = 0.03  # the share of worsening moves accepted when the first round begins
MOST = 3  # jobs taken out at once
LATER = 30  # percent of the moves in which the first job goes back no sooner than a random time


class Reinsertion(Walk):
    """Knows cycles of lags, all the machines of a mode, and optional jobs, which stay out if they
    do not fit. After Pranzo and Pacciarelli (2016), but each job goes back at its best place."""

    def __init__(self, objective: Objective, random: Random) -> None:
        Walk.__init__(self, objective, random, HOT)
        self.insertion = Insertion(objective)
        self.jobs = Ints()  # those taken out
        self.loose = Ints(self.network.job_count)  # per job, whether it is among them

    def spent(self) -> int:
        return self.insertion.forward.work + self.insertion.backward.work

    def propose(self, allowed: int) -> Plan | None:
        network, insertion, random, jobs = self.network, self.insertion, self.random, self.jobs
        self._choose_jobs()
        insertion.load(self.current, self.loose)
        for index in range(jobs.size):
            self._choose_modes(jobs.data[index], not network.is_optional(jobs.data[index]))
        latest = min(allowed, network.latest) if self.objective.is_makespan else network.latest
        release = 0
        if random.below(100) < LATER:
            release = random.below(1024) * self.objective.makespan(self.current) >> 10
        for index in range(jobs.size):
            job = jobs.data[index]
            if network.is_optional(job):
                self._choose_modes(job, index > 0 or random.below(2) == 0)
            delayed = index == 0 and release > 0 and insertion.insert(job, latest, release)
            if not (delayed or insertion.insert(job, latest, 0)):
                if not network.is_optional(job):
                    return None
                self._choose_modes(job, False)
        return insertion.plan if insertion.evaluate() else None

    def _choose_jobs(self) -> None:
        while self.jobs.size:
            self.loose.data[self.jobs.pop()] = 0
        for _ in range(1 + self.random.below(MOST)):
            job = self.random.below(self.loose.size)
            if not self.loose.data[job]:
                self.loose.data[job] = 1
                self.jobs.push(job)

    def _choose_modes(self, job: int, present: bool) -> None:
        """If it is to be present, its operations keep their modes but for about one of them."""
        network, modes = self.network, self.insertion.plan.modes.data
        first, stop = network.first_members.data[job], network.first_members.data[job + 1]
        for member in range(first, stop):
            operation = network.members.data[member]
            modes[operation] = self.current.modes.data[operation] if present else network.absent
            if present and modes[operation] == network.absent:
                modes[operation] = network.shortest_mode(operation)
            elif present and self.random.below(1 + stop - first) == 0:
                modes[operation] = network.random_mode(operation, modes[operation], self.random)
