"""Partial-order schedule: a solution, and arcs between its times that keep it feasible."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar
from scheduling.activities.timed import Timed

ORIGIN = 0  # the point of time 0


def point_of(activity: Timed, at_end: bool = False) -> int:
    """Its number among all starts and ends. Half of that is the activity's *row*."""
    return 2 * activity.index + 2 + at_end


class PartialOrder:
    """``arcs`` holds triples: one point, another, and the least time from the one to the other.

    They are among the rows that are ``kept``: those present, less any that the owner clears.
    """

    def __init__(self, activities: Sequence[Timed]) -> None:
        # Per row, the indices of its variables, and -1 where it has none.
        self.presences, self.starts, self.ends = Ints(1, -1), Ints(1, -1), Ints(1, -1)
        self.lengths = Ints(1)  # the least
        for each in activities:
            self.presences.push(each.present.index if isinstance(each.present, IntVar) else -1)
            self.starts.push(each.start.index)
            self.ends.push(each.end.index if isinstance(each.end, IntVar) else -1)
            self.lengths.push(each.duration.low)
        self.values: list[int] = []
        self.times = Ints(2 * self.starts.size)  # per point
        self.present = Ints(self.starts.size, 1)
        self.kept = Ints(self.starts.size, 1)
        self.arcs = Ints()

    def read(self, values: list[int]) -> None:
        """Take a solution, and keep all of it."""
        self.values = values
        times = self.times.data
        for row in range(1, self.starts.size):
            if self.presences.data[row] >= 0:
                self.present.data[row] = values[self.presences.data[row]]
            times[2 * row] = values[self.starts.data[row]]
            if self.ends.data[row] >= 0:
                times[2 * row + 1] = values[self.ends.data[row]]
            else:
                times[2 * row + 1] = times[2 * row] + self.lengths.data[row]
        self.clear()

    def clear(self) -> None:
        """Drop the arcs, and keep all that is present."""
        self.arcs.size = 0
        for row in range(self.starts.size):
            self.kept.data[row] = self.present.data[row]

    def add(self, before: int, after: int, delay: int) -> None:
        """It asks no more than the solution gives, which can be less where rows are left out."""
        self.arcs.push(before)
        self.arcs.push(after)
        self.arcs.push(min(delay, self.times.data[after] - self.times.data[before]))

    def confine(self, point: int, earliest: int, latest: int) -> None:
        self.add(ORIGIN, point, earliest)
        self.add(point, ORIGIN, -latest)

    def length(self, row: int) -> int:
        return self.times.data[2 * row + 1] - self.times.data[2 * row]

    def forbid_growth(self, row: int) -> None:
        if self.ends.data[row] >= 0:
            self.add(2 * row + 1, 2 * row, -self.length(row))
