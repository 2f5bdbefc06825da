"""The serial schedule generation scheme for projects."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from search.heuristics.local.network import Links, Network
from search.heuristics.local.plan import Plan


class Serial:
    """Starts each operation of a list as early as its predecessors and the resources allow.

    What is left of the resources is a linked list of segments, so the cost does not depend on the
    horizon. Each operation searches it from the end of its last predecessor.
    """

    def __init__(self, network: Network) -> None:
        size = network.size
        self.network = network
        self.width = network.capacities.size
        self.times, self.nexts = Ints(2 * size + 2), Ints(2 * size + 2)
        self.spare = Ints((2 * size + 2) * self.width)  # per segment and resource
        self.segments = 0
        self.ends, self.end_segments, self.keys = Ints(size), Ints(size), Ints(size)
        self.ranking = Ranking(size)
        self.work = 0

    def schedule(self, keys: Ints, plan: Plan) -> None:
        """Schedule by rising key, in the plan's modes."""
        self.network.sort(keys, self.ranking)
        self._run(self.network.forward, plan)

    def justify(self, plan: Plan) -> None:
        """Push the plan just scheduled to the right and back, which often shortens it."""
        self._turn()
        self._run(self.network.backward, plan)
        self._turn()
        self._run(self.network.forward, plan)

    def _turn(self) -> None:
        """Rank by falling end. Reversing first leaves ties in an order that precedences allow."""
        order, size = self.ranking.order.data, self.network.size
        for place in range(size >> 1):
            order[place], order[size - 1 - place] = order[size - 1 - place], order[place]
        for operation in range(size):
            self.keys.data[operation] = -self.ends.data[operation]
        self.ranking.sort(self.keys)

    def _run(self, links: Links, plan: Plan) -> None:
        times, nexts, ends = self.times.data, self.nexts.data, self.ends.data
        times[0], nexts[0], times[1] = 0, 1, INFINITY
        for resource in range(self.width):
            self.spare.data[resource] = self.network.capacities.data[resource]
        self.segments = 2
        plan.cost = 0
        for place in range(self.network.size):
            operation = self.ranking.order.data[place]
            ready, segment = links.releases.data[operation], 0
            for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
                other = links.others.data[link]
                if ends[other] + links.delays.data[link] > ready:
                    ready = ends[other] + links.delays.data[link]
                    segment = self.end_segments.data[other]
            while times[nexts[segment]] <= ready:
                segment = nexts[segment]
            self._place(operation, plan, ready, segment)
            plan.cost = max(plan.cost, ends[operation])
        self.work += 6 * self.network.size + (links.others.size >> 2)

    def _place(self, operation: int, plan: Plan, start: int, first: int) -> None:
        times, nexts, spare = self.times.data, self.nexts.data, self.spare.data
        resources, amounts = self.network.resources.data, self.network.amounts.data
        mode, width = plan.modes.data[operation], self.width
        duration = self.network.durations.data[mode]
        low, high = self.network.first_demands.data[mode], self.network.first_demands.data[mode + 1]
        segment, steps = first, 0
        while times[segment] < start + duration:
            shortfall = 0
            for demand in range(low, high):
                shortfall |= spare[segment * width + resources[demand]] - amounts[demand]
            segment = nexts[segment]
            steps += 1
            if shortfall < 0:
                first, start = segment, times[segment]
        segment = self._cut(first, start)
        while times[segment] < start + duration:
            if times[nexts[segment]] > start + duration:
                self._cut(segment, start + duration)
            for demand in range(low, high):
                spare[segment * width + resources[demand]] -= amounts[demand]
            segment = nexts[segment]
        plan.starts.data[operation] = start
        self.ends.data[operation], self.end_segments.data[operation] = start + duration, segment
        self.work += steps >> 1

    def _cut(self, segment: int, time: int) -> int:
        """The segment that starts at a time within this one, made if need be."""
        if self.times.data[segment] == time:
            return segment
        new, spare, width = self.segments, self.spare.data, self.width
        self.segments += 1
        self.times.data[new], self.nexts.data[new] = time, self.nexts.data[segment]
        self.nexts.data[segment] = new
        for resource in range(width):
            spare[new * width + resource] = spare[segment * width + resource]
        return new
