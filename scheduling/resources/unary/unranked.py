"""The input and the output of the unranked activities (Baptiste 1994, 4.1.1.2 and 4.2.2)."""

from cpkernel.engine.constants import FALSE, INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.ordering import OrderingRule


class InputOutput(OrderingRule):
    """A task that cannot be the input of a clique (4.2) starts after one that can. If it cannot be
    a middle either (4.4), it is the output and follows them all (4.6).

    The clique is that of the *unranked* tasks: the present ones that take time, less the runs at
    both ends whose ranks the order literals tell. O(n²), with the default reason. Not monotonic,
    since the clique shrinks.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, QUADRATIC)
        self.unranked = Ints()
        self.inputs = Ints(forward.size)  # per task: whether it can be the input of the clique

    def filter(self, tasks: Tasks) -> bool:
        self.find_unranked(tasks)
        return self.filter_clique(tasks, self.unranked)

    def find_unranked(self, tasks: Tasks) -> None:
        unranked = self.unranked
        unranked.size = 0
        for task in range(tasks.size):
            if tasks.present.data[task] and tasks.duration.data[task]:
                unranked.push(task)
        place = 0
        while place < unranked.size:
            self.engine.spend(4)
            if self._is_extreme(tasks, unranked.data[place]):
                unranked.data[place] = unranked.data[unranked.size - 1]
                unranked.size, place = unranked.size - 1, 0
            else:
                place += 1

    def filter_clique(self, tasks: Tasks, clique: Ints) -> bool:
        if clique.size < 2:
            return True
        work, ect = 0, INFINITY
        for place in range(clique.size):
            work += tasks.duration.data[clique.data[place]]
        for place in range(clique.size):
            task = clique.data[place]
            self.inputs.data[task] = 1 if self._can_be_input(tasks, clique, task, work) else 0
            if self.inputs.data[task]:
                ect = min(ect, tasks.ect.data[task])
        if ect == INFINITY:
            return self.trail.infer(FALSE, 1)
        for place in range(clique.size):
            task = clique.data[place]
            if not self.inputs.data[task] and not (
                tasks.infer_est(task, ect) and self._try_as_output(tasks, clique, task, work)
            ):
                return False
        return True

    def _is_extreme(self, tasks: Tasks, task: int) -> bool:
        """Whether it precedes all other unranked tasks, or follows them all."""
        first = last = True
        for place in range(self.unranked.size):
            other = self.unranked.data[place]
            if other != task:
                first = first and self.trail.holds(self.before(tasks, task, other))
                last = last and self.trail.holds(self.before(tasks, other, task))
                if not (first or last):
                    return False
        return True

    def _can_be_input(self, tasks: Tasks, clique: Ints, task: int, work: int) -> bool:
        self.engine.spend(2 * clique.size)
        lct = -INFINITY
        for place in range(clique.size):
            other = clique.data[place]
            if other != task:
                if self.trail.holds(self.before(tasks, other, task)):
                    return False
                lct = max(lct, tasks.lct.data[other])
        return lct - tasks.est.data[task] >= work

    def _try_as_output(self, tasks: Tasks, clique: Ints, task: int, work: int) -> bool:
        est, lct = INFINITY, -INFINITY
        for place in range(clique.size):
            other = clique.data[place]
            if other != task:
                est, lct = min(est, tasks.est.data[other]), max(lct, tasks.lct.data[other])
        if lct - est >= work:
            return True
        for place in range(clique.size):
            if clique.data[place] != task and not self.infer_order(tasks, clique.data[place], task):
                return False
        return tasks.infer_est(task, est + work - tasks.duration.data[task])
