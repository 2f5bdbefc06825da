"""Points in time and the lags between them, as flat arrays."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.structure.records import Point


class Points:
    """A point's *slot* is twice its operation, plus one for an end. None has the slot -1."""

    def __init__(self, points: Sequence[Point | None]) -> None:
        self.slots = Ints.of([2 * each.task + each.at_end if each else -1 for each in points])
        self.lows = Ints.of([each.modes.start if each else 0 for each in points])
        self.highs = Ints.of([each.modes.stop if each else 0 for each in points])

    def exists(self, point: int, modes: Ints) -> bool:
        slot = self.slots.data[point]
        return slot < 0 or self.lows.data[point] <= modes.data[slot >> 1] < self.highs.data[point]


class Links:
    """Operation ``v`` is tied to ``others[firsts[v]:firsts[v + 1]]`` by the matching ``lags``."""

    def __init__(self, size: int, triples: Sequence[tuple[int, int, int]]) -> None:
        """Each triple is an operation, another one, and the number of their lag."""
        ordered = sorted(triples)
        self.others = Ints.of([triple[1] for triple in ordered])
        self.lags = Ints.of([triple[2] for triple in ordered])
        self.firsts = Ints(size + 1)
        for operation, _, _ in ordered:
            self.firsts.data[operation + 1] += 1
        for operation in range(size):
            self.firsts.data[operation + 1] += self.firsts.data[operation]
