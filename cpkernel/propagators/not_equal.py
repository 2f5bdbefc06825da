"""A linear disequality."""

from collections.abc import Sequence

from cpkernel.engine.constants import CONSTANT, LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail


class NotEqual(Propagator):
    """A sum with positive weights over distinct variables is not ``forbidden``.

    Once all variables but one are fixed, a bound of that one that would make the sum moves by 1.
    O(n), monotonic.
    """

    def __init__(
        self, trail: Trail, weights: Sequence[int], slots: Sequence[int], forbidden: int
    ) -> None:
        watched = [*slots, *[slot ^ 1 for slot in slots]]
        super().__init__(trail, watched, CONSTANT if len(slots) <= 3 else LINEAR, len(slots))
        self.weights = Ints.of(weights)
        self.slots = Ints.of(slots)
        self.forbidden = forbidden

    def propagate(self) -> bool:
        bounds, weights, slots = self.trail.bounds.data, self.weights.data, self.slots.data
        gap, free = self.forbidden, -1
        for index in range(self.slots.size):
            gap -= weights[index] * bounds[slots[index]]
            if bounds[slots[index]] + bounds[slots[index] ^ 1] < 0:
                if free >= 0:
                    return True
                free = index
        free = max(free, 0)
        slot = slots[free]
        if gap == 0:
            return self._step(free, slot)
        if gap == -weights[free] * (bounds[slot] + bounds[slot ^ 1]):
            return self._step(free, slot ^ 1)
        return True

    def _step(self, free: int, slot: int) -> bool:
        if self.trail.explaining:
            self.trail.because_bound(slot)
            for index in range(self.slots.size):
                if index != free:
                    self.trail.because_bound(self.slots.data[index])
                    self.trail.because_bound(self.slots.data[index] ^ 1)
        return self.trail.deduce(slot, self.trail.bound(slot) + 1)
