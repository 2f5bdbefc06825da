"""Bounds of products, squares, quotients and remainders, with Python's rounding."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.trail import Trail
from cpkernel.propagators.box import X, Y, Z
from cpkernel.propagators.ternary import Ternary
from cpkernel.view import View


class Scaling(Ternary):
    """A function that two inequalities with one product each define."""

    def keep_below(self, factor: int, limit: int, less: int) -> None:
        """``(factor - less) * y <= limit - less``, where the first two are sides of the box."""
        if not self.is_empty():
            box = self.box.data
            least, most = box[factor] - less, -box[limit ^ 1] - less
            low, high = box[Y], -box[Y + 1]
            self.lift(limit, _times(least, low if least > 0 else high) + less)
            self.lift(factor ^ 1, -(most // (low if most > 0 else high)) - less)
            if least != 0:
                self.lift(Y + 1 if least > 0 else Y, -(most // max(least, -least)))


class Times(Scaling):
    """``z == x * y``, by interval arithmetic in each direction. O(1), monotonic."""

    def __init__(self, trail: Trail, x: View, y: View, z: View) -> None:
        super().__init__(trail, x, y, z, True, False)

    def narrow(self) -> None:
        self.keep_below(X, Z, 0)
        self.keep_below(X + 1, Z + 1, 0)


class Divide(Scaling):
    """``z == x // y``: for a positive ``y``, ``z * y <= x < (z + 1) * y``. O(1), monotonic."""

    def __init__(self, trail: Trail, x: View, y: View, z: View) -> None:
        super().__init__(trail, x, y, z, False, False)

    def narrow(self) -> None:
        self.keep_below(Z, X, 0)
        self.keep_below(Z + 1, X + 1, 1)


class Square(Ternary):
    """``z == y * y``. Exact on bounds. O(1), monotonic."""

    def __init__(self, trail: Trail, y: View, z: View) -> None:
        super().__init__(trail, View.of_constant(0), y, z, True, False)

    def narrow(self) -> None:
        box = self.box.data
        if box[Z] > 0:
            self.lift(Y, _root(box[Z] - 1) + 1)
        self.lift(Y + 1, -_root(-box[Z + 1]))
        self.lift(Z, box[Y] * box[Y])
        self.lift(Z + 1, -box[Y + 1] * box[Y + 1])


class Modulo(Ternary):
    """``z == x % y``. Exact on bounds once ``y`` is fixed. O(1), monotonic."""

    def __init__(self, trail: Trail, x: View, y: View, z: View) -> None:
        super().__init__(trail, x, y, z, False, True)

    def narrow(self) -> None:
        box = self.box.data
        self.lift(Z, 0)
        self.lift(Z + 1, box[Y + 1] + 1)
        self.lift(Y, box[Z] + 1)
        if box[X] >= 0:
            self.lift(Z + 1, box[X + 1])
            self.lift(X, box[Z])
            if -box[X + 1] < box[Y]:
                self.lift(Z, box[X])
                self.lift(X + 1, box[Z + 1])
        if box[Y] == -box[Y + 1] and not self.is_empty():
            self._narrow_by(box[Y])

    def _narrow_by(self, divisor: int) -> None:
        box = self.box.data
        least, most = box[Z], -box[Z + 1]
        if not least <= box[X] % divisor <= most:
            self.lift(X, box[X] + (least - box[X]) % divisor)
        if not least <= -box[X + 1] % divisor <= most:
            self.lift(X + 1, box[X + 1] + (-box[X + 1] - most) % divisor)
        if box[X] // divisor == -box[X + 1] // divisor:
            self.lift(Z, box[X] % divisor)
            self.lift(Z + 1, -(-box[X + 1] % divisor))


def _times(factor: int, positive: int) -> int:
    """The product, or an infinity where it would overflow."""
    if max(factor, -factor) > INFINITY // positive:
        return INFINITY if factor > 0 else -INFINITY
    return factor * positive


def _root(value: int) -> int:
    """The greatest integer whose square is at most ``value``, or 0."""
    root, step = 0, 1 << 30
    while step:
        if (root + step) * (root + step) <= value:
            root += step
        step >>= 1
    return root
