"""Variable activity (VSIDS): which variables recent conflicts were about, and at which bound."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail


class Vsids:
    """Activities are integers, so that compiled and uncompiled runs agree."""

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        count = trail.bounds.size >> 1
        self.increment = 0
        self.memory = 24  # conflicts, over which an activity fades to about a third
        self.activities = Ints(count)
        self.splits = Ints(count, -INFINITY)  # the least value of the upper part
        self.heap = Heap(self.activities)
        self.popped = Ints()  # settled variables; those past the cell's value have been undone
        self.popped_cell = trail.add_cell(0)

    def reset(self) -> None:
        """Forget all conflicts, and offer no variable."""
        self.increment = 1 << 24
        self.popped.size = 0
        self.trail.set_cell(self.popped_cell, 0)
        self.heap.clear()

    def offer(self, variable: int, activity: int) -> None:
        self.splits.data[variable] = -INFINITY
        self.activities.data[variable] = activity
        if not self.trail.is_settled(2 * variable):
            self.heap.insert(variable)

    def bump(self, literals: Ints) -> None:
        activities = self.activities.data
        for place in range(0, literals.size, 2):
            slot, value = literals.data[place], literals.data[place + 1]
            self.splits.data[slot >> 1] = 1 - value if slot & 1 else value
            activities[slot >> 1] += self.increment
            if self.heap.places.data[slot >> 1] > 0:
                self.heap.lift(slot >> 1)
        self.increment += self.increment // self.memory
        if self.increment >> 44:
            self.increment >>= 20
            for variable in range(self.activities.size):
                activities[variable] = (activities[variable] >> 20) + 1

    def most_active(self) -> int:
        """The slot of the most active open variable, or of its guard if that is open; else -1."""
        heap = self.heap
        while self.popped.size > self.trail.cell(self.popped_cell):
            heap.insert(self.popped.pop())
        while heap.items.size and self.trail.is_settled(2 * heap.items.data[0]):
            self.popped.push(heap.pop())
        self.trail.set_cell(self.popped_cell, self.popped.size)
        if heap.items.size == 0:
            return -1
        guard = self.trail.guard(2 * heap.items.data[0])
        return 2 * heap.items.data[0] if self.trail.holds(guard) else guard & -2
