"""The calendar propagator, which keeps work that cannot pause out of closed time."""

from cpkernel.engine.constants import CONSTANT
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from scheduling.filtering.clock import Clock
from scheduling.filtering.interval import Interval


class Fit(Propagator):
    """The est moves to the first open stretch that holds the least duration.

    O(log) of the calendar's size per stretch passed, monotonic.
    """

    def __init__(self, trail: Trail, clock: Clock, interval: Interval) -> None:
        super().__init__(trail, [interval.start.slot, interval.duration.slot], CONSTANT, 8)
        self.clock = clock
        self.start, self.start_offset = interval.start
        self.duration, self.duration_offset = interval.duration
        self.present = interval.present

    def propagate(self) -> bool:
        trail, clock = self.trail, self.clock
        est = trail.bounds.data[self.start] + self.start_offset
        duration = trail.bounds.data[self.duration] + self.duration_offset
        closing = clock.next_closed(est)
        if est + duration <= closing:
            return True
        trail.because_bound(self.duration)
        if duration > clock.longest:
            return trail.deduce_flag(self.present ^ 1)
        trail.because(self.start, closing - duration + 1 - self.start_offset)
        while est + duration > closing:
            est = clock.moment(clock.count(closing))
            closing = clock.next_closed(est)
        return trail.deduce(self.start, est - self.start_offset)
