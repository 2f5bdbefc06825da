"""Overload checking on a cumulative resource whose tasks may be interrupted."""

from collections.abc import Sequence

from cpkernel.engine.constants import QUADRATIC
from cpkernel.engine.ints import Ints
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks


class Overload(Rule):
    """Fails if the tasks that start within a window must do more work there than it holds. A task
    must do all that does not fit between the window's end and its own lct.

    The preemptive form of the energetic test (Baptiste 1994, 4.1.2). O(n²), monotonic.
    """

    def __init__(
        self, forward: Tasks, backward: Tasks, amounts: Sequence[int], capacity: int
    ) -> None:
        super().__init__(forward, backward, QUADRATIC, 4 * forward.size**2)
        self.amounts = Ints.of(amounts)
        self.capacity = capacity

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        for last in range(tasks.size):
            end, energy = tasks.lct.data[last], 0
            for rank in range(tasks.size - 1 if tasks.present.data[last] else -1, -1, -1):
                task = tasks.by_est.order.data[rank]
                energy += self._energy(tasks, task, end)
                if energy > self.capacity * max(end - tasks.est.data[task], 0):
                    return self._fail(tasks, rank, end)
        return True

    def _energy(self, tasks: Tasks, task: int, end: int) -> int:
        if not tasks.present.data[task]:
            return 0
        work = min(tasks.duration.data[task], end - tasks.lst.data[task])
        return self.amounts.data[task] * max(work, 0)

    def _fail(self, tasks: Tasks, first: int, end: int) -> bool:
        start = tasks.est.data[tasks.by_est.order.data[first]]
        for rank in range(first, tasks.size):
            task = tasks.by_est.order.data[rank]
            if self._energy(tasks, task, end):
                tasks.because_runs(task)
                tasks.because_est(task, start)
                tasks.because_lct(task, max(end, tasks.lct.data[task]))
        return self.trail.fail()
