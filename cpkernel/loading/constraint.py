"""The base of every constraint."""

from __future__ import annotations

from collections.abc import Sequence

from cpkernel.expressions import BoolExpr, Expr
from cpkernel.loading.loader import Loader


class Constraint:
    """Plain, picklable data that can check an assignment and post its propagators."""

    __slots__ = ()

    def check(self, values: Sequence[int]) -> bool:
        """Whether values for all of the model's variables satisfy it, in the plainest code."""
        raise NotImplementedError

    def post(self, loader: Loader) -> None:
        raise NotImplementedError

    def expressions(self) -> Sequence[Expr]:
        """The expressions that the user gave it."""
        return ()


class Holds(Constraint):
    """A Boolean expression is true."""

    __slots__ = ("condition",)

    def __init__(self, condition: BoolExpr) -> None:
        self.condition = condition

    def check(self, values: Sequence[int]) -> bool:
        return self.condition.evaluate(values) == 1

    def post(self, loader: Loader) -> None:
        self.condition.require(loader)

    def expressions(self) -> Sequence[Expr]:
        return (self.condition,)

    def __repr__(self) -> str:
        return repr(self.condition)
