"""Pausable activities, which take longer than they work."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import attrs

from cpkernel import Constraint, ModelError
from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.usable import Usable
from scheduling.activities.window import describe_duration, post_at_least, post_length
from scheduling.time.calendar import ALWAYS, Calendar
from scheduling.time.times import Stretch, total_length


class Pausable(Activity):
    """Works whenever its calendar is open, and keeps its resources meanwhile.

    ``duration`` is the time worked. If it has ``delegates``, it works as the present one does.
    """

    stretches = True

    def extent(self) -> Constraint:
        return Work(self)

    def pieces(self, values: Sequence[int]) -> list[Stretch]:
        if not self.is_present(values):
            return []
        if self.delegates:
            return [piece for option in self.delegates for piece in option.pieces(values)]
        return self._own_pieces(values)

    def is_done_by(self, pieces: Sequence[Stretch], values: Sequence[int]) -> bool:
        """Whether these pieces make up its duration, from its start to its end."""
        start, end = self.times(values)
        ends = (pieces[0][0], pieces[-1][1]) if pieces else (start, start)
        return ends == (start, end) and total_length(pieces) == self.duration.evaluate(values)

    def works_throughout(self, calendar: Calendar) -> bool:
        return calendar == self.calendar and not self.delegates

    def check_use(self, resource: Usable[Activity], family: Hashable) -> None:
        self._check_pausing(resource)
        super().check_use(resource, family)

    def check_delegation(self, options: Sequence[Activity]) -> None:
        uses = (self in each.holders() or self in each.released for each in self.model.resources)
        if self.delegates or self.required or self.calendar != ALWAYS or any(uses):
            raise self._only_options()
        for option in options:
            if option.delegates:
                raise ModelError(f"{option!r} has options, so it cannot be one of {self!r}")

    def _own_pieces(self, values: Sequence[int]) -> list[Stretch]:
        return self.calendar.open_within(*self.times(values))

    def _narrowed(self, calendar: Calendar) -> Calendar:
        if self.delegates:
            raise self._only_options()
        return super()._narrowed(calendar)

    def _use(
        self, resource: Usable[Activity], amount: object, family: Hashable, keep: bool
    ) -> Constraint:
        self._check_pausing(resource)
        return super()._use(resource, amount, family, keep)

    def _check_pausing(self, resource: Usable[Activity]) -> None:
        if not resource.allows_pauses:
            raise ModelError(f"{self!r} may pause, so it cannot require {resource!r}")

    def _only_options(self) -> ModelError:
        return ModelError(
            f"{self!r} may pause, so with an alternative it works as its chosen option does; "
            "give resources, calendars and rules to the options of that one alternative"
        )


@attrs.frozen(eq=False, repr=False)
class Work(TimeConstraint):
    """The pieces of an activity that may pause add up to its duration."""

    activity: Pausable

    def check(self, values: Sequence[int]) -> bool:
        activity = self.activity
        if not activity.is_present(values):
            return True
        start, end = activity.times(values)
        if end - start < activity.duration.evaluate(values):
            return False
        return activity.is_done_by(activity.pieces(values), values)

    def post(self, loader: Loader) -> None:
        activity = self.activity
        interval, work = activity.interval(loader), activity.work(loader)
        low, high = activity.duration.low, activity.duration.high
        post_at_least(loader, interval, work, low, activity.model.latest)
        if activity.works_throughout(ALWAYS):
            post_length(loader, interval._replace(duration=work), low, high)

    def __repr__(self) -> str:
        low, high = self.activity.duration.low, self.activity.duration.high
        horizon = self.activity.model.horizon
        within = "" if horizon is None else f" within the horizon {horizon}"
        return f"{self.activity!r} works for {describe_duration(low, high)}{within}"
