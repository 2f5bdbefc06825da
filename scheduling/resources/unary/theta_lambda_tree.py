"""The Θ-Λ-tree (Vilím 2007, 2.5.6)."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.theta_tree import ThetaTree


class ThetaLambdaTree(ThetaTree):
    """A Θ-tree that also knows the ect of Θ with the worst one of a set Λ of gray tasks.

    It starts full and only shrinks. The responsible gray task is found by descent, not stored.
    """

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self.gray_work = Ints(2 * self.width)
        self.gray_ect = Ints(2 * self.width, -INFINITY)

    def fill(self, tasks: Tasks) -> None:
        """Put the present tasks in Θ and the undecided ones in Λ, in O(n) after the sort."""
        self.place(tasks)
        for task in range(tasks.size):
            leaf = self.leaves.data[task]
            work, ect = tasks.duration.data[task], tasks.ect.data[task]
            if tasks.absent.data[task]:
                work, ect = 0, -INFINITY
            self.gray_work.data[leaf], self.gray_ect.data[leaf] = work, ect
            if not tasks.present.data[task]:
                work, ect = 0, -INFINITY
            self.work.data[leaf], self.ect.data[leaf] = work, ect
        for node in range((self.width + tasks.size - 1) >> 1, 0, -1):
            self._refresh(node)

    def make_gray(self, task: int) -> None:
        node = self.leaves.data[task]
        self.work.data[node], self.ect.data[node] = 0, -INFINITY
        while node > 1:
            node >>= 1
            self._refresh(node)

    def remove(self, task: int) -> None:
        leaf = self.leaves.data[task]
        self.gray_work.data[leaf], self.gray_ect.data[leaf] = 0, -INFINITY
        self.make_gray(task)

    def responsible(self, tasks: Tasks) -> int:
        """The gray task behind ``gray_ect`` at the root, which must exceed ``ect`` there."""
        work, gray_work, gray_ect = self.work.data, self.gray_work.data, self.gray_ect.data
        node = 1
        for_work = False
        while node < self.width:
            left, right = 2 * node, 2 * node + 1
            if for_work:
                node = left if gray_work[node] == gray_work[left] + work[right] else right
            elif gray_ect[node] == gray_ect[right]:
                node = right
            elif gray_ect[node] == gray_ect[left] + work[right]:
                node = left
            else:
                node = right
                for_work = True
        return tasks.by_est.order.data[node - self.width]

    def _refresh(self, node: int) -> None:
        work, ect = self.work.data, self.ect.data
        gray_work, gray_ect = self.gray_work.data, self.gray_ect.data
        left, right = 2 * node, 2 * node + 1
        left_work, right_work, right_gray_work = work[left], work[right], gray_work[right]
        left_ect = ect[left]
        work[node] = left_work + right_work
        ect[node] = max(ect[right], left_ect + right_work)
        gray_work[node] = max(gray_work[left] + right_work, left_work + right_gray_work)
        gray_ect[node] = max(
            gray_ect[right], left_ect + right_gray_work, gray_ect[left] + right_work
        )
