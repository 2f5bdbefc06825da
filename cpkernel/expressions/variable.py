"""Integer and Boolean variables, the leaves of expressions."""

from __future__ import annotations

from collections.abc import Sequence

from cpkernel.expressions.base import BoolExpr, Expr, Owner
from cpkernel.propagators.poster import Poster
from cpkernel.text import printable
from cpkernel.view import View


class IntVar(Expr):
    """An integer variable. Making one adds it to the model."""

    __slots__ = ("index", "name")

    def __init__(
        self, model: Owner, low: int, high: int, name: str, guard: BoolVar | None = None
    ) -> None:
        super().__init__(model, low, high)
        self.guard = guard
        self.name = name
        self.index = len(model.variables)
        model.variables.append(self)

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        return values[self.index]

    def evaluate(self, values: Sequence[int]) -> int:
        return values[self.index]

    def load(self, loader: Poster, operands: Sequence[View], side: int) -> View:
        return View(2 * self.index + 2)

    def __repr__(self) -> str:
        return printable(self.name)


class BoolVar(IntVar, BoolExpr):
    """A variable that is 0 or 1."""

    __slots__ = ()

    def __init__(self, model: Owner, name: str) -> None:
        super().__init__(model, 0, 1, name)
