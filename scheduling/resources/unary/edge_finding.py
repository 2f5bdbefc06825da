"""Edge finding (Vilím 2007, 2.4.4 and 2.5.7)."""

from cpkernel.engine.constants import LOG_LINEAR
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.screen import Screen
from scheduling.resources.unary.theta_lambda_tree import ThetaLambdaTree


class EdgeFinding(Rule):
    """A task that cannot end by the lct of a set of present tasks starts after all of them.

    O(n log n), monotonic; it includes overload checking of the present tasks. The thesis leaves
    optional tasks open. Here they are gray from the start, so they are tightened as if present
    and never tighten another.
    """

    def __init__(self, forward: Tasks, backward: Tasks) -> None:
        super().__init__(forward, backward, LOG_LINEAR, 16 * forward.size)
        self.tree = ThetaLambdaTree(forward.size)
        self.screen, self.mirrored_screen = Screen(forward, False), Screen(forward, True)

    def propagate(self) -> bool:
        """Most calls deduce nothing, which the screen sees in a fraction of the time."""
        tasks = self.forward
        tasks.load()
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        if not (self.screen.passes() or self.filter(tasks)):
            return False
        if self.mirrored_screen.passes():
            return True
        self.backward.load()
        return self.filter(self.backward)

    def filter(self, tasks: Tasks) -> bool:
        tree = self.tree
        tree.fill(tasks)
        tasks.by_lct.sort(tasks.lct)
        for rank in range(tasks.size - 1, -1, -1):
            last = tasks.by_lct.order.data[rank]
            if not tasks.present.data[last]:
                continue
            lct = tasks.lct.data[last]
            if tree.ect.data[1] > lct:
                tree.because_overloaded(tasks, lct, -1)
                return self.trail.fail()
            while tree.gray_ect.data[1] > lct:
                task = tree.responsible(tasks)
                if not self.follow(tasks, task, lct):
                    return False
                tree.remove(task)
            tree.make_gray(last)
        return True

    def follow(self, tasks: Tasks, task: int, lct: int) -> bool:
        """The responsible gray task ends after all of Θ, whose lct this is."""
        if self.tree.ect.data[1] <= tasks.est.data[task]:
            return True
        if self.trail.explaining:
            self._explain(tasks, task, lct)
        return tasks.raise_est(task, self.tree.ect.data[1])

    def _explain(self, tasks: Tasks, task: int, lct: int) -> None:
        """One set forces the task to end after ``lct``; a second, before it, gives the bound."""
        tree = self.tree
        tree.choose(tasks, lct + 1, task, -1)
        est = lct + 1 - tree.chosen_work
        tree.because_within(tasks, est, lct)
        tasks.because_duration(task)
        tasks.because_est(task, est)
        tree.choose(tasks, tree.ect.data[1], -1, -1)
        for index in range(tree.chosen.size):
            other = tree.chosen.data[index]
            tasks.because_runs(other)
            tasks.because_lct(other, lct)
            tasks.because_est_relative(other, task, -tree.chosen_work)
