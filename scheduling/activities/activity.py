"""The activity, with the methods by which a user constrains it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, SupportsIndex

from cpkernel import Constraint, Expr, ModelError
from cpkernel.expressions import as_expr
from cpkernel.text import quoted
from scheduling.activities.fallback import Fallback
from scheduling.activities.on_calendar import OnCalendar, Required
from scheduling.activities.precedence import Precedence
from scheduling.activities.timed import Timed
from scheduling.activities.usable import Usable
from scheduling.activities.window import Extent
from scheduling.time.calendar import ALWAYS, Calendar
from scheduling.time.times import Stretch, as_stretch, as_time, is_length


class Activity(Timed):
    """Work over the half-open interval ``[start, end)``. Made by ``Model.activity``."""

    # Few activities have their own of these.
    options: Mapping[Any, Activity] = MappingProxyType({})  # of a flexible activity, by resource
    delegates: tuple[Activity, ...] = ()  # if it stretches, the options that work for it
    required: tuple[Stretch, ...] = ()
    splits = 0  # if an expression reads its pieces: at how many dates a break may pay
    _on_calendar: Constraint  # once anything is closed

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
        resource: Usable[Activity],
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
        self.required = (*self.required, stretch)
        constraint = self.model.add(Required(self, *stretch))
        self.refresh()
        return constraint

    def avoids(self, start: SupportsIndex, end: SupportsIndex) -> Constraint:
        """Do no work in ``[start, end)``: it is closed time for this activity."""
        self.follow(self._narrowed(Calendar(closed=[self._as_stretch(start, end, "avoids")])))
        return self._on_calendar

    def requires_state(self, resource: Usable[Activity], *states: Hashable) -> Constraint:
        """Need a state resource to stay in one of these states from start to end."""
        return self._as_resource(resource).accept_states(self, states)

    def provides(self, resource: Usable[Activity], amount: Expr | SupportsIndex = 1) -> Constraint:
        """Add to the capacity of a cumulative resource from start to end."""
        return self._as_resource(resource).accept_provider(self, amount)

    def fills(
        self, stock: Usable[Activity], amount: Expr | SupportsIndex, *, at: str = "end"
    ) -> Constraint:
        """Add to a stock, at the activity's ``"start"`` or ``"end"``."""
        return self._as_resource(stock).accept_change(self, 1, amount, at)

    def drains(
        self, stock: Usable[Activity], amount: Expr | SupportsIndex, *, at: str = "start"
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

    def enter(self) -> None:
        """Join the model's activities, once it is fully made."""
        self.model.activities.append(self)
        self.model.add(self.extent())

    def extent(self) -> Constraint:
        """What ties its start, end and duration together."""
        return Extent(self)

    def follow(self, calendar: Calendar) -> None:
        """Take a calendar that is open no more than the present one."""
        if calendar is not self.calendar and calendar != ALWAYS:
            if self.calendar == ALWAYS:
                self._on_calendar = self.model.add(OnCalendar(self))
            self.calendar = calendar
        self.refresh()

    def refresh(self) -> None:
        """Adapt to a change in what the model asks of it."""

    def expose_pieces(self, splits: int) -> None:
        """Have variables say when it works, for an expression that changes at so many dates."""
        if self.stretches and splits:
            self.splits = max(self.splits, splits)
            self.refresh()
            for option in self.delegates:
                option.expose_pieces(splits)

    def check_use(self, resource: Usable[Activity], family: Hashable) -> None:
        """Refuse what ``requires`` would for the amount 1, changing nothing."""
        self._narrowed(resource.calendar)
        resource.requirement(self, 1, family)

    def check_delegation(self, options: Sequence[Activity]) -> None:
        """Refuse to be the activity of an alternative, if it cannot be."""

    def _or(self, time: Expr, value: object, method: str) -> Expr:
        default = as_expr(value, self)
        self.model.claim(default)
        if not self.optional:
            return time
        return Fallback(time, self.present, default, f"{self.name}.{method}")

    def _use(
        self, resource: Usable[Activity], amount: object, family: Hashable, keep: bool
    ) -> Constraint:
        return resource.accept(self, amount, family)

    def _narrowed(self, calendar: Calendar) -> Calendar:
        if calendar is ALWAYS:
            return self.calendar
        if self.calendar is ALWAYS:
            return calendar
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

    def _as_resource(self, resource: object) -> Usable[Activity]:
        if not isinstance(resource, Usable):
            raise ModelError(f"{self!r} cannot use {quoted(resource)}, which is not a resource")
        return resource

    def _order(
        self, own: str, other: Activity, theirs: str, delay: object, max_delay: object
    ) -> Constraint:
        self.model.claim_activity(other)
        if not is_length(delay):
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
