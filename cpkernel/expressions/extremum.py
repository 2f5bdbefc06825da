"""Maxima, minima and absolute values."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from typing import SupportsIndex

from cpkernel.arguments import as_arguments
from cpkernel.engine.constants import TRUE
from cpkernel.errors import ModelError
from cpkernel.expressions.base import ABOVE, BELOW, EXACT, Expr
from cpkernel.expressions.linear import as_expr
from cpkernel.expressions.operation import Operation, chained
from cpkernel.propagators.attained import Attained
from cpkernel.propagators.poster import Poster
from cpkernel.view import View

MAX_FLAGS = 50  # operands, for a flag on each


def maximum(*operands: Expr | SupportsIndex | Iterable[Expr | SupportsIndex]) -> Expr:
    """The greatest of several expressions or integers, or of one iterable of them."""
    return _extremum(Maximum, operands)


def minimum(*operands: Expr | SupportsIndex | Iterable[Expr | SupportsIndex]) -> Expr:
    """The least of several expressions or integers, or of one iterable of them."""
    return _extremum(Minimum, operands)


def absolute(operand: Expr) -> Expr:
    operand = as_expr(operand)
    return operand if operand.low >= 0 else -operand if operand.high <= 0 else Absolute(operand)


def _extremum(kind: type[Maximum | Minimum], operands: tuple[object, ...]) -> Expr:
    parts = [as_expr(each, kind.symbol) for each in as_arguments(operands)]
    if not parts:
        raise ModelError(f"the {kind.symbol} of no operands has no value")
    return parts[0] if len(parts) == 1 else kind(chained(kind, parts))


def _bound(loader: Poster, result: View, views: Sequence[View], side: int) -> None:
    """Make ``result`` the greatest of the views, on the sides that matter."""
    if side & ABOVE:
        for view in views:
            if loader.max(view) > loader.min(result):
                loader.add_arc(view, result)
    if side & BELOW:
        distinct = list(dict.fromkeys(views))
        loader.add_propagator(Attained(loader.trail, result, distinct, [TRUE] * len(distinct)))
        if side == BELOW and sum(view.slot > TRUE for view in distinct) > 1:
            _tie_to_graph(loader, result, distinct)


def _tie_to_graph(loader: Poster, result: View, views: Sequence[View]) -> None:
    """For a maximum that a cost subtracts: redundant arcs that let the graph bound it from above.

    What follows all of the views follows it. A flag per view says that it is at most that one.
    """
    rows = (
        {target: delay - view.offset for target, delay in loader.flow.successors(view.slot)}
        for view in views
    )
    for target, delay in functools.reduce(_in_common, rows).items():
        loader.add_arc(result, View(target), delay)
    if len(views) <= MAX_FLAGS:
        flags = [loader.new_flag() for _ in views]
        loader.add_clause(flags)
        for view, flag in zip(views, flags, strict=True):
            loader.add_arc(result, view, 0, flag)


def _in_common(one: dict[int, int], other: dict[int, int]) -> dict[int, int]:
    return {target: min(delay, other[target]) for target, delay in one.items() if target in other}


class Maximum(Operation):
    __slots__ = ()
    symbol = "maximum"
    relaxable = True

    def __init__(self, parts: Sequence[Expr]) -> None:
        super().__init__(parts, max(x.low for x in parts), max(x.high for x in parts))

    def slopes(self) -> Sequence[int]:
        return [1] * len(self.parts)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return max(operands)

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        low, high = max(map(loader.min, operands)), max(map(loader.max, operands))
        result = self.new_result(loader, low, high)
        _bound(loader, result, operands, side)
        return result


class Minimum(Operation):
    __slots__ = ()
    symbol = "minimum"
    relaxable = True

    def __init__(self, parts: Sequence[Expr]) -> None:
        super().__init__(parts, min(x.low for x in parts), min(x.high for x in parts))

    def slopes(self) -> Sequence[int]:
        return [1] * len(self.parts)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return min(operands)

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        low, high = min(map(loader.min, operands)), min(map(loader.max, operands))
        result = self.new_result(loader, low, high)
        negated = [view.negated() for view in operands]
        _bound(loader, result.negated(), negated, side if side == EXACT else side ^ EXACT)
        return result


class Absolute(Operation):
    """Of an operand that can have either sign."""

    __slots__ = ()
    symbol = "abs"
    relaxable = True

    def __init__(self, operand: Expr) -> None:
        super().__init__([operand], 0, max(-operand.low, operand.high))

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return abs(operands[0])

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        both = [operands[0], operands[0].negated()]
        result = self.new_result(loader, max(map(loader.min, both)), max(map(loader.max, both)))
        _bound(loader, result, both, side)
        return result
