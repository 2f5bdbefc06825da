"""Pair flags: what is known of each pair of tasks, and the literals that decide the rest."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Choice, Loader
from scheduling.activities.activity import Activity
from scheduling.activities.window import Deadline, Release
from scheduling.filtering.order_flags import add_order_flags
from scheduling.resources.batch.side import Side
from scheduling.resources.batch.together import Together
from scheduling.resources.unary.stated import Stated
from scheduling.time.times import MAX_TIME


class PairFlags:
    """Posts orders between tasks, as arcs that include the setups, and tells the rules of them."""

    def __init__(
        self, loader: Loader, activities: Sequence[Activity], ahead: Side, behind: Side
    ) -> None:
        self.loader = loader
        self.activities = activities
        self.intervals = [activity.interval(loader) for activity in activities]
        self.ahead, self.behind = ahead, behind

    def post_precedences(self) -> None:
        """The orders that follow from chains of the model's end-to-start precedences."""
        stated = self.loader.shared(Stated)
        for first, second in stated.among(self.activities):
            self._post_order(first, second)
        for first, second in stated.among(self.activities, transitive=True):
            self._record(first, second, TRUE)

    def post_choices(self) -> None:
        """Flags for before, after and together, for each pair whose windows leave it open."""
        windows = [self.loader.shared(_windows)[activity] for activity in self.activities]
        by_est = sorted(range(len(windows)), key=windows.__getitem__)
        longest = self.ahead.setups.longest
        together = {}
        for rank, one in enumerate(by_est):
            lct = windows[one][1]
            for other in by_est[rank + 1 :]:
                if windows[other][0] >= lct + longest:
                    break
                if TRUE in (self.ahead.order(one, other), self.ahead.order(other, one)):
                    continue
                if windows[other][0] >= lct:
                    self._post_order(one, other)
                elif self.ahead.are_compatible(one, other):
                    together[one, other] = self._post_compatible(one, other)
                else:
                    self._post_incompatible(one, other)
        self._post_capacities(together)

    def _post_order(self, first: int, second: int) -> None:
        one, other = self.intervals[first], self.intervals[second]
        setup = self.ahead.setup(first, second)
        self.loader.add_push(one.end, other.start, setup, one.present)
        self.loader.add_push(other.start.negated(), one.end.negated(), setup, other.present)

    def _post_incompatible(self, one: int, other: int) -> None:
        forward, backward = self._add_flags(one, other)
        self._offer(forward, one, other)
        self._post_flagged(one, other, forward)
        self._post_flagged(other, one, backward)

    def _post_compatible(self, one: int, other: int) -> int:
        """A task that is not in an earlier batch than another starts no earlier than it. Return
        the flag that this holds both ways, which puts the two together."""
        loader, together = self.loader, self.loader.engine.add_variable(0, 1, TRUE)
        neither = [together]
        for first, second in ((one, other), (other, one)):
            before, not_before = self._add_flags(first, second)
            self._post_flagged(first, second, before)
            loader.add_arc(self.intervals[second].start, self.intervals[first].start, 0, not_before)
            loader.add_clause([together ^ 1, not_before])
            neither.append(not_before ^ 1)
        loader.add_clause(neither)
        loader.add_clause([self.ahead.order(one, other) ^ 1, self.ahead.order(other, one) ^ 1])
        # Naming one task twice makes the search try the flag before its negation.
        self._offer(together, one, one)
        self._offer(self.ahead.order(one, other), one, other)
        return together

    def _add_flags(self, one: int, other: int) -> tuple[int, int]:
        intervals = self.intervals
        return add_order_flags(self.loader, intervals[one].present, intervals[other].present)

    def _offer(self, flag: int, first: int, second: int) -> None:
        one, other = self.intervals[first], self.intervals[second]
        self.loader.choices.append(Choice(flag, one.start.slot, other.start.slot))

    def _post_flagged(self, first: int, second: int, flag: int) -> None:
        setup = self.ahead.setup(first, second)
        self.loader.add_arc(self.intervals[first].end, self.intervals[second].start, setup, flag)
        self._record(first, second, flag)

    def _record(self, first: int, second: int, flag: int) -> None:
        self.ahead.set_order(first, second, flag)
        self.behind.set_order(second, first, flag)

    def _post_capacities(self, together: Mapping[tuple[int, int], int]) -> None:
        families, amounts = self.ahead.family.tolist(), self.ahead.amount.tolist()
        groups = defaultdict(list)
        for task in sorted({task for pair in together for task in pair}, key=lambda t: -amounts[t]):
            groups[families[task]].append(task)
        for group in groups.values():
            flags = Ints.of(
                together.get((one, other)) or together.get((other, one), FALSE)
                for one in group
                for other in group
            )
            sizes = Ints.of(amounts[task] for task in group)
            for own in range(len(group)):
                propagator = Together(self.loader.trail, own, flags, sizes, self.ahead.capacity)
                self.loader.add_propagator(propagator)


def count_meetings(loader: Loader, activities: Sequence[Activity], setup: int) -> int:
    """The pairs whose windows come within a setup of each other: those that may need flags."""
    windows = sorted(loader.shared(_windows)[activity] for activity in activities)
    ests = [est for est, _ in windows]
    stops = (bisect_left(ests, lct + setup, rank) for rank, (_, lct) in enumerate(windows, 1))
    return sum(stop - rank for rank, stop in enumerate(stops, 1))


def _windows(loader: Loader) -> dict[Activity, list[int]]:
    """Each activity's est and lct by its own dates, which may not have been posted yet."""
    windows: dict[Activity, list[int]] = defaultdict(lambda: [0, MAX_TIME])
    for each in loader.constraints:
        if isinstance(each, Release | Deadline):
            windows[each.activity][isinstance(each, Deadline)] = each.date
    return windows
