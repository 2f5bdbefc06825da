"""The no-idle constraint: a unary resource that never waits between two activities."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import attrs

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.activities.constraint import TimeConstraint
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.interval import Interval
from scheduling.filtering.selection import post_selection
from scheduling.filtering.tasks import Tasks
from scheduling.resources.sequenced import Sequenced, in_order
from scheduling.resources.unary.adjacency import Adjacency
from scheduling.resources.unary.posting import Posting
from scheduling.time.times import MAX_TIME


@attrs.frozen(eq=False, repr=False)
class NoIdle(TimeConstraint):
    """Neighbours are no further apart than their setup. The resource keeps them that far."""

    machine: Sequenced

    def check(self, values: Sequence[int]) -> bool:
        uses, setups = self.machine.requirements, self.machine.setups
        return all(
            b.times(values)[0] - a.times(values)[1]
            <= setups.between(uses[a].family, uses[b].family)
            for a, b in itertools.pairwise(in_order(uses, values))
        )

    def post(self, loader: Loader) -> None:
        if len(self.machine.requirements) < 2:
            return
        posting = Posting.of(loader, self.machine)
        longest = max(self.machine.setups.pairs.values(), default=0)
        self._post_span(posting, longest * (len(posting.intervals) - 1))
        if longest and posting.setups is not None:
            _post_touching(posting, posting.setups)

    def _post_span(self, posting: Posting, setups: int) -> None:
        """From the first start to the last end there is only the work, and at most these setups."""
        loader, latest = posting.loader, self.machine.model.latest
        first, last = loader.new_variable(0, latest), loader.new_variable(0, latest)
        for start, end, _, present in posting.intervals:
            loader.add_arc(first, start, 0, present)
            loader.add_arc(end, last, 0, present)
        works = [_work(loader, each) for each in posting.intervals]
        most = setups + sum(weight * loader.max(view) for weight, view in works)
        loader.add_arc(last, first, -min(most, MAX_TIME))
        if any(view.slot > TRUE for _, view in works):
            terms = [(1, last), (-1, first), *((-weight, view) for weight, view in works)]
            post_at_most(loader, terms, setups, on_graph=posting.orders.wanted)

    def __repr__(self) -> str:
        return f"{self.machine!r} is never idle between two activities"


def _work(loader: Loader, interval: Interval) -> tuple[int, View]:
    """The time for which it holds the resource, as a weight and a view."""
    _, _, duration, present = interval
    if duration.slot <= TRUE:
        return duration.offset, View.of_flag(present)
    if present == TRUE:
        return 1, duration
    work = loader.new_variable(0, loader.max(duration))
    post_selection(loader, work, [duration, View.of_constant(0)], [present, present ^ 1])
    return 1, work


def _post_touching(posting: Posting, setups: Changeovers) -> None:
    loader, intervals = posting.loader, posting.intervals
    if not posting.can_link():
        rows = [(task, FALSE, 0, 0) for task in range(len(intervals))]  # any case will do
        tasks = Tasks(loader.trail, intervals)
        loader.add_propagator(Adjacency(tasks, rows, Ints(len(intervals) + 1), setups))
        return
    for before, after in itertools.permutations(range(len(intervals)), 2):
        if (flag := posting.link().flag(before, after)) != FALSE:
            setup = setups.direct(before, after)
            loader.add_arc(intervals[after].start, intervals[before].end, -setup, flag)
