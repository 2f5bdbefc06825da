"""The six comparisons."""

from __future__ import annotations

import operator
from collections.abc import Sequence

from cpkernel.engine.constants import TRUE
from cpkernel.expressions.base import SHOWN, BoolExpr, Expr
from cpkernel.expressions.linear import Sum, as_expr
from cpkernel.expressions.loader import ExpressionLoader
from cpkernel.propagators.inequality import post_at_most, post_not_equal
from cpkernel.view import View

_TESTS = {
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
    "==": operator.eq,
    "!=": operator.ne,
}
_OPPOSITES = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "==": "!=", "!=": "=="}


class Comparison(BoolExpr):
    """``left`` against ``right``, kept as their ``difference`` against zero."""

    __slots__ = ("difference", "left", "relation", "right")

    def __init__(self, left: Expr, relation: str, right: object) -> None:
        self.left, self.relation, self.right = as_expr(left), relation, as_expr(right, left)
        self.difference = Sum.of(self.left - self.right)
        super().__init__(self.difference.model, 0, 1)
        self.partial = self.difference.partial

    @property
    def operands(self) -> Sequence[Expr]:
        return self.difference.operands

    def slopes(self) -> Sequence[int]:
        sign = {"<": -1, ">": 1}.get(self.relation[0], 0)
        return [sign * coefficient for coefficient in self.difference.slopes()]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return int(_TESTS[self.relation](self.difference.compute(values, operands), 0))

    def evaluate(self, values: Sequence[int]) -> int:
        return 1 if _TESTS[self.relation](self.difference.evaluate(values), 0) else 0

    def require(self, loader: ExpressionLoader) -> None:
        self._enforce(loader, [loader.view(each) for each in self.operands], self.relation, TRUE)

    def load(self, loader: ExpressionLoader, operands: Sequence[View], side: int) -> View:
        flag = loader.new_flag()
        self._enforce(loader, operands, self.relation, flag)
        self._enforce(loader, operands, _OPPOSITES[self.relation], flag ^ 1)
        return View.of_flag(flag)

    def _enforce(
        self, loader: ExpressionLoader, operands: Sequence[View], relation: str, flag: int
    ) -> None:
        if relation == "==":
            self._enforce(loader, operands, "<=", flag)
            self._enforce(loader, operands, ">=", flag)
        elif relation == "!=" and flag == TRUE:
            terms = list(zip(self.difference.slopes(), operands, strict=True))
            post_not_equal(loader, terms, -self.difference.constant)
        elif relation == "!=":
            sides = []
            for strict in "<>":
                sides.append(loader.new_flag())
                self._enforce(loader, operands, strict, sides[-1])
                self._enforce(loader, operands, _OPPOSITES[strict], sides[-1] ^ 1)
            loader.add_clause([flag ^ 1, *sides])
        else:
            sign = 1 if relation[0] == "<" else -1
            terms = [(sign * a, x) for a, x in zip(self.difference.slopes(), operands, strict=True)]
            limit = -sign * self.difference.constant - (len(relation) == 1)
            post_at_most(loader, terms, limit, flag, on_graph=True)

    def describe(self, depth: int) -> str:
        if depth == 0:
            return "..."
        return f"({self.left.describe(depth - 1)} {self.relation} {self.right.describe(depth - 1)})"

    def __repr__(self) -> str:
        return self.describe(SHOWN)

    def __invert__(self) -> BoolExpr:
        return Comparison(self.left, _OPPOSITES[self.relation], self.right)
