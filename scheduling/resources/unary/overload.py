"""Overload checking (Vilím 2007, 2.4.3, 2.5.3 and 3.4)."""

from cpkernel.engine.constants import LINEAR
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.theta_lambda_tree import ThetaLambdaTree


class Overload(Rule):
    """Fails if a set of present tasks does not fit its window, and makes absent an undecided task
    that would cause this. O(n log n), monotonic, and its own mirror image.

    With undecided tasks it takes the left cuts from the largest down, unlike Algorithm 3.1.
    """

    def __init__(self, forward: Tasks, backward: Tasks) -> None:
        super().__init__(forward, backward, LINEAR, 4 * forward.size)
        self.tree = ThetaLambdaTree(forward.size)

    def propagate(self) -> bool:
        self.forward.load()
        return self.filter(self.forward)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_lct.sort(tasks.lct)
        self.tree.clear(tasks)
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            if tasks.present.data[task]:
                self.tree.insert(tasks, task)
                if self.tree.ect.data[1] > tasks.lct.data[task]:
                    self.tree.because_overloaded(tasks, tasks.lct.data[task], -1)
                    return self.trail.fail()
        if tasks.undecided:
            self._exclude(tasks)
        return True

    def _exclude(self, tasks: Tasks) -> None:
        tree = self.tree
        tree.fill(tasks)
        for rank in range(tasks.size - 1, -1, -1):
            task = tasks.by_lct.order.data[rank]
            if not tasks.absent.data[task]:
                lct = tasks.lct.data[task]
                while tree.gray_ect.data[1] > max(lct, tree.ect.data[1]):
                    gray = tree.responsible(tasks)
                    tree.because_overloaded(tasks, lct, gray)
                    tasks.exclude(gray)
                    tree.remove(gray)
                tree.remove(task)
