"""The span: an activity that covers others."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.filtering.selection import post_attained, post_presence, post_within


@attrs.frozen(eq=False, repr=False)
class Span(TimeConstraint):
    """The activity is present exactly if a part is, from their first start to their last end."""

    activity: Activity
    parts: tuple[Activity, ...]

    def check(self, values: Sequence[int]) -> bool:
        times = [part.times(values) for part in self.parts if part.is_present(values)]
        if not (times and self.activity.is_present(values)):
            return not (times or self.activity.is_present(values))
        starts, ends = zip(*times, strict=True)
        return self.activity.times(values) == (min(starts), max(ends))

    def post(self, loader: Loader) -> None:
        whole = self.activity.interval(loader)
        parts = [part.interval(loader) for part in self.parts]
        flags = [part.present for part in parts]
        post_presence(loader, whole.present, flags)
        for end, ends in (
            (whole.end, [part.end for part in parts]),
            (whole.start.negated(), [part.start.negated() for part in parts]),
        ):
            for part_end, flag in zip(ends, flags, strict=True):
                post_within(loader, end, part_end, flag)
            post_attained(loader, end, ends, flags)

    def __repr__(self) -> str:
        return f"{self.activity!r} spans {', '.join(repr(part.name) for part in self.parts)}"
