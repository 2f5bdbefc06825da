"""A genetic search for the makespan of a project."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.local.network import Network
from search.heuristics.local.plan import Plan
from search.heuristics.local.pool import Pool
from search.heuristics.local.serial import Serial


class Evolution:
    """A child takes a window of time from one parent and the order of the rest from another, and
    is justified. A population that has stopped improving gives way to a new one twice its size."""

    def __init__(self, network: Network, random: Random) -> None:
        self.network = network
        self.random = random
        self.serial = Serial(network)
        self.pool = Pool(network.size, 24, random)
        self.best = self.pool.best
        self.child = Plan(network.size)
        self.keys = Ints(network.size)
        self.born = 0  # in this population
        self.stalled = 0
        self._invent(0)
        self.pool.admit(self.child, 0)

    def adopt(self, plan: Plan) -> None:
        self.pool.admit(plan, 0)

    def advance(self, work: int) -> int:
        """Search for about so much work, and return how much it was."""
        pool, serial = self.pool, self.serial
        serial.work = 0
        while serial.work < work:
            if self.born < 2 * pool.room:
                self._invent(1 + self.random.below(400))
            else:
                self._cross(pool.pick(), pool.pick())
            serial.justify(self.child)
            self.born += 1
            self.stalled += 1
            radius = self.network.size * self.child.cost * 10 // 1000
            if pool.admit(self.child, radius):
                self.stalled = 0
            if self.stalled > 30 * pool.room:
                pool.members.clear()
                pool.room = min(2 * pool.room, 400)
                self.born = self.stalled = 0
        return serial.work

    def _invent(self, noise: int) -> None:
        """Schedule by longest path to the end, misjudged by up to ``noise`` percent."""
        network = self.network
        for operation in range(network.size):
            weight = 100 + self.random.below(noise + 1)
            self.keys.data[operation] = -network.tails.data[operation] * weight
            self.child.modes.data[operation] = network.shortest_mode(operation)
            if self.random.below(400) < noise:
                self._draw_mode(operation)
        self.serial.schedule(self.keys, self.child)

    def _cross(self, father: Plan, mother: Plan) -> None:
        size, span, keys = self.network.size, father.cost + mother.cost + 1, self.keys.data
        length = 256 + self.random.below(512)
        opening = self.random.below(1024 - length + 256) - 128
        low, high = father.cost * opening >> 10, father.cost * (opening + length) >> 10
        for operation in range(size):
            start = father.starts.data[operation]
            if low <= start <= high:
                keys[operation] = start
                self.child.modes.data[operation] = father.modes.data[operation]
            else:
                keys[operation] = mother.starts.data[operation] + (span if start > high else -span)
                self.child.modes.data[operation] = mother.modes.data[operation]
        for _ in range(self.random.below(4)):
            operation = self.random.below(size)
            keys[operation] += father.cost * (self.random.below(512) - 256) >> 10
            self._draw_mode(operation)
        self.serial.schedule(self.keys, self.child)

    def _draw_mode(self, operation: int) -> None:
        first = self.network.first_modes.data[operation]
        stop = self.network.first_modes.data[operation + 1]
        self.child.modes.data[operation] = first + self.random.below(stop - first)
