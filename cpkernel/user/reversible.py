"""Reversible values, which backtracking restores."""

from typing import Generic, TypeVar

from cpkernel.engine.trail import Trail

T = TypeVar("T")


class Reversible(Generic[T]):
    """Assignments to ``value`` are undone on backtracking; changes inside the value are not."""

    __slots__ = ("_cell", "_history", "_trail")

    def __init__(self, trail: Trail, value: T) -> None:
        self._trail = trail
        self._history = [value]
        self._cell = trail.add_cell(0)

    @property
    def value(self) -> T:
        return self._history[self._trail.cell(self._cell)]

    @value.setter
    def value(self, value: T) -> None:
        place = self._trail.cell(self._cell) + (self._trail.level > 0)
        self._history[place:] = [value]
        self._trail.set_cell(self._cell, place)

    def __repr__(self) -> str:
        return f"Reversible({self.value!r})"
