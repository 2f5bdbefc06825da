"""Bounds consistency for a linear inequality."""

from collections.abc import Sequence

from cpkernel.engine.constants import CONSTANT, LINEAR, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail


class Linear(Propagator):
    """If the flag holds, a sum with positive weights over distinct variables is at most ``limit``.

    No term may exceed its least value by more than the slack of the sum. O(n), monotonic,
    explained on demand.
    """

    def __init__(
        self, trail: Trail, weights: Sequence[int], slots: Sequence[int], limit: int, flag: int
    ) -> None:
        priority = CONSTANT if len(slots) <= 3 else LINEAR
        super().__init__(trail, [*slots, flag], priority, len(slots))
        self.weights = Ints.of(weights)
        self.slots = Ints.of(slots)
        self.floors = Ints.of([trail.bound(slot) for slot in slots])
        self.limit = limit
        self.flag = flag
        self.escape = (trail.guard(slots[0]) if flag == TRUE else flag) ^ 1

    def propagate(self) -> bool:
        if self.trail.holds(self.escape):
            return True
        bounds, weights, slots = self.trail.bounds.data, self.weights.data, self.slots.data
        slack = self.limit
        for index in range(self.slots.size):
            slack -= weights[index] * bounds[slots[index]]
        if slack < 0:
            return self.trail.infer(self.escape, 1 - (self.escape & 1))
        if self.trail.holds(self.flag):
            for index in range(self.slots.size):
                slot = slots[index]
                if weights[index] * (-bounds[slot ^ 1] - bounds[slot]) > slack:
                    self.trail.infer(slot ^ 1, -bounds[slot] - slack // weights[index])
        return True

    def explain(self, entry: int, needed: int, literals: Ints) -> bool:
        """The other terms' lower bounds, less as many as the excess over the limit allows."""
        weights, slots, floors = self.weights.data, self.slots.data, self.floors.data
        excess = -self.limit - 1
        for index in range(self.slots.size):
            excess += weights[index] * self.trail.bound_before(slots[index], entry)
        pushed = -1
        if excess < 0:
            pushed = self.trail.slots.data[entry] ^ 1
            literals.push(self.flag)
            literals.push(1 - (self.flag & 1))
            for index in range(self.slots.size):
                if slots[index] == pushed:
                    excess += weights[index] * (1 - needed - self.trail.bound_before(pushed, entry))
        for index in range(self.slots.size):
            if slots[index] != pushed:
                value = self.trail.bound_before(slots[index], entry)
                if weights[index] * (value - floors[index]) <= excess:
                    excess -= weights[index] * (value - floors[index])
                else:
                    literals.push(slots[index])
                    literals.push(value)
        return True
