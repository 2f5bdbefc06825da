"""The tasks whose times are fixed, in the order in which they run."""

from collections.abc import Iterable

from cpkernel.engine.constants import INFINITY, LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.tasks import Tasks


class Placed(Propagator):
    """Fails if two fixed tasks overlap, and deduces nothing. O(n log n), monotonic.

    It decides the resource when the selected rules do not, and is the base of the propagators
    that reason on neighbours. Tasks must be numbered in the order of their activities.
    """

    def __init__(self, tasks: Tasks, watched: Iterable[int] = ()) -> None:
        absences = [flag ^ 1 for flag in tasks.flags.tolist()]
        super().__init__(tasks.trail, [*tasks.watched, *absences, *watched], LINEAR, 6 * tasks.size)
        self.tasks = tasks
        self.chain = Ints()  # the present and fixed tasks by start, then end, then number
        self.frontier = INFINITY  # the least ect of the others that are not absent
        self.keys = Ints(tasks.size)

    def propagate(self) -> bool:
        tasks = self.tasks
        self.load()
        for index in range(1, self.chain.size):
            before, after = self.chain.data[index - 1], self.chain.data[index]
            if tasks.ect.data[before] > tasks.est.data[after]:
                self._because_before_end(before, after)
                self._because_before_end(after, before)
                return self.trail.fail()
        return self.filter()

    def filter(self) -> bool:
        return True

    def load(self) -> None:
        tasks = self.tasks
        tasks.load()
        self.frontier = INFINITY
        # Fixed tasks tie without overlapping only if they take no time.
        for task in range(tasks.size):
            tie = task if tasks.duration.data[task] == 0 else tasks.size
            self.keys.data[task] = tasks.est.data[task] * (tasks.size + 1) + tie
        tasks.by_est.sort(self.keys)
        self.chain.size = 0
        for rank in range(tasks.size):
            task = tasks.by_est.order.data[rank]
            if tasks.present.data[task] and tasks.est.data[task] >= tasks.lst.data[task]:
                self.chain.push(task)
            elif not tasks.absent.data[task]:
                self.frontier = min(self.frontier, tasks.ect.data[task])

    def _because_before_end(self, task: int, other: int) -> None:
        """List that the task runs, and starts before the other ends."""
        tasks = self.tasks
        tasks.because_runs(task)
        tasks.because_lct(task, tasks.lct.data[task])
        tasks.because_est(other, tasks.lst.data[task] + 1 - tasks.duration.data[other])
