"""Modes: what an activity and its option ask for, together."""

from collections.abc import Hashable

from scheduling.activities.activity import Activity
from scheduling.structure.records import Mode, Presence, Use, Window
from scheduling.time.calendar import ALWAYS, Calendar

Limits = tuple[tuple[int, int], tuple[int, int], Window]  # work, length and dates


class Demands:
    """Collects the dates and the uses of each activity, and then makes the modes."""

    def __init__(self, presences: dict[Activity, Presence], latest: int) -> None:
        self.presences, self.latest = presences, latest
        self.anytime = Window(0, latest, 0, latest)
        self.windows: dict[Presence, Window] = {}
        self.uses: dict[Activity, list[Use]] = {}
        self.limits: dict[Hashable, Limits] = {}  # most modes can share theirs

    def use(self, activity: Activity, use: Use) -> None:
        self.uses.setdefault(activity, []).append(use)

    def confine(self, activity: Activity, at_end: bool, low: int, high: int) -> None:
        """Keep its start, or its end, between two dates."""
        if low > 0 or high < self.latest:
            presence, latest = self.presences[activity], self.latest
            dates = Window(0, latest, low, high) if at_end else Window(low, high, 0, latest)
            self.windows[presence] = _within(self.windows.get(presence, self.anytime), dates)

    def mode(self, task: int, activities: tuple[Activity, ...]) -> Mode:
        leaf, window = activities[-1], self.anytime
        least = shortest = 0  # of the work, and of the length
        most = longest = self.latest
        calendars: tuple[Calendar, ...] = ()
        uses: list[Use] = []
        for each in activities:
            low, high = each.duration.low, each.duration.high
            if each.stretches or not leaf.stretches:
                least, most = max(least, low), min(most, high)
            if not each.stretches:
                shortest, longest = max(shortest, low), min(longest, high)
                if each.calendar is not ALWAYS:
                    calendars += (each.calendar,)
            presence = self.presences[each]
            if self.windows and presence in self.windows:
                window = _within(window, self.windows[presence])
            if presence.task == task:  # and not one of its twins
                uses += self.uses.get(each, ())
        shortest, longest = (max(shortest, least), longest) if leaf.stretches else (least, most)
        work, length, window = self._limits(least, most, shortest, longest, window)
        pauses = leaf.calendar if leaf.stretches else None
        return Mode(task, activities, work, length, window, calendars, pauses, tuple(uses))

    def _limits(self, least: int, most: int, shortest: int, longest: int, window: Window) -> Limits:
        key = least, most, shortest, longest, window
        limits = self.limits.get(key)
        if limits is None:
            settled = _settled(window, shortest, longest)
            limits = self.limits[key] = (least, most), (shortest, longest), settled
        return limits


def _within(one: Window, other: Window) -> Window:
    return Window(
        max(one.release, other.release),
        min(one.latest_start, other.latest_start),
        max(one.earliest_end, other.earliest_end),
        min(one.deadline, other.deadline),
    )


def _settled(window: Window, shortest: int, longest: int) -> Window:
    """With what the start and the end imply for each other, however the dates were stated."""
    release = max(window.release, window.earliest_end - longest)
    deadline = min(window.deadline, window.latest_start + longest)
    latest_start = min(window.latest_start, deadline - shortest)
    return Window(release, latest_start, max(window.earliest_end, release + shortest), deadline)
