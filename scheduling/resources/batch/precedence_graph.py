"""The precedence graph with detectable precedences (Vilím 2007, 4.3.5)."""

from cpkernel.engine.constants import QUADRATIC, TRUE
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class PrecedenceGraph(BatchRule):
    """A task starts after the batches and setups of all present tasks that precede it, whether by
    their bounds, by the model's precedences or by a decision of the search. O(n²), monotonic."""

    def __init__(self, ahead: Side, behind: Side) -> None:
        super().__init__(ahead, behind, QUADRATIC + 1)
        flags = [flag for flag in ahead.orders.tolist() if flag > TRUE]
        self.watched.extend(flags)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        return self.push_each(tasks)

    def push(self, tasks: Tasks, task: int) -> bool:
        side, omega = self.side, self.omega
        family, est = side.family.data[task], tasks.est.data[task]
        omega.clear(side)
        critical = 0  # how many of the set's first members give the bound
        for rank in range(tasks.size - 1, -1, -1):
            other = tasks.by_est.order.data[rank]
            if tasks.present.data[other] and other != task and side.precedes(other, task):
                omega.add(other)
                ready = tasks.est.data[other] + omega.work + omega.setup_to(family)
                if ready > est:
                    est, critical = ready, omega.size
        if critical == 0:
            return True
        if self.trail.explaining:
            self._explain(tasks, task, critical)
        return tasks.raise_est(task, est)

    def _explain(self, tasks: Tasks, task: int, critical: int) -> None:
        side, omega = self.side, self.omega
        omega.clear(side)
        for index in range(critical):
            omega.add(omega.members.data[index])  # clearing leaves the members in place
        omega.trim(-1)
        time = omega.work + omega.setup_to(side.family.data[task])
        for index in range(omega.size):
            other = omega.members.data[index]
            tasks.because_runs(other)
            side.because_precedes(other, task)
            tasks.because_est_relative(other, task, -time)
