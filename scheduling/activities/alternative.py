"""The alternative: an activity that is carried out as one of several others."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from cpkernel.loading.loader import Choice, Loader
from scheduling.activities.activity import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.filtering.selection import post_at_most_one, post_presence, post_selection


@attrs.frozen(eq=False, repr=False)
class Alternative(TimeConstraint):
    """If the activity is present, so is exactly one option, with its times; otherwise none is."""

    activity: Activity
    options: tuple[Activity, ...]

    def check(self, values: Sequence[int]) -> bool:
        chosen = [option.times(values) for option in self.options if option.is_present(values)]
        return chosen == ([self.activity.times(values)] if self.activity.is_present(values) else [])

    def post(self, loader: Loader) -> None:
        whole = self.activity.interval(loader)
        options = [option.interval(loader) for option in self.options]
        flags = [option.present for option in options]
        post_presence(loader, whole.present, flags)
        post_at_most_one(loader, flags)
        post_selection(loader, whole.start, [option.start for option in options], flags)
        # Durations agree unless an option can stretch and the activity cannot.
        alike = self.activity.stretches or not any(each.stretches for each in self.options)
        if alike:
            works = [option.work(loader) for option in self.options]
            post_selection(loader, self.activity.work(loader), works, flags)
        if whole.end.slot != whole.start.slot or not alike:
            post_selection(loader, whole.end, [option.end for option in options], flags)
        if loader.learning and not loader.light and loader.trail.level == 0:
            loader.choices += [
                Choice(option.present, option.start.slot, option.start.slot)
                for option in options
                if not loader.trail.is_settled(option.present)
            ]

    def __repr__(self) -> str:
        names = ", ".join(repr(option.name) for option in self.options)
        return f"{self.activity!r} is one of {names}"
