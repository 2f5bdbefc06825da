"""The leaves of expressions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from cpkernel.expressions.base import BoolExpr, Expr
from cpkernel.text import printable

if TYPE_CHECKING:
    from cpkernel.loading.loader import Loader
    from cpkernel.modelling.model import Model
    from cpkernel.view import View


class IntVar(Expr):
    """An integer variable. Making one adds it to the model."""

    __slots__ = ("index", "name")

    def __init__(
        self, model: Model, low: int, high: int, name: str, guard: BoolVar | None = None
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

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        return loader.variable(self)

    def __repr__(self) -> str:
        return printable(self.name)


class BoolVar(IntVar, BoolExpr):
    """A variable that is 0 or 1."""

    __slots__ = ()

    def __init__(self, model: Model, name: str) -> None:
        super().__init__(model, 0, 1, name)
