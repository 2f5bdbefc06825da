"""Tasks: a snapshot of a resource's activities in the papers' terms, for any filtering rule."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from scheduling.filtering.interval import Interval


class Tasks:
    """Arrays over the activities as of the last ``load``, and their literals.

    A rule is written for one direction of time and run on a second ``Tasks``, which is
    ``mirrored``. ``duration`` is the least duration; ``ect`` and ``lst`` follow from it. A task is
    ``present``, ``absent``, or neither yet. Rules sort the rankings that they need.
    """

    def __init__(self, trail: Trail, intervals: Sequence[Interval], mirrored: bool = False) -> None:
        self.trail = trail
        self.size = size = len(intervals)
        self.start_slots, self.start_offsets = Ints(), Ints()
        self.end_slots, self.end_offsets = Ints(), Ints()  # the slots are those of upper bounds
        self.duration_slots, self.duration_offsets = Ints(), Ints()
        self.flags = Ints()
        self.watched = []
        for start, end, duration, present in intervals:
            first, last = (end.slot ^ 1, start.slot) if mirrored else (start.slot, end.slot ^ 1)
            self.start_slots.push(first)
            self.start_offsets.push(-end.offset if mirrored else start.offset)
            self.end_slots.push(last)
            self.end_offsets.push(-start.offset if mirrored else end.offset)
            self.duration_slots.push(duration.slot)
            self.duration_offsets.push(duration.offset)
            self.flags.push(present)
            self.watched += [first, last, duration.slot, present]
        self.est, self.lct, self.ect, self.lst = Ints(size), Ints(size), Ints(size), Ints(size)
        self.duration, self.present, self.absent = Ints(size), Ints(size), Ints(size)
        self.undecided = 0
        self.by_est, self.by_lct = Ranking(size), Ranking(size)
        self.by_ect, self.by_lst = Ranking(size), Ranking(size)

    def load(self) -> None:
        bounds = self.trail.bounds.data
        undecided = self.size
        for task in range(self.size):
            est = bounds[self.start_slots.data[task]] + self.start_offsets.data[task]
            lct = self.end_offsets.data[task] - bounds[self.end_slots.data[task]]
            duration = bounds[self.duration_slots.data[task]] + self.duration_offsets.data[task]
            self.est.data[task], self.ect.data[task] = est, est + duration
            self.lct.data[task], self.lst.data[task] = lct, lct - duration
            self.duration.data[task] = duration
            flag = self.flags.data[task]
            present, absent = bounds[flag] + (flag & 1), bounds[flag ^ 1] + 1 - (flag & 1)
            self.present.data[task], self.absent.data[task] = present, absent
            undecided -= present + absent
        self.undecided = undecided

    def because_est(self, task: int, value: int) -> None:
        self.trail.because(self.start_slots.data[task], value - self.start_offsets.data[task])

    def because_lct(self, task: int, value: int) -> None:
        self.trail.because(self.end_slots.data[task], self.end_offsets.data[task] - value)

    def because_est_relative(self, task: int, raised: int, delta: int) -> None:
        """The task's est is at least ``delta`` past as much of the new est of ``raised`` as gets
        used."""
        offsets = self.start_offsets.data
        offset = offsets[raised] - offsets[task] + delta
        self.trail.because_relative(self.start_slots.data[task], offset)

    def because_lct_relative(self, task: int, lowered: int, delta: int) -> None:
        """The task's lct is at most ``delta`` past the new lct of ``lowered``, likewise."""
        offsets = self.end_offsets.data
        offset = offsets[task] - offsets[lowered] - delta
        self.trail.because_relative(self.end_slots.data[task], offset)

    def because_duration(self, task: int) -> None:
        if self.duration_slots.data[task]:
            least = self.duration.data[task] - self.duration_offsets.data[task]
            self.trail.because(self.duration_slots.data[task], least)

    def because_runs(self, task: int) -> None:
        """The task is present, for at least its duration."""
        self.trail.because_flag(self.flags.data[task])
        self.because_duration(task)

    def raise_est(self, task: int, value: int) -> bool:
        """Like the next two, for the reason just listed."""
        return self.trail.deduce(self.start_slots.data[task], value - self.start_offsets.data[task])

    def lower_lct(self, task: int, value: int) -> bool:
        return self.trail.deduce(self.end_slots.data[task], self.end_offsets.data[task] - value)

    def exclude(self, task: int) -> bool:
        """Make the task absent, which fails if it is present."""
        return self.trail.deduce_flag(self.flags.data[task] ^ 1)

    def infer_est(self, task: int, value: int) -> bool:
        """Like the next two, for the default reason."""
        return self.trail.infer(self.start_slots.data[task], value - self.start_offsets.data[task])

    def infer_lct(self, task: int, value: int) -> bool:
        return self.trail.infer(self.end_slots.data[task], self.end_offsets.data[task] - value)

    def infer_absent(self, task: int) -> bool:
        return self.trail.infer(self.flags.data[task] ^ 1, self.flags.data[task] & 1)


def both_ways(trail: Trail, intervals: Sequence[Interval]) -> tuple[Tasks, Tasks]:
    """The tasks and their mirror image, as a ``Rule`` takes them."""
    return Tasks(trail, intervals), Tasks(trail, intervals, True)
