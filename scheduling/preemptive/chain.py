"""The pieces of an interruptible activity as a chain of optional activities."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

import attrs

from cpkernel.engine.constants import FALSE
from cpkernel.loading.loader import Choice, Loader
from cpkernel.view import View
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.open_time import post_fit
from scheduling.filtering.interval import Interval
from scheduling.filtering.selection import post_attained, post_within
from scheduling.preemptive.pieces import Piece as Piece  # where old pickles look for it
from scheduling.preemptive.pieces import Pieced
from scheduling.preemptive.shares import Shares
from scheduling.time.times import MAX_TIME, merged

MAX_ROUNDS = 20  # rounds of dividing the work on one level of a search


@attrs.frozen(eq=False, repr=False)
class Chain(TimeConstraint):
    """The first few parts are present, in order and apart, and do the activity's work by its rules.

    With fewer parts than the activity could have pieces, this cuts off schedules.
    """

    activity: Pieced

    def is_complete(self) -> bool:
        activity = self.activity
        return bool(activity.delegates) or len(activity.parts) >= activity.most_runs()

    def check(self, values: Sequence[int]) -> bool:
        activity = self.activity
        present = [part.is_present(values) for part in activity.parts]
        if activity.delegates or not activity.is_present(values):
            return not any(present)
        ordered = present == sorted(present, reverse=True)
        return ordered and activity.rules.allow(activity.pieces(values))

    def post(self, loader: Loader) -> None:
        activity = self.activity
        whole = activity.interval(loader)
        parts = [part.interval(loader) for part in activity.parts]
        flags = [part.present for part in parts]
        running = FALSE if activity.delegates else whole.present
        for earlier, later in itertools.pairwise([running, *flags]):
            loader.add_clause([later ^ 1, earlier])
        if activity.delegates:
            return
        if activity.duration.low or activity.rules.count[0] or activity.past:
            last = max(activity.rules.count[0], len(activity.past) - 1)
            loader.add_clause([whole.present ^ 1, *flags[last : last + 1]])
        self._post_times(loader, whole, parts)
        works = [*(part.duration for part in parts), activity.work(loader)]
        max_rounds = MAX_ROUNDS if loader.optimising else 0
        loader.add_propagator(Shares(loader.trail, works, [*flags, whole.present], max_rounds))
        if loader.learning and not loader.light:
            # With fewer pieces there is less work to divide, so the search tries that first.
            loader.choices += [Choice(f ^ 1, whole.start.slot, whole.start.slot) for f in flags[1:]]
        self._post_required(loader, whole)
        self._post_past(loader, parts)

    def inequalities(self, loader: Loader) -> Iterator[tuple[list[tuple[int, View]], int, int]]:
        """What ``Shares`` says, as (terms, least sum, flag), each for when its terms are present:
        the first few pieces do no more than the work, and the rest fits after them."""
        end, work = self.activity.interval(loader).end, self.activity.work(loader)
        parts = [part.interval(loader) for part in self.activity.parts]
        followers = [*(part.present for part in parts[1:]), FALSE]
        left = [(1, work)]
        for part, follower in zip(parts, followers, strict=False):
            left = [*left, (-1, part.duration)]
            yield left, 0, part.present
            yield [(1, end), (-1, part.end), *((-a, view) for a, view in left)], 0, part.present
            yield [(1, part.end), (-1, end)], 0, follower ^ 1

    def _post_times(self, loader: Loader, whole: Interval, parts: list[Interval]) -> None:
        shortest, longest = self.activity.rules.length
        for earlier, later in itertools.pairwise(parts):
            loader.add_arc(earlier.end, later.start, shortest, later.present)
            if longest < MAX_TIME:
                loader.add_arc(later.start, earlier.end, -longest, later.present)
            loader.add_push(earlier.end, later.start, shortest)
        for part in parts:
            post_fit(loader, part, self.activity.calendar)
            post_within(loader, whole.end, part.end, part.present)
        first = FALSE
        if parts:
            first = parts[0].present
            post_within(loader, whole.start, parts[0].start, first)
            post_within(loader, whole.start.negated(), parts[0].start.negated(), first)
        ends, flags = [part.end for part in parts], [part.present for part in parts]
        post_attained(loader, whole.end, [whole.start, *ends], [first ^ 1, *flags])

    def _post_required(self, loader: Loader, whole: Interval) -> None:
        for start, end in merged(self.activity.required):
            flags = [
                loader.flag((part.start_or(end) <= start) & (part.end_or(start) >= end))
                for part in self.activity.parts
            ]
            loader.add_clause([whole.present ^ 1, *flags])

    def _post_past(self, loader: Loader, parts: list[Interval]) -> None:
        past, now = self.activity.past, self.activity.resumes
        for part, (start, end) in zip(parts, past, strict=False):
            loader.set_min(part.start, start)
            loader.set_max(part.start, start)
            loader.set_min(part.end, end)
            if end < now:
                loader.set_max(part.end, end)
        for part in parts[len(past) :]:
            loader.set_min(part.start, now)

    def time_needed(self) -> int:
        """Its parts count for themselves; this is for the interruptions, of any schedule."""
        shortest = self.activity.rules.length[0]
        return shortest * self.activity.most_runs()

    def __repr__(self) -> str:
        return f"{self.activity!r} runs in pieces, with {self.activity.rules!r}"
