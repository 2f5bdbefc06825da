"""A schedule of a network."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints


class Plan:
    """For each operation a mode, and a start and an end side by side."""

    def __init__(self, size: int) -> None:
        self.modes = Ints(size)
        self.times = Ints(2 * size)
        self.cost = INFINITY

    def copy_from(self, other: "Plan") -> None:
        copy(other.modes, self.modes)
        copy(other.times, self.times)
        self.cost = other.cost

    def key(self, operation: int) -> int:
        """For sorting by start, with what takes no time first."""
        start = self.times.data[2 * operation]
        return 2 * start + min(self.times.data[2 * operation + 1] - start, 1)

    def distance(self, other: "Plan") -> int:
        """By how much the starts differ, in all."""
        total = 0
        for operation in range(self.modes.size):
            difference = self.times.data[2 * operation] - other.times.data[2 * operation]
            total += max(difference, -difference)
        return total


def copy(source: Ints, target: Ints) -> None:
    items, places = source.data, target.data
    for index in range(source.size):
        places[index] = items[index]
