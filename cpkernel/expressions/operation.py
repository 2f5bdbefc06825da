"""The base of the expressions that apply a function to a fixed list of operands."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cpkernel.expressions.base import SHOWN, Expr, common_model, overflow_error
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.poster import Poster
from cpkernel.view import View

# A chain such as `a | b | c | ...` is merged into nodes of this many operands. Without a limit, a
# running maximum whose every step is used would take quadratic room.
CHAIN = 64


class Operation(Expr):
    """Printed as ``symbol(operands)`` if that is a name, else with the symbol between them."""

    __slots__ = ("parts",)
    symbol = ""

    def __init__(self, parts: Iterable[Expr], low: int, high: int) -> None:
        self.parts = tuple(parts)
        super().__init__(common_model(self.parts), low, high)
        self.partial = any(part.partial for part in self.parts)
        if max(-low, high) > MAX_VALUE:
            raise overflow_error(self)

    @property
    def operands(self) -> Sequence[Expr]:
        return self.parts

    def new_result(self, loader: Poster, low: int, high: int) -> View:
        """A variable for the value. Its range stays within the one checked for overflow."""
        return loader.new_variable(*(max(self.low, min(end, self.high)) for end in (low, high)))

    def describe(self, depth: int) -> str:
        if depth == 0:
            return "..."
        if self.symbol.isidentifier():
            return f"{self.symbol}({describe_list(self.parts, depth - 1)})"
        return f"({describe_list(self.parts, depth - 1, f' {self.symbol} ')})"

    def __repr__(self) -> str:
        return self.describe(SHOWN)


def describe_list(parts: Sequence[Expr], depth: int = SHOWN, separator: str = ", ") -> str:
    shown = [
        part.describe(depth) if separator == ", " else part.describe_factor(depth)
        for part in parts[:6]
    ]
    return separator.join(shown + [f"... ({len(parts) - 6} more)"] * (len(parts) > 6))


def chained(kind: type[Operation], parts: Sequence[Expr]) -> list[Expr]:
    """The operands of an associative operation, with those of its own kind opened up."""
    merged: list[Expr] = []
    for part in parts:
        short = type(part) is kind and len(part.operands) < CHAIN
        merged += part.operands if short else [part]
    return merged
