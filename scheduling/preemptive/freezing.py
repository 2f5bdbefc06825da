"""Freezing: keeping what has begun, for rescheduling."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from cpkernel import ModelError, Solution
from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.model_base import ModelBase
from scheduling.activities.open_time import clocks, in_open_time
from scheduling.activities.window import Release
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.pieces import Piece
from scheduling.time.times import Stretch, total_length


@attrs.frozen(eq=False, repr=False)
class Begun(TimeConstraint):
    """An activity is present, and has done just these pieces of work by ``now``. If it has not
    ended by then, ``end`` is None."""

    activity: Activity
    now: int
    start: int
    end: int | None
    past: list[Stretch]

    def check(self, values: Sequence[int]) -> bool:
        if not self.activity.is_present(values):
            return False
        start, end = self.activity.times(values)
        if start != self.start or (end if end <= self.now else None) != self.end:
            return False
        return not self._has_past() or _before(self.activity.pieces(values), self.now) == self.past

    def post(self, loader: Loader) -> None:
        activity = self.activity
        start, end, _, present = activity.interval(loader)
        loader.add_clause([present])
        loader.set_min(start, self.start)
        loader.set_max(start, self.start)
        loader.set_min(end, self.now + 1 if self.end is None else self.end)
        if self.end is not None:
            loader.set_max(end, self.end)
        if self._has_past():
            work, done = activity.work(loader), total_length(self.past)
            loader.set_min(work, done + (self.end is None))
            if self.end is not None:
                loader.set_max(work, done)
            elif activity.duration.low:
                resumed = clocks(activity.calendar)[0].count(self.now)
                loader.add_arc(
                    work, in_open_time(loader, activity, activity.calendar).end, resumed - done
                )

    def _has_past(self) -> bool:
        """Whether its times leave open when it worked."""
        return isinstance(self.activity, Interruptible) and not self.activity.delegates

    def __repr__(self) -> str:
        ended = f"has not ended by {self.now}" if self.end is None else f"ended at {self.end}"
        return f"{self.activity!r} began at {self.start} and {ended}"


def freeze(model: ModelBase, solution: Solution, now: int) -> None:
    begun, waiting = [], []
    for activity in model.activities:
        if isinstance(activity, Piece):
            continue
        placed = solution[activity] if activity.start.index < len(solution.values) else None
        if placed is None or placed.start is None or placed.end is None or placed.start >= now:
            waiting.append(activity)
            continue
        end = placed.end if placed.end <= now else None
        begun.append(Begun(activity, now, placed.start, end, _before(placed.pieces, now)))
        if isinstance(activity, Interruptible):
            shared = min(now, activity.resumes)
            if _before(placed.pieces, shared) != _before(activity.past, shared):
                raise ModelError(f"{activity!r} was frozen with other work than in this solution")
    for activity in waiting:
        model.add(Release(activity, now))
    for each in begun:
        activity = model.add(each).activity
        if (
            isinstance(activity, Interruptible)
            and not activity.delegates
            and now > activity.resumes
        ):
            activity.past, activity.resumes, activity.ended = each.past, now, each.end is not None
            activity.refresh()


def _before(pieces: Sequence[Stretch], now: int) -> list[Stretch]:
    return [(start, min(end, now)) for start, end in pieces if start < now]
