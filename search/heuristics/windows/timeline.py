"""The timeline: the times of a solution in arrays, for finding what lies in a stretch of time."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.partial_order import PartialOrder, point_of
from scheduling.structure.structure import Structure


class Timeline:
    """Each question is one scan, at a few nanoseconds an activity, so no index is kept up."""

    def __init__(self, structure: Structure) -> None:
        self.order = PartialOrder(structure.indexed)
        self.heads = Ints.of([point_of(task.activity) >> 1 for task in structure.tasks])
        self.values: Sequence[int] = ()

    def read(self, values: Sequence[int]) -> None:
        if values is not self.values:
            self.values = values
            self.order.read(values if isinstance(values, list) else list(values))

    def starting(self, first: int, stop: int) -> list[tuple[int, int]]:
        """The start and the number of each task that starts from one time to before another."""
        found, times = [], self.order.times.data
        for task in range(self.heads.size):
            row = self.heads.data[task]
            if self.order.present.data[row] and first <= times[2 * row] < stop:
                found.append((times[2 * row], task))
        return found

    def absent(self) -> list[int]:
        found = []
        for task in range(self.heads.size):
            if not self.order.present.data[self.heads.data[task]]:
                found.append(task)
        return found

    def times(self, task: int) -> tuple[int, ...]:
        """Its start and its end, or nothing if it is absent."""
        row, times = self.heads.data[task], self.order.times.data
        return (times[2 * row], times[2 * row + 1]) if self.order.present.data[row] else ()

    def set_aside(self, rows: list[int]) -> int:
        """Have the next two methods pass over just these activities."""
        self.order.clear()
        for row in rows:
            self.order.kept.data[row] = 0
        return 0

    def last_end(self) -> int:
        last = 0
        for row in range(1, self.order.kept.size):
            if self.order.kept.data[row]:
                last = max(last, self.order.times.data[2 * row + 1])
        return last

    def around(self, rows: Ints, opening: int, closing: int) -> list[tuple[int, int, int]]:
        """The place among ``rows``, the start and the end of those that touch a stretch of time,
        and of the nearest on each side."""
        found, times = [], self.order.times.data
        before, after, latest, earliest = -1, -1, -1, INFINITY
        for place in range(rows.size):
            if self.order.kept.data[rows.data[place]]:
                start, end = times[2 * rows.data[place]], times[2 * rows.data[place] + 1]
                if end >= opening and start <= closing:
                    found.append((place, start, end))
                elif latest <= end < opening:
                    before, latest = place, end
                elif closing < start < earliest:
                    after, earliest = place, start
        if before >= 0:
            found.append((before, times[2 * rows.data[before]], latest))
        if after >= 0:
            found.append((after, earliest, times[2 * rows.data[after] + 1]))
        found.sort()
        return found
