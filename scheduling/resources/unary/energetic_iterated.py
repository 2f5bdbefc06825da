"""The first energetic rule, in the form meant to be monotonic (Baptiste 1994, 4.2.1)."""

from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.energetic import Energetic


class IteratedEnergetic(Energetic):
    """If A precedes B, the energy that others need between the latest start of A and the earliest
    end of B lies between the two. That widens the interval, and so on, until the order is
    impossible or nothing changes. A task that cannot precede another follows it at that distance.

    O(n³) a round, with the default reason. The paper's iteration can take as many rounds as
    there are time units. It stops here after 64, and is monotonic unless it gets that far.
    """

    def bound(self, tasks: Tasks, task: int, other: int) -> int:
        est = tasks.est.data[task]
        if other == task:
            return est
        if tasks.ect.data[task] + self._distance(tasks, task, other) <= tasks.lst.data[other]:
            return est
        return tasks.ect.data[other] + self._distance(tasks, other, task)

    def _distance(self, tasks: Tasks, before: int, after: int) -> int:
        ect, lst = tasks.ect.data[before], tasks.lst.data[after]
        distance = 0
        for _round in range(64):
            start = min(tasks.lst.data[before], lst - distance - tasks.duration.data[before])
            end = max(tasks.ect.data[after], ect + distance + tasks.duration.data[after])
            energy = self.energy(tasks, start, end, before, after)
            if energy == distance or ect + distance > lst:
                break
            distance = energy
        return distance
