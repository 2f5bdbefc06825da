"""The rules that reason on whole interruptible activities, however many pieces they have."""

from __future__ import annotations

from collections.abc import Iterator

from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE
from scheduling.activities.open_time import clocks, in_open_time
from scheduling.filtering.interval import Interval
from scheduling.filtering.tasks import Tasks, both_ways
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.overload import Overload
from scheduling.preemptive.pieces import Piece
from scheduling.preemptive.sure_moments import SureMoments
from scheduling.preemptive.timetable import Timetable
from scheduling.resources.resource import Resource
from scheduling.time.calendar import ALWAYS
from scheduling.time.times import merged

MAX_TASKS = 500  # on a resource, as both rules are quadratic in all


def post_timetables(loader: Loader, resource: Resource) -> None:
    """One for each activity whose first resource this is. Edge finding covers the free ones."""
    for activity in resource.released:
        if activity.chain is not None and activity.releases[0].resource is resource:
            _post_timetable(loader, activity)


def _post_timetable(loader: Loader, activity: Interruptible) -> None:
    uses = [use for use in activity.releases if use.amount.low]
    sizes = (len(use.resource.requirements) + len(use.resource.released) for use in uses)
    if loader.light or not uses or max(sizes) > MAX_TASKS:
        return
    intervals, rows = [_window(loader, activity)], []
    claims: dict[object, int] = {}
    for number, use in enumerate(uses):
        for owner, interval, amount, elastic in _loads(loader, use.resource):
            if owner is not activity:
                intervals.append(interval)
                claim = claims.setdefault((number, owner), len(claims))
                rows.append((number, claim, amount, elastic))
    rooms = [use.resource.ceiling - use.amount.low for use in uses]
    rule = Timetable(*both_ways(loader.trail, intervals), clocks(activity.calendar), rows, rooms)
    pieces = Tasks(loader.trail, [part.interval(loader) for part in activity.parts])
    for each in (rule, SureMoments(rule, pieces)):
        each.redundant = True
        loader.add_propagator(each)


def post_overload(loader: Loader, resource: Resource) -> None:
    """In the open time of the resource."""
    count = clocks(resource.calendar)[0].count
    loads = [
        (Interval.fixed(count(closed.start.offset), count(closed.end.offset)), lost)
        for closed, lost in resource.closures()
    ]
    for use in resource.stated_uses():
        if use.activity.duration.low or resource.calendar == ALWAYS:
            interval = in_open_time(loader, use.activity, resource.calendar)
            if use.activity in resource.released:
                interval = interval._replace(duration=use.activity.work(loader))
            loads.append((interval, use.amount.low))
    if not loads:
        return
    intervals, amounts = zip(*loads, strict=True)
    span = max(loader.max(each.end) for each in intervals) + 1
    if (
        loader.light
        or len(loads) > MAX_TASKS
        or (resource.ceiling + max(amounts)) * span > MAX_VALUE
    ):
        return
    rule = Overload(*both_ways(loader.trail, intervals), amounts, resource.ceiling)
    rule.redundant = True
    loader.add_propagator(rule)


def _loads(loader: Loader, resource: Resource) -> Iterator[tuple[object, Interval, int, bool]]:
    """(owner, interval, amount, whether interruptible) for all that may take the resource."""
    for interval, amount in resource.closures():
        yield interval, interval, amount, False
    for activity, use in resource.requirements.items():
        owner = activity.whole if isinstance(activity, Piece) else activity
        yield owner, activity.interval(loader), use.amount.low, False
    for activity, use in resource.released.items():
        window = _window(loader, activity)
        yield activity, window, use.amount.low, True
        for start, end in merged([*activity.required, *activity.past]):
            yield activity, Interval.fixed(start, end, window.present), use.amount.low, False


def _window(loader: Loader, activity: Interruptible) -> Interval:
    return activity.interval(loader)._replace(duration=activity.work(loader))
