"""Detectable precedences (Vilím 2007, 2.4.6, 2.5.4 and 3.5)."""

from cpkernel.engine.constants import LOG_LINEAR
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.queued_tree import QueuedTree


class DetectablePrecedences(Rule):
    """A task starts after all present tasks that must start before it can end.

    O(n log n), monotonic. Alone it rejects every overlap of fixed tasks.
    """

    def __init__(self, forward: Tasks, backward: Tasks) -> None:
        super().__init__(forward, backward, LOG_LINEAR, 12 * forward.size)
        self.tree = QueuedTree(forward.size)

    def filter(self, tasks: Tasks) -> bool:
        self.tree.restart(tasks)
        tasks.by_ect.sort(tasks.ect)
        for rank in range(tasks.size):
            task = tasks.by_ect.order.data[rank]
            if tasks.absent.data[task]:
                continue
            self.tree.advance(tasks, tasks.ect.data[task])
            est = self.tree.ect_without(task)
            if est > tasks.est.data[task]:
                if self.trail.explaining:
                    self._explain(tasks, task, est)
                if not tasks.raise_est(task, est):
                    return False
        return True

    def _explain(self, tasks: Tasks, task: int, est: int) -> None:
        tree = self.tree
        tree.choose(tasks, est, -1, task)
        lst = tree.chosen_lst(tasks)
        tasks.because_duration(task)
        tasks.because_est(task, lst + 1 - tasks.duration.data[task])
        for index in range(tree.chosen.size):
            other = tree.chosen.data[index]
            tasks.because_runs(other)
            tasks.because_lct(other, lst + tasks.duration.data[other])
            tasks.because_est_relative(other, task, -tree.chosen_work)
