"""The stay: how an activity in one of its states appears in an engine."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from cpkernel.loading.loader import Loader
from cpkernel.propagators.attained import Attained
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.filtering.interval import Interval
from scheduling.filtering.order_flags import add_order_flags


class Stay(NamedTuple):
    """It is present if the activity is, in this state, and takes time. Its times are then the
    activity's, but are bounded on their own, so that each state keeps what was deduced for it."""

    activity: Activity
    state: int
    interval: Interval


def load_stays(loader: Loader, activity: Activity, chosen: Mapping[int, int]) -> list[Stay]:
    """One stay for each state in ``chosen``, which gives the flag that the activity takes it."""
    whole = activity.interval(loader)
    lasts = activity.duration.low > 0
    if lasts and len(chosen) == 1:
        return [Stay(activity, state, whole) for state in chosen]
    flags = [flag if lasts else _lasting(loader, whole, flag) for flag in chosen.values()]
    parts = [_copy_interval(loader, whole, flag) for flag in flags]
    if lasts:
        for outer, inner in ((whole, parts), (whole.mirrored(), [p.mirrored() for p in parts])):
            ends = [part.end for part in inner]
            loader.add_propagator(Attained(loader.trail, outer.end, ends, flags))
    return [Stay(activity, state, part) for state, part in zip(chosen, parts, strict=True)]


def _lasting(loader: Loader, whole: Interval, flag: int) -> int:
    """The flag "``flag`` holds and the duration is not zero"."""
    lasting, instant = add_order_flags(loader, flag, flag)
    loader.add_arc(View.of_constant(1), whole.duration, 0, lasting)
    loader.add_arc(whole.duration, View.of_constant(0), 0, instant)
    loader.flags.append(lasting)
    return lasting


def _copy_interval(loader: Loader, whole: Interval, flag: int) -> Interval:
    start = _copy_time(loader, whole.start, flag)
    if whole.start.slot == whole.end.slot:
        return Interval(start, start.shifted(whole.duration.offset), whole.duration, flag)
    end = _copy_time(loader, whole.end, flag)
    loader.add_arc(start, end, max(1, loader.min(whole.duration)))
    return Interval(start, end, whole.duration, flag)


def _copy_time(loader: Loader, time: View, flag: int) -> View:
    copy = loader.new_variable(loader.min(time), loader.max(time), flag)
    for original, twin in ((time, copy), (time.negated(), copy.negated())):
        loader.add_push(original, twin)
        loader.add_push(twin, original, 0, flag)
    return copy
