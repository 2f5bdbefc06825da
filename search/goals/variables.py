"""The public goals that fix variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import SupportsIndex

from cpkernel import Expr, ModelError, Store
from cpkernel.arguments import as_option
from cpkernel.numbers import as_int
from cpkernel.text import quoted
from search.goals.goal import Context, Goal
from search.goals.labelling import Instantiate, Split
from search.goals.selectors import FIRST, HALVES, LOWER, VALUES, VARIABLES
from search.goals.step import Step
from search.runtime.arguments import as_items

Select = Callable[[Store, list[Expr]], Expr]
Value = Callable[[Store, Expr], SupportsIndex]


def instantiate(
    variables: Expr | Iterable[Expr], *, select: str | Select = "first", value: str | Value = "min"
) -> Goal:
    """Fix expressions by trying a value, then those below it, then those above it. Complete.

    ``select`` is "first", "smallest-domain", "smallest-min", "largest-max", "random", or a function
    of the store and the open expressions that returns one of them. ``value`` is "min", "max",
    "middle", "random", or a function of the store and the expression.
    """
    return _label("instantiate", Instantiate, variables, select, value, VALUES)


def split(
    variables: Expr | Iterable[Expr],
    *,
    select: str | Select = "first",
    value: str | Value = "lower",
) -> Goal:
    """Fix expressions by cutting their domains in two. Complete.

    ``select`` is as for ``instantiate``. ``value`` is the half to try first, "lower", "upper" or
    "random", or a function that gives the greatest value of the lower part, which then goes first.
    """
    return _label("split", Split, variables, select, value, HALVES)


def _label(
    name: str,
    kind: type[Split],
    variables: object,
    select: str | Select,
    value: str | Value,
    values: Mapping[str, int],
) -> Goal:
    expressions = as_items(variables, Expr, f"{name} takes expressions")
    select_code, value_code = FIRST, LOWER
    if not callable(select):
        select_code = VARIABLES[as_option(select, VARIABLES, "select, if not a function,")]
    if not callable(value):
        value_code = values[as_option(value, values, "value, if not a function,")]

    def make(context: Context, _: list[Step]) -> Step:
        loader = context.loader
        for expression in expressions:
            context.store.check(expression)
        views = [loader.view(expression) for expression in expressions]
        step = kind(
            context.agenda, views, context.first_internal, select_code, value_code, context.random
        )
        if callable(select) or callable(value):
            return _Advised(context, step, expressions, select, value)
        return step

    return Goal(name, make)


class _Advised(Step):
    """Asks the user's selectors, and leaves the branching to a compiled step."""

    def __init__(
        self,
        context: Context,
        inner: Split,
        expressions: list[Expr],
        select: str | Select,
        value: str | Value,
    ) -> None:
        super().__init__(context.agenda)
        self.store, self.loader = context.store, context.loader
        self.inner = inner
        self.expressions = expressions
        self.views = [self.loader.view(expression) for expression in expressions]
        self.select, self.value = select, value
        inner.successor = self

    def run(self) -> None:
        trail = self.trail
        first = self.inner.pick()
        index = self.store.lend(self, self._pick) if first >= 0 and callable(self.select) else first
        if index is None or index < 0:
            return
        slot, offset = self.views[index]
        pivot = None
        if callable(self.value) and trail.holds(trail.guard(slot)) and not trail.is_settled(slot):
            pivot = self.store.lend(self, lambda store: self._pivot(store, index) - offset)
        if trail.conflict >= 0 or trail.is_settled(slot):
            self.agenda.then(self)
        elif not trail.holds(trail.guard(slot)):
            self.decide_flag(trail.guard(slot))
        elif pivot is None:
            self.inner.branch(slot, self.inner.pivot(slot))
        else:
            highest = -trail.bound(slot ^ 1) - (type(self.inner) is Split)
            self.inner.branch(slot, max(trail.bound(slot), min(pivot, highest)))

    def _pick(self, store: Store) -> int:
        assert callable(self.select)
        places = {
            id(expression): index
            for index, expression in enumerate(self.expressions)
            if not self.trail.is_settled(self.views[index].slot)
        }
        chosen = self.select(store, [self.expressions[index] for index in places.values()])
        if id(chosen) not in places:
            raise ModelError(f"{self.select!r} chose {quoted(chosen)}, not an open expression")
        return places[id(chosen)]

    def _pivot(self, store: Store, index: int) -> int:
        assert callable(self.value)
        expression = self.expressions[index]
        low, high = store.min(expression), store.max(expression)
        pivot = as_int(self.value(store, expression), f"the value chosen for {expression!r}")
        if not low <= pivot <= high:
            raise ModelError(f"the value {pivot} chosen for {expression!r} is not in {low}..{high}")
        return pivot
