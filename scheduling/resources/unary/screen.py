"""A quick test of whether edge finding has anything to deduce."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks

MAX_SCREENED = 40  # tasks, up to which it is quicker than the tree


class Screen:
    """Adds the present tasks to Θ by rising lct. Mostly an estimate of its ect leaves room for the
    longest gray task. Otherwise it goes through all tasks by est.

    That is O(n²), but with few branches to mispredict it takes a fraction of a Θ-Λ-tree's time.
    A ``mirrored`` one reads the same tasks backwards in time, so they are loaded and sorted once.
    """

    def __init__(self, tasks: Tasks, mirrored: bool) -> None:
        self.tasks = tasks
        self.est, self.by_est = self.tasks.est, self.tasks.by_est.order
        self.lct, self.by_lct = self.tasks.lct, self.tasks.by_lct.order
        if mirrored:
            self.est, self.lct = self.lct, self.est
            self.by_est, self.by_lct = self.by_lct, self.by_est
        self.sign = -1 if mirrored else 1  # of the times, and of a step along a ranking
        self.first = tasks.size - 1 if mirrored else 0  # the place where a ranking begins
        self.longest = Ints(tasks.size)  # per step by lct: the most duration among later ones
        self.ect = 0  # of Θ, at the last pass by est

    def passes(self) -> bool:
        """True only if no set is overloaded and no est rises. The tasks must be sorted by both."""
        size, sign, by_lct = self.tasks.size, self.sign, self.by_lct.data
        if size > MAX_SCREENED:
            return False
        duration, present, longest = self.tasks.duration.data, self.tasks.present.data, 0
        for step in range(size - 1, -1, -1):
            self.longest.data[step] = longest
            longest = max(longest, duration[by_lct[self.first + sign * step]])
        ect, longest = -INFINITY, 0  # at least that of Θ; among those that stay gray
        for step in range(size):
            task = by_lct[self.first + sign * step]
            if not present[task]:
                longest = max(longest, duration[task])
                continue
            lct = sign * self.lct.data[task]
            ect = max(ect, sign * self.est.data[task]) + duration[task]
            if ect + max(longest, self.longest.data[step]) > lct:
                if self._gray_ect(lct) > lct:
                    return False
                ect = self.ect
        return True

    def _gray_ect(self, limit: int) -> int:
        """The ect of Θ, which is what must end by ``limit``, with the worst of the gray tasks that
        could start before Θ can end."""
        sign, by_est, ests, lcts = self.sign, self.by_est.data, self.est.data, self.lct.data
        present, absent = self.tasks.present.data, self.tasks.absent.data
        ect = gray_ect = counted = own = -INFINITY
        for step in range(self.tasks.size):
            task = by_est[self.first + sign * step]
            est, duration = sign * ests[task], self.tasks.duration.data[task] & absent[task] - 1
            inside = present[task] & (sign * lcts[task] <= limit)
            start, work = max(ect, est), duration & -inside
            gray_ect = max(gray_ect + work, start + duration)
            ect = start + work
            counts = est - inside < ect
            counted = gray_ect if counts else counted
            own = ect if counts else own
        self.ect = own
        return counted
