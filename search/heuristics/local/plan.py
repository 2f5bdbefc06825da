"""A schedule of a network."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints


class Plan:
    """A start and a mode for each operation. The cost is the makespan, except in annealing."""

    def __init__(self, size: int) -> None:
        self.starts = Ints(size)
        self.modes = Ints(size)
        self.cost = INFINITY

    def copy_from(self, other: "Plan") -> None:
        for operation in range(self.starts.size):
            self.starts.data[operation] = other.starts.data[operation]
            self.modes.data[operation] = other.modes.data[operation]
        self.cost = other.cost

    def distance(self, other: "Plan") -> int:
        """By how much the starts differ, in all."""
        total = 0
        for operation in range(self.starts.size):
            difference = self.starts.data[operation] - other.starts.data[operation]
            total += max(difference, -difference)
        return total
