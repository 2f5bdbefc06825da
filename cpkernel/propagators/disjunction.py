"""A clause as a propagator, which unlike a watched clause can be taken back."""

from collections.abc import Sequence

from cpkernel.engine.constants import CONSTANT, FALSE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail


class Disjunction(Propagator):
    """One of the literals holds. O(n), monotonic, with the default reason."""

    def __init__(self, trail: Trail, literals: Sequence[tuple[int, int]]) -> None:
        super().__init__(trail, [slot ^ 1 for slot, _ in literals], CONSTANT, len(literals))
        self.slots = Ints.of([slot for slot, _ in literals])
        self.values = Ints.of([value for _, value in literals])

    def propagate(self) -> bool:
        possible = -1
        for index in range(self.slots.size):
            if self.values.data[index] + self.trail.bound(self.slots.data[index] ^ 1) <= 0:
                if possible >= 0:
                    return True
                possible = index
        if possible < 0:
            return self.trail.infer(FALSE, 1)
        return self.trail.infer(self.slots.data[possible], self.values.data[possible])
