"""The clock reading: the propagator that links a moment to its open time."""

from cpkernel.engine.constants import CONSTANT
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.view import View
from scheduling.filtering.clock import Clock


class ClockReading(Propagator):
    """``time`` is an open moment, and ``count`` the open time before it. The two share a guard.

    This keeps the lower bounds in step, and a mirrored one the upper bounds. O(log) of the
    calendar's size, monotonic.
    """

    def __init__(self, trail: Trail, clock: Clock, time: View, count: View) -> None:
        super().__init__(trail, [time.slot, count.slot], CONSTANT, 6)
        self.clock = clock
        self.time, self.time_offset = time
        self.count, self.count_offset = count

    def propagate(self) -> bool:
        trail = self.trail
        count = self.clock.count(trail.bounds.data[self.time] + self.time_offset)
        if not trail.infer(self.count, count - self.count_offset):
            return False
        time = self.clock.moment(trail.bounds.data[self.count] + self.count_offset)
        return trail.infer(self.time, time - self.time_offset)

    def explain(self, entry: int, needed: int, literals: Ints) -> bool:
        if self.trail.slots.data[entry] == self.time:
            literals.push(self.count)
            literals.push(self.clock.count(needed + self.time_offset) - self.count_offset)
        else:
            literals.push(self.time)
            literals.push(self.clock.moment(needed + self.count_offset - 1) + 1 - self.time_offset)
        return True
