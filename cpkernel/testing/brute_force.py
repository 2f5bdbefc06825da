"""All solutions of a small model, found with the checkers alone."""

from collections.abc import Iterator, Sequence
from typing import Any

from cpkernel.loading.constraint import Constraint
from cpkernel.modelling.model import Model, as_model
from cpkernel.modelling.solution import Solution


def brute_force(model: Model) -> list[Solution]:
    """Every solution, by trying values; no propagator runs. An absent activity counts once."""
    return [Solution(model, values) for values in assignments(as_model(model))]


def assignments(model: Model) -> Iterator[tuple[int, ...]]:
    """The values of the variables in every solution."""
    return _extend(model, _Prefix(len(model.variables)), [(-1, each) for each in model.constraints])


class _Unassigned(BaseException):
    """Carries the index of a variable that a checker read too early."""


class _Prefix(Sequence[int]):
    """The values so far. A checker that ends without reading past them has given its verdict."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.known: list[int] = []

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Any) -> Any:
        if index >= len(self.known):
            raise _Unassigned(index)
        return self.known[index]


def _extend(
    model: Model, prefix: _Prefix, waiting: list[tuple[int, Constraint]]
) -> Iterator[tuple[int, ...]]:
    depth, still_waiting = len(prefix.known), []
    for index, constraint in waiting:
        if index >= depth:
            still_waiting.append((index, constraint))
            continue
        try:
            if not constraint.check(prefix.known if depth == prefix.size else prefix):
                return
        except _Unassigned as missing:
            still_waiting.append((missing.args[0], constraint))
    if depth == prefix.size:
        yield tuple(prefix.known)
        return
    variable = model.variables[depth]
    absent = variable.guard is not None and not variable.guard.evaluate(prefix)
    for value in range(variable.low, (variable.low if absent else variable.high) + 1):
        prefix.known.append(value)
        yield from _extend(model, prefix, still_waiting)
        prefix.known.pop()
