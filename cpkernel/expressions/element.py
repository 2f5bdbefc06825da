"""The element expression: a list indexed by an expression."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import SupportsIndex

from cpkernel.arguments import as_list
from cpkernel.errors import ModelError
from cpkernel.expressions.base import BoolExpr, Expr
from cpkernel.expressions.linear import as_expr
from cpkernel.expressions.operation import Operation, describe_list
from cpkernel.propagators.lookup import Lookup
from cpkernel.propagators.poster import Poster
from cpkernel.view import View


def element(entries: Iterable[Expr | SupportsIndex], index: Expr | SupportsIndex) -> Expr:
    """``entries[index]``. A model that uses it keeps the index from 0 to ``len(entries) - 1``."""
    parts = [as_expr(each, "element") for each in as_list(entries, "the entries of element")]
    index = as_expr(index, "element")
    if not parts or (index.model is None and not 0 <= index.low < len(parts)):
        raise ModelError(f"{index!r} is not an index into {len(parts)} entries")
    return Element(parts, index)


class Element(Operation):
    """Its operands are the entries, then the index."""

    __slots__ = ()

    def __init__(self, entries: Sequence[Expr], index: Expr) -> None:
        low, high = min(x.low for x in entries), max(x.high for x in entries)
        super().__init__([*entries, index], low, high)
        self.partial |= index.low < 0 or index.high >= len(entries)

    def slopes(self) -> Sequence[int]:
        return [1] * (len(self.parts) - 1) + [0]

    def preconditions(self) -> Sequence[BoolExpr]:
        index, last = self.parts[-1], len(self.parts) - 2
        return [(index >= 0) & (index <= last)] if index.low < 0 or index.high > last else []

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        if not 0 <= operands[-1] < len(operands) - 1:
            raise ModelError(f"{self!r} has no value here: its index is {operands[-1]}")
        return operands[operands[-1]]

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        *entries, index = operands
        loader.set_min(index, 0)
        loader.set_max(index, len(entries) - 1)
        reached = entries[max(loader.min(index), 0) : loader.max(index) + 1] or entries
        low, high = min(map(loader.min, reached)), max(map(loader.max, reached))
        result = self.new_result(loader, low, high)
        loader.add_propagator(Lookup(loader.trail, entries, index, result))
        return result

    def describe(self, depth: int) -> str:
        if depth == 0:
            return "..."
        *entries, index = self.parts
        return f"element([{describe_list(entries, depth - 1)}], {index.describe(depth - 1)})"
