"""Products, powers, floor division and remainders."""

from __future__ import annotations

from collections.abc import Sequence

from cpkernel.errors import ModelError
from cpkernel.expressions.base import BoolExpr, Expr
from cpkernel.expressions.linear import Sum, as_expr
from cpkernel.expressions.operation import Operation
from cpkernel.numbers import as_int
from cpkernel.propagators.arithmetic import Divide, Modulo, Square, Times
from cpkernel.propagators.poster import Poster
from cpkernel.view import View

Range = tuple[int, int]


def multiply(left: Expr, right: object) -> Expr:
    left, right = as_expr(left), as_expr(right, left)
    for factor, other in ((right, left), (left, right)):
        if isinstance(factor, Sum) and not factor.length:
            return Sum.of(other).times(factor.constant)
    return Product(left, right)


def power(base: Expr, exponent: object) -> Expr:
    base, exponent = as_expr(base), as_int(exponent, "an exponent")
    if exponent < 0:
        raise ModelError(f"{base!r} to the negative power {exponent} is not an integer")
    if exponent < 2:
        return base if exponent else 0 * base + 1
    half = power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


def _sign(expression: Expr) -> int:
    """0 if it can be of either."""
    return 1 if expression.low >= 0 else -1 if expression.high <= 0 else 0


class Arithmetic(Operation):
    """A function of two operands with a propagator of its own."""

    __slots__ = ()

    def __init__(self, left: Expr, right: Expr) -> None:
        self.parts = left, right
        super().__init__(self.parts, *self._span((left.low, left.high), (right.low, right.high)))

    def _span(self, left: Range, right: Range) -> Range:
        """The range of the value, given those of the operands."""
        raise NotImplementedError

    def _define(self, loader: Poster, left: View, right: View, result: View) -> None:
        raise NotImplementedError

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        left, right = operands
        span = self._span(*((loader.min(view), loader.max(view)) for view in operands))
        result = self.new_result(loader, *span)
        self._define(loader, left, right, result)
        return result


class Product(Arithmetic):
    __slots__ = ()
    symbol = "*"

    def _span(self, left: Range, right: Range) -> Range:
        corners = [x * y for x in left for y in right]
        low, high = min(corners), max(corners)
        return max(low, 0) if self.parts[0] is self.parts[1] else low, high

    def slopes(self) -> Sequence[int]:
        return [_sign(part) for part in reversed(self.parts)]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return operands[0] * operands[1]

    def _define(self, loader: Poster, left: View, right: View, result: View) -> None:
        if left == right:
            loader.add_propagator(Square(loader.trail, left, result))
        else:
            loader.add_propagator(Times(loader.trail, left, right, result))


class Division(Arithmetic):
    """It has no value where the divisor is 0."""

    __slots__ = ()

    def __init__(self, left: object, right: object) -> None:
        super().__init__(as_expr(left, right), as_expr(right, left))
        divisor = self.parts[1]
        if divisor.low == divisor.high == 0 and divisor.model is None:
            raise ModelError(f"{self!r} divides by zero")
        self.partial |= divisor.low <= 0 <= divisor.high

    def preconditions(self) -> Sequence[BoolExpr]:
        divisor = self.parts[1]
        return [divisor != 0] if divisor.low <= 0 <= divisor.high else []

    def _divide(self, operands: Sequence[int]) -> tuple[int, int]:
        if operands[1] == 0:
            raise ModelError(f"{self!r} has no value here: it divides by zero")
        return divmod(operands[0], operands[1])


class Quotient(Division):
    __slots__ = ()
    symbol = "//"

    def _span(self, left: Range, right: Range) -> Range:
        divisors = [y for y in (*right, -1, 1) if y and right[0] <= y <= right[1]]
        corners = [x // y for x in left for y in divisors] or [0]
        return min(corners), max(corners)

    def slopes(self) -> Sequence[int]:
        dividend, divisor = self.parts
        return [_sign(divisor), -_sign(dividend) if _sign(divisor) else 0]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return self._divide(operands)[0]

    def _define(self, loader: Poster, left: View, right: View, result: View) -> None:
        loader.add_propagator(Divide(loader.trail, left, right, result))


class Remainder(Division):
    __slots__ = ()
    symbol = "%"

    def _span(self, left: Range, right: Range) -> Range:
        if left[0] == left[1] and right[0] == right[1] != 0:
            return left[0] % right[0], left[0] % right[0]
        return min(right[0] + 1, 0), max(right[1] - 1, 0)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return self._divide(operands)[1]

    def _define(self, loader: Poster, left: View, right: View, result: View) -> None:
        loader.add_propagator(Modulo(loader.trail, left, right, result))
