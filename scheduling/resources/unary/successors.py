"""Successor literals: flags that say which activity directly follows which."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE
from cpkernel.loading.loader import Choice, Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.selection import post_at_most_one, post_selection
from scheduling.resources.orders import Orders

MAX_ACTIVITIES = 120


class Successors:
    """Each present activity follows one other or time 0, by the full setup, and none is followed
    twice. Once the order literals or the times are fixed, these flags follow by unit propagation,
    from the first activity on."""

    def __init__(self, loader: Loader, activities: Sequence[Activity], setups: Changeovers) -> None:
        self.loader, self.activities, self.setups = loader, activities, setups
        self.intervals = [activity.interval(loader) for activity in activities]
        self.arrivals: list[dict[int, int]] = []  # per task: the flag for each predecessor
        self.lasts: dict[int, int] = {}  # by task, made on demand: the flag that none follows
        for after, interval in enumerate(self.intervals):
            flags = {before: self._link(before, after) for before in range(setups.origin + 1)}
            flags = {before: flag for before, flag in flags.items() if flag != FALSE}
            loader.add_clause([interval.present ^ 1, *flags.values()])
            post_at_most_one(loader, list(flags.values()))
            self.arrivals.append(flags)
            loader.engine.spend(200 * len(flags))
        for before in range(setups.origin + 1):
            post_at_most_one(loader, [each[before] for each in self.arrivals if before in each])

    def flag(self, before: int | None, after: int | None) -> int:
        """One task directly follows another. None stands for the beginning, or for the end."""
        if after is not None:
            return self.arrivals[after].get(self.setups.origin if before is None else before, FALSE)
        assert before is not None
        if before not in self.lasts:
            last = self.lasts[before] = self.loader.new_flag()
            cases = [each[before] for each in self.arrivals if before in each]
            cases.append(self.intervals[before].present ^ 1)
            self.loader.add_clause([last, *cases])
            for other in cases:
                self.loader.add_clause([last ^ 1, other ^ 1])
        return self.lasts[before]

    def cases(self, task: int, is_next: bool) -> list[tuple[Activity | None, int]]:
        """Each neighbour that a task can have on one side, or None, with the flag that it does."""
        others = [*enumerate(self.activities), (None, None)]
        flags = [(x, self.flag(task, n) if is_next else self.flag(n, task)) for n, x in others]
        return [(other, flag) for other, flag in flags if flag != FALSE]

    def post_total(self, total: View, setups: Changeovers) -> None:
        """Sum the setups, or costs in their place, family by family.

        Any task might be the first and pay little, but only one is. So the first is charged as
        if it followed another family, and one more term makes up the difference.
        """
        loader, members = self.loader, defaultdict(list)
        for task, kind in enumerate(setups.kinds.tolist()[:-1]):
            members[kind].append(task)
        terms = [self._refund(setups)]
        for tasks in members.values():
            sure = sum(not self.activities[task].optional for task in tasks)
            least = setups.entry(tasks[0]) + (sure - 1) * setups.lead(tasks[0]) if sure else 0
            terms.append(loader.new_variable(least, len(tasks) * setups.longest))
            self._post_sum([self._charge(task, setups) for task in tasks], terms[-1])
            for task in tasks:
                self._offer(task, setups, cheapest=len(tasks) > 1)
        self._post_sum(terms, total)

    def _offer(self, task: int, setups: Changeovers, cheapest: bool) -> None:
        """Let the search try predecessors before orders, which say little about the total. In a
        family of several, trying all would scatter its members, so it gets only the cheapest."""
        self.loader.choices += [
            Choice(flag, 0, 0)
            for before, flag in self.arrivals[task].items()
            if not cheapest
            or (before != setups.origin and setups.direct(before, task) == setups.lead(task))
        ]

    def _charge(self, task: int, setups: Changeovers) -> View:
        costs = [
            (flag, setups.entry(task) if before == setups.origin else setups.direct(before, task))
            for before, flag in self.arrivals[task].items()
        ]
        return self.select([*costs, (self.intervals[task].present ^ 1, 0)])

    def _refund(self, setups: Changeovers) -> View:
        loader, origin = self.loader, setups.origin
        costs = [
            (flags[origin], setups.direct(origin, task) - setups.entry(task))
            for task, flags in enumerate(self.arrivals)
            if origin in flags
        ]
        unused = loader.new_flag()
        loader.add_clause([unused, *(flag for flag, _ in costs)])
        for interval in self.intervals:
            loader.add_clause([unused ^ 1, interval.present ^ 1])
        return self.select([*costs, (unused, 0)])

    def select(self, costs: Sequence[tuple[int, int]]) -> View:
        """A new variable with the cost of the one flag that holds."""
        flags, times = zip(*costs, strict=True)
        paid = self.loader.new_variable(min(times), max(times))
        post_selection(self.loader, paid, [View.of_constant(time) for time in times], flags)
        return paid

    def _post_sum(self, parts: Sequence[View], total: View) -> None:
        for sign in (1, -1):
            post_at_most(self.loader, [*((sign, part) for part in parts), (-sign, total)], 0)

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
