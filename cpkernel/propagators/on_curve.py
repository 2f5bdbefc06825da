"""The piecewise linear constraint."""

from cpkernel.engine.constants import INFINITY, LINEAR
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.propagators.polyline import Curve
from cpkernel.view import View


class OnCurve(Propagator):
    """The slot ``result``, which has the guard of ``x``, is the value of a curve at ``x``.

    The result stays within what the range of x gives, and each end of that range steps past the
    values that give too much or too little. A reason names the widest range that would do.
    O(corners), monotonic.
    """

    def __init__(self, trail: Trail, line: Curve, x: View, result: int) -> None:
        slots = [x.slot, x.slot ^ 1, result, result ^ 1]
        super().__init__(trail, slots, LINEAR, 60)
        self.line, self.slot, self.offset, self.result = line, x.slot, x.offset, result

    def propagate(self) -> bool:
        """Side 0 is that of lower bounds, and side 1 the same on the negated variables."""
        for side in range(2):
            if not (self._move_end(0, side) and self._move_end(1, side)):
                return False
        return self._move_result(0) and self._move_result(1)

    def _end(self, end: int) -> int:
        return self.offset + (1 - 2 * end) * self.trail.bound(self.slot ^ end)

    def _because_end(self, end: int, sign: int, level: int) -> None:
        """That an end of x lies in the stretch around it where ``lowest(x, sign) >= level``."""
        if self.trail.explaining:
            step = 1 - 2 * end
            outside = self.line.first_below(self._end(end), -step, sign, level)
            if outside != -step * INFINITY:
                self.trail.because(self.slot ^ end, step * (outside - self.offset) + 1)

    def _move_end(self, end: int, side: int) -> bool:
        step, sign, least = 1 - 2 * end, 2 * side - 1, self.trail.bound(self.result ^ side)
        first = self.line.first_below(self._end(end), step, sign, 1 - least)
        if first == self._end(end):
            return True
        self._because_end(end, sign, 1 - least)
        self.trail.because(self.result ^ side, least)
        if first == step * INFINITY:
            return self.trail.deduce_flag(self.trail.guard(self.result) ^ 1)
        return self.trail.deduce(self.slot ^ end, step * (first - self.offset))

    def _move_result(self, side: int) -> bool:
        sign = 1 - 2 * side
        least = self.line.least(self._end(0), self._end(1), sign)
        if least <= self.trail.bound(self.result ^ side):
            return True
        self._because_end(0, sign, least)
        self._because_end(1, sign, least)
        return self.trail.deduce(self.result ^ side, least)
