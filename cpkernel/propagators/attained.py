"""The upper bound of a maximum, which is the half that arcs cannot express."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LINEAR, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.view import View


class Attained(Propagator):
    """``result`` is at most one of the candidates whose flag holds.

    It cannot pass the largest of them, and a candidate that alone can reach it must do so. A
    candidate's flag must imply its presence. An optional result is constrained only if present,
    and the guard of each candidate must then imply that too, if it is its flag. O(n), monotonic.
    """

    def __init__(
        self, trail: Trail, result: View, candidates: Sequence[View], flags: Sequence[int]
    ) -> None:
        watched = [view.slot ^ 1 for view in candidates] + [flag ^ 1 for flag in flags]
        watched += [result.slot, trail.guard(result.slot)]
        super().__init__(trail, watched, LINEAR, len(candidates))
        self.result = result.slot
        self.slots = Ints.of([view.slot for view in candidates])
        self.shifts = Ints.of([view.offset - result.offset for view in candidates])
        self.flags = Ints.of(flags)

    def propagate(self) -> bool:
        bounds = self.trail.bounds.data
        least, most = bounds[self.result], -INFINITY
        reaching, last = 0, 0
        for index in range(self.slots.size):
            if not self.trail.holds(self.flags.data[index] ^ 1):
                high = self.shifts.data[index] - bounds[self.slots.data[index] ^ 1]
                most = max(most, high)
                if high >= least:
                    reaching += 1
                    last = index
        if most < -bounds[self.result ^ 1]:
            most = max(most, least - 1)
            self._because_below(most, -1)
            if not self.trail.deduce(self.result ^ 1, -most):
                return False
        return reaching != 1 or self._force(last, least)

    def _force(self, index: int, least: int) -> bool:
        guard, flag = self.trail.guard(self.result), self.flags.data[index]
        if self.trail.holds(guard) and not self.trail.holds(flag):
            self._because_alone(index, least)
            self.trail.because_flag(guard)
            if not self.trail.deduce_flag(flag):
                return False
        slot, value = self.slots.data[index], least - self.shifts.data[index]
        if value <= self.trail.bound(slot):
            return True
        if self.trail.guard(slot) != flag or flag == TRUE:
            if not self.trail.holds(guard):
                return True
            self.trail.because_flag(guard)
        self._because_alone(index, least)
        return self.trail.deduce(slot, value)

    def _because_alone(self, index: int, least: int) -> None:
        self.trail.because(self.result, least)
        self._because_below(least - 1, index)

    def _because_below(self, limit: int, skipped: int) -> None:
        if self.trail.explaining:
            for index in range(self.slots.size):
                if index == skipped:
                    continue
                if self.trail.holds(self.flags.data[index] ^ 1):
                    self.trail.because_flag(self.flags.data[index] ^ 1)
                else:
                    self.trail.because(self.slots.data[index] ^ 1, self.shifts.data[index] - limit)
