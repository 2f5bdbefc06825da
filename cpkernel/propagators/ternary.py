"""The base of products, quotients and remainders: cases by sign, and explanations."""

from cpkernel.engine.constants import CONSTANT, FALSE, INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.propagators.box import X, Y, Z
from cpkernel.view import View


class Ternary(Propagator):
    """``z`` is a function of ``x`` and ``y``. A subclass narrows a box in which ``y`` is positive.

    A negative ``y`` is the same case with ``x`` and ``y`` negated, and ``z`` too if the function is
    ``odd``. A zero ``y`` gives a zero ``z`` if the function is ``total``, and is otherwise ruled
    out. The new bounds are the hull of the three cases. O(1), and monotonic if ``narrow`` is.
    """

    def __init__(self, trail: Trail, x: View, y: View, z: View, total: bool, odd: bool) -> None:
        views = [x, x.negated(), y, y.negated(), z, z.negated()]
        super().__init__(trail, [view.slot for view in views], CONSTANT, 20)
        self.slots = Ints.of([view.slot for view in views])
        self.offsets = Ints.of([view.offset for view in views])
        self.floors = Ints.of([trail.bound(view.slot) + view.offset for view in views])
        self.total = total
        self.odd = odd
        self.given = Ints(6)
        self.box = Ints(6)
        self.hull = Ints(6)

    def narrow(self) -> None:
        """Tighten ``box``, which is not empty, through ``lift``."""
        raise NotImplementedError

    def lift(self, side: int, value: int) -> None:
        self.box.data[side] = max(self.box.data[side], value)

    def is_empty(self) -> bool:
        box = self.box.data
        return box[X] > -box[X + 1] or box[Y] > -box[Y + 1] or box[Z] > -box[Z + 1]

    def propagate(self) -> bool:
        slots, offsets = self.slots.data, self.offsets.data
        for side in range(6):
            self.given.data[side] = self.trail.bound(slots[side]) + offsets[side]
        if not self._find_hull():
            return self.trail.infer(FALSE, 1)
        for side in range(6):
            if not self.trail.infer(slots[side], self.hull.data[side] - offsets[side]):
                return False
        return True

    def explain(self, entry: int, needed: int, literals: Ints) -> bool:
        """The six bounds, less each that the deduction still follows without."""
        slots, offsets, given = self.slots.data, self.offsets.data, self.given.data
        for side in range(6):
            given[side] = self.trail.bound_before(slots[side], entry) + offsets[side]
        for side in range(6):
            bound = given[side]
            if bound > self.floors.data[side]:
                given[side] = self.floors.data[side]
                if not self._implies(self.trail.slots.data[entry], needed):
                    given[side] = bound
                    literals.push(slots[side])
                    literals.push(bound - offsets[side])
        return True

    def _implies(self, slot: int, value: int) -> bool:
        if not self._find_hull():
            return True
        for side in range(6):
            bound = self.hull.data[side] - self.offsets.data[side]
            if self.slots.data[side] == slot and bound >= value:
                return True
        return False

    def _find_hull(self) -> bool:
        """False if every case is empty."""
        for side in range(6):
            self.hull.data[side] = INFINITY
        self._add_case(0, False)
        self._add_case(1, False)
        if self.total:
            self._add_case(0, True)
        return self.hull.data[X] != INFINITY

    def _add_case(self, negative: int, zero: bool) -> None:
        mirrored = 6 if self.odd else 4
        for side in range(6):
            self.box.data[side] = self.given.data[side ^ negative if side < mirrored else side]
        if zero:
            for side in range(Y, 6):
                self.lift(side, 0)
        else:
            self.lift(Y, 1)
            if not self.is_empty():
                self.narrow()
        if not self.is_empty():
            for side in range(6):
                bound = self.box.data[side ^ negative if side < mirrored else side]
                self.hull.data[side] = min(self.hull.data[side], bound)
