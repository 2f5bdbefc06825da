"""Pieces from windows, by Jackson's preemptive schedule (Baptiste 1994, 4.1.1.3).

An activity works in its first and its last unit of time, and anywhere between them for the rest.
That makes up to three *jobs*, and running the one with the earliest deadline meets all deadlines if
any schedule does. All of this is in the open time of the machine.
"""

from __future__ import annotations

import heapq
import weakref
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.open_time import clocks
from scheduling.filtering.interval import Interval
from scheduling.preemptive.pieces import Pieced
from scheduling.time.calendar import Calendar
from scheduling.time.times import Stretch, merged, total_length


class Timeshared(Protocol):
    """What the schedule needs of a unary resource."""

    calendar: Calendar

    @property
    def requirements(self) -> Iterable[Activity]: ...
    @property
    def released(self) -> Iterable[Pieced]: ...


Pieces = dict[Pieced, list[Stretch]]
Pins = Callable[[Activity], tuple[bool, bool]]  # whether it works at its start, and at its end

_ONE = View.of_constant(1)
# A solution's values do not change, and are read an activity at a time.
_last_read: weakref.WeakKeyDictionary[Timeshared, tuple[object, dict[int, list[Stretch]]]]
_last_read = weakref.WeakKeyDictionary()


def _both(activity: Activity) -> tuple[bool, bool]:
    return True, True


def split(
    activity: Pieced, window: Interval, pins: tuple[bool, bool], calendar: Calendar
) -> tuple[list[Interval], list[Interval]]:
    """The jobs of a free activity: those that are solid, and the interruptible one if any."""
    start, end, work, present = window
    solid = []
    if activity.past:
        count = clocks(calendar)[0].count
        solid = [Interval.fixed(count(a), count(b), present) for a, b in activity.past]
        if activity.ended:
            return solid, []
        start = View.of_constant(count(activity.resumes))
        work = work.shifted(-total_length(activity.past))
    elif pins[0]:
        solid.append(Interval(start, start.shifted(1), _ONE, present))
        start, work = start.shifted(1), work.shifted(-1)
    if pins[1]:
        solid.append(Interval(end.shifted(-1), end, _ONE, present))
        end, work = end.shifted(-1), work.shifted(-1)
    return solid, [Interval(start, end, work, present)]


def free_pieces(activity: Pieced, values: Sequence[int]) -> list[Stretch]:
    if not activity.releases:
        return _schedule([activity], [], activity.calendar, values, _both)[activity]
    machine = activity.releases[0].resource
    read, known = _last_read.get(machine, (None, {}))
    if not (isinstance(values, tuple) and read is values and activity.index in known):
        known = {each.index: own for each, own in schedule_machine(machine, values).items()}
        _last_read[machine] = values, known
    return list(known[activity.index])


def schedule_machine(machine: Timeshared, values: Sequence[int], pins: Pins = _both) -> Pieces:
    """The pieces of the present activities that have no chain in these values. If the windows are
    not consistent, some work is missing."""

    def solved(activity: Activity) -> bool:
        return activity.start.index < len(values)

    free = [
        each
        for each in machine.released
        if solved(each)
        and not (each.parts and solved(each.parts[0]))
        and each.duration.low
        and each.is_present(values)
    ]
    solid = [each for each in machine.requirements if solved(each) and each.is_present(values)]
    return _schedule(free, solid, machine.calendar, values, pins)


def _schedule(
    free: Sequence[Pieced],
    solid: Sequence[Activity],
    calendar: Calendar,
    values: Sequence[int],
    pins: Pins,
) -> Pieces:
    clock = clocks(calendar)[0]
    jobs = []  # (release, deadline, work, place in `free` or -1)
    for activity in solid:
        start, end = map(clock.count, activity.times(values))
        jobs.append((start, end, end - start, -1))
    for place, activity in enumerate(free):
        window = Interval.fixed(*map(clock.count, activity.times(values)))
        window = window._replace(duration=View.of_constant(activity.duration.evaluate(values)))
        fixed, elastic = split(activity, window, pins(activity), calendar)
        jobs += [(j.start.offset, j.end.offset, j.duration.offset, place) for j in fixed + elastic]
    pieces: Pieces = {activity: [] for activity in free}
    for start, end, place in _earliest_deadline_first([job for job in jobs if job[2] > 0]):
        if place >= 0:
            pieces[free[place]] += calendar.open_within(
                clock.moment(start), clock.moment(end - 1) + 1
            )
    return {activity: merged(own) for activity, own in pieces.items()}


def _earliest_deadline_first(jobs: list[tuple[int, int, int, int]]) -> list[tuple[int, int, int]]:
    """(start, end, owner) of each run. A tie goes to the job released first."""
    waiting = sorted(jobs, reverse=True)
    ready: list[tuple[int, int, int, int]] = []
    runs, now = [], 0
    while waiting or ready:
        if not ready:
            now = max(now, waiting[-1][0])
        while waiting and waiting[-1][0] <= now:
            release, deadline, work, owner = waiting.pop()
            heapq.heappush(ready, (deadline, release, owner, work))
        deadline, release, owner, work = heapq.heappop(ready)
        stop = min(now + work, waiting[-1][0]) if waiting else now + work
        if stop < now + work:
            heapq.heappush(ready, (deadline, release, owner, now + work - stop))
        if stop <= deadline:
            runs.append((now, stop, owner))
        now = stop
    return runs
