"""A column of views, for rules that need both bounds of several quantities per activity."""

from collections.abc import Iterable

from cpkernel.engine.constants import TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail
from cpkernel.view import View


class Views:
    """Reads and tightens the current bounds of views by their index, and names them in reasons."""

    def __init__(self, trail: Trail, views: Iterable[View]) -> None:
        self.trail = trail
        self.slots, self.offsets = Ints(), Ints()
        self.lower_slots: list[int] = []  # to watch
        self.upper_slots: list[int] = []
        for slot, offset in views:
            self.slots.push(slot)
            self.offsets.push(offset)
            self.lower_slots.append(slot)
            self.upper_slots.append(slot ^ 1)

    def min(self, index: int) -> int:
        return self.trail.bounds.data[self.slots.data[index]] + self.offsets.data[index]

    def max(self, index: int) -> int:
        return self.offsets.data[index] - self.trail.bounds.data[self.slots.data[index] ^ 1]

    def because_min(self, index: int, value: int) -> None:
        self.trail.because(self.slots.data[index], value - self.offsets.data[index])

    def because_max(self, index: int, value: int) -> None:
        self.trail.because(self.slots.data[index] ^ 1, self.offsets.data[index] - value)

    def raise_min(self, index: int, value: int) -> bool:
        """Like ``lower_max``, for the reason just listed."""
        return self.trail.deduce(self.slots.data[index], value - self.offsets.data[index])

    def lower_max(self, index: int, value: int) -> bool:
        return self.trail.deduce(self.slots.data[index] ^ 1, self.offsets.data[index] - value)

    def infer_min(self, index: int, value: int) -> bool:
        """Like ``infer_max``, for a reason that the running propagator gives on demand."""
        return self.trail.infer(self.slots.data[index], value - self.offsets.data[index])

    def infer_max(self, index: int, value: int) -> bool:
        return self.trail.infer(self.slots.data[index] ^ 1, self.offsets.data[index] - value)

    def min_before(self, index: int, entry: int) -> int:
        return self.trail.bound_before(self.slots.data[index], entry) + self.offsets.data[index]

    def max_before(self, index: int, entry: int) -> int:
        return self.offsets.data[index] - self.trail.bound_before(self.slots.data[index] ^ 1, entry)

    def cite_min(self, index: int, value: int, literals: Ints) -> None:
        """Like ``cite_max``, add a literal to a reason given on demand."""
        if self.slots.data[index] > TRUE:
            literals.push(self.slots.data[index])
            literals.push(value - self.offsets.data[index])

    def cite_max(self, index: int, value: int, literals: Ints) -> None:
        if self.slots.data[index] > TRUE:
            literals.push(self.slots.data[index] ^ 1)
            literals.push(self.offsets.data[index] - value)
