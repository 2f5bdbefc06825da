"""Energetic reasoning (Baptiste 1994, 4.1.2)."""

from cpkernel.engine.constants import CUBIC
from cpkernel.engine.engine import Engine
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.costly import CostlyRule


class Energetic(CostlyRule):
    """Two tasks that do not fit their window beside the energy that others need there take the
    opposite order (4.20). A task that does not fit at its est waits for that energy (4.21).

    O(n³), with the default reason. Not monotonic: a narrower window may hold much less energy.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, CUBIC)

    def filter(self, tasks: Tasks) -> bool:
        for task in range(tasks.size):
            if tasks.absent.data[task]:
                continue
            for other in range(tasks.size):
                if not tasks.present.data[other]:
                    continue
                self.engine.spend(5 * tasks.size)
                if not tasks.infer_est(task, self.bound(tasks, task, other)):
                    return False
        return True

    def bound(self, tasks: Tasks, task: int, other: int) -> int:
        """An est for the task, from the times of a present one, which may be itself."""
        est, lct = tasks.est.data[task], tasks.lct.data[other]
        bound = max(
            self._wait(tasks, task, tasks.est.data[other]),
            self._wait(tasks, task, tasks.ect.data[other]),
            self._wait(tasks, task, tasks.lst.data[other]),
            self._wait(tasks, task, lct),
        )
        if other != task and tasks.ect.data[other] > bound:
            between = self.energy(tasks, est, lct, task, other)
            if tasks.ect.data[task] + between > tasks.lst.data[other]:
                return tasks.ect.data[other]
        return bound

    def energy(self, tasks: Tasks, start: int, end: int, one: int, other: int) -> int:
        """What the present tasks but these two need within ``[start, end)`` (4.19)."""
        total = 0
        for task in range(tasks.size):
            if tasks.present.data[task] and task != one and task != other:
                inside = min(tasks.ect.data[task] - start, end - tasks.lst.data[task])
                total += max(0, min(inside, tasks.duration.data[task], end - start))
        return total

    def _wait(self, tasks: Tasks, task: int, until: int) -> int:
        est = tasks.est.data[task]
        if not est < until <= tasks.lct.data[task]:
            return est
        energy = self.energy(tasks, est, until, task, task)
        return est + energy if min(tasks.ect.data[task], until) + energy > until else est
