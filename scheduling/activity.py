"""Activities, and where a solution puts them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, SupportsIndex, cast

import attrs

from cpkernel import BoolExpr, Constraint, Expr, ModelError
from cpkernel.engine.constants import TRUE
from cpkernel.expressions import BoolVar, IntVar, Sum, as_expr
from cpkernel.loader import Loader
from cpkernel.view import View
from scheduling.fallback import Fallback
from scheduling.interval import Interval
from scheduling.precedence import Precedence
from scheduling.resource import Resource
from scheduling.times import as_time

if TYPE_CHECKING:
    from scheduling.model import Model

_ALWAYS = Sum([], 1) == 1


@attrs.frozen
class Placement:
    """An activity in a solution. Its times are None if it is absent."""

    start: int | None
    end: int | None
    present: bool


class Activity:
    """Work over the half-open interval ``[start, end)``. Made by ``Model.activity``."""

    def __init__(self, model: Model, name: str, lengths: tuple[int, int], optional: bool) -> None:
        self.model = model
        self.name = name
        self.index = len(model.activities)
        self.optional = optional
        self.options: Mapping[Resource, Activity] = {}  # of a flexible activity
        guard = BoolVar(model, f"{name}.present") if optional else None
        self.present: BoolExpr = _ALWAYS if guard is None else guard
        self.start = IntVar(model, 0, model.latest, f"{name}.start", guard)
        shortest, longest = lengths
        self.duration: Expr
        self.end: Expr
        if shortest == longest:
            self.duration = Sum([], shortest)
            self.end = Sum([(1, self.start)], shortest)
            self.end.guard = guard
        else:
            self.duration = IntVar(model, shortest, longest, f"{name}.duration", guard)
            self.end = IntVar(model, 0, model.latest, f"{name}.end", guard)

    def start_or(self, value: Expr | SupportsIndex) -> Expr:
        """The start if the activity is present, else ``value``."""
        return self._or(self.start, value, "start_or")

    def end_or(self, value: Expr | SupportsIndex) -> Expr:
        """The end if the activity is present, else ``value``."""
        return self._or(self.end, value, "end_or")

    def duration_or(self, value: Expr | SupportsIndex) -> Expr:
        """The duration if the activity is present, else ``value``."""
        return self._or(self.duration, value, "duration_or")

    def requires(
        self,
        resource: Resource,
        amount: Expr | SupportsIndex = 1,
        *,
        family: Hashable = None,
    ) -> Constraint:
        """Use an amount of a resource from start to end."""
        return self._as_resource(resource).accept(self, amount, family)

    def requires_state(self, resource: Resource, *states: Hashable) -> Constraint:
        """Need a state resource to stay in one of these states from start to end."""
        return self._as_resource(resource).accept_states(self, states)

    def provides(self, resource: Resource, amount: Expr | SupportsIndex = 1) -> Constraint:
        """Add to the capacity of a cumulative resource from start to end."""
        return self._as_resource(resource).accept_provider(self, amount)

    def fills(
        self, stock: Resource, amount: Expr | SupportsIndex, *, at: str = "end"
    ) -> Constraint:
        """Add to a stock, at the activity's ``"start"`` or ``"end"``."""
        return self._as_resource(stock).accept_change(self, 1, amount, at)

    def drains(
        self, stock: Resource, amount: Expr | SupportsIndex, *, at: str = "start"
    ) -> Constraint:
        """Take from a stock, at the activity's ``"start"`` or ``"end"``."""
        return self._as_resource(stock).accept_change(self, -1, amount, at)

    def precedes(self, other: Activity, delay: SupportsIndex = 0) -> Constraint:
        """End at least ``delay`` before the other starts. Holds if either is absent."""
        return self._order("end", other, "start", delay)

    def starts_before_start(self, other: Activity, delay: SupportsIndex = 0) -> Constraint:
        """Start at least ``delay`` before the other starts."""
        return self._order("start", other, "start", delay)

    def starts_before_end(self, other: Activity, delay: SupportsIndex = 0) -> Constraint:
        """Start at least ``delay`` before the other ends."""
        return self._order("start", other, "end", delay)

    def ends_before_end(self, other: Activity, delay: SupportsIndex = 0) -> Constraint:
        """End at least ``delay`` before the other ends."""
        return self._order("end", other, "end", delay)

    def is_present(self, values: Sequence[int]) -> bool:
        return not self.optional or self.present.evaluate(values) == 1

    def times(self, values: Sequence[int]) -> tuple[int, int]:
        """Start and end, for checkers; meaningless if it is absent."""
        return self.start.evaluate(values), self.end.evaluate(values)

    def read(self, values: Sequence[int]) -> Placement:
        if not self.is_present(values):
            return Placement(None, None, present=False)
        return Placement(*self.times(values), present=True)

    def interval(self, loader: Loader) -> Interval:
        return loader.shared(_intervals)[self.index]

    def _or(self, time: Expr, value: object, method: str) -> Expr:
        default = as_expr(value, self)
        self.model.claim(default)
        if not self.optional:
            return time
        return Fallback(time, self.present, default, f"{self.name}.{method}")

    def _as_resource(self, resource: object) -> Resource:
        if not isinstance(resource, Resource):
            raise ModelError(f"{self!r} cannot use {resource!r}, which is not a resource")
        return resource

    def _order(self, own: str, other: Activity, theirs: str, delay: object) -> Constraint:
        self.model.claim_activity(other)
        delay = as_time(delay, f"the delay from {self!r} to {other!r}")
        return self.model.add(Precedence(self, own, other, theirs, delay))

    def __repr__(self) -> str:
        return f"activity {self.name!r}"


def _intervals(loader: Loader) -> list[Interval]:
    intervals = []
    for activity in scheduling_model(loader).activities:
        start = loader.variable(activity.start)
        present = loader.flag(activity.present) if activity.optional else TRUE
        if isinstance(activity.duration, IntVar):
            end, duration = loader.view(activity.end), loader.view(activity.duration)
        else:
            end, duration = start.shifted(activity.duration.low), View(0, activity.duration.low)
        intervals.append(Interval(start, end, duration, present))
    return intervals


def scheduling_model(loader: Loader) -> Model:
    return cast("Model", loader.model)
