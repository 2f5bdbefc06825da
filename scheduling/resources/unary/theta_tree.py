"""The Θ-tree (Vilím 2007, 2.5.2)."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks


class ThetaTree:
    """The earliest completion time of a changing set Θ of tasks, whose leaves are in est order.

    Node 1 is the root. ``choose`` finds the subset that an explanation needs.
    """

    def __init__(self, size: int) -> None:
        self.width = 1
        while self.width < size:
            self.width *= 2
        self.work = Ints(2 * self.width)
        self.ect = Ints(2 * self.width, -INFINITY)
        self.leaves = Ints(size)  # per task
        self.chosen = Ints()
        self.chosen_work = 0

    def clear(self, tasks: Tasks) -> None:
        self.place(tasks)
        work, ect = self.work.data, self.ect.data
        for node in range(self.width + tasks.size):
            work[node], ect[node] = 0, -INFINITY

    def place(self, tasks: Tasks) -> None:
        tasks.by_est.sort(tasks.est)
        for rank in range(tasks.size):
            self.leaves.data[tasks.by_est.order.data[rank]] = self.width + rank

    def insert(self, tasks: Tasks, task: int) -> None:
        work, ect = self.work.data, self.ect.data
        node = self.leaves.data[task]
        work[node], ect[node] = tasks.duration.data[task], tasks.ect.data[task]
        while node > 1:
            left, right = node & -2, node | 1
            node >>= 1
            work[node] = work[left] + work[right]
            ect[node] = max(ect[right], ect[left] + work[right])

    def ect_without(self, task: int) -> int:
        """The ect of Θ less one task, which need not be in it."""
        node = self.leaves.data[task]
        if self.ect.data[node] == -INFINITY:
            return self.ect.data[1]
        work, ect = 0, -INFINITY
        while node > 1:
            if node & 1:
                ect = max(ect, self.ect.data[node ^ 1] + work)
            else:
                ect = max(self.ect.data[node ^ 1], ect + self.work.data[node ^ 1])
            work += self.work.data[node ^ 1]
            node >>= 1
        return ect

    def choose(self, tasks: Tasks, target: int, added: int, left_out: int) -> None:
        """Set ``chosen`` to few tasks of Θ that cannot complete before ``target``.

        The task ``added`` counts as in Θ but is not listed, ``left_out`` does not count, and
        either may be -1. ``chosen_work`` is their total duration. O(n).
        """
        self.chosen.size = 0
        self.chosen_work = 0
        for rank in range(tasks.size - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if task != added:
                if task == left_out or self.ect.data[self.width + rank] == -INFINITY:
                    continue
                self.chosen.push(task)
            self.chosen_work += tasks.duration.data[task]
            if tasks.est.data[task] + self.chosen_work >= target:
                break

    def because_within(self, tasks: Tasks, est: int, lct: int) -> None:
        """List that the chosen tasks run within a window."""
        for index in range(self.chosen.size):
            task = self.chosen.data[index]
            tasks.because_runs(task)
            tasks.because_est(task, est)
            tasks.because_lct(task, lct)

    def chosen_lst(self, tasks: Tasks) -> int:
        """The latest of the chosen tasks' latest starts."""
        lst = -INFINITY
        for index in range(self.chosen.size):
            lst = max(lst, tasks.lst.data[self.chosen.data[index]])
        return lst

    def because_overloaded(self, tasks: Tasks, lct: int, added: int) -> None:
        """List that Θ, with the task ``added`` unless that is -1, cannot complete by ``lct``."""
        if tasks.trail.explaining:
            self.choose(tasks, lct + 1, added, -1)
            est = lct + 1 - self.chosen_work
            self.because_within(tasks, est, lct)
            if added >= 0:
                tasks.because_duration(added)
                tasks.because_est(added, est)
                tasks.because_lct(added, lct)
