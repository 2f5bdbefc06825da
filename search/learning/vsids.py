"""Variable activity (VSIDS): which variables recent conflicts were about, and at which bound."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail

LONG_MEMORY = 2000


class Vsids:
    """Activities are integers, so that compiled and uncompiled runs agree. The ``lasting`` ones
    fade slowly, and so speak for the whole search rather than for the place where it is."""

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        count = trail.bounds.size >> 1
        self.increment = self.lasting_increment = 0
        self.memory = 24  # conflicts, over which an activity fades to about a third
        self.activities, self.lasting = Ints(count), Ints(count)
        self.splits = Ints(count, -INFINITY)  # the least value of the upper part
        self.heap = Heap(self.activities)
        # Settled variables, and past the cell's value those that join the heap, from the last on,
        # when it is next read. Where choices settle everything, it stays empty and costs nothing.
        self.popped = Ints()
        self.popped_cell = trail.add_cell(0)

    def reset(self) -> None:
        """Forget all conflicts, and offer no variable."""
        self.increment = self.lasting_increment = 1 << 24
        self.popped.size = 0
        self.trail.set_cell(self.popped_cell, 0)
        self.heap.clear()

    def offer(self, variable: int, activity: int) -> None:
        self.splits.data[variable] = -INFINITY
        self.activities.data[variable] = self.lasting.data[variable] = activity
        if not self.trail.is_settled(2 * variable):
            self.popped.push(variable)

    def bump(self, literals: Ints, level: int) -> None:
        """For a conflict at a level. A shallow one refutes more, and so counts for more."""
        activities = self.activities.data
        weight = 4 + 256 // (level + 3)  # in 32nds: 2.1 at level 1, 1 at level 6, and at least 1/8
        gain, lasting_gain = self.increment * weight >> 5, self.lasting_increment * weight >> 5
        for place in range(0, literals.size, 2):
            slot, value = literals.data[place], literals.data[place + 1]
            self.splits.data[slot >> 1] = 1 - value if slot & 1 else value
            activities[slot >> 1] += gain
            self.lasting.data[slot >> 1] += lasting_gain
            if self.heap.places.data[slot >> 1] > 0:
                self.heap.lift(slot >> 1)
        self.increment = self._fade(self.activities, self.increment, self.memory)
        self.lasting_increment = self._fade(self.lasting, self.lasting_increment, LONG_MEMORY)

    def _fade(self, activities: Ints, increment: int, memory: int) -> int:
        """The next increment. If that grows too large, all shrink with it."""
        increment += increment // memory
        if increment >> 42:
            increment >>= 20
            for variable in range(activities.size):
                activities.data[variable] = (activities.data[variable] >> 20) + 1
        return increment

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
