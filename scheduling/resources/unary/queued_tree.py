"""The Θ-tree with the queue Q that feeds it (Vilím 2007, 2.5.4 and 2.5.5)."""

from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.theta_tree import ThetaTree


class QueuedTree(ThetaTree):
    """Θ is the present tasks that must start before a time, which only grows."""

    def restart(self, tasks: Tasks) -> None:
        self.clear(tasks)
        tasks.by_lst.sort(tasks.lst)
        self.queued = 0
        self.latest = 0  # the greatest lst in Θ

    def advance(self, tasks: Tasks, time: int) -> None:
        while self.queued < tasks.size:
            task = tasks.by_lst.order.data[self.queued]
            if tasks.lst.data[task] >= time:
                break
            if tasks.present.data[task]:
                self.insert(tasks, task)
                self.latest = tasks.lst.data[task]
            self.queued += 1
