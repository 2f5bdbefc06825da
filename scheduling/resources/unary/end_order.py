"""The propagator for the order of ends on a unary resource."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.tasks import Tasks


class EndOrder(Propagator):
    """A task ends no earlier than the ect of itself and all that end before it. One of the first
    ``solid`` tasks starts no earlier than the ect of those others.

    ``flags[size * j + i]`` says that both are present and task i ends before task j. Once all are
    set, the earliest starts and ends are consistent windows. O(n²), monotonic.
    """

    def __init__(self, tasks: Tasks, solid: int, flags: Sequence[int]) -> None:
        watched = [*tasks.watched[0::4], *tasks.watched[2::4], *flags]  # starts and durations
        super().__init__(tasks.trail, watched, LINEAR, tasks.size * (4 + tasks.size))
        self.tasks = tasks
        self.solid = solid
        self.flags = Ints.of(flags)

    def propagate(self) -> bool:
        tasks, bounds = self.tasks, self.trail.bounds.data
        tasks.load()
        tasks.by_est.sort(tasks.est)
        order, est, duration = tasks.by_est.order.data, tasks.est.data, tasks.duration.data
        for task in range(tasks.size):
            ect, first = -INFINITY, 0
            for rank in range(tasks.size):
                other = order[rank]
                flag = self.flags.data[tasks.size * task + other]
                if bounds[flag] + (flag & 1) > 0:
                    if est[other] >= ect:
                        ect, first = est[other], rank
                    ect += duration[other]
            if not self._push(task, first, ect):
                return False
        return True

    def _push(self, task: int, first: int, ect: int) -> bool:
        """Its predecessors from the rank ``first`` on run without a gap until ``ect``."""
        tasks, trail = self.tasks, self.trail
        slot, offset = tasks.start_slots.data[task], tasks.start_offsets.data[task]
        if task >= self.solid:
            slot, offset = tasks.end_slots.data[task] ^ 1, tasks.end_offsets.data[task]
        if ect - offset <= trail.bounds.data[slot]:
            return True
        if trail.explaining:
            work = ect - tasks.est.data[tasks.by_est.order.data[first]]
            for rank in range(first, tasks.size):
                other = tasks.by_est.order.data[rank]
                flag = self.flags.data[tasks.size * task + other]
                if trail.holds(flag):
                    trail.because_flag(flag)
                    tasks.because_duration(other)
                    shift = offset - work - tasks.start_offsets.data[other]
                    trail.because_relative(tasks.start_slots.data[other], shift)
        return trail.deduce(slot, ect - offset)
