"""Which jobs to take on, or to finish on time."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan
from search.heuristics.disjunctive.tabu import Tabu
from search.heuristics.disjunctive.walk import Walk

HOT = 0.1  # the share of worsening moves accepted when the first round begins
PATIENCE = 40  # moves of the tabu search without progress, before a job must go


class Selection(Walk):
    """A job with a gain is *in* if it is present and meets its due dates, which then are deadlines.

    A move takes one more job in. While tabu search cannot meet all deadlines, a job on the critical
    path goes out.
    """

    def __init__(self, objective: Objective, random: Random) -> None:
        Walk.__init__(self, objective, random, HOT)
        network = self.network
        self.tabu = Tabu(network, random)
        self.deadlines = Ints.of(network.deadlines.tolist())  # per mode
        self.tabu.graph.deadlines = self.deadlines
        self.gains = objective.gains
        self.trial = Plan(network.size)
        self.inside, self.outside = Ints(network.job_count), Ints()
        self.shares = Ints(network.job_count)  # of the critical path

    def spent(self) -> int:
        return self.tabu.work

    def propose(self, allowed: int) -> Plan | None:
        tabu, trial = self.tabu, self.trial
        self._classify()
        if self.outside.size == 0:
            return self.current
        newcomer = self._draw_newcomer()
        room = allowed - self.current.cost + self.gains.data[newcomer]
        trial.copy_from(self.current)
        self._take_in(newcomer)
        tabu.restart(trial, self.network.latest)
        while not tabu.run(INFINITY >> 1, PATIENCE):
            job = self._draw_victim(newcomer, room)
            if job < 0:
                return None
            room -= self.gains.data[job]
            trial.copy_from(tabu.best)
            self._put_out(job)
            tabu.restart(trial, self.network.latest)
        tabu.graph.save(trial)
        trial.cost = self.objective.of(trial, tabu.graph.setup_cost(self.objective.setup_prices))
        return trial

    def _classify(self) -> None:
        network, plan, dues = self.network, self.current, self.objective.dues.data
        firsts, self.outside.size = network.first_members.data, 0
        for job in range(self.gains.size):
            inside = True
            for member in range(firsts[job], firsts[job + 1]):
                operation = network.members.data[member]
                mode = plan.modes.data[operation]
                if mode == network.absent or plan.times.data[2 * operation + 1] > dues[mode]:
                    inside = False
            self._set(job, inside)
            if not inside and self.gains.data[job] > 0:
                self.outside.push(job)

    def _set(self, job: int, inside: bool) -> None:
        network, first_modes = self.network, self.network.first_modes.data
        dates = self.objective.dues.data if inside else network.deadlines.data
        self.inside.data[job] = inside
        for member in range(network.first_members.data[job], network.first_members.data[job + 1]):
            operation = network.members.data[member]
            for mode in range(first_modes[operation], first_modes[operation + 1]):
                self.deadlines.data[mode] = dates[mode]

    def _draw_newcomer(self) -> int:
        one = self.outside.data[self.random.below(self.outside.size)]
        other = self.outside.data[self.random.below(self.outside.size)]
        return one if self.gains.data[one] >= self.gains.data[other] else other

    def _draw_victim(self, newcomer: int, room: int) -> int:
        """One that takes much of the critical path for its gain, which fits the room; or -1."""
        path, shares, gains = self.tabu.path, self.shares.data, self.gains.data
        for job in range(self.gains.size):
            shares[job] = 0
        for place in range(path.size):
            operation = path.data[place]
            shares[self.network.jobs.data[operation]] += self.tabu.graph.durations.data[operation]
        victim, most = -1, 0.0
        for job in range(self.gains.size):
            if job != newcomer and self.inside.data[job] and 0 < gains[job] <= room:
                merit = (1.0 + self.random.below(1024)) * shares[job] / gains[job]
                if merit > most:
                    victim, most = job, merit
        return victim

    def _take_in(self, job: int) -> None:
        """Spread its operations evenly over the time that it has."""
        network, modes, times = self.network, self.trial.modes.data, self.trial.times.data
        first, stop = network.first_members.data[job], network.first_members.data[job + 1]
        self._set(job, True)
        end, work = self.objective.makespan(self.trial), 0
        for member in range(first, stop):
            operation = network.members.data[member]
            modes[operation] = network.shortest_mode(operation)
            work += max(network.durations.data[modes[operation]], 0)
        end = min(end + work, self.deadlines.data[modes[network.members.data[stop - 1]]])
        time = network.releases.data[modes[network.members.data[first]]]
        pause = (end - time - work) // (stop - first)
        for member in range(first, stop):
            operation = network.members.data[member]
            times[2 * operation] = times[2 * operation + 1] = time + pause
            time += pause + max(network.durations.data[modes[operation]], 0)

    def _put_out(self, job: int) -> None:
        """Leave it out, or if it is mandatory, to the end."""
        network, delay = self.network, self.objective.makespan(self.trial)
        self._set(job, False)
        for member in range(network.first_members.data[job], network.first_members.data[job + 1]):
            operation = network.members.data[member]
            if network.is_optional(job):
                self.trial.modes.data[operation] = network.absent
            elif network.deadlines.data[self.trial.modes.data[operation]] == network.latest:
                self.trial.times.data[2 * operation] += delay
                self.trial.times.data[2 * operation + 1] += delay
