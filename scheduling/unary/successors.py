"""Successor literals: flags that say which activity directly follows which."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from cpkernel.engine.constants import FALSE
from cpkernel.loader import Loader
from cpkernel.view import View
from scheduling.orders import Orders
from scheduling.selection import post_at_most_one, post_selection
from scheduling.unary.changeovers import Changeovers

if TYPE_CHECKING:
    from scheduling.activity import Activity

MAX_ACTIVITIES = 120


class Successors:
    """Each present activity follows one other or time 0, by the full setup, and none is followed
    twice. Once the order literals or the times are fixed, these flags follow by unit propagation,
    from the first activity on."""

    def __init__(self, loader: Loader, activities: Sequence[Activity], setups: Changeovers) -> None:
        self.loader, self.activities, self.setups = loader, activities, setups
        self.intervals = [activity.interval(loader) for activity in activities]
        self.arrivals: list[dict[int, int]] = []  # per task: the flag for each predecessor
        for after, interval in enumerate(self.intervals):
            flags = {before: self._link(before, after) for before in range(setups.origin + 1)}
            flags = {before: flag for before, flag in flags.items() if flag != FALSE}
            loader.add_clause([interval.present ^ 1, *flags.values()])
            post_at_most_one(loader, list(flags.values()))
            self.arrivals.append(flags)
            loader.engine.spend(200 * len(flags))
        for before in range(setups.origin + 1):
            post_at_most_one(loader, [each[before] for each in self.arrivals if before in each])

    def setup_before(self, task: int) -> View:
        """A new variable for the setup that a task pays, which is 0 if it is absent."""
        times = [self.setups.direct(before, task) for before in self.arrivals[task]]
        flags = [*self.arrivals[task].values(), self.intervals[task].present ^ 1]
        paid = self.loader.new_variable(0, max(times))
        post_selection(self.loader, paid, [View.of_constant(time) for time in (*times, 0)], flags)
        return paid

    def _link(self, before: int, after: int) -> int:
        loader, second = self.loader, self.intervals[after]
        if before == after:
            return FALSE
        if before == self.setups.origin:
            ordered, end = second.present, View.of_constant(0)
        else:
            ordered = loader.shared(Orders).before(self.activities[before], self.activities[after])
            end = self.intervals[before].end
        if loader.trail.holds(ordered ^ 1):
            return FALSE
        flag = loader.new_flag()
        loader.add_clause([flag ^ 1, ordered])
        setup = self.setups.direct(before, after)
        if setup > self.setups.least(before, after):
            loader.add_arc(end, second.start, setup, flag)
        if after < before < self.setups.origin and self._may_tie(before, after):
            loader.add_arc(self.intervals[before].start, second.end, 1, flag)
        return flag

    def _may_tie(self, one: int, other: int) -> bool:
        return self.activities[one].duration.low == self.activities[other].duration.low == 0
