"""Timetabling (Baptiste 1994, 2.4.2; Vilím 2011, 1.1)."""

from cpkernel.engine.constants import INFINITY, LINEAR
from cpkernel.engine.propagator import Propagator
from scheduling.resources.cumulative.profile import Profile
from scheduling.resources.cumulative.usage import COVERS

MAX_HOPS = 4


class Timetable(Propagator):
    """Fails where the parts exceed the capacity, and moves each task off the segments that have no
    room for it. It decides the resource, and is monotonic.

    A call costs O(n), plus building the profile if a part changed, plus the segments under the
    tasks that moved or that lie where the profile rose.

    A reason speaks of one time point, which makes it the most reusable, so a task crosses a
    segment in hops of its own length. If that takes more than ``MAX_HOPS``, it leaps instead.
    """

    def __init__(self, profile: Profile) -> None:
        parts = profile.parts
        watched = [profile.capacity_slot ^ 1]
        for task, ((start, end, duration, present), amount) in enumerate(parts.uses):
            watched += [start.slot, start.slot ^ 1, end.slot, end.slot ^ 1]
            if task < parts.takers:
                watched += [duration.slot, present, amount.slot]
            else:
                watched += [present ^ 1, amount.slot ^ 1]
        super().__init__(profile.trail, watched, LINEAR, parts.size)
        self.profile = profile
        self.parts = parts

    def propagate(self) -> bool:
        profile, parts = self.profile, self.parts
        self.cost = 4 * parts.size
        if not profile.update():
            return False
        heads, tails, pending = parts.heads.data, parts.tails.data, parts.pending.data
        amounts = parts.amounts.data
        room = profile.capacity - profile.levels.data[profile.peak]
        first, stop = parts.raised_from, parts.raised_until
        for task in range(parts.movable):
            if amounts[task] > room:
                side = 2 * task
                if (pending[side] or (heads[side] < stop and tails[side] > first)) and (
                    not self._sweep(side)
                ):
                    return False
                side += 1
                if (pending[side] or (heads[side] < -first and tails[side] > -stop)) and (
                    not self._sweep(side)
                ):
                    return False
        parts.raised_from, parts.raised_until = INFINITY, -INFINITY
        return True

    def _sweep(self, side: int) -> bool:
        """Raise the side's head to the first place where the task fits."""
        profile, parts = self.profile, self.parts
        task, mirrored = side >> 1, side & 1
        est, ect, lst = parts.heads.data[side], parts.tails.data[side], -parts.tails.data[side ^ 1]
        # The task's own part is in the profile, and is known to fit.
        own_end = ect if parts.heights.data[task] else lst
        parts.pending.data[side] = 0
        if est == lst and own_end == ect:
            return True
        times, levels, sign = profile.times.data, profile.levels.data, 1 - 2 * mirrored
        highest = profile.capacity - parts.amounts.data[task]
        segment = profile.find(-est - 1 if mirrored else est)
        time = est
        while time < ect:
            end = sign * times[segment + 1 - mirrored]
            if levels[segment] > highest and not lst <= time < own_end:
                # The snapshot may come back after backtracking, and then needs this again.
                parts.pending.data[side] = 1
                if parts.durations.data[task] == 0:
                    end = min(end, ect)
                est = min(end, max(time, lst) + 1)
                if not self._cross(side, segment, ect, est):
                    return False
                if est > lst:
                    return True
                ect = max(ect, est + parts.durations.data[task])
            time = end
            segment += sign
            self.cost += 1
        return True

    def _cross(self, side: int, segment: int, ect: int, target: int) -> bool:
        """Raise the head to ``target``, given that the task reaches into the segment."""
        duration = self.parts.durations.data[side >> 1]
        if self.trail.explaining:
            if target - ect <= MAX_HOPS * duration:
                while ect < target:
                    self._because_blocked(side, segment, ect - 1, ect)
                    if not self.parts.raise_head(side, ect):
                        return False
                    ect += duration
            self._because_blocked(side, segment, min(ect, target) - 1, target)
        return self.parts.raise_head(side, target)

    def _because_blocked(self, side: int, segment: int, start: int, end: int) -> None:
        """The task ends after ``start``, and has no room from then until ``end``."""
        profile, parts, task = self.profile, self.parts, side >> 1
        amount = parts.amounts.data[task]
        first = -end if side & 1 else start
        profile.because_room(segment, first, first + end - start, task, amount - 1)
        profile.repeats.name(task, COVERS)
        profile.repeats.note(first, profile.capacity)
        if start < parts.tails.data[side]:
            parts.because_tail(side, start + 1)
            if end > start + 1:
                parts.because_duration(task, 1)
        else:
            parts.because_head(side, start + 1 - parts.durations.data[task])
            parts.because_duration(task, parts.durations.data[task])
        parts.because_amount(task, amount)
        self.cost += 16
