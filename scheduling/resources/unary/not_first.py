"""Quadratic not-first, and in its mirror image not-last (Baptiste & Le Pape 1996, section 5)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.costly import CostlyRule


class QuadraticNotFirst(CostlyRule):
    """A task that cannot end before a set of present tasks starts after the first end among them.

    O(n²), monotonic, with the fixpoint of ``NotLast`` and the default reason. For each task j,
    Ω(j) is the present tasks whose ect is at least that of j.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, QUADRATIC)
        # The paper's δ: the latest start of the tasks of Ω(j) below each rank by lct.
        self.deltas = Ints(forward.size + 1, INFINITY)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_lct.sort(tasks.lct)
        for first in range(tasks.size):
            if tasks.present.data[first]:
                self.engine.spend(2 * tasks.size)
                self._measure(tasks, tasks.ect.data[first])
                if not self._push_to(tasks, tasks.ect.data[first]):
                    return False
        return True

    def _measure(self, tasks: Tasks, ect: int) -> None:
        work, delta = 0, INFINITY
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            if tasks.present.data[task] and tasks.ect.data[task] >= ect:
                work += tasks.duration.data[task]
                delta = min(delta, tasks.lct.data[task] - work)
            self.deltas.data[rank + 1] = delta

    def _push_to(self, tasks: Tasks, ect: int) -> bool:
        deltas = self.deltas.data
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            own_est, own_ect = tasks.est.data[task], tasks.ect.data[task]
            if tasks.present.data[task] and own_ect >= ect:
                excess = max(own_ect - deltas[rank], own_est - deltas[tasks.size])  # Lemma 4
            else:
                excess = own_ect - deltas[tasks.size]  # Lemma 3
            if excess > 0 and not tasks.infer_est(task, ect):
                return False
        return True
