"""Edge finding (Vilím 2007, 4.3.3)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class EdgeFinding(BatchRule):
    """A task that fits neither within a set's window nor before the set follows all of it.

    O(kn²), monotonic. It fails on an overload too, which the proof of Algorithm 4.3 assumes away.
    """

    def __init__(self, ahead: Side, behind: Side) -> None:
        size = ahead.tasks.size
        super().__init__(ahead, behind, QUADRATIC + 2)
        families, amounts = ahead.family.tolist(), ahead.amount.tolist()
        queues = sorted([(families[task], -amounts[task], task) for task in range(size)])
        self.queues = Ints.of([task for _, _, task in queues])  # by family, the largest first
        # Per task interval, from the smallest up, with regard to one family:
        self.ests = Ints(size)
        self.rooms = Ints(size)  # the largest amount that fits in the window as well
        self.latest = Ints(size)  # the last start from which a task can run before it
        self.ready = Ints(size)  # the paper's z: the first start after it
        self.critical = Ints(size)  # the est of the subset that gives `ready`

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        last = -1
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            lct = tasks.lct.data[task]
            if tasks.present.data[task] and (last < 0 or tasks.lct.data[last] < lct):
                last = task
                if not self._filter_at(tasks, lct):
                    return False
        return True

    def _filter_at(self, tasks: Tasks, lct: int) -> bool:
        side, omega = self.side, self.omega
        omega.clear(side)
        side.engine.spend(tasks.size)
        tight = 0  # the size of the largest task interval that some task might not fit into
        for rank in range(tasks.size - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if tasks.lct.data[task] <= lct and tasks.present.data[task]:
                omega.add(task)
                slack = lct - tasks.est.data[task] - omega.work - omega.setup()
                if slack < 0:
                    return self.fail_overloaded(tasks.est.data[task])
                if slack < side.reach:
                    tight = omega.size
        family, interval = -1, -1
        for place in range(tasks.size if tight else 0):
            task = self.queues.data[place]
            inside = tasks.present.data[task] and tasks.lct.data[task] <= lct
            if inside or tasks.absent.data[task] or tasks.est.data[task] >= lct + side.reach:
                continue
            if side.family.data[task] != family:
                family, interval = side.family.data[task], tight - 1
                side.engine.spend(tasks.size)
                self._measure(tasks, family, lct, tight)
            while interval >= 0 and side.amount.data[task] <= self.rooms.data[interval]:
                interval -= 1
            if interval >= 0 and not self._push(tasks, task, interval, lct):
                return False
        return True

    def _measure(self, tasks: Tasks, family: int, lct: int, count: int) -> None:
        side, omega = self.side, self.omega
        duration, ready, critical = side.duration.data[family], -INFINITY, 0
        omega.clear(side)
        for rank in range(tasks.size - 1, -1, -1):
            task, interval = tasks.by_est.order.data[rank], omega.size
            if interval == count:
                break
            if tasks.lct.data[task] > lct or not tasks.present.data[task]:
                continue
            omega.add(task)
            est = self.ests.data[interval] = tasks.est.data[task]
            slack = lct - est - omega.work - omega.setup_with(family)
            room = side.capacity if slack >= duration else omega.room.data[family]
            self.rooms.data[interval] = room if slack >= 0 else -1
            self.latest.data[interval] = lct - omega.work - omega.setup_from(family) - duration
            if est + omega.work + omega.setup_to(family) > ready:
                ready, critical = est + omega.work + omega.setup_to(family), est
            self.ready.data[interval], self.critical.data[interval] = ready, critical

    def _push(self, tasks: Tasks, task: int, interval: int, lct: int) -> bool:
        """Given the largest task interval that the task does not fit into."""
        if not self.latest.data[interval] < tasks.est.data[task] < self.ready.data[interval]:
            return True
        if self.trail.explaining:
            self._explain(tasks, task, interval, lct)
        return tasks.raise_est(task, self.ready.data[interval])

    def _explain(self, tasks: Tasks, task: int, interval: int, lct: int) -> None:
        omega, family = self.omega, self.side.family.data[task]
        est, latest = self.ests.data[interval], self.latest.data[interval]
        omega.gather(self.side, est, lct)
        omega.trim(task)
        excess = est + omega.work_with(task) + omega.setup_with(family) - lct
        spare = min(excess, tasks.est.data[task] - latest) - 1
        tasks.because_est(task, latest + 1 + spare)
        omega.because_within(est, lct + spare)
        if self.critical.data[interval] > est:
            omega.gather(self.side, self.critical.data[interval], lct)
            omega.trim(-1)
            omega.because_within(self.critical.data[interval], lct + spare)
