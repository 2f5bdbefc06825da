"""An assignment that has passed the checker."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeVar

from cpkernel.errors import ModelError
from cpkernel.model import Model, Owned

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
        if not hasattr(item, "read"):
            raise ModelError(f"{item!r} has no value in a solution")
        self.model.claim(item)
        try:
            return item.read(self.values)
        except IndexError:
            raise ModelError(f"{item!r} is newer than this solution") from None

    def __repr__(self) -> str:
        pairs = zip(self.model.variables, self.values[:8], strict=False)
        more = ", ..." if len(self.values) > 8 else ""
        return f"Solution({', '.join(f'{name!r}={value}' for name, value in pairs)}{more})"
