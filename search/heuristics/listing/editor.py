"""Edits of a list that keep it in topological order."""

from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import ABSENT, FREE
from search.heuristics.listing.network import Network
from search.heuristics.listing.plan import Plan


class Editor:
    """Changes a plan's list and genes, all between the places ``first`` and ``stop``."""

    def __init__(self, network: Network, plan: Plan) -> None:
        self.network, self.plan = network, plan
        self.first = self.stop = 0
        self.marks, self.stamp = Ints(max(network.size, network.count)), 0
        self.buffer, self.pending = Ints(network.count), Ints()

    def begin(self) -> None:
        self.first, self.stop = self.network.count, 0

    def touch(self, place: int) -> None:
        self.first, self.stop = min(self.first, place), max(self.stop, place + 1)

    def place_of(self, task: int) -> int:
        return self.plan.places.data[self.network.blocks.data[task]]

    def put(self, place: int, block: int) -> None:
        self.plan.order.data[place], self.plan.places.data[block] = block, place

    def wish(self, task: int, way: int) -> None:
        self.plan.wishes.data[task] = way
        self.touch(self.place_of(task))

    def hold(self, task: int, start: int) -> None:
        self.plan.holds.data[task] = max(start, 0)
        self.touch(self.place_of(task))

    def shift(self, origin: int, target: int) -> None:
        """Carry a block to another place, along with all in between that must stay on its side."""
        order, step = self.plan.order.data, 1 if target > origin else -1
        links = self.network.successors if step > 0 else self.network.predecessors
        self.stamp += 1
        self.marks.data[order[origin]] = self.stamp
        place, free, count = origin, origin, 0
        while place != target + step:
            block = order[place]
            if self.marks.data[block] == self.stamp:
                for index in range(links.firsts.data[block], links.firsts.data[block + 1]):
                    self.marks.data[links.items.data[index]] = self.stamp
                self.buffer.data[count] = block
                count += 1
            else:
                self.put(free, block)
                free += step
            place += step
        for index in range(count):
            self.put(free + step * index, self.buffer.data[index])
        self.touch(origin)
        self.touch(target)

    def rotate(self, first: int, middle: int, stop: int) -> None:
        """Exchange the blocks from ``first`` to ``middle`` with those from there to ``stop``."""
        for place in range(first, stop):
            self.buffer.data[place] = self.plan.order.data[place]
        for place in range(first, stop):
            target = place + stop - middle if place < middle else place - middle + first
            self.put(target, self.buffer.data[place])
        self.touch(first)
        self.touch(stop - 1)

    def exchange(self, one: int, other: int) -> None:
        """Exchange the blocks at two places, which may leave the list out of order."""
        block = self.plan.order.data[one]
        self.put(one, self.plan.order.data[other])
        self.put(other, block)
        self.touch(one)
        self.touch(other)

    def is_in_order(self, place: int) -> bool:
        """Whether the block at a place comes after its predecessors and before its successors."""
        block, places = self.plan.order.data[place], self.plan.places.data
        before, after = self.network.predecessors, self.network.successors
        for index in range(before.firsts.data[block], before.firsts.data[block + 1]):
            if places[before.items.data[index]] > place:
                return False
        for index in range(after.firsts.data[block], after.firsts.data[block + 1]):
            if places[after.items.data[index]] < place:
                return False
        return True

    def switch(self, task: int, present: bool) -> None:
        """Wish for a task, or its absence, and for what the clauses then ask of other tasks."""
        table, ways = self.network.clauses, self.network.first_ways.data
        rows, wishes = table.items.data, self.plan.wishes.data
        self.stamp += 1
        self._switch(task, present)
        while self.pending.size:
            task = self.pending.pop()
            for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
                other, wanted = rows[row + 3], rows[row + 6] > 0
                whole = rows[row + 1] - rows[row] == ways[task + 1] - ways[task]
                broken = (
                    rows[row + 2] > 0 if wishes[task] == ABSENT else whole and rows[row + 2] == 0
                )
                whole = rows[row + 5] - rows[row + 4] == ways[other + 1] - ways[other]
                if broken and (wanted or whole) and (wishes[other] == ABSENT) == wanted:
                    self._switch(other, wanted)

    def _switch(self, task: int, present: bool) -> None:
        if self.marks.data[task] != self.stamp and self.network.optional.data[task]:
            self.marks.data[task] = self.stamp
            self.wish(task, FREE if present else ABSENT)
            self.pending.push(task)
