"""The propagator that keeps variables on multiples of a number."""

from collections.abc import Sequence

from cpkernel.engine.constants import LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail


class Multiples(Propagator):
    """If the flag holds, each present variable is a multiple of ``size``. O(n), monotonic."""

    def __init__(self, trail: Trail, slots: Sequence[int], size: int, flag: int) -> None:
        self.slots = Ints.of([slot ^ upper for slot in slots for upper in (0, 1)])
        super().__init__(trail, [*self.slots.tolist(), flag], LINEAR, 2 * len(slots))
        self.size, self.flag = size, flag

    def propagate(self) -> bool:
        trail = self.trail
        for index in range(self.slots.size if trail.holds(self.flag) else 0):
            slot = self.slots.data[index]
            odd = trail.bound(slot) % self.size
            if odd and not trail.holds(trail.guard(slot) ^ 1):
                trail.because_flag(self.flag)
                trail.because(slot, trail.bound(slot) - odd + 1)
                if not trail.deduce(slot, trail.bound(slot) - odd + self.size):
                    return False
        return True
