"""The dominance rule under which set-times search misses no best schedule.

Among the best schedules, take one with the least sum of starts, and follow it down the tree to a
node that fails because of postponed activities. The open task that starts first in it is then a
postponed one, and starts later than its est. Only tasks whose start and end are fixed run before
it. If propagation has kept its est clear of those, and moving it back there, with its option, keeps
every constraint and worsens no cost, the sum was not the least. So there is no such node.

The tests below are a whitelist: a kind of constraint that they do not know rules the argument out.
"""

import graphlib

from cpkernel.expressions import ABOVE, BELOW
from cpkernel.loading.constraint import Holds
from scheduling.structure.records import Lag, Mode, Point
from scheduling.structure.structure import Structure
from scheduling.structure.timing import favours_late


def early_starts_dominate(structure: Structure) -> bool:
    return (
        all(map(_moves_as_one, structure.modes))
        and not any(task.parts for task in structure.tasks)
        and all(resource.allows_left_shifts() for resource in structure.resources)
        and not structure.shared_orders
        and not any(favours_late(structure, cost, ABOVE) for cost in structure.model.costs)
        and all(
            type(each) is Holds and not favours_late(structure, each.condition, BELOW)
            for each, _, _ in structure.others
        )
        and _lags_lead_forward(structure)
    )


def ancestors_end_first(structure: Structure) -> bool:
    """Whether all that must precede an activity also has an ect no later than its est."""
    if any(activity.optional for activity in structure.presences):
        return False
    return all(
        not after.at_end and delay >= (0 if before.at_end else _lengths(structure, before)[1])
        for before, after, delay in structure.lags
    )


def _moves_as_one(mode: Mode) -> bool:
    """A resource clears an est for each use alone, so not for two uses that move together."""
    return not (mode.calendars or any(activity.stretches for activity in mode.activities)) and len(
        {use.resource for use in mode.uses}
    ) == len(mode.uses)


def _lags_lead_forward(structure: Structure) -> bool:
    """Whether no task waits for one that starts later, and of any that start together, one waits
    for none of the others."""
    sorter = graphlib.TopologicalSorter[int]()
    for lag in structure.lags:
        least = _least_lag(structure, lag)
        if least < 0:
            return False
        if least == 0:
            sorter.add(lag.after.task, lag.before.task)
    try:
        sorter.prepare()
    except graphlib.CycleError:
        return False
    return True


def _least_lag(structure: Structure, lag: Lag) -> int:
    """How long after the start of the one task the other surely starts."""
    before, after, delay = lag
    if before.at_end:
        delay += _lengths(structure, before)[0]
    return delay - _lengths(structure, after)[1] if after.at_end else delay


def _lengths(structure: Structure, point: Point) -> tuple[int, int]:
    """The least and the greatest length of its task, if the point exists."""
    lows, highs = zip(*(structure.modes[mode].length for mode in point.modes), strict=True)
    return min(lows), max(highs)
