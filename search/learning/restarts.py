"""Restarts of the learning search: when they come, and how many learned clauses they keep."""

from cpkernel.engine.clauses import Clauses


class Restarts:
    """Counts in conflicts. The interval grows geometrically, and the room for clauses linearly."""

    def __init__(self, interval: float = 20) -> None:
        self.interval = interval
        self.remaining = 0  # until the next
        self.fruitless = 0  # how many there were since the last solution
        self.room = 2000  # learned clauses until the next reduction

    def begin(self, clauses: Clauses) -> None:
        """Call at the root's fixpoint."""
        if clauses.learned > self.room:
            clauses.reduce()
            self.room += 300
        self.remaining = int(self.interval)

    def spend(self, conflicts: int) -> bool:
        """Whether that ends the interval."""
        self.remaining -= conflicts
        if self.remaining <= 0:
            self.interval *= 1.02
            self.fruitless += 1
        return self.remaining <= 0
