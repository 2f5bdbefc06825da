"""Time windows: an activity's extent, and the dates that bound its start and its end."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Generic

import attrs

from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.timed import A
from scheduling.filtering.interval import Interval
from scheduling.time.times import MAX_TIME


@attrs.frozen(eq=False, repr=False)
class Extent(TimeConstraint, Generic[A]):
    """An activity ends its duration after it starts, and within the horizon."""

    activity: A

    def check(self, values: Sequence[int]) -> bool:
        if not self.activity.is_present(values):
            return True
        start, end = self.activity.times(values)
        return end - start == self.activity.duration.evaluate(values) and (
            end <= self.activity.model.latest
        )

    def post(self, loader: Loader) -> None:
        interval = self.activity.interval(loader)
        loader.set_max(interval.end, self.activity.model.latest)
        shortest, longest = self.activity.duration.low, self.activity.duration.high
        if shortest < longest:
            post_length(loader, interval, shortest, longest)
            if interval.present == TRUE:
                loader.differences[interval.duration.slot] = interval.end, interval.start

    def __repr__(self) -> str:
        length = describe_duration(self.activity.duration.low, self.activity.duration.high)
        horizon = self.activity.model.horizon
        within = "" if horizon is None else f" within the horizon {horizon}"
        return f"{self.activity!r} lasts {length}{within}"


@attrs.frozen(eq=False, repr=False)
class Release(TimeConstraint, Generic[A]):
    """An activity, if present, starts no earlier than a date."""

    activity: A
    date: int

    def check(self, values: Sequence[int]) -> bool:
        return not self.activity.is_present(values) or self.activity.times(values)[0] >= self.date

    def post(self, loader: Loader) -> None:
        loader.set_min(self.activity.interval(loader).start, self.date)

    def __repr__(self) -> str:
        return f"{self.activity!r} is released at {self.date}"


@attrs.frozen(eq=False, repr=False)
class Deadline(TimeConstraint, Generic[A]):
    """An activity, if present, ends no later than a date."""

    activity: A
    date: int

    def check(self, values: Sequence[int]) -> bool:
        return not self.activity.is_present(values) or self.activity.times(values)[1] <= self.date

    def post(self, loader: Loader) -> None:
        loader.set_max(self.activity.interval(loader).end, self.date)

    def __repr__(self) -> str:
        return f"{self.activity!r} has the deadline {self.date}"


@attrs.frozen(eq=False, repr=False)
class LatestStart(TimeConstraint, Generic[A]):
    """An activity, if present, starts no later than a date."""

    activity: A
    date: int

    def check(self, values: Sequence[int]) -> bool:
        return not self.activity.is_present(values) or self.activity.times(values)[0] <= self.date

    def post(self, loader: Loader) -> None:
        loader.set_max(self.activity.interval(loader).start, self.date)

    def __repr__(self) -> str:
        return f"{self.activity!r} starts by {self.date}"


@attrs.frozen(eq=False, repr=False)
class EarliestEnd(TimeConstraint, Generic[A]):
    """An activity, if present, ends no earlier than a date."""

    activity: A
    date: int

    def check(self, values: Sequence[int]) -> bool:
        return not self.activity.is_present(values) or self.activity.times(values)[1] >= self.date

    def post(self, loader: Loader) -> None:
        loader.set_min(self.activity.interval(loader).end, self.date)

    def __repr__(self) -> str:
        return f"{self.activity!r} ends no sooner than {self.date}"


def describe_duration(shortest: int, longest: int) -> str:
    if shortest == longest:
        return str(shortest)
    return f"{shortest} or more" if longest == MAX_TIME else f"{shortest} to {longest}"


def post_length(loader: Loader, interval: Interval, shortest: int, longest: int) -> None:
    """The end is the start plus the duration, which lies in this range."""
    start, end, duration, _ = interval
    # Beside the sums the arcs are redundant, but let the graph see cycles through the activity.
    loader.add_arc(start, end, shortest)
    loader.add_arc(end, start, -longest)
    if duration.slot > TRUE:
        post_at_most(loader, [(1, start), (1, duration), (-1, end)], 0)
        post_at_most(loader, [(-1, start), (-1, duration), (1, end)], 0)


def post_at_least(
    loader: Loader, interval: Interval, work: View, shortest: int, longest: int
) -> None:
    """The interval is long enough for the work. Its duration is either the work, and then only a
    lower bound on its length, or a variable for the length itself."""
    start, end, duration, _ = interval
    if duration != work:
        post_length(loader, interval, shortest, longest)
    else:
        loader.add_arc(start, end, shortest)
    if work.slot > TRUE:
        post_at_most(loader, [(1, start), (1, work), (-1, end)], 0)
