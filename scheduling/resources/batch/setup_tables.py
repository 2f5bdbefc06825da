"""The least setup time that a set of families needs (Vilím 2007, 4.2)."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints

# The tables of this many families take 1.6 MB for both directions of time; one more doubles that.
MAX_TABLED = 12


class SetupTables:
    """A setup matrix that satisfies the triangle inequality, and the paper's tables over it.

    A set φ is a bit mask. ``least[φ]`` is s(φ); ``starting`` and ``ending`` hold s(f, φ) and
    s(φ, f) at ``φ * count + f``, for f in φ. O(k² 2^k) to build. Without ``tabled``, there is only
    the cheapest way into and out of each family, from which ``TaskSet`` makes weaker bounds.
    """

    def __init__(self, rows: Sequence[Sequence[int]]) -> None:
        self.count = len(rows)
        self.matrix = Ints.of([time for row in rows for time in row])
        self.longest = max(map(max, rows))
        self.tabled = self.count <= MAX_TABLED
        self.entering = Ints(self.count, self.longest)
        self.leaving = Ints(self.count, self.longest)
        sets = 1 << self.count if self.tabled else 0
        self.least = Ints(sets)
        self.starting, self.ending = Ints(sets * self.count), Ints(sets * self.count)
        self._find_cheapest()
        for families in range(1, sets):
            self._tabulate(families)

    def between(self, before: int, after: int) -> int:
        return self.matrix.data[before * self.count + after]

    def _find_cheapest(self) -> None:
        for before in range(self.count):
            for after in range(self.count):
                if before != after:
                    time = self.between(before, after)
                    self.leaving.data[before] = min(self.leaving.data[before], time)
                    self.entering.data[after] = min(self.entering.data[after], time)

    def _tabulate(self, families: int) -> None:
        count, starting, ending = self.count, self.starting.data, self.ending.data
        least = INFINITY
        for family in range(count):
            if families >> family & 1:
                rest = families ^ (1 << family)
                first = last = INFINITY if rest else 0
                for other in range(count):
                    if rest >> other & 1:
                        place = rest * count + other
                        first = min(first, self.between(family, other) + starting[place])
                        last = min(last, ending[place] + self.between(other, family))
                starting[families * count + family] = first
                ending[families * count + family] = last
                least = min(least, first)
        self.least.data[families] = least
