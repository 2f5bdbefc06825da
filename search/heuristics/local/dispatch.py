"""A first schedule for a shop."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking
from search.heuristics.local.network import Network
from search.heuristics.local.plan import Plan


class Dispatcher:
    """Runs next whichever operation can start first, on the machine where it ends first, and among
    equals the most urgent.

    An operation whose start has slipped while it waited goes back into the heap. That is allowed
    only so often, which keeps the whole near n log n however long the queues are.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.keys = Ints(network.size)
        self.heap = Heap(self.keys)
        self.ranks = Ints(network.size)
        self.waiting = Ints(network.size)  # how many predecessors are not scheduled
        self.ends = Ints(network.size)
        self.lasts = Ints(network.capacities.size)  # per machine: its last operation, or -1

    def dispatch(self, plan: Plan, urgencies: Ints, random: Random, noise: int) -> None:
        """``noise`` is by how many percent at most an urgency is misjudged."""
        network, links = self.network, self.network.backward
        self._prepare(plan, urgencies, random, noise)
        patience = 200 * network.size
        while self.heap.items.size:
            operation = self.heap.pop()
            key = self._choose(plan, operation)
            if key < self.keys.data[operation] and patience > 0:
                patience -= 1
                self.keys.data[operation] = key
                self.heap.insert(operation)
                continue
            mode = plan.modes.data[operation]
            self.ends.data[operation] = plan.starts.data[operation] + network.durations.data[mode]
            plan.cost = max(plan.cost, self.ends.data[operation])
            if network.machines.data[mode] >= 0:
                self.lasts.data[network.machines.data[mode]] = operation
            for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
                self._release(plan, links.others.data[link])

    def _prepare(self, plan: Plan, urgencies: Ints, random: Random, noise: int) -> None:
        network, firsts = self.network, self.network.forward.firsts.data
        plan.cost = 0
        for machine in range(self.lasts.size):
            self.lasts.data[machine] = -1
        for operation in range(network.size):
            self.keys.data[operation] = urgencies.data[operation] * (100 + random.below(noise + 1))
        ranking = Ranking(network.size)
        ranking.sort(self.keys)
        for rank in range(network.size):
            self.ranks.data[ranking.order.data[rank]] = rank
        for operation in range(network.size):
            self.waiting.data[operation] = firsts[operation + 1] - firsts[operation] + 1
            self._release(plan, operation)

    def _release(self, plan: Plan, operation: int) -> None:
        self.waiting.data[operation] -= 1
        if self.waiting.data[operation] == 0:
            self.keys.data[operation] = self._choose(plan, operation)
            self.heap.insert(operation)

    def _choose(self, plan: Plan, operation: int) -> int:
        """Give the operation its best mode and start as things stand, and return its key."""
        network = self.network
        ready, best_end = network.forward.ready(operation, self.ends), INFINITY
        for mode in range(
            network.first_modes.data[operation], network.first_modes.data[operation + 1]
        ):
            machine, start = network.machines.data[mode], network.initial_setups.data[mode]
            if machine >= 0 and self.lasts.data[machine] >= 0:
                last = self.lasts.data[machine]
                setup = network.rows.data[plan.modes.data[last]] + network.columns.data[mode]
                start = self.ends.data[last] + network.setups.data[setup]
            start = max(start, ready)
            if start + network.durations.data[mode] < best_end:
                best_end = start + network.durations.data[mode]
                plan.starts.data[operation], plan.modes.data[operation] = start, mode
        return self.ranks.data[operation] - plan.starts.data[operation] * network.size
