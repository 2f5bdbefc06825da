"""Order literals for the activities that do not fit side by side on a cumulative resource."""

from __future__ import annotations

import graphlib
from collections.abc import Sequence

from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import scheduling_model
from scheduling.activities.precedence import Precedence
from scheduling.resources.orders import Orders
from scheduling.resources.resource import Requirement


class IncompatiblePairs:
    """Orders such pairs for one loader, leaving out those that precedences order already.

    O(n²) literals, and monotonic.
    """

    def __init__(self, loader: Loader) -> None:
        self.orders = loader.shared(Orders)
        self.later = _followers(loader)
        self.clashes: set[tuple[Activity, Activity]] = set()  # those ordered here, both ways round

    def order(self, requirements: Sequence[Requirement], ceiling: int) -> None:
        # An activity that may take nothing, or no time, is free to lie inside another.
        sure = [each for each in requirements if each.amount.low and each.activity.duration.low]
        for place, one in enumerate(sure):
            for other in sure[place + 1 :]:
                first, second = one.activity, other.activity
                if one.amount.low + other.amount.low > ceiling and not self.chained(first, second):
                    self.orders.before(first, second)
                    self.clashes |= {(first, second), (second, first)}

    def chained(self, one: Activity, other: Activity) -> bool:
        """Whether precedences keep two activities from overlapping."""
        return bool(
            (self.later[one.index] >> other.index | self.later[other.index] >> one.index) & 1
        )


def _followers(loader: Loader) -> list[int]:
    """Per activity, as a mask of indices: some that surely start after it ends."""
    activities = scheduling_model(loader).activities
    successors: dict[int, list[int]] = {}
    for each in loader.constraints:
        if isinstance(each, Precedence) and each.is_sequential():
            successors.setdefault(each.before.index, []).append(each.after.index)
    later = [0] * len(activities)
    try:
        last_first = list(graphlib.TopologicalSorter(successors).static_order())
    except graphlib.CycleError:
        return later
    for index in last_first:
        for successor in successors.get(index, ()):
            later[index] |= 1 << successor
            if not activities[successor].optional:
                later[index] |= later[successor]
    return later
