"""Piecewise linear functions of an integer."""

import itertools
import math
from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints

Points = Sequence[tuple[int, int]]


class Curve:
    """A function that is constant beyond its outer corners. Between two corners it is monotonic or
    concave, so it is least at one of them."""

    def lowest(self, x: int, sign: int) -> int:
        """The value times a sign; if there are several, the least such product."""
        raise NotImplementedError

    def corner(self, x: int, step: int) -> int:
        """The nearest beyond ``x`` in the direction ``step``, or infinity in that direction."""
        raise NotImplementedError

    def least(self, low: int, high: int, sign: int) -> int:
        """Of the ``lowest`` values from ``low`` to ``high``."""
        least = self.lowest(high, sign)
        while low < high:
            least, low = min(least, self.lowest(low, sign)), self.corner(low, 1)
        return least

    def first_below(self, x: int, step: int, sign: int, level: int) -> int:
        """From ``x`` on, where the ``lowest`` value is first below a level, or else infinity."""
        found = x
        while self.lowest(found, sign) >= level:
            x, found = found, self.corner(found, step)
            if found == step * INFINITY:
                return found
        while step * (found - x) > 1:
            middle = (x + found) >> 1
            if self.lowest(middle, sign) < level:
                found = middle
            else:
                x = middle
        return found


class Polyline(Curve):
    """Linear between points whose ``xs`` rise, rounded down, and constant outside them."""

    def __init__(self, points: Points) -> None:
        self.xs, self.ys = Ints.of([x for x, _ in points]), Ints.of([y for _, y in points])
        slopes = slopes_of(points)
        self.rises, self.runs = Ints.of([a for a, _ in slopes]), Ints.of([b for _, b in slopes])
        self.steepest = max([abs(rise) for rise, _ in slopes], default=0)
        self.last = 0  # the result of `_locate`, where it looks first

    def at(self, x: int) -> int:
        last = self._locate(x)
        if last < 0 or last == self.rises.size:
            return self.ys.data[max(last, 0)]
        rise, run = self.rises.data[last] * (x - self.xs.data[last]), self.runs.data[last]
        return self.ys.data[last] + (rise if run == 1 else rise // run)

    def lowest(self, x: int, sign: int) -> int:
        return sign * self.at(x)

    def corner(self, x: int, step: int) -> int:
        point = self._locate(x) + 1 if step > 0 else self._locate(x - 1)
        return self.xs.data[point] if 0 <= point < self.xs.size else step * INFINITY

    def _locate(self, x: int) -> int:
        """The last point that is not beyond ``x``, or -1."""
        xs, last = self.xs.data, self.last
        if last + 2 < self.xs.size and xs[last] <= x < xs[last + 2]:
            last += 0 if x < xs[last + 1] else 1
        else:
            last = self.xs.count_below(x + 1, self.xs.size) - 1
        self.last = max(last, 0)
        return last


def slopes_of(points: Points) -> list[tuple[int, int]]:
    """From each point to the next, as a rise and a run in their lowest terms."""
    steps = [(d - b, c - a) for (a, b), (c, d) in itertools.pairwise(points)]
    return [(rise // math.gcd(rise, run), run // math.gcd(rise, run)) for rise, run in steps]
