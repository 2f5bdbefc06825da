"""The element constraint."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.view import View


class Lookup(Propagator):
    """``result == entries[index]``, for an index whose bounds are within the list already.

    The index steps past entries that cannot meet the result, the result stays within those that
    can, and the entry at a fixed index follows the result. O(n), monotonic.
    """

    def __init__(self, trail: Trail, entries: Sequence[View], index: View, result: View) -> None:
        slots = [view.slot for view in [*entries, index, result]]
        super().__init__(trail, slots + [slot ^ 1 for slot in slots], LINEAR, 4 * len(entries))
        self.slots = Ints.of([view.slot for view in entries])
        self.shifts = Ints.of([view.offset - result.offset for view in entries])
        self.index = index.slot
        self.offset = index.offset
        self.result = result.slot

    def propagate(self) -> bool:
        """Each step is written for lower bounds; side 1 is the same on the negated variables."""
        for side in range(2):
            if not self._move_index(side):
                return False
        for side in range(2):
            if not (self._move_result(side) and self._move_entry(side)):
                return False
        return True

    def _end(self, side: int) -> int:
        """The first place that the index allows, or for side 1 the last."""
        return self.offset + (1 - 2 * side) * self.trail.bound(self.index ^ side)

    def _least(self, place: int, side: int) -> int:
        shift = (1 - 2 * side) * self.shifts.data[place]
        return self.trail.bound(self.slots.data[place] ^ side) + shift

    def _is_below(self, place: int, side: int) -> bool:
        return -self._least(place, side ^ 1) < self.trail.bound(self.result ^ side)

    def _because_least(self, place: int, side: int, value: int) -> None:
        shift = (1 - 2 * side) * self.shifts.data[place]
        self.trail.because(self.slots.data[place] ^ side, value - shift)

    def _because_below(self, place: int, side: int) -> None:
        most = -self._least(place, side ^ 1)
        self._because_least(place, side ^ 1, -most)
        self.trail.because(self.result ^ side, most + 1)

    def _move_index(self, side: int) -> bool:
        while True:
            place = self._end(side)
            if self._is_below(place, 0):
                self._because_below(place, 0)
            elif self._is_below(place, 1):
                self._because_below(place, 1)
            else:
                return True
            self.trail.because_bound(self.index ^ side)
            if not self.trail.deduce(self.index ^ side, self.trail.bound(self.index ^ side) + 1):
                return False

    def _move_result(self, side: int) -> bool:
        first, stop = self._end(0), self._end(1) + 1
        least = INFINITY
        for place in range(first, stop):
            if not self._is_below(place, side):
                least = min(least, self._least(place, side))
        if least <= self.trail.bound(self.result ^ side):
            return True
        if self.trail.explaining:
            self.trail.because_bound(self.index)
            self.trail.because_bound(self.index ^ 1)
            for place in range(first, stop):
                if self._is_below(place, side):
                    self._because_below(place, side)
                else:
                    self._because_least(place, side, least)
        return self.trail.deduce(self.result ^ side, least)

    def _move_entry(self, side: int) -> bool:
        place = self._end(0)
        if place != self._end(1):
            return True
        shift = (1 - 2 * side) * self.shifts.data[place]
        self.trail.because_bound(self.index)
        self.trail.because_bound(self.index ^ 1)
        self.trail.because_relative(self.result ^ side, shift)
        least = self.trail.bound(self.result ^ side)
        return self.trail.deduce(self.slots.data[place] ^ side, least - shift)
