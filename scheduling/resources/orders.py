"""Order literals: flags that say which of two activities that cannot overlap comes first."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE
from cpkernel.loading.loader import Choice, Loader
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.model_base import scheduling_model
from scheduling.activities.timed import intervals_of
from scheduling.filtering.order_flags import add_order_flags

MAX_PAIRS = 40_000


class Orders:
    """The order literals of one loader, made on demand at the root and shared by all resources."""

    def __init__(self, loader: Loader) -> None:
        self.loader, self.engine = loader, loader.engine
        sizes = [len(resource.requirements) for resource in scheduling_model(loader).resources]
        pairs = sum(size * (size - 1) // 2 for size in sizes)
        # Whether resources can, and whether they should, order all their pairs, which is quadratic.
        self.affordable = pairs <= MAX_PAIRS
        self.wanted = loader.learning and not loader.light and self.affordable
        self.intervals = loader.shared(intervals_of)
        self.flags: dict[tuple[Activity, Activity], int] = {}
        self.alternatives = {
            option: constraint
            for constraint in (loader.constraints if self.wanted else ())
            if isinstance(constraint, Alternative)
            for option in constraint.options
        }

    def before(self, first: Activity, second: Activity) -> int:
        """Post that two activities do not overlap, and return the flag "both are present, and
        ``first`` ends by the start of ``second``". If both are present, exactly one order holds."""
        if (first, second) not in self.flags:
            alternative = self.alternatives.get(first)
            if alternative is not None and alternative is self.alternatives.get(second):
                return FALSE
            self._add_pair(first, second)
        return self.flags[first, second]

    def add_all(self, activities: Sequence[Activity]) -> None:
        """``before`` for each two of them."""
        for first, second in itertools.combinations(activities, 2):
            self.before(first, second)

    def _add_pair(self, first: Activity, second: Activity) -> None:
        one, other = self.intervals[first.index], self.intervals[second.index]
        forward, backward = add_order_flags(self.loader, one.present, other.present)
        self._add_lag(one.end, other.start, forward)
        self._add_lag(other.end, one.start, backward)
        choice = forward, one.start.slot, other.start.slot, first.duration.low, second.duration.low
        self.loader.choices.append(tuple.__new__(Choice, choice))
        self.flags[first, second], self.flags[second, first] = forward, backward

    def _add_lag(self, end: View, start: View, flag: int) -> None:
        """``Loader.add_arc``, without leaving compiled code."""
        self.engine.add_lag(end.slot, start.slot, end.offset - start.offset, flag)
