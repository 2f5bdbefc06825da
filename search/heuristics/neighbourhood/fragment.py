"""Choosing the part of a solution to search again."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking
from search.heuristics.neighbourhood.kinds import CRITICAL, JOBS, RESOURCES, WINDOW
from search.heuristics.neighbourhood.layout import Layout


class Fragment:
    """``free`` marks the units chosen. All lie in one window of the order of starts, which is as
    tight as can be for WINDOW and of a random width otherwise."""

    def __init__(self, layout: Layout, random: Random) -> None:
        count = layout.leaders.size
        self.layout = layout
        self.random = random
        self.free = Ints(count)
        self.times, self.by_time, self.ranks = Ints(count), Ranking(count), Ints(count)
        self.first = self.stop = 0  # the window, in ranks
        self.missing = 0  # how many more units to free
        self.stack = Ints()

    def choose(self, kind: int, size: int) -> None:
        count = self.free.size
        self._rank()
        self.missing = width = min(size, count)
        if kind != WINDOW:
            width = min(count, width << 1 + self.random.below(4))
        self.first = max(0, min(self.random.below(count + 1) - (width >> 1), count - width))
        self.stop = self.first + width
        if kind == WINDOW:
            for rank in range(self.first, self.stop):
                self._take(self.by_time.order.data[rank])
        for _ in range(4 * size):
            if self.missing == 0:
                break
            unit = self.by_time.order.data[self.first + self.random.below(width)]
            if kind == JOBS:
                self._take_linked(unit)
            elif kind == RESOURCES:
                self._take_users(self.random.below(self.layout.unary.size))
            elif kind == CRITICAL:
                self._take_chain(self.stop - 1 - self.random.below(1 + (width >> 4)))
            else:
                self._take(unit)

    def _rank(self) -> None:
        """An absent unit gets a random time, so that every kind of fragment can bring it back."""
        layout, latest = self.layout, 0
        for unit in range(self.free.size):
            self.free.data[unit] = 0
            self.times.data[unit] = layout.starts.values.data[layout.leaders.data[unit]]
            if layout.presences.values.data[layout.leaders.data[unit]]:
                latest = max(latest, self.times.data[unit])
        for unit in range(self.free.size):
            if not layout.presences.values.data[layout.leaders.data[unit]]:
                self.times.data[unit] = latest * self.random.below(1025) >> 10
        self.by_time.sort(self.times)
        for rank in range(self.free.size):
            self.ranks.data[self.by_time.order.data[rank]] = rank

    def _take(self, unit: int) -> bool:
        if self.missing == 0 or self.free.data[unit]:
            return False
        if not self.first <= self.ranks.data[unit] < self.stop:
            return False
        self.free.data[unit] = 1
        self.missing -= 1
        return True

    def _take_linked(self, unit: int) -> None:
        linked = self.layout.linked
        self.stack.push(unit)
        while self.stack.size:
            unit = self.stack.pop()
            if self._take(unit):
                for place in range(linked.firsts.data[unit], linked.firsts.data[unit + 1]):
                    self.stack.push(linked.items.data[place])

    def _take_users(self, resource: int) -> None:
        layout, users = self.layout, self.layout.users
        first, count = users.firsts.data[resource], users.firsts.data[resource + 1]
        count -= first
        turn = self.random.below(count + 1)
        for index in range(count):
            activity = users.items.data[first + (index + turn) % count]
            if layout.presences.values.data[activity]:
                self._take(layout.units.data[activity])

    def _take_chain(self, last: int) -> None:
        order, leaders = self.by_time.order.data, self.layout.leaders.data
        start = self.times.data[order[last]]
        self._take(order[last])
        for rank in range(last - 1, self.first - 1, -1):
            end = self.layout.ends.values.data[leaders[order[rank]]]
            if end == start:
                start = self.times.data[order[rank]]
                self._take(order[rank])
            elif self.random.below(8) == 0:
                self._take(order[rank])
