"""Branching on non-insertability (Torres, Lopez and Esquirol, section 5)."""

from cpkernel.engine.constants import DECISION
from search.goals.agenda import Agenda
from search.goals.machine import Machine
from search.goals.ranking import RankFirst


class NonInsertable(RankFirst):
    """Puts a task before a set that it cannot run amid, or after it; ranks when there is none.

    If ``lct(S) - est(S) < p(S) + p(o)``, then o precedes all of S or follows all of it. The sets
    are the task intervals of present tasks. The paper takes the largest; this takes the one that
    orders the most open pairs, two at least, and tries the side with more room first. It scans all
    intervals for all tasks, O(n³) per resource, instead of walking the lattice.
    """

    def __init__(self, agenda: Agenda, machines: list[Machine]) -> None:
        super().__init__(agenda, machines)
        # The best condition so far. Its set is named by the tasks that give its est and its lct.
        self.pairs = self.code = 0
        self.leads = False

    def run(self) -> None:
        self.pairs, chosen = 1, -1
        for index in range(len(self.machines)):
            pairs = self.pairs
            self._scan(self.machines[index])
            if self.pairs > pairs:
                chosen = index
        if chosen < 0:
            RankFirst.run(self)
        else:
            self.fork(-2 - chosen, 2 * self.code + (0 if self.leads else 1))
            self._order(self.machines[chosen], self.code, self.leads)

    def resume(self, first: int, second: int) -> None:
        if first < -1:
            self._order(self.machines[-2 - first], second >> 1, second & 1 == 1)
        else:
            RankFirst.resume(self, first, second)

    def _scan(self, machine: Machine) -> None:
        tasks = machine.tasks
        if machine.size - self.trail.cell(machine.ranked) <= self.pairs + 1:
            return
        tasks.load()
        tasks.by_lct.sort(tasks.lct)
        for task in range(machine.size):
            if tasks.present.data[task] and self._count_open(machine, task) > self.pairs:
                for opener in range(machine.size):
                    if tasks.present.data[opener] and tasks.est.data[opener] > tasks.est.data[task]:
                        self._sweep(machine, task, opener)
                self.agenda.engine.spend(machine.size * machine.size)

    def _count_open(self, machine: Machine, task: int) -> int:
        count = 0
        for other in range(machine.size):
            if other != task and machine.tasks.present.data[other] and machine.is_open(task, other):
                count += 1
        return count

    def _sweep(self, machine: Machine, task: int, opener: int) -> None:
        """Try the sets that start with ``opener`` and lie strictly within the task's window."""
        tasks = machine.tasks
        est, work, pairs = tasks.est.data[opener], tasks.duration.data[task], 0
        for rank in range(machine.size):
            closer = tasks.by_lct.order.data[rank]
            lct = tasks.lct.data[closer]
            if lct >= tasks.lct.data[task]:
                break
            if tasks.present.data[closer] and tasks.est.data[closer] >= est:
                work += tasks.duration.data[closer]
                if machine.is_open(task, closer):
                    pairs += 1
                if pairs > self.pairs and lct - est < work:
                    self.pairs = pairs
                    self.code = (task * machine.size + opener) * machine.size + closer
                    self.leads = lct - tasks.est.data[task] >= tasks.lct.data[task] - est

    def _order(self, machine: Machine, code: int, leads: bool) -> None:
        tasks, size = machine.tasks, machine.size
        tasks.load()
        task = code // (size * size)
        est, lct = tasks.est.data[code // size % size], tasks.lct.data[code % size]
        for other in range(size):
            inside = est <= tasks.est.data[other] and tasks.lct.data[other] <= lct
            if inside and tasks.present.data[other]:
                flag = machine.before(task, other) if leads else machine.before(other, task)
                self.trail.set_flag(flag, DECISION)
