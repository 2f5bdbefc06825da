"""Domains: the calls on bounds that goals, users' constraints and stepping by hand share."""

from __future__ import annotations

from typing import NoReturn, SupportsIndex

from cpkernel.errors import Failure, ModelError
from cpkernel.expressions import Expr, as_expr
from cpkernel.loading.loader import Problem
from cpkernel.numbers import as_int


class Domains:
    """The current bounds of a model's expressions. Those of an optional time mean "if present".

    A change that leaves no value raises ``Failure``, or makes an optional activity absent.
    """

    def __init__(self, model: Problem | None) -> None:
        self._model = model

    def min(self, expression: Expr) -> int:
        """The least value that is still possible."""
        return self._least(self._own(expression), 1)

    def max(self, expression: Expr) -> int:
        """The greatest value that is still possible."""
        return -self._least(self._own(expression), -1)

    def is_fixed(self, expression: Expr) -> bool:
        """Whether no choice of value is left, which is also so for an absent time."""
        return self._is_absent(self._own(expression)) or (
            self.min(expression) >= self.max(expression)
        )

    def value(self, expression: Expr) -> int:
        """The one value that is left."""
        if self._is_absent(self._own(expression)):
            raise ModelError(f"{expression!r} has no value: {expression.guard!r} is false")
        low, high = self.min(expression), self.max(expression)
        if low != high:
            raise ModelError(f"{expression!r} is not fixed: it is in {low}..{high}")
        return low

    def set_min(self, expression: Expr, value: SupportsIndex) -> None:
        """Remove the values below ``value``."""
        self._raise(self._own(expression), 1, as_int(value, "a bound"))

    def set_max(self, expression: Expr, value: SupportsIndex) -> None:
        """Remove the values above ``value``."""
        self._raise(self._own(expression), -1, -as_int(value, "a bound"))

    def set_value(self, expression: Expr, value: SupportsIndex) -> None:
        """Remove all other values."""
        self.set_min(expression, value)
        self.set_max(expression, value)

    def fail(self) -> NoReturn:
        """Declare that there is no solution within the current bounds."""
        raise Failure

    def _own(self, expression: object) -> Expr:
        if not isinstance(expression, Expr):
            return as_expr(expression, "a call to a store")
        if self._model is not None and expression.model is not self._model:
            self._model.claim(expression)
        return expression

    def _is_absent(self, expression: Expr) -> bool:
        return expression.guard is not None and self._least(expression.guard, -1) == 0

    def _least(self, expression: Expr, sign: int) -> int:
        """The lower bound of ``sign * expression``."""
        raise NotImplementedError

    def _raise(self, expression: Expr, sign: int, value: int) -> None:
        """Make ``sign * expression`` at least ``value``."""
        raise NotImplementedError
