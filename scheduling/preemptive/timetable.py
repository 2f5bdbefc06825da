"""The time-table of an interruptible activity (Baptiste 1994, 3.2.2)."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LOG_LINEAR
from cpkernel.engine.ints import Ints
from scheduling.filtering.clock import Clock
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks


class Timetable(Rule):
    """Task 0 starts at a moment when all of its resources have room and its calendar is open, and
    ends no earlier than it has had its duration of such moments.

    Each other task has a row (resource, claim, amount, interruptible), and surely runs over
    ``[lst, ect)``; an interruptible one only if that is its whole window. Tasks with the same claim
    stand for one requirement, so their amount counts once. ``rooms`` has what the others may take
    of each resource while task 0 works. O(n log n), monotonic.
    """

    def __init__(
        self,
        forward: Tasks,
        backward: Tasks,
        clocks: tuple[Clock, Clock],
        rows: Sequence[tuple[int, int, int, bool]],
        rooms: Sequence[int],
    ) -> None:
        super().__init__(forward, backward, LOG_LINEAR, 12 * forward.size)
        self.forward_clock, self.backward_clock = clocks
        self.resources = Ints.of([0] + [row[0] for row in rows])
        self.claims = Ints.of([0] + [row[1] for row in rows])
        self.amounts = Ints.of([0] + [row[2] for row in rows])
        self.elastic = Ints.of([1] + [int(row[3]) for row in rows])
        self.rooms, self.left = Ints.of(rooms), Ints(len(rooms))
        self.running = Ints(max(self.claims.tolist()) + 1)  # per claim
        self.sure = Ints(forward.size)
        self.full = 0  # how many resources lack room
        self.first = 0  # the first moment at which it can work

    def filter(self, tasks: Tasks) -> bool:
        if tasks.absent.data[0] or tasks.duration.data[0] == 0:
            return True
        end = self.end_of(tasks, tasks.duration.data[0])
        if tasks.est.data[0] < self.first < end:
            self._because_until(tasks, self.first)
            if not tasks.raise_est(0, self.first):
                return False
        slot, value = tasks.end_slots.data[0] ^ 1, end - tasks.end_offsets.data[0]
        if value <= self.trail.bound(slot):
            return True
        self._because_until(tasks, end)
        return self.trail.deduce(slot, value)

    def end_of(self, tasks: Tasks, work: int) -> int:
        """When task 0 can have done so much work at the earliest; one past its lct if never."""
        self._prepare(tasks)
        clock = self.forward_clock if tasks is self.forward else self.backward_clock
        return self._sweep(tasks, clock, work)

    def _prepare(self, tasks: Tasks) -> None:
        self.full = 0
        for resource in range(self.rooms.size):
            self.left.data[resource] = self.rooms.data[resource]
            self.full += self.rooms.data[resource] < 0
        for task in range(1, tasks.size):
            lst, ect = tasks.lst.data[task], tasks.ect.data[task]
            certain = lst <= tasks.est.data[task] or not self.elastic.data[task]
            self.sure.data[task] = tasks.present.data[task] if certain and lst < ect else 0
            self.running.data[self.claims.data[task]] = 0
        tasks.by_lst.sort(tasks.lst)
        tasks.by_ect.sort(tasks.ect)

    def _sweep(self, tasks: Tasks, clock: Clock, work: int) -> int:
        by_lst, by_ect = tasks.by_lst.order.data, tasks.by_ect.order.data
        now, lct = tasks.est.data[0], tasks.lct.data[0]
        entered = left = 0
        self.first = INFINITY
        while True:
            entry = tasks.lst.data[by_lst[entered]] if entered < tasks.size else INFINITY
            leaving = tasks.ect.data[by_ect[left]] if left < tasks.size else INFINITY
            until = min(entry, leaving, lct)
            if until > now and self.full == 0:
                count = clock.count(now)
                available = clock.count(until) - count
                if available:
                    self.first = min(self.first, clock.moment(count))
                if available >= work:
                    return clock.moment(count + work - 1) + 1
                work -= available
            if until == lct:
                return lct + 1
            now = max(now, until)
            if entry <= leaving:
                self._move(by_lst[entered], 1)
                entered += 1
            else:
                self._move(by_ect[left], -1)
                left += 1

    def _move(self, task: int, step: int) -> None:
        """A task enters (1) or leaves (-1). Only the first and the last of a claim take effect."""
        if self.sure.data[task]:
            claim, resource = self.claims.data[task], self.resources.data[task]
            before = self.running.data[claim]
            self.running.data[claim] = before + step
            if before == 0 or before + step == 0:
                self.full -= self.left.data[resource] < 0
                self.left.data[resource] -= step * self.amounts.data[task]
                self.full += self.left.data[resource] < 0

    def _because_until(self, tasks: Tasks, until: int) -> None:
        if self.trail.explaining:
            est = tasks.est.data[0]
            tasks.because_est(0, est)
            tasks.because_duration(0)
            for task in range(1, tasks.size):
                if (
                    self.sure.data[task]
                    and tasks.lst.data[task] < until
                    and tasks.ect.data[task] > est
                ):
                    tasks.because_runs(task)
                    tasks.because_est(task, tasks.est.data[task])
                    tasks.because_lct(task, tasks.lct.data[task])
