"""Not-last, and in its mirror image not-first (Vilím 2007, 2.4.5, 2.5.5 and 3.6)."""

from cpkernel.engine.constants import LOG_LINEAR
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.queued_tree import QueuedTree


class NotLast(Rule):
    """A task that cannot start after a set of present tasks ends by the last start among them.

    O(n log n), monotonic at its fixpoint. When it explains, the new bound comes from the subset
    in the reason and not from all of NLSet, which leaves the fixpoint the same.
    """

    def __init__(self, forward: Tasks, backward: Tasks) -> None:
        super().__init__(forward, backward, LOG_LINEAR, 12 * forward.size)
        self.tree = QueuedTree(forward.size)

    def filter(self, tasks: Tasks) -> bool:
        self.tree.restart(tasks)
        tasks.by_lct.sort(tasks.lct)
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            if tasks.absent.data[task]:
                continue
            self.tree.advance(tasks, tasks.lct.data[task])
            if self.tree.ect_without(task) > tasks.lst.data[task]:
                lct = self._explain(tasks, task) if self.trail.explaining else self.tree.latest
                if not tasks.lower_lct(task, lct):
                    return False
        return True

    def _explain(self, tasks: Tasks, task: int) -> int:
        """List the reason, and return the bound that it gives."""
        tree = self.tree
        tree.choose(tasks, tasks.lst.data[task] + 1, -1, task)
        tasks.because_duration(task)
        tasks.because_lct(task, tasks.lct.data[task])
        for index in range(tree.chosen.size):
            other = tree.chosen.data[index]
            tasks.because_runs(other)
            tasks.because_est(other, tasks.lst.data[task] + 1 - tree.chosen_work)
            tasks.because_lct_relative(other, task, tasks.duration.data[other])
        return tree.chosen_lst(tasks)
