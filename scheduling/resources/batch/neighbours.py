"""Setups between neighbours, as given, where they break the triangle inequality."""

from collections.abc import Sequence

from cpkernel.engine.constants import QUADRATIC, TRUE
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side

ORIGIN = -1  # stands for time 0 where a task could be


class Neighbours(BatchRule):
    """A task that follows another waits for their whole setup, or for the earliest detour through
    a task of a third family. The same holds from time 0, with the initial setups.

    O(n²), plus O(n) per ordered pair that is closer than its setup. Monotonic. It pushes starts
    only, which is enough to decide.
    """

    def __init__(self, ahead: Side, rows: Sequence[Sequence[int]], initial: Sequence[int]) -> None:
        super().__init__(ahead, ahead, QUADRATIC)
        self.given = Ints.of([time for row in rows for time in row])
        self.initial = Ints.of(initial)
        self.watched.extend([flag ^ 1 for flag in self.ahead.tasks.flags.tolist() if flag > TRUE])
        self.watched.extend([flag for flag in ahead.orders.tolist() if flag > TRUE])

    def propagate(self) -> bool:
        return self.run(self.ahead)

    def filter(self, tasks: Tasks) -> bool:
        return self.push_each(tasks)

    def push(self, tasks: Tasks, task: int) -> bool:
        side, families = self.side, self.side.family.data
        if not self._wait(tasks, ORIGIN, task, self.initial.data[families[task]]):
            return False
        for first in range(tasks.size):
            setup = self.given.data[families[first] * side.setups.count + families[task]]
            if setup <= side.setup(first, task) or not tasks.present.data[first]:
                continue
            direct = tasks.ect.data[first] + setup
            if side.precedes(first, task) and not self._wait(tasks, first, task, direct):
                return False
        return True

    def _wait(self, tasks: Tasks, first: int, task: int, direct: int) -> bool:
        """``direct`` is the task's est if it follows ``first`` directly."""
        est = direct
        for other in range(tasks.size):
            if est <= tasks.est.data[task]:
                return True
            if self._is_third(first, other, task) and self._can_part(tasks, first, other, task):
                est = min(est, self._detour(tasks, first, other, task))
        self.side.engine.spend(tasks.size)
        if est <= tasks.est.data[task]:
            return True
        if self.trail.explaining:
            self._explain(tasks, first, task, est)
        return tasks.raise_est(task, est)

    def _is_third(self, first: int, other: int, task: int) -> bool:
        families = self.side.family.data
        if families[other] == families[task]:
            return False
        return first == ORIGIN or families[other] != families[first]

    def _can_part(self, tasks: Tasks, first: int, other: int, task: int) -> bool:
        """Whether ``other`` may lie between the two."""
        if tasks.absent.data[other] or self.side.precedes(task, other):
            return False
        return first == ORIGIN or not self.side.precedes(other, first)

    def _detour(self, tasks: Tasks, first: int, other: int, task: int) -> int:
        start = tasks.est.data[other]
        if first != ORIGIN:
            start = max(start, tasks.ect.data[first] + self.side.setup(first, other))
        return start + self.side.gap(other, task)

    def _explain(self, tasks: Tasks, first: int, task: int, est: int) -> None:
        side = self.side
        if first != ORIGIN:
            tasks.because_runs(first)
            tasks.because_est(first, tasks.est.data[first])
            side.because_precedes(first, task)
        for other in range(tasks.size):
            if not self._is_third(first, other, task):
                continue
            if tasks.absent.data[other]:
                self.trail.because_flag(tasks.flags.data[other] ^ 1)
            elif self._detour(tasks, first, other, task) >= est:
                tasks.because_est(other, min(tasks.est.data[other], est - side.gap(other, task)))
            elif side.precedes(task, other):
                side.because_precedes(task, other)
            else:
                side.because_precedes(other, first)
