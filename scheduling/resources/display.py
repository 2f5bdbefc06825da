"""Lanes and loads: what a resource tells reports and charts about a solution."""

import itertools
from collections.abc import Hashable, Sequence

import attrs

from scheduling.time.setups import Setups
from scheduling.time.times import Stretch

Curve = Sequence[tuple[int, int]]  # (time, value from then on), from time 0
Stint = tuple[int, int, Hashable]  # (start, end, family or state)


@attrs.frozen
class LaneMarks:
    """What a Gantt chart shows of a resource besides its activities."""

    setups: Sequence[Stretch] = ()
    batches: Sequence[Stretch] = ()
    closed: Sequence[Stretch] = ()  # for another reason than its calendar
    states: Sequence[Stint] | None = None  # to be shown in place of its activities


@attrs.frozen
class Load:
    """The use or the level of a resource, and each of its limits."""

    used: Curve
    limits: list[Curve]


def setups_before(setups: Setups, stints: Sequence[Stint]) -> list[Stretch]:
    """The one before each stint, up against its start."""
    times = [(start, setups.initial(family)) for start, _, family in stints[:1]]
    times += [(b[0], setups.between(a[2], b[2])) for a, b in itertools.pairwise(stints)]
    return [(start - time, start) for start, time in times if time]
