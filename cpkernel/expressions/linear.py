"""Weighted sums, of which a constant is the simplest."""

from __future__ import annotations

import functools
import operator
from collections.abc import Sequence
from typing import Any

from cpkernel.errors import ModelError
from cpkernel.expressions.base import (
    ABOVE,
    BELOW,
    SHOWN,
    BoolExpr,
    Expr,
    common_model,
    overflow_error,
)
from cpkernel.expressions.variable import IntVar
from cpkernel.numbers import MAX_VALUE, as_int
from cpkernel.propagators.inequality import merge_terms, post_at_most
from cpkernel.propagators.poster import Poster
from cpkernel.text import quoted
from cpkernel.view import View


def as_expr(value: object, beside: object = None) -> Expr:
    """An operand from what the user gave; ``beside`` is what it is combined with, or the name of
    what takes it, for errors."""
    if isinstance(value, Expr):
        if value.guard is not None:
            raise ModelError(
                f"{value!r} has no value when {value.guard!r} is false; state a fallback with "
                "start_or, end_or or duration_or"
            )
        return value
    try:
        return as_constant(as_int(value, "an operand"))
    except ModelError as error:
        if beside is None:
            raise
        place = f"in {beside}" if isinstance(beside, str) else f"beside {beside!r}"
        raise ModelError(f"{place}, {error}") from None


@functools.lru_cache(maxsize=4096)
def as_constant(number: int) -> Sum:
    """One object for many uses, as a large model has the same few durations and amounts."""
    return Sum([], number)


def as_condition(value: object, what: str) -> BoolExpr:
    """A Boolean expression from what the user gave; ``what`` names it in errors."""
    if isinstance(value, BoolExpr):
        return value
    if type(value).__name__ not in ("bool", "bool_"):  # NumPy's is no subclass of Python's
        raise ModelError(f"{what} must be a condition, such as a comparison, not {quoted(value)}")
    return Sum([], int(bool(value))) == 1


class Sum(Expr):
    """A constant plus the first ``length`` of a list of (coefficient, expression).

    Sums share that list, and the longest may append to it, so ``sum()`` takes linear time.
    """

    __slots__ = ("_magnitude", "_shared", "constant", "length")
    relaxable = True

    def __init__(self, terms: list[tuple[int, Expr]], constant: int) -> None:
        model = common_model([operand for _, operand in terms]) if terms else None
        super().__init__(model, constant, constant)
        self._shared = terms
        self.length = len(terms)
        self.constant = constant
        self._magnitude = 0  # the most that the terms' absolute values can add up to
        for coefficient, operand in terms:
            low, high = sorted((coefficient * operand.low, coefficient * operand.high))
            self.low += low
            self.high += high
            self._magnitude += max(-low, high, abs(coefficient))
            self.partial |= operand.partial
        self._check_range()

    @staticmethod
    def of(value: object, beside: object = None) -> Sum:
        operand = as_expr(value, beside)
        return operand if isinstance(operand, Sum) else Sum([(1, operand)], 0)

    @property
    def terms(self) -> list[tuple[int, Expr]]:
        return self._shared[: self.length]

    @property
    def operands(self) -> Sequence[Expr]:
        return [operand for _, operand in self._shared[: self.length]]

    def slopes(self) -> Sequence[int]:
        return [coefficient for coefficient, _ in self.terms]

    def plus(self, other: Sum) -> Sum:
        if other.length > self.length:
            return other.plus(self)
        total = Sum([], 0)
        total.model = common_model((self, other))
        total._shared = self._shared if self.length == len(self._shared) else self.terms
        total._shared += other.terms
        total.length = self.length + other.length
        total.constant = self.constant + other.constant
        total.low, total.high = self.low + other.low, self.high + other.high
        total._magnitude = self._magnitude + other._magnitude
        total.partial = self.partial or other.partial
        total._check_range()
        return total

    def times(self, factor: int) -> Sum:
        terms = [(factor * a, operand) for a, operand in self.terms if factor or operand.partial]
        return Sum(terms, factor * self.constant)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return self.constant + sum(map(operator.mul, self.slopes(), operands))

    def evaluate(self, values: Sequence[int]) -> int:
        # The checker spends most of its time here, so sums of variables skip the general walk.
        total = self.constant
        for coefficient, operand in self._shared[: self.length]:
            if not isinstance(operand, IntVar):
                return super().evaluate(values)
            total += coefficient * values[operand.index]
        return total

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        terms, constant = merge_terms(zip(self.slopes(), operands, strict=True), self.constant)
        if not terms:
            return View.of_constant(constant)
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1].shifted(constant)
        total = loader.new_variable(
            sum(a * loader.min(view) for a, view in terms),
            sum(a * loader.max(view) for a, view in terms),
        )
        terms.append((-1, total))
        if side & ABOVE:
            post_at_most(loader, terms, 0, on_graph=True)
        if side & BELOW:
            post_at_most(loader, [(-a, view) for a, view in terms], 0, on_graph=True)
        return total.shifted(constant)

    def _check_range(self) -> None:
        if self._magnitude + abs(self.constant) > MAX_VALUE:
            raise overflow_error(self)

    def describe(self, depth: int) -> str:
        if depth == 0 and self.length:
            return "..."
        parts = [
            f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else f'{abs(a)}*'}{x.describe(depth - 1)}"
            for a, x in self._shared[: min(self.length, 6)]
        ]
        if self.length > 6:
            parts.append(f"+ ... ({self.length - 6} more)")
        if self.constant or not parts:
            parts.append(f"{'-' if self.constant < 0 else '+'} {abs(self.constant)}")
        text = " ".join(parts)
        return text[2:] if text[0] == "+" else "-" + text[2:]

    def describe_factor(self, depth: int) -> str:
        return f"({self.describe(depth)})" if self.length else self.describe(depth)

    def __repr__(self) -> str:
        return self.describe(SHOWN)

    def __getstate__(self) -> Any:
        """Without the terms that longer sums have appended."""
        state = super().__getstate__()
        return state[0], state[1] | {"_shared": self.terms}
