"""Rank-first search on the critical resource (Baptiste 1994, 4.3.1)."""

from collections.abc import Callable

from cpkernel.engine.constants import DECISION, INFINITY
from search.goals.agenda import Agenda
from search.goals.machine import Machine
from search.goals.step import Step


class RankFirst(Step):
    """Orders the resource with the least slack from first to last, then the next such resource.

    The next rank goes to the task with the least est, then lst, and on backtracking to another.
    An optional task is first made present, and on backtracking absent. The thesis only tries the
    other tasks; here the one that was tried is also pushed past the earliest end among them.
    ``choose``, if set, gives the index of the next machine in place of the least slack, or -1.
    """

    def __init__(self, agenda: Agenda, machines: list[Machine]) -> None:
        super().__init__(agenda)
        self.machines = machines
        self.choose: Callable[[], int] | None = None
        self.current = self.trail.add_cell(-1)

    def run(self) -> None:
        index = self._choose_machine()
        if index < 0:
            return
        machine = self.machines[index]
        tasks = machine.tasks
        best, candidates = -1, 0
        for place in range(self.trail.cell(machine.ranked), machine.size):
            task = machine.order.data[place]
            if machine.can_be_first(task):
                candidates += 1
                if best < 0 or self._is_sooner(machine, task, best):
                    best = task
        self.agenda.engine.work += machine.size * (1 + candidates)
        if best < 0:
            self.trail.fail()
        elif not tasks.present.data[best]:
            self.fork(-1, tasks.flags.data[best])
            self.trail.set_flag(tasks.flags.data[best], DECISION)
        else:
            if candidates > 1:
                self.fork(index, best)
            else:
                self.agenda.then(self)
            machine.rank_first(best)

    def resume(self, first: int, second: int) -> None:
        if first < 0:
            self.trail.set_flag(second ^ 1, DECISION)
        else:
            machine = self.machines[first]
            machine.rank_not_first(second)

    def _choose_machine(self) -> int:
        """The index of a machine that is still to be ordered, with its tasks loaded, or -1."""
        best = self.trail.cell(self.current)
        if best >= 0:
            machine = self.machines[best]
            if machine.slack() < INFINITY:
                return best
        best = self._tightest() if self.choose is None else self.choose()
        self.trail.set_cell(self.current, best)
        return best

    def _tightest(self) -> int:
        best, least = -1, INFINITY
        for index in range(len(self.machines)):
            machine = self.machines[index]
            slack = machine.slack()
            if slack < least:
                best, least = index, slack
        return best

    def _is_sooner(self, machine: Machine, task: int, other: int) -> bool:
        est, lst = machine.tasks.est.data, machine.tasks.lst.data
        if est[task] != est[other]:
            return est[task] < est[other]
        return lst[task] < lst[other] if lst[task] != lst[other] else task < other
