"""Edge finding on the lattice of task intervals (Torres, Lopez & Esquirol, sections 2.2 and 4)."""

from cpkernel.engine.constants import CUBIC, FALSE, INFINITY
from cpkernel.engine.engine import Engine
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.costly import CostlyRule


class LatticeEdgeFinding(CostlyRule):
    """A task that can be neither inside nor before a task interval starts after its work.

    The lattice is walked row by row and never stored. Nodes that repeat a bound, or whose tasks
    do not reach their bounds, are cut (4.2), and so is one whose slack no task exceeds.

    O(n³), monotonic at its fixpoint, which is that of ``EdgeFinding``; default reason. The last
    line of the paper's rule (3) is left to the rules that detect precedences.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, CUBIC)
        self.longest = 0

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        self.longest = 0
        for task in range(tasks.size):
            self.longest = max(self.longest, tasks.duration.data[task])
        lct = INFINITY
        for rank in range(tasks.size - 1, -1, -1):
            last = tasks.by_lct.order.data[rank]
            if tasks.present.data[last] and tasks.lct.data[last] < lct:
                lct = tasks.lct.data[last]
                if not self._walk_row(tasks, lct):
                    return False
        return True

    def _walk_row(self, tasks: Tasks, lct: int) -> bool:
        """Visit the intervals that end at ``lct``, from the largest down."""
        self.engine.spend(2 * tasks.size)
        work, ending = 0, 0
        for task in range(tasks.size):
            if tasks.present.data[task] and tasks.lct.data[task] <= lct:
                work += tasks.duration.data[task]
                ending += 1 if tasks.lct.data[task] == lct else 0
        est = -INFINITY
        for rank in range(tasks.size):
            first = tasks.by_est.order.data[rank]
            if not tasks.present.data[first] or tasks.lct.data[first] > lct:
                continue
            if tasks.est.data[first] > est:
                est = tasks.est.data[first]
                if est + work + self.longest > lct and not self._visit(tasks, est, lct, work):
                    return False
            work -= tasks.duration.data[first]
            ending -= 1 if tasks.lct.data[first] == lct else 0
            if ending == 0:
                break
        return True

    def _visit(self, tasks: Tasks, est: int, lct: int, work: int) -> bool:
        self.engine.spend(tasks.size)
        if est + work > lct:
            return self.trail.infer(FALSE, 1)
        for task in range(tasks.size):
            # A present task due by `lct` is in the interval, or would overload a larger one.
            if tasks.present.data[task] and tasks.lct.data[task] <= lct:
                continue
            end = min(est, tasks.est.data[task]) + work + tasks.duration.data[task]
            if end > lct and not tasks.infer_est(task, est + work):
                return False
        return True
