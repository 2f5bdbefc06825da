"""Timetabling for what is not a time: amounts, durations and the capacity."""

from cpkernel.engine.constants import LOG_LINEAR
from cpkernel.engine.propagator import Propagator
from scheduling.resources.cumulative.profile import Profile


class Sizes(Propagator):
    """Raises the capacity to the peak of the profile. Lowers a present task's amount to the room
    over its part, and to what leaves a gap for it in its window. Lowers a duration to the longest
    such gap. O(n) per task of variable size, and monotonic.
    """

    def __init__(self, profile: Profile, watched: list[int]) -> None:
        super().__init__(profile.trail, watched, LOG_LINEAR, profile.parts.size)
        self.profile = profile
        self.parts = profile.parts
        self.most_room = 0  # on any segment that blocked the last `_longest_gap`

    def propagate(self) -> bool:
        profile, parts, trail = self.profile, self.parts, self.trail
        self.cost = 4 * parts.size
        if not (profile.update() and self._raise_capacity()):
            return False
        room = profile.capacity - profile.levels.data[profile.peak]
        for task in range(parts.plain, parts.movable):
            if (
                self._most_amount(task) - parts.heights.data[task] > room
                and trail.holds(parts.flags.data[task])
                and not (self._fit_part(task) and self._fit_window(task))
            ):
                return False
            if (
                parts.duration_slots.data[task]
                and parts.amounts.data[task] > room
                and not self._shorten(task)
            ):
                return False
        return True

    def _raise_capacity(self) -> bool:
        profile, trail = self.profile, self.trail
        peak = profile.levels.data[profile.peak]
        if peak <= trail.bound(profile.capacity_slot) + profile.capacity_offset:
            return True
        if trail.explaining:
            time = profile.middle(profile.peak)
            profile.because_level(profile.peak, time, time + 1, -1, peak)
        return trail.deduce(profile.capacity_slot, peak - profile.capacity_offset)

    def _fit_part(self, task: int) -> bool:
        profile, parts = self.profile, self.parts
        time, ect = -parts.tails.data[2 * task + 1], parts.tails.data[2 * task]
        segment = profile.find(time)
        while time < ect:
            room = self._room(task, segment)
            if room < self._most_amount(task):
                if self.trail.explaining:
                    profile.because_room(segment, time, time + 1, task, room)
                    parts.because_covers(task, time, time + 1)
                if not self._lower_amount(task, room):
                    return False
            segment += 1
            time = profile.times.data[segment]
            self.cost += 1
        return True

    def _fit_window(self, task: int) -> bool:
        parts, amount = self.parts, self._most_amount(task)
        duration = parts.durations.data[task]
        if amount == parts.amounts.data[task] or self._longest_gap(task, amount) >= duration:
            return True
        self._because_gaps(task, self.most_room)
        parts.because_duration(task, duration)
        return self._lower_amount(task, self.most_room)

    def _shorten(self, task: int) -> bool:
        parts, amount = self.parts, self.parts.amounts.data[task]
        slot, offset = parts.duration_slots.data[task] ^ 1, parts.duration_offsets.data[task]
        gap = self._longest_gap(task, amount) if amount else offset - self.trail.bound(slot)
        if offset - gap <= self.trail.bound(slot):
            return True
        self._because_gaps(task, amount - 1)
        parts.because_amount(task, amount)
        return self.trail.deduce(slot, offset - gap)

    def _longest_gap(self, task: int, amount: int) -> int:
        """The longest stretch of the task's window that has room for an amount."""
        times, heads = self.profile.times.data, self.parts.heads.data
        opening, lct = heads[2 * task], -heads[2 * task + 1]
        segment, longest = self.profile.find(opening), 0
        self.most_room = 0
        while times[segment] < lct:
            room = self._room(task, segment)
            if room < amount:
                longest = max(longest, times[segment] - opening)
                opening = times[segment + 1]
                self.most_room = max(self.most_room, room)
            segment += 1
            self.cost += 1
        return max(longest, lct - opening)

    def _because_gaps(self, task: int, room: int) -> None:
        """The task's window, and each segment in it that leaves at most so much room."""
        if self.trail.explaining:
            profile, parts = self.profile, self.parts
            time, lct = parts.heads.data[2 * task], -parts.heads.data[2 * task + 1]
            parts.because_head(2 * task, time)
            parts.because_head(2 * task + 1, -lct)
            segment = profile.find(time)
            while time < lct:
                end = min(lct, profile.times.data[segment + 1])
                if self._room(task, segment) <= room:
                    profile.because_room(segment, time, end, task, room)
                time = end
                segment += 1

    def _room(self, task: int, segment: int) -> int:
        """What the other tasks leave."""
        profile, edges = self.profile, self.parts.edges.data
        room = profile.capacity - profile.levels.data[segment]
        if edges[2 * task] <= profile.times.data[segment] < edges[2 * task + 1]:
            room += self.parts.heights.data[task]
        return room

    def _most_amount(self, task: int) -> int:
        parts = self.parts
        return parts.amount_offsets.data[task] - self.trail.bound(parts.amount_slots.data[task] ^ 1)

    def _lower_amount(self, task: int, most: int) -> bool:
        parts = self.parts
        self.trail.because_flag(parts.flags.data[task])
        slot, offset = parts.amount_slots.data[task], parts.amount_offsets.data[task]
        return self.trail.deduce(slot ^ 1, offset - most)
