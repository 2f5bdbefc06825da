"""Activities in open time, where one that pauses is as solid as any other."""

from __future__ import annotations

import functools

from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling.activities.timed import Timed
from scheduling.activities.window import post_at_least, post_length
from scheduling.filtering.clock import Clock
from scheduling.filtering.fit import Fit
from scheduling.filtering.interval import Interval
from scheduling.filtering.reading import ClockReading
from scheduling.time.calendar import ALWAYS, Calendar


@functools.lru_cache(maxsize=1024)
def clocks(calendar: Calendar) -> tuple[Clock, Clock]:
    """The forward clock and the mirrored one."""
    return Clock(calendar, False), Clock(calendar, True)


def post_fit(loader: Loader, interval: Interval, calendar: Calendar) -> None:
    """All of the interval is open."""
    if calendar != ALWAYS:
        for clock, side in zip(clocks(calendar), (interval, interval.mirrored()), strict=True):
            loader.add_propagator(Fit(loader.trail, clock, side))


def in_open_time(loader: Loader, activity: Timed, calendar: Calendar) -> Interval:
    """An activity that takes time, by a calendar that is open whenever its own is."""
    if calendar == ALWAYS:
        return activity.interval(loader)
    known = loader.shared(_known)
    if (activity, calendar) not in known:
        known[activity, calendar] = _measure(loader, activity, calendar)
    return known[activity, calendar]


def _known(loader: Loader) -> dict[tuple[Timed, Calendar], Interval]:
    return {}


def _measure(loader: Loader, activity: Timed, calendar: Calendar) -> Interval:
    real, work = activity.interval(loader), activity.work(loader)
    forward, backward = clocks(calendar)
    total = forward.count(activity.model.latest)
    low, high = activity.duration.low, activity.duration.high
    start, length = loader.new_variable(0, total, real.present), work
    if activity.works_throughout(calendar) and low == high:
        end = start.shifted(low)
        loader.set_max(end, total)
    elif activity.works_throughout(calendar):
        end = loader.new_variable(0, total, real.present)
        post_length(loader, Interval(start, end, work, real.present), low, high)
    else:
        end = loader.new_variable(0, total, real.present)
        if real.duration != work:
            length = loader.new_variable(low, total, real.present)
        post_at_least(loader, Interval(start, end, length, real.present), work, low, total)
    for time, count in ((real.start, start), (real.end.shifted(-1), end.shifted(-1))):
        loader.add_propagator(ClockReading(loader.trail, forward, time, count))
        loader.add_propagator(ClockReading(loader.trail, backward, _mirror(time), _mirror(count)))
    return Interval(start, end, length, real.present)


def _mirror(moment: View) -> View:
    """The unit of time that starts at a moment starts here once time runs backwards."""
    return moment.negated().shifted(-1)
