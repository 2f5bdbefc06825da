"""Activities, and where a solution puts them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, SupportsIndex, cast

import attrs

from cpkernel import BoolExpr, Constraint, Expr, ModelError
from cpkernel.engine.constants import TRUE
from cpkernel.expressions import BoolVar, IntVar, Sum, as_expr
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from cpkernel.view import View
from scheduling.activities.fallback import Fallback
from scheduling.activities.on_calendar import OnCalendar, Required
from scheduling.activities.precedence import Precedence
from scheduling.activities.window import Extent
from scheduling.filtering.interval import Interval
from scheduling.resources.resource import Resource
from scheduling.time.calendar import ALWAYS, Calendar
from scheduling.time.times import Stretch, as_stretch, as_time

if TYPE_CHECKING:
    from scheduling.model import Model

_ALWAYS = Sum([], 1) == 1


@attrs.frozen
class Placement:
    """An activity in a solution. Its times are None if it is absent.

    ``pieces`` lists the ``(start, end)`` of each run of work, in order; none is empty.
    """

    start: int | None
    end: int | None
    present: bool
    pieces: list[Stretch] = attrs.field(factory=list, eq=False)


class _End(Sum):
    """A start plus a fixed duration, which messages show as the user wrote it."""

    __slots__ = ()

    def describe(self, depth: int) -> str:
        return repr(self.operands[0]).removesuffix(".start") + ".end"

    describe_factor = describe


class Activity:
    """Work over the half-open interval ``[start, end)``. Made by ``Model.activity``."""

    stretches = False  # whether it may take longer than its duration

    def __init__(self, model: Model, name: str, lengths: tuple[int, int], optional: bool) -> None:
        self.model = model
        self.name = name
        self.index = len(model.activities)
        self.optional = optional
        self.options: Mapping[Resource, Activity] = {}  # of a flexible activity
        self.delegates: tuple[Activity, ...] = ()  # if it stretches, the options that work for it
        self.calendar = ALWAYS  # when it and all of its resources are open
        self._on_calendar = OnCalendar(self)  # in the model once anything is closed
        self.required: list[Stretch] = []
        guard = BoolVar(model, f"{name}.present") if optional else None
        self.present: BoolExpr = _ALWAYS if guard is None else guard
        self.start = IntVar(model, 0, model.latest, f"{name}.start", guard)
        shortest, longest = lengths
        self.duration: Expr
        self.end: Expr
        if shortest == longest:
            self.duration = Sum([], shortest)
        else:
            self.duration = IntVar(model, shortest, longest, f"{name}.duration", guard)
        if shortest == longest and not self.stretches:
            self.end = _End([(1, self.start)], shortest)
            self.end.guard = guard
        else:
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
        keep: bool = False,
    ) -> Constraint:
        """Use an amount of a resource from start to end, and work only while it is open.

        An interruptible activity releases it during interruptions, unless it is to ``keep`` it.
        """
        calendar = self._narrowed(self._as_resource(resource).calendar)
        requirement = self._use(resource, amount, family, bool(keep))
        self.follow(calendar)
        return requirement

    def runs_during(self, start: SupportsIndex, end: SupportsIndex) -> Constraint:
        """Work all through ``[start, end)``, if present."""
        stretch = self._as_stretch(start, end, "runs during")
        self._narrowed(ALWAYS)
        self.required.append(stretch)
        constraint = self.model.add(Required(self, *stretch))
        self.refresh()
        return constraint

    def avoids(self, start: SupportsIndex, end: SupportsIndex) -> Constraint:
        """Do no work in ``[start, end)``: it is closed time for this activity."""
        self.follow(self._narrowed(Calendar(closed=[self._as_stretch(start, end, "avoids")])))
        return self._on_calendar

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

    def precedes(
        self, other: Activity, delay: SupportsIndex = 0, max_delay: SupportsIndex | None = None
    ) -> Constraint:
        """End at least ``delay`` before the other starts, and at most ``max_delay``.

        Like the next three, it holds if either is absent.
        """
        return self._order("end", other, "start", delay, max_delay)

    def starts_before_start(
        self, other: Activity, delay: SupportsIndex = 0, max_delay: SupportsIndex | None = None
    ) -> Constraint:
        """Start at least ``delay`` before the other starts."""
        return self._order("start", other, "start", delay, max_delay)

    def starts_before_end(
        self, other: Activity, delay: SupportsIndex = 0, max_delay: SupportsIndex | None = None
    ) -> Constraint:
        """Start at least ``delay`` before the other ends."""
        return self._order("start", other, "end", delay, max_delay)

    def ends_before_end(
        self, other: Activity, delay: SupportsIndex = 0, max_delay: SupportsIndex | None = None
    ) -> Constraint:
        """End at least ``delay`` before the other ends."""
        return self._order("end", other, "end", delay, max_delay)

    def is_present(self, values: Sequence[int]) -> bool:
        return not self.optional or self.present.evaluate(values) == 1

    def times(self, values: Sequence[int]) -> tuple[int, int]:
        """Start and end, for checkers; meaningless if it is absent."""
        return self.start.evaluate(values), self.end.evaluate(values)

    def read(self, values: Sequence[int]) -> Placement:
        if not self.is_present(values):
            return Placement(None, None, present=False)
        return Placement(*self.times(values), present=True, pieces=self.pieces(values))

    def pieces(self, values: Sequence[int]) -> list[Stretch]:
        if not self.is_present(values):
            return []
        start, end = self.times(values)
        return [(start, end)] if start < end else []

    def extent(self) -> Constraint:
        """What ties its start, end and duration together."""
        return Extent(self)

    def follow(self, calendar: Calendar) -> None:
        """Take a calendar that is open no more than the present one."""
        if calendar is not self.calendar and calendar != ALWAYS:
            if self.calendar == ALWAYS:
                self.model.add(self._on_calendar)
            self.calendar = calendar
            self.model.periods.add(calendar.period)
        self.refresh()

    def refresh(self) -> None:
        """Adapt to a change in what the model asks of it."""

    def works_throughout(self, calendar: Calendar) -> bool:
        """Whether it works in all the open time of a calendar between its start and its end."""
        return True

    def most_runs(self) -> int:
        """How many times it may take up work of its own accord."""
        return 1

    def check_use(self, resource: Resource, family: Hashable) -> None:
        """Refuse what ``requires`` would for the amount 1, changing nothing."""
        self._narrowed(resource.calendar)
        resource.requirement(self, 1, family)

    def check_delegation(self, options: Sequence[Activity]) -> None:
        """Refuse to be the activity of an alternative, if it cannot be."""

    def work(self, loader: Loader) -> View:
        """Its duration. That of its interval differs if it stretches and keeps a resource."""
        duration = self.duration
        return loader.view(duration) if isinstance(duration, IntVar) else View(0, duration.low)

    def interval(self, loader: Loader) -> Interval:
        return loader.shared(_intervals)[self.index]

    def _or(self, time: Expr, value: object, method: str) -> Expr:
        default = as_expr(value, self)
        self.model.claim(default)
        if not self.optional:
            return time
        return Fallback(time, self.present, default, f"{self.name}.{method}")

    def _use(self, resource: Resource, amount: object, family: Hashable, keep: bool) -> Constraint:
        return resource.accept(self, amount, family)

    def _narrowed(self, calendar: Calendar) -> Calendar:
        if calendar is ALWAYS:
            return self.calendar
        try:
            return self.calendar & calendar
        except ModelError as error:
            raise ModelError(f"{self!r} cannot follow all of its calendars: {error}") from None

    def _as_stretch(self, start: object, end: object, verb: str) -> Stretch:
        what = f"the interval that {self!r} {verb}"
        stretch = as_stretch((start, end), what)
        if not 0 <= stretch[0] < stretch[1]:
            raise ModelError(f"{what} must take time from 0 on, but is {stretch}")
        return stretch

    def _as_resource(self, resource: object) -> Resource:
        if not isinstance(resource, Resource):
            raise ModelError(f"{self!r} cannot use {quoted(resource)}, which is not a resource")
        return resource

    def _order(
        self, own: str, other: Activity, theirs: str, delay: object, max_delay: object
    ) -> Constraint:
        self.model.claim_activity(other)
        delay = as_time(delay, f"the delay from {self!r} to {other!r}")
        if max_delay is None:
            return self.model.add(Precedence(self, own, other, theirs, delay))
        what = f"the max_delay from {self!r} to {other!r}"
        longest = as_time(max_delay, what)
        if longest < delay:
            raise ModelError(f"{what} is {longest}, less than the delay of {delay}")
        least = self.model.add(Precedence(self, own, other, theirs, delay))
        self.model.add(Precedence(other, theirs, self, own, -longest))
        return least

    def __repr__(self) -> str:
        return f"activity {self.name!r}"


def _intervals(loader: Loader) -> list[Interval]:
    intervals, model = [], scheduling_model(loader)
    holders = {each for resource in model.resources for each in resource.holders()}
    for activity in model.activities:
        start = loader.variable(activity.start)
        present = loader.flag(activity.present) if activity.optional else TRUE
        duration, low = activity.work(loader), activity.duration.low
        end = loader.view(activity.end) if isinstance(activity.end, IntVar) else start.shifted(low)
        if activity.stretches and activity in holders:
            duration = loader.new_variable(low, model.latest, present)
        intervals.append(Interval(start, end, duration, present))
    return intervals


def scheduling_model(loader: Loader) -> Model:
    return cast("Model", loader.model)
