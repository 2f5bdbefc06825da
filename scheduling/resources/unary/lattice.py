"""Edge finding on the lattice of task intervals (Torres, Lopez and Esquirol, 2.2 and 4)."""

from cpkernel.engine.constants import CUBIC, FALSE
from cpkernel.engine.engine import Engine
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.ordering import OrderingRule
from scheduling.resources.unary.task_intervals import AROUND, EARLIER, INSIDE, LATER, Lattice


class LatticeEdgeFinding(OrderingRule):
    """A task that cannot run amid an interval precedes it if it cannot be last (rule 2), and
    follows it if it cannot be first (rule 3). The area tells which, unless it is the fourth. Each
    task takes the first adjustment, from the largest interval down; the next call finds the rest.

    With order literals it draws all three conclusions of a rule. Without, it moves only the task,
    and has the fixpoint of ``EdgeFinding``. O(n³), monotonic, with the default reason.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, CUBIC)
        self.lattice = Lattice(engine, forward)

    def propagate(self) -> bool:
        lattice, tasks = self.lattice, self.forward
        lattice.build()
        for node in range(lattice.size.size):
            if lattice.est.data[node] + lattice.work.data[node] > lattice.lct.data[node]:
                return self.trail.infer(FALSE, 1)
        for task in range(tasks.size):
            self.engine.spend(lattice.size.size)
            if not tasks.absent.data[task] and not self._search(task):
                return False
        return True

    def _search(self, task: int) -> bool:
        lattice, tasks, changes = self.lattice, self.forward, self.trail.size
        for node in range(lattice.size.size):
            if lattice.has_room(node, task):
                continue
            area = lattice.area(node, task)
            if area == INSIDE and tasks.present.data[task]:
                continue
            needed = lattice.work.data[node] + tasks.duration.data[task]
            not_last = tasks.lct.data[task] - lattice.est.data[node] < needed
            not_first = lattice.lct.data[node] - tasks.est.data[task] < needed
            if area == INSIDE:
                return tasks.infer_absent(task)
            if (area == EARLIER or (area == AROUND and not_last)) and not self._precede(task, node):
                return False
            if (area == LATER or (area == AROUND and not_first)) and not self._follow(task, node):
                return False
            if self.trail.size > changes:
                break
        return True

    def _precede(self, task: int, node: int) -> bool:
        lattice, tasks = self.lattice, self.forward
        for other in range(tasks.size if self.flags.size and tasks.present.data[task] else 0):
            if lattice.contains(node, other) and not (
                self.infer_order(tasks, task, other)
                and tasks.infer_est(other, tasks.ect.data[task])
            ):
                return False
        return tasks.infer_lct(task, lattice.lct.data[node] - lattice.work.data[node])

    def _follow(self, task: int, node: int) -> bool:
        lattice, tasks = self.lattice, self.forward
        for other in range(tasks.size if self.flags.size and tasks.present.data[task] else 0):
            if lattice.contains(node, other) and not (
                self.infer_order(tasks, other, task)
                and tasks.infer_lct(other, tasks.lst.data[task])
            ):
                return False
        return tasks.infer_est(task, lattice.est.data[node] + lattice.work.data[node])
