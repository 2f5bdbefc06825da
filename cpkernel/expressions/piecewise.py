"""The piecewise linear expression."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import SupportsIndex

from cpkernel.arguments import as_list, is_iterable
from cpkernel.engine.constants import TRUE
from cpkernel.errors import ModelError
from cpkernel.expressions.base import Expr
from cpkernel.expressions.linear import as_expr
from cpkernel.expressions.operation import Operation
from cpkernel.numbers import MAX_VALUE, as_int
from cpkernel.propagators.on_curve import OnCurve
from cpkernel.propagators.polyline import Points, Polyline, slopes_of
from cpkernel.propagators.poster import Poster
from cpkernel.text import quoted
from cpkernel.view import View


def piecewise(
    x: Expr | SupportsIndex, points: Iterable[tuple[SupportsIndex, SupportsIndex]]
) -> Expr:
    """Linear between the ``(x, y)`` points, rounded down, and constant outside them."""
    operand = as_expr(x, "piecewise")
    owner = f"piecewise({operand!r}, ...)"
    checked = [_as_point(each, owner) for each in as_list(points, f"the points of {owner}")]
    if not checked:
        raise ModelError(f"{owner} needs at least one point")
    for one, other in itertools.pairwise(checked):
        if one[0] >= other[0]:
            raise ModelError(f"x must rise along the points of {owner}, but {other} follows {one}")
        [(rise, _)] = slopes_of([one, other])
        if abs(rise) * (other[0] - one[0]) > 2 * MAX_VALUE:
            raise ModelError(f"{owner} could overflow from {one} to {other}; use coarser units")
    return Piecewise(operand, checked)


def _as_point(point: object, owner: str) -> tuple[int, int]:
    pair = as_list(point, f"a point of {owner}") if is_iterable(point) else ()
    if len(pair) != 2:
        raise ModelError(f"the points of {owner} must be (x, y) pairs, not {quoted(point)}")
    return as_int(pair[0], f"an x of {owner}"), as_int(pair[1], f"a y of {owner}")


def view_on(loader: Poster, line: Polyline, x: View, guard: int = TRUE) -> View:
    """``line.at(x)``. It exists if the guard holds, which must be that of x."""
    ends = loader.min(x), loader.max(x)
    result = loader.new_variable(line.least(*ends, 1), -line.least(*ends, -1), guard)
    loader.add_propagator(OnCurve(loader.trail, line, x, result.slot))
    return result


class Piecewise(Operation):
    __slots__ = ("points",)

    def __init__(self, operand: Expr, points: Points) -> None:
        self.points = tuple(points)
        super().__init__([operand], min(y for _, y in points), max(y for _, y in points))

    def slopes(self) -> Sequence[int]:
        rises = [after[1] - before[1] for before, after in itertools.pairwise(self.points)]
        return [1 if min(rises, default=0) >= 0 else -1 if max(rises) <= 0 else 0]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        [x] = operands
        for (left, low), (right, high) in itertools.pairwise(self.points):
            if left <= x < right:
                return low + (high - low) * (x - left) // (right - left)
        return self.points[0 if x < self.points[0][0] else -1][1]

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        return view_on(loader, Polyline(self.points), operands[0])

    def describe(self, depth: int) -> str:
        if depth == 0:
            return "..."
        shown = [*map(str, self.points[:4]), *["..."] * (len(self.points) > 4)]
        return f"piecewise({self.parts[0].describe(depth - 1)}, [{', '.join(shown)}])"
