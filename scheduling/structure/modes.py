"""Modes: what an activity and its option ask for, together."""

from collections import defaultdict
from collections.abc import Mapping

from scheduling.activities.activity import Activity
from scheduling.structure.records import Mode, Presence, Use, Window
from scheduling.time.calendar import ALWAYS


class Demands:
    """Collects the dates and the uses of each activity, and then makes the modes."""

    def __init__(self, presences: Mapping[Activity, Presence], latest: int) -> None:
        self.presences = presences
        self.anytime = Window(0, latest, 0, latest)
        self.windows: dict[Presence, Window] = {}
        self.uses: dict[Activity, list[Use]] = defaultdict(list)

    def confine(self, activity: Activity, at_end: bool, low: int, high: int) -> None:
        """Keep its start, or its end, between two dates."""
        presence, latest = self.presences[activity], self.anytime.deadline
        dates = Window(0, latest, low, high) if at_end else Window(low, high, 0, latest)
        self.windows[presence] = _within(self.windows.get(presence, self.anytime), dates)

    def mode(self, task: int, activities: tuple[Activity, ...]) -> Mode:
        leaf, window = activities[-1], self.anytime
        work = length = 0, window.deadline
        calendars, uses = [], list[Use]()
        for each in activities:
            low, high = each.duration.low, each.duration.high
            if each.stretches or not leaf.stretches:
                work = max(work[0], low), min(work[1], high)
            if not each.stretches:
                length = max(length[0], low), min(length[1], high)
                calendars += [] if each.calendar is ALWAYS else [each.calendar]
            presence = self.presences[each]
            if presence in self.windows:
                window = _within(window, self.windows[presence])
            if presence.task == task:  # and not one of its twins
                uses += self.uses.get(each, ())
        length = (max(length[0], work[0]), length[1]) if leaf.stretches else work
        window, pauses = _settled(window, *length), leaf.calendar if leaf.stretches else None
        return Mode(task, activities, work, length, window, tuple(calendars), pauses, tuple(uses))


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
