"""A solution: an assignment that has passed the checker."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Protocol, TypeVar

from cpkernel.errors import ModelError
from cpkernel.modelling.model import Model, Owned
from cpkernel.text import html_table, printable, quoted

T_co = TypeVar("T_co", covariant=True)


class Readable(Owned, Protocol[T_co]):
    def read(self, values: Sequence[int]) -> T_co: ...


class Solution:
    """Index it with an expression, an activity or a resource of its model."""

    def __init__(self, model: Model, values: Sequence[int]) -> None:
        broken = model.violation(values)
        if broken is not None:
            raise RuntimeError(f"a propagator is wrong: it let through values that break {broken}")
        self.model = model
        self.values = tuple(values)

    def __getitem__(self, item: Readable[T_co]) -> T_co:
        if not (hasattr(item, "read") and hasattr(item, "model")):
            raise ModelError(f"{quoted(item)} has no value in a solution")
        self.model.claim(item)
        try:
            return item.read(self.values)
        except IndexError:
            raise ModelError(f"{item!r} is newer than this solution") from None

    def __repr__(self) -> str:
        pairs = [f"{name}={value}" for name, value in itertools.islice(self._named(), 9)]
        return f"Solution({', '.join(pairs[:8] + ['...'] * (len(pairs) > 8))})"

    def _repr_html_(self) -> str:
        return html_table([{"name": name, "value": value} for name, value in self._named()])

    def _named(self) -> Iterator[tuple[str, int]]:
        """The variables that have a value."""
        for variable, value in zip(self.model.variables, self.values, strict=False):
            if variable.guard is None or variable.guard.evaluate(self.values):
                yield printable(variable.name), value


def solution_or_none(model: Model, values: Sequence[int]) -> Solution | None:
    """For values that may well break something."""
    solution = Solution.__new__(Solution)
    solution.model, solution.values = model, tuple(values)
    return solution if model.violation(solution.values) is None else None
