"""A horizon that cuts off no optimal schedule of PyJobShop's data."""

from collections.abc import Iterable
from typing import Any

from scheduling.time.times import MAX_TIME
from search.pyjobshop.coverage import TIMINGS
from search.pyjobshop.families import Families


def horizon(data: Any, families: Iterable[Families]) -> int:
    """After the last date nothing gains by waiting, so the earliest times for the same orders are
    as good, and the path to each takes any duration, setup or delay at most once."""
    dates = [0, *(job.release_date for job in data.jobs)]
    dates += [max(task.earliest_start, task.earliest_end) for task in data.tasks]
    # Only a task of no duration can wait for the end of a break that lasts for good.
    last = MAX_TIME - all(mode.duration for mode in data.modes)
    dates += [b if b <= last else a for each in data.resources for a, b in each.breaks]
    if data.objective.weight_total_earliness:
        dates += [job.due_date for job in data.jobs]
    work = sum(
        max(data.modes[mode].duration for mode in data.task2modes(task))
        for task in range(data.num_tasks)
    )
    setups = [0] * data.num_tasks
    for each in families:
        longest: dict[int, int] = {}
        for (family, _), time in each.setups.items():
            longest[family] = max(longest.get(family, 0), time)
        for task, family in each.of.items():
            setups[task] = max(setups[task], longest.get(family, 0))
    delays = sum(
        abs(each.delay) if exact else max(each.delay, 0)
        for name, (_, exact) in TIMINGS.items()
        for each in getattr(data.constraints, name)
    )
    return int(min(max(dates) + work + sum(setups) + delays, MAX_TIME))
