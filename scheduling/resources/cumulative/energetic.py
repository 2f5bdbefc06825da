"""Energetic reasoning (Baptiste 1994, 4.1.2; Vilím 2011, 1.1)."""

from cpkernel.engine.constants import CUBIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.usage import Usage


class Energetic(EnergyRule):
    """Counts what each task spends in a window wherever it starts. Fails on an overload, and moves
    a task that would cause one at its est. O(n³), and monotonic, since it finds all that any
    window would.

    The excess in a window is piecewise linear in its two ends, so it peaks where two of its ridges
    cross: a start at an est or lst, an end at an ect or lct, or a window centred on a task's.
    """

    def __init__(self, engine: Engine, usage: Usage) -> None:
        super().__init__(engine, usage, CUBIC)
        self.openings, self.closings = Ints(), Ints()
        self.points = Ints(2 * self.size)
        self.by_point = Ranking(2 * self.size)

    def adjust(self, tasks: Tasks) -> bool:
        self._collect(tasks.est, tasks.lst, self.openings)
        self._collect(tasks.ect, tasks.lct, self.closings)
        for first in range(self.openings.size):
            for last in range(self.closings.size):
                if not self._weigh(tasks, self.openings.data[first], self.closings.data[last]):
                    return False
        for task in range(self.size):
            if self.energies.data[task] and not self._weigh_centred(tasks, task):
                return False
        return True

    def _collect(self, early: Ints, late: Ints, distinct: Ints) -> None:
        for task in range(self.size):
            self.points.data[2 * task] = early.data[task]
            self.points.data[2 * task + 1] = late.data[task]
        self.by_point.sort(self.points)
        distinct.size = 0
        for rank in range(2 * self.size):
            point = self.by_point.order.data[rank]
            time = self.points.data[point]
            if self.amounts.data[point >> 1] and (
                distinct.size == 0 or distinct.data[distinct.size - 1] < time
            ):
                distinct.push(time)

    def _weigh_centred(self, tasks: Tasks, task: int) -> bool:
        """The windows in which the task spends as long at its est as at its lct, but not all."""
        est, lct = tasks.est.data[task], tasks.lct.data[task]
        depth = min(tasks.ect.data[task], tasks.lst.data[task]) - est
        for index in range(self.openings.size):
            inset = self.openings.data[index] - est
            if 0 < inset < depth and not self._weigh(tasks, est + inset, lct - inset):
                return False
        for index in range(self.closings.size):
            inset = lct - self.closings.data[index]
            if 0 < inset < depth and not self._weigh(tasks, est + inset, lct - inset):
                return False
        return True

    def _weigh(self, tasks: Tasks, begin: int, end: int) -> bool:
        if begin >= end:
            return True
        self.engine.spend(4 * self.size)
        amounts, overlaps = self.amounts.data, self.overlaps.data
        reserve = self.capacity * (end - begin)
        for task in range(self.size):
            overlaps[task] = self.sure_overlap(tasks, task, begin, end)
            reserve -= amounts[task] * overlaps[task]
            if reserve < 0:
                return self.overload(tasks, begin, end)
        for task in range(self.size):
            early = min(tasks.ect.data[task], end) - max(tasks.est.data[task], begin)
            if amounts[task] * (early - overlaps[task]) > reserve:
                self.propose(task, begin, end, overlaps[task] + reserve // amounts[task])
        return True
