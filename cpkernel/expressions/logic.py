"""And, or, not and exclusive or."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from cpkernel.arguments import as_arguments
from cpkernel.expressions.base import BoolExpr, Expr
from cpkernel.expressions.comparison import Comparison
from cpkernel.expressions.linear import as_condition
from cpkernel.expressions.loader import ExpressionLoader
from cpkernel.expressions.operation import Operation, chained
from cpkernel.view import View


def all_of(*conditions: BoolExpr | bool | Iterable[BoolExpr | bool]) -> BoolExpr:
    """Whether all of several conditions, or of one iterable of them, hold; true of none."""
    return join(And, as_arguments(conditions))


def any_of(*conditions: BoolExpr | bool | Iterable[BoolExpr | bool]) -> BoolExpr:
    """Whether one or more of several conditions, or of one iterable of them, holds."""
    return join(Or, as_arguments(conditions))


def join(kind: type[And | Or | Xor], operands: Sequence[object]) -> BoolExpr:
    what = f"an operand of {kind.symbol} (which binds tighter than a comparison)"
    parts = [as_condition(each, what) for each in operands]
    if len(parts) < 2:
        return parts[0] if parts else as_condition(kind is And, what)
    return kind(parts if kind is Xor else chained(kind, parts))


class Connective(Operation, BoolExpr):
    """A condition on conditions."""

    __slots__ = ()

    def __init__(self, parts: Iterable[Expr]) -> None:
        super().__init__(parts, 0, 1)

    def require(self, loader: ExpressionLoader) -> None:
        """Conjuncts are required one by one, and a disjunction needs no flag of its own."""
        for conjunct, true in _spread(self, True, And):
            if isinstance(conjunct, And | Or):
                disjuncts = _spread(conjunct, true, Or)
                loader.add_clause([loader.flag(each) ^ (not sign) for each, sign in disjuncts])
            elif isinstance(conjunct, Comparison):
                (conjunct if true else ~conjunct).require(loader)
            else:
                loader.add_clause([loader.flag(conjunct) ^ (not true)])


def _spread(root: BoolExpr, true: bool, kind: type[And | Or]) -> Iterator[tuple[BoolExpr, bool]]:
    """The conditions, each with the truth that it needs, that ``kind`` joins into the root's."""
    stack, seen = [(root, true)], set()
    while stack:
        node, true = stack.pop()
        if (id(node), true) not in seen:
            seen.add((id(node), true))
            parts = cast("Sequence[BoolExpr]", node.operands)
            if isinstance(node, Not):
                stack.append((parts[0], not true))
            elif isinstance(node, And | Or) and isinstance(node, kind) == true:
                stack.extend((part, true) for part in reversed(parts))
            else:
                yield node, true


def _load_any(loader: ExpressionLoader, flags: Sequence[int]) -> int:
    result = loader.new_flag()
    loader.add_clause([result ^ 1, *flags])
    for flag in flags:
        loader.add_clause([flag ^ 1, result])
    return result


class Or(Connective):
    __slots__ = ()
    symbol = "|"

    def slopes(self) -> Sequence[int]:
        return [1] * len(self.parts)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return max(operands)

    def load(self, loader: ExpressionLoader, operands: Sequence[View], side: int) -> View:
        return View.of_flag(_load_any(loader, [view.slot for view in operands]))


class And(Connective):
    __slots__ = ()
    symbol = "&"

    def slopes(self) -> Sequence[int]:
        return [1] * len(self.parts)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return min(operands)

    def load(self, loader: ExpressionLoader, operands: Sequence[View], side: int) -> View:
        return View.of_flag(_load_any(loader, [view.slot ^ 1 for view in operands]) ^ 1)


class Xor(Connective):
    __slots__ = ()
    symbol = "^"

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return operands[0] ^ operands[1]

    def load(self, loader: ExpressionLoader, operands: Sequence[View], side: int) -> View:
        result, one, other = loader.new_flag(), operands[0].slot, operands[1].slot
        for x in (0, 1):
            for y in (0, 1):
                loader.add_clause([one ^ x, other ^ y, result ^ x ^ y ^ 1])
        return View.of_flag(result)


class Not(Connective):
    __slots__ = ()

    def slopes(self) -> Sequence[int]:
        return [-1]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return 1 - operands[0]

    def load(self, loader: ExpressionLoader, operands: Sequence[View], side: int) -> View:
        return View.of_flag(operands[0].slot ^ 1)

    def describe(self, depth: int) -> str:
        return f"~{self.parts[0].describe(depth)}"

    def __invert__(self) -> BoolExpr:
        return cast("BoolExpr", self.parts[0])
