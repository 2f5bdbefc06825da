"""Nuijten's quadratic edge finding (Baptiste 1994, 4.1.1.7 and 4.2.3)."""

from cpkernel.engine.constants import FALSE, INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.ordering import OrderingRule


class QuadraticEdgeFinding(OrderingRule):
    """For each lct, one pass down the ests sums the tasks due by then, and one pass up finds the
    tasks that must follow them.

    With order literals it also notes, when it raises an est, that the task cannot be first: it
    follows the last task of the set. O(n²), monotonic, with the default reason. Without literals it
    has the fixpoint of ``EdgeFinding``.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, QUADRATIC)
        self.completions = Ints(forward.size)  # per rank: the ect of the due tasks from it on

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        for last in range(tasks.size):
            if tasks.present.data[last] and not self._filter_cut(tasks, last):
                return False
        return True

    def _filter_cut(self, tasks: Tasks, last: int) -> bool:
        self.engine.spend(2 * tasks.size)
        work, ect, lct = 0, -INFINITY, tasks.lct.data[last]
        for rank in range(tasks.size - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if tasks.present.data[task] and tasks.lct.data[task] <= lct:
                work += tasks.duration.data[task]
                ect = max(ect, tasks.est.data[task] + work)
            self.completions.data[rank] = ect
        if ect > lct:
            return self.trail.infer(FALSE, 1)
        earlier_ect = -INFINITY  # of the sets that start no later than the task
        for rank in range(tasks.size):
            task = tasks.by_est.order.data[rank]
            if tasks.present.data[task] and tasks.lct.data[task] <= lct:
                earlier_ect = max(earlier_ect, tasks.est.data[task] + work)
                work -= tasks.duration.data[task]
                continue
            if earlier_ect + tasks.duration.data[task] > lct:
                bound = ect
            elif tasks.ect.data[task] + work > lct:
                bound = self.completions.data[rank]
            else:
                continue
            if not tasks.infer_est(task, bound):
                return False
            noted = self.flags.size and tasks.present.data[task] and bound > tasks.est.data[task]
            if noted and not self.infer_order(tasks, last, task):
                return False
        return True
