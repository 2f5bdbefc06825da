"""Timetabling for the activities that provide capacity (Baptiste 1994, 2.4.2)."""

from cpkernel.engine.constants import LOG_LINEAR
from cpkernel.engine.propagator import Propagator
from scheduling.resources.cumulative.profile import Profile
from scheduling.resources.cumulative.usage import ENDED, LATER


class Providers(Propagator):
    """A provider without which some segment is overloaded must be present, cover that segment, and
    provide what is missing there. O(n) per provider, and monotonic.
    """

    def __init__(self, profile: Profile, watched: list[int]) -> None:
        super().__init__(profile.trail, watched, LOG_LINEAR, profile.parts.size)
        self.profile = profile
        self.parts = profile.parts

    def propagate(self) -> bool:
        self.cost = 4 * self.parts.size
        if not self.profile.update():
            return False
        for task in range(self.parts.takers, self.parts.size):
            if self.parts.heights.data[task] and not self._call_upon(task):
                return False
        return True

    def _call_upon(self, task: int) -> bool:
        profile, parts, trail = self.profile, self.parts, self.trail
        times, levels = profile.times.data, profile.levels.data
        bearable = profile.capacity + parts.heights.data[task]
        first, last, worst = -1, -1, -1
        segment = profile.find(parts.edges.data[2 * task])
        while times[segment] < parts.edges.data[2 * task + 1]:
            if levels[segment] > bearable:
                if first < 0:
                    first, worst = segment, segment
                elif levels[segment] > levels[worst]:
                    worst = segment
                last = segment
            segment += 1
            self.cost += 1
        if first < 0:
            return True
        if not trail.holds(parts.flags.data[task]):
            self._because_missing(task, worst, profile.middle(worst), 1)
            if not trail.deduce_flag(parts.flags.data[task]):
                return False
        slot, missing = parts.amount_slots.data[task], levels[worst] - bearable
        if missing > trail.bound(slot) + parts.amount_offsets.data[task]:
            self._because_missing(task, worst, profile.middle(worst), missing)
            if not trail.deduce(slot, missing - parts.amount_offsets.data[task]):
                return False
        return self._reach(2 * task + 1, first, times[first]) and self._reach(
            2 * task, last, times[last + 1] - 1
        )

    def _reach(self, side: int, segment: int, time: int) -> bool:
        """Make a side of the provider reach over a time."""
        tail = -time if side & 1 else time + 1
        if tail <= self.parts.tails.data[side]:
            return True
        if self.trail.explaining:
            self._because_missing(side >> 1, segment, time, 1)
            self.profile.repeats.name(side >> 1, LATER if side & 1 else ENDED)
            self.profile.repeats.note(time, self.profile.capacity)
        return self.parts.raise_tail(side, tail)

    def _because_missing(self, task: int, segment: int, time: int, missing: int) -> None:
        if self.trail.explaining:
            self.profile.because_room(segment, time, time + 1, task, -missing)
