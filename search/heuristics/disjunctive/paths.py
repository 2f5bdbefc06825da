"""Longest paths in a disjunctive graph with cycles, in one direction of time."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from search.heuristics.disjunctive.chains import Chains


class Paths:
    """Forward, ``times`` are the earliest start and end of each operation. Backward, they are the
    longest paths from its end and from its start, calendars aside.

    Bellman and Ford's algorithm, which always goes on with the first operation in ``order`` whose
    times have risen. That is quick if the order is nearly topological.
    """

    def __init__(self, chains: Chains, flip: int) -> None:
        network = chains.network
        self.network = network
        self.chains = chains
        self.flip = flip  # 0 forward, 1 backward
        self.links = network.incoming if flip else network.outgoing
        slots, lags = network.points.slots.tolist(), self.links.lags.tolist()
        self.sources = Ints.of([slots[2 * lag + flip] ^ flip for lag in lags])
        self.targets = Ints.of([slots[2 * lag + 1 - flip] ^ flip for lag in lags])
        self.delays = Ints.of([self.network.delays.data[lag] for lag in lags])
        self.neighbours = chains.earlier if flip else chains.later
        self.has_calendars = network.open_time.matters and not flip
        self.has_setups = network.setups.size > 1
        self.times = Ints(2 * network.size)
        self.opposite = Ints(2 * network.size)  # the times of the other direction
        self.releases = Ints(network.size)  # backward: the path that leads on from each end
        self.muted = Ints(chains.owners.size)  # per seat: whether it delays no neighbour for now
        self.order, self.places = Ints(network.size), Ints(network.size)
        self.risen = Ints(network.size + 1, 1)  # per place, and a sentinel
        self.cursor = 0  # nothing before this place has risen
        self.trail = Ints()
        self.is_tentative = False  # whether changes go on the trail and are judged by these:
        self.length = 0  # of the longest path through an operation that has risen
        self.limit = INFINITY  # on that
        self.guard = -1  # a slot that only a positive cycle would raise
        self.work = 0

    def recompute(self) -> bool:
        """False if there seems to be a positive cycle."""
        network, times, chains = self.network, self.times.data, self.chains
        self.is_tentative, self.cursor, self.trail.size = False, 0, 0
        for place in range(network.size):
            operation = self.order.data[place]
            mode = chains.modes.data[operation]
            self.places.data[operation] = place
            self.risen.data[place] = mode != network.absent
            if mode == network.absent:
                times[2 * operation] = times[2 * operation + 1] = 0
            elif self.flip:
                self._settle(operation, self.releases.data[operation], 0)
            else:
                self._settle(
                    operation, network.releases.data[mode], network.earliest_ends.data[mode]
                )
        if self.has_setups and not self.flip:
            for machine in range(chains.firsts.size):
                first = chains.firsts.data[machine]
                if first >= 0:
                    self.lift(2 * chains.owners.data[first], chains.setup(-1, first))
        return self.propagate(network.size)

    def _settle(self, operation: int, start: int, end: int) -> None:
        """Give it the earliest times from these on that agree with each other."""
        network, mode = self.network, self.chains.modes.data[operation]
        duration, longest = network.durations.data[mode], network.longest.data[mode]
        if not self.has_calendars:
            start = max(start, end - longest)
            end = max(end, start + duration)
        elif longest > duration:
            start = network.open_time.end(mode, max(start, end - longest)) - duration
            end = max(end, start + duration)
        else:
            end = network.open_time.end(mode, max(start, end - longest))
            start = network.open_time.start(mode, end)
        self.times.data[2 * operation], self.times.data[2 * operation + 1] = start, end

    def lift(self, slot: int, time: int) -> bool:
        """Make a time at least so late. False if that is too late, or closes a cycle."""
        if time <= self.times.data[slot]:
            return True
        operation, times = slot >> 1, self.times.data
        start, end = times[2 * operation], times[2 * operation + 1]
        self.touch(operation)
        self._settle(operation, start if slot & 1 else time, time if slot & 1 else end)
        if not self.is_tentative:
            return True
        if self.guard >> 1 == operation and times[self.guard] > (end if self.guard & 1 else start):
            return False
        return self.judge(operation)

    def judge(self, operation: int) -> bool:
        """Whether the paths through it keep within the limit."""
        times, tails = self.times.data, self.opposite.data
        self.length = max(self.length, times[2 * operation] + tails[2 * operation + 1])
        self.length = max(self.length, times[2 * operation + 1] + tails[2 * operation])
        return self.length <= self.limit

    def touch(self, operation: int) -> None:
        """Note that its times are about to change, or that it has new successors."""
        place = self.places.data[operation]
        self._record(operation, place)
        self.risen.data[place] = 1
        self.cursor = min(self.cursor, place)

    def _record(self, operation: int, place: int) -> None:
        if self.is_tentative:
            self.trail.push(2 * operation + self.risen.data[place])
            self.trail.push(self.times.data[2 * operation])
            self.trail.push(self.times.data[2 * operation + 1])

    def undo(self, size: int) -> None:
        """Go back to when the trail had this size."""
        while self.trail.size > size:
            end, start, entry = self.trail.pop(), self.trail.pop(), self.trail.pop()
            self.times.data[entry & ~1], self.times.data[entry | 1] = start, end
            place = self.places.data[entry >> 1]
            self.risen.data[place] = entry & 1
            self.cursor = min(self.cursor, place)

    def propagate(self, stop: int) -> bool:
        """Pass on what has risen before a place of the order. False as for ``lift``."""
        risen = self.risen.data
        for _ in range(20 * self.network.size):
            place = self.cursor
            while not risen[place]:
                place += 1
            self.cursor = place
            if place >= stop:
                return True
            operation = self.order.data[place]
            self._record(operation, place)
            risen[place] = 0
            self.work += 6
            if not self._pass_on(operation):
                return False
        return False

    def _pass_on(self, operation: int) -> bool:
        network, chains, links, times = self.network, self.chains, self.links, self.times.data
        for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
            time = times[self.sources.data[link]] + self.delays.data[link]
            if (
                time > times[self.targets.data[link]]
                and (
                    not network.is_conditional or network.binds(links.lags.data[link], chains.modes)
                )
                and not self.lift(self.targets.data[link], time)
            ):
                return False
        for seat in range(operation * network.width, (operation + 1) * network.width):
            other, time = self.neighbours.data[seat], times[2 * operation + 1]
            if other >= 0 and not self.muted.data[seat]:
                if self.has_setups:
                    time += chains.setup(other, seat) if self.flip else chains.setup(seat, other)
                if not self.lift(2 * chains.owners.data[other], time):
                    return False
        return True
