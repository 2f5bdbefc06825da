"""The propagator store: what a user's constraint sees of the bounds."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NoReturn, SupportsIndex, TypeVar

from cpkernel.arguments import as_list
from cpkernel.engine.trail import Trail
from cpkernel.errors import Failure, ModelError
from cpkernel.expressions import Expr
from cpkernel.loading.loader import Problem
from cpkernel.numbers import as_int
from cpkernel.user.domains import Domains
from cpkernel.user.reversible import Reversible

T = TypeVar("T")
Because = Iterable[Expr] | None


def refuse_false(constraint: object, returned: object) -> None:
    """Its author meant to fail, and ignoring that would give wrong solutions."""
    if returned is False:
        raise ModelError(f"{constraint!r} returned False; to reject the bounds, call store.fail()")


class PropagatorStore(Domains):
    """The store that a demon or a ``UserPropagator`` is called with, valid during that call.

    ``because`` lists facts that hold now and that, with the constraint, imply the change. Each is a
    comparison, a Boolean, or any other expression, which stands for its two current bounds.
    Without it the reason is all that the constraint has ever watched or read.
    """

    def __init__(self, model: Problem | None, trail: Trail) -> None:
        super().__init__(model)
        self._trail = trail

    def min(self, expression: Expr) -> int:
        return self._least(self._present(expression), 1)

    def max(self, expression: Expr) -> int:
        return -self._least(self._present(expression), -1)

    def set_min(self, expression: Expr, value: SupportsIndex, *, because: Because = None) -> None:
        self._deduce(self._own(expression), 1, as_int(value, "a bound"), because)

    def set_max(self, expression: Expr, value: SupportsIndex, *, because: Because = None) -> None:
        self._deduce(self._own(expression), -1, -as_int(value, "a bound"), because)

    def set_value(self, expression: Expr, value: SupportsIndex, *, because: Because = None) -> None:
        facts = None if because is None else as_list(because, "`because`")
        self.set_min(expression, value, because=facts)
        self.set_max(expression, value, because=facts)

    def fail(self, *, because: Because = None) -> NoReturn:
        self._deduce(self._own(0), 1, 1, because)
        super().fail()

    def reversible(self, value: T) -> Reversible[T]:
        """A holder whose ``value`` goes back to what it was when the search backtracks."""
        return Reversible(self._trail, value)

    def _present(self, expression: Expr) -> Expr:
        expression = self._own(expression)
        if self._is_absent(expression):
            raise ModelError(f"{expression!r} has no bounds: {expression.guard!r} is false")
        return expression

    def _deduce(self, expression: Expr, sign: int, value: int, because: Because) -> None:
        raise NotImplementedError


class FixedStore(PropagatorStore):
    """One value per variable, for the checker: any change that would move a bound fails."""

    def __init__(self, values: Sequence[int]) -> None:
        super().__init__(None, Trail())
        self._values = values
        self.failed = False

    def _least(self, expression: Expr, sign: int) -> int:
        return sign * expression.evaluate(self._values)

    def _deduce(self, expression: Expr, sign: int, value: int, because: Because) -> None:
        if not self._is_absent(expression) and self._least(expression, sign) < value:
            self.failed = True
            raise Failure("the values break the constraint")
