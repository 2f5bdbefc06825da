"""Not-first/not-last (Vilím 2007, 4.3.4)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class NotFirst(BatchRule):
    """A task that can be neither before a set nor in its first batch follows one of its tasks.

    O(n²), monotonic. One call may stop short of the rule's bound, which the fixpoint reaches.
    """

    def __init__(self, ahead: Side, behind: Side) -> None:
        super().__init__(ahead, behind, QUADRATIC)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_lct.sort(tasks.lct)
        return self.push_each(tasks)

    def push(self, tasks: Tasks, task: int) -> bool:
        side, omega = self.side, self.omega
        est, family = tasks.est.data[task], side.family.data[task]
        omega.clear(side)
        omega.add(task)
        earliest = INFINITY
        for rank in range(tasks.size):
            other = tasks.by_lct.order.data[rank]
            ready = tasks.ect.data[other] + side.setup(other, task)
            if ready <= est or other == task or not tasks.present.data[other]:
                continue
            omega.add(other)
            earliest = min(earliest, ready)
            if est + omega.work + omega.setup_from(family) > tasks.lct.data[other]:
                if self.trail.explaining:
                    self._explain(tasks, task)
                return tasks.raise_est(task, earliest)
        return True

    def _explain(self, tasks: Tasks, task: int) -> None:
        side, omega = self.side, self.omega
        lct = tasks.est.data[task] + omega.work + omega.setup_from(side.family.data[task]) - 1
        tasks.because_est(task, tasks.est.data[task])
        last = omega.members.data[omega.size - 1]
        omega.trim(-1)
        if omega.size == 1 and omega.members.data[0] == task:
            omega.members.data[0] = last  # it adds no work, but its deadline is the set's
        for index in range(omega.size):
            other = omega.members.data[index]
            if other != task:
                delay = tasks.duration.data[other] + side.setup(other, task)
                tasks.because_runs(other)
                tasks.because_lct(other, lct)
                tasks.because_est_relative(other, task, -delay)
