"""The moments at which an interruptible activity surely works (Baptiste 1994, 3.2.2)."""

from cpkernel.engine.constants import LOG_LINEAR
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.tasks import Tasks
from scheduling.preemptive.timetable import Timetable


class SureMoments(Propagator):
    """A present activity with exactly as many moments left as it has work takes them all.

    Its pieces are then the runs of those moments, and fixing them tells every other time-table.
    O(n log n), plus a bisection per piece when it applies; monotonic, with the default reason.
    """

    def __init__(self, timetable: Timetable, pieces: Tasks) -> None:
        super().__init__(timetable.trail, timetable.watched, LOG_LINEAR, timetable.cost)
        self.timetable = timetable
        self.pieces = pieces

    def propagate(self) -> bool:
        tasks, pieces = self.timetable.forward, self.pieces
        tasks.load()
        work, lct = tasks.duration.data[0], tasks.lct.data[0]
        if not tasks.present.data[0] or work == 0 or self.timetable.end_of(tasks, work + 1) <= lct:
            return True
        if self.timetable.end_of(tasks, work) > lct:
            return tasks.infer_absent(0)
        done = 0
        for piece in range(pieces.size):
            if done == work:
                return pieces.infer_absent(piece)
            start = self.timetable.end_of(tasks, done + 1) - 1
            length = self._run_length(tasks, start, done, work)
            if not self._fix(piece, start, start + length):
                return False
            done += length
        return True

    def _run_length(self, tasks: Tasks, start: int, done: int, work: int) -> int:
        low, high = 1, work - done
        while low < high:
            middle = (low + high + 1) >> 1
            if self.timetable.end_of(tasks, done + middle) == start + middle:
                low = middle
            else:
                high = middle - 1
        return low

    def _fix(self, piece: int, start: int, end: int) -> bool:
        pieces, trail = self.pieces, self.trail
        flag, first = pieces.flags.data[piece], start - pieces.start_offsets.data[piece]
        last = end - pieces.end_offsets.data[piece]
        return (
            trail.infer(flag, 1 - (flag & 1))
            and pieces.infer_est(piece, start)
            and trail.infer(pieces.start_slots.data[piece] ^ 1, -first)
            and pieces.infer_lct(piece, end)
            and trail.infer(pieces.end_slots.data[piece] ^ 1, last)
        )
