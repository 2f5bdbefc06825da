"""Predicates and demons: constraints made from one function."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from cpkernel.errors import ModelError
from cpkernel.expressions import Expr, as_expr
from cpkernel.numbers import as_name
from cpkernel.text import quoted
from cpkernel.user.propagator import UserPropagator
from cpkernel.user.store import PropagatorStore

# A predicate may reject all but one end of a huge range, so only short ones are tried.
TRIED_RANGE = 1000
TRIES_PER_CALL = 16  # the clock is read between calls, and a moved bound brings another


def _name_of(function: object, name: str | None) -> str:
    if not callable(function):
        raise ModelError(f"the first argument must be a function, not {quoted(function)}")
    return as_name(name, getattr(function, "__name__", type(function).__name__))


class Demon(UserPropagator):
    """Calls ``function(store)`` at the event ``on`` of any of the watched expressions.

    The constraint holds for the fixed values on which the function does not fail.
    """

    def __init__(
        self,
        function: Callable[[PropagatorStore], object],
        *watched: Expr | Iterable[Expr],
        on: str = "range",
        priority: int | None = None,
        name: str | None = None,
    ) -> None:
        super().__init__(*watched, on=on, priority=priority, name=_name_of(function, name))
        self._function = function

    def propagate(self, store: PropagatorStore) -> object:
        return self._function(store)


class Predicate(UserPropagator):
    """``function(*values)`` is true of the operands' values.

    Once all operands but one are fixed, the bounds of that one move to values that it accepts.
    Monotonic, with the default reason.
    """

    def __init__(
        self,
        function: Callable[..., object],
        *operands: Expr | Iterable[Expr],
        name: str | None = None,
    ) -> None:
        super().__init__(*operands, name=_name_of(function, name))
        self._function = function
        self._operands = [as_expr(each) for each in self.expressions()]

    def propagate(self, store: PropagatorStore) -> None:
        values: list[int] = []
        free, width = -1, 0
        for place, operand in enumerate(self._operands):
            values.append(store.min(operand))
            if spread := store.max(operand) - values[-1]:
                if free >= 0:
                    return
                free, width = place, spread
        if free < 0:
            if not self._accepts(values):
                store.fail()
        elif width < TRIED_RANGE:
            operand, low, high = self._operands[free], values[free], values[free] + width
            store.set_min(operand, self._first_accepted(values, free, range(low, high + 1)))
            store.set_max(operand, self._first_accepted(values, free, range(high, low - 1, -1)))

    def _first_accepted(self, values: list[int], place: int, candidates: range) -> int:
        """Or the first that has not been tried."""
        tried = candidates[:TRIES_PER_CALL]
        for value in tried:
            values[place] = value
            if self._accepts(values):
                return value
        return tried[-1] + tried.step

    def _accepts(self, values: list[int]) -> bool:
        verdict = self._function(*values)
        if verdict is None:
            raise ModelError(f"{self!r} returned None for {values}, not true or false")
        return bool(verdict)
