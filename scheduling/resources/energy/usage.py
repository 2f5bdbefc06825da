"""The work that activities must do in a window of time."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail
from cpkernel.view import View
from scheduling.filtering.interval import Interval
from scheduling.filtering.views import Views


class Usage:
    """A snapshot of the tasks of an energy resource, for one direction of time.

    A task's overlap with the window ``[low, high)`` is the least of the window's width, its own
    duration, ``end - low`` and ``high - start``, or 0 (Baptiste 1994, formula 4.19). Given the last
    ``low`` and the first ``high`` of a row of equal windows, the bound holds in them all.
    """

    def __init__(
        self, trail: Trail, intervals: Sequence[Interval], amounts: Sequence[View]
    ) -> None:
        self.trail = trail
        self.size = size = len(intervals)
        self.start = Views(trail, [each.start for each in intervals])
        self.end = Views(trail, [each.end for each in intervals])
        self.duration = Views(trail, [each.duration for each in intervals])
        self.present = Views(trail, [View.of_flag(each.present) for each in intervals])
        self.amount = Views(trail, amounts)
        self.watched = self.start.upper_slots + self.end.lower_slots + self.duration.lower_slots
        self.watched += self.present.lower_slots + self.amount.lower_slots
        self.ect, self.lst, self.length = Ints(size), Ints(size), Ints(size)
        self.rate = Ints(size)  # the least amount; 0 unless present

    def load(self, entry: int) -> None:
        """Take the bounds from just before an entry; the trail's size gives the current ones."""
        for task in range(self.size):
            self.ect.data[task] = self.end.min_before(task, entry)
            self.lst.data[task] = self.start.max_before(task, entry)
            self.length.data[task] = self.duration.min_before(task, entry)
            present = self.present.min_before(task, entry)
            self.rate.data[task] = present * self.amount.min_before(task, entry)

    def overlap(self, task: int, low: int, high: int, width: int) -> int:
        inside = min(self.ect.data[task] - low, high - self.lst.data[task])
        return max(0, min(inside, width, self.length.data[task]))

    def work(self, task: int, low: int, width: int) -> int:
        return self.rate.data[task] * self.overlap(task, low, low + width, width)
