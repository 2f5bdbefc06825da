"""A plan: a list of blocks with its genes, and the schedule that it gives."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import ABSENT, FREE
from search.heuristics.listing.network import Network


class Plan:
    """The list is ``order``, and within each block ``members``."""

    def __init__(self, network: Network, variables: int) -> None:
        size = network.size
        self.network = network
        self.order = Ints.of(range(network.count))
        self.places = Ints.of(range(network.count))  # of each block in the order
        self.members = Ints.of(network.members.items.tolist())
        self.wishes = Ints(size, FREE)  # per task: a way, FREE or ABSENT
        self.holds = Ints(size)  # no start is earlier
        self.extras = Ints(size)  # no length is less than this much above the shortest
        self.settings = Ints(variables)  # of the variables that no task or definition gives
        self.ways = Ints(size, ABSENT)
        self.times = Ints(2 * size)
        self.blockers = Ints(size, -1)  # the task that each had to wait for
        self.paid, self.broken = Floats(size), Floats(size)  # what placing each task added
        self.cost = self.excess = 1.0 * INFINITY
        self.ends = 0.0  # their sum
        self.makespan = 0

    def copy_from(self, other: "Plan") -> None:
        self.copy_range(other, 0, self.order.size)
        self.copy_totals(other)

    def copy_range(self, other: "Plan", first: int, stop: int) -> None:
        """Take over the blocks at some places. Both plans must have the same ones there."""
        firsts = self.network.members.firsts.data
        for place in range(first, stop):
            block = self.order.data[place] = other.order.data[place]
            self.places.data[block] = place
            for index in range(firsts[block], firsts[block + 1]):
                task = self.members.data[index] = other.members.data[index]
                self.wishes.data[task] = other.wishes.data[task]
                self.holds.data[task] = other.holds.data[task]
                self.extras.data[task] = other.extras.data[task]
                self.ways.data[task] = other.ways.data[task]
                self.times.data[2 * task] = other.times.data[2 * task]
                self.times.data[2 * task + 1] = other.times.data[2 * task + 1]
                self.blockers.data[task] = other.blockers.data[task]
                self.paid.data[task] = other.paid.data[task]
                self.broken.data[task] = other.broken.data[task]

    def copy_totals(self, other: "Plan") -> None:
        for index in range(self.settings.size):
            self.settings.data[index] = other.settings.data[index]
        self.cost, self.excess = other.cost, other.excess
        self.ends, self.makespan = other.ends, other.makespan

    def beats(self, other: "Plan") -> bool:
        return self.excess < other.excess or (
            self.excess == other.excess and self.cost < other.cost
        )

    def distance(self, other: "Plan") -> float:
        """By how much the starts differ, in all."""
        total = 0.0
        for task in range(self.ways.size):
            difference = self.times.data[2 * task] - other.times.data[2 * task]
            total += max(difference, -difference)
        return total
