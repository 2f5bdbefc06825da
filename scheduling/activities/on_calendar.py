"""The calendar constraint and the required interval, each on one activity."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Generic

import attrs

from cpkernel.loading.loader import Loader
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.open_time import in_open_time, post_fit
from scheduling.activities.timed import A
from scheduling.time.times import MAX_TIME


@attrs.frozen(eq=False, repr=False)
class OnCalendar(TimeConstraint, Generic[A]):
    """An activity works only while its calendar, which includes its resources', is open."""

    activity: A

    def check(self, values: Sequence[int]) -> bool:
        activity = self.activity
        return all(itertools.starmap(activity.calendar.covers, activity.pieces(values)))

    def post(self, loader: Loader) -> None:
        activity = self.activity
        if not activity.stretches:
            post_fit(loader, activity.interval(loader), activity.calendar)
        elif activity.duration.low:
            in_open_time(loader, activity, activity.calendar)
            self._post_least_length(loader)

    def _post_least_length(self, loader: Loader) -> None:
        """The pauses that no start avoids, as an arc, which lets the graph see cycles."""
        calendar, work = self.activity.calendar, self.activity.duration.low
        if calendar.period > 1 and 0 < (per_period := calendar.open_per_period()) < work:
            start, end, _, _ = self.activity.interval(loader)
            pauses = (work - 1) // per_period * (calendar.period - per_period)
            loader.add_arc(start, end, min(work + pauses, MAX_TIME + 1))

    def __repr__(self) -> str:
        return f"{self.activity!r} works only in the open time of {self.activity.calendar!r}"


@attrs.frozen(eq=False, repr=False)
class Required(TimeConstraint, Generic[A]):
    """An activity, if present, works all through an interval that is not empty."""

    activity: A
    start: int
    end: int

    def check(self, values: Sequence[int]) -> bool:
        return not self.activity.is_present(values) or any(
            start <= self.start and self.end <= end for start, end in self.activity.pieces(values)
        )

    def post(self, loader: Loader) -> None:
        """That is all, unless the activity is interruptible; then its chain does the rest."""
        interval = self.activity.interval(loader)
        loader.set_max(interval.start, self.start)
        loader.set_min(interval.end, self.end)
        if not self.activity.calendar.covers(self.start, self.end):
            loader.add_clause([interval.present ^ 1])

    def __repr__(self) -> str:
        return f"{self.activity!r} runs during [{self.start}, {self.end})"
