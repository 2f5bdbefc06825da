"""The pairwise rule, the cheapest that decides a batch resource."""

from cpkernel.engine.constants import LINEAR
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class Pairwise(BatchRule):
    """A task that cannot run before a present one starts with it, if it can still join its batch,
    or else after it. Fixed tasks count as whole batches, and must fit the capacity.

    O(n log n), plus one step per pair of tasks within a batch and a setup of each other. Monotonic.
    It is not one of the thesis's rules.
    """

    def __init__(self, ahead: Side, behind: Side) -> None:
        super().__init__(ahead, behind, LINEAR)
        self.cost = 16 * ahead.tasks.size
        self.anchors = Ints(ahead.tasks.size)  # by lst: present tasks, but one per fixed batch
        self.loads = Ints(ahead.tasks.size)  # per anchor
        self.count = 0

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_lst.sort(tasks.lst)
        tasks.by_est.sort(tasks.est)
        if not self._form_batches(tasks):
            return False
        first = 0  # the anchors before it are too early to matter
        for rank in range(tasks.size):
            task = tasks.by_est.order.data[rank]
            if tasks.absent.data[task] or self._is_fixed(tasks, task):
                continue
            limit = tasks.est.data[task] - self.side.reach
            while first < self.count and tasks.lst.data[self.anchors.data[first]] <= limit:
                first += 1
            if not self._push(tasks, task, first):
                return False
        return True

    def _is_fixed(self, tasks: Tasks, task: int) -> bool:
        return tasks.est.data[task] == tasks.lst.data[task] and tasks.present.data[task] == 1

    def _form_batches(self, tasks: Tasks) -> bool:
        side, anchors, loads = self.side, self.anchors.data, self.loads.data
        self.count, batch = 0, -1
        for rank in range(tasks.size):
            task = tasks.by_lst.order.data[rank]
            if not tasks.present.data[task]:
                continue
            if self._is_fixed(tasks, task):
                if batch >= 0 and self._can_join(task, batch):  # noqa: SIM102
                    if tasks.est.data[task] == tasks.est.data[anchors[batch]]:
                        loads[batch] += side.amount.data[task]
                        continue
                if batch >= 0 and not self._follow(tasks, task, batch, tasks.est.data[task]):
                    return False
                batch = self.count
            anchors[self.count], loads[self.count] = task, side.amount.data[task]
            self.count += 1
        return True

    def _can_join(self, task: int, anchor: int) -> bool:
        side = self.side
        if side.family.data[task] != side.family.data[self.anchors.data[anchor]]:
            return False
        return self.loads.data[anchor] + side.amount.data[task] <= side.capacity

    def _push(self, tasks: Tasks, task: int, first: int) -> bool:
        side, start = self.side, tasks.start_slots.data[task]
        est, duration = tasks.est.data[task], tasks.duration.data[task]
        for anchor in range(first, self.count):
            other = self.anchors.data[anchor]
            lst = tasks.lst.data[other]
            if lst >= est + duration + side.setups.longest:
                break
            if other != task and lst < est + duration + side.setup(task, other):
                if not self._follow(tasks, task, anchor, est):
                    return False
                est = self.trail.bound(start) + tasks.start_offsets.data[task]
        return True

    def _follow(self, tasks: Tasks, task: int, anchor: int, est: int) -> bool:
        """Given that the task, which starts at ``est`` or later, cannot run before the anchor."""
        side, other = self.side, self.anchors.data[anchor]
        lst, duration = tasks.lst.data[other], tasks.duration.data[other]
        joins = est <= lst and self._can_join(task, anchor)
        delay = 0 if joins else duration + side.setup(other, task)
        if tasks.est.data[other] + delay <= est:
            return True
        if joins or not side.are_compatible(task, other):
            lead = tasks.duration.data[task] + side.setup(task, other)
        elif est > lst:
            lead = 0
        else:
            self._because_full(tasks, task, lst)
            return tasks.raise_est(task, lst + delay)
        tasks.because_runs(other)
        tasks.because_est(task, est)
        tasks.because_lct(other, est + lead - 1 + duration)
        tasks.because_est_relative(other, task, -delay)
        return tasks.raise_est(task, tasks.est.data[other] + delay)

    def _because_full(self, tasks: Tasks, task: int, start: int) -> None:
        """The batch that is fixed at ``start`` has no room for the task, which is not before it."""
        side, duration = self.side, tasks.duration.data[task]
        room = side.capacity - side.amount.data[task]
        tasks.because_est(task, start - duration + 1)
        for other in range(tasks.size if self.trail.explaining else 0):
            if room < 0 or other == task or side.family.data[other] != side.family.data[task]:
                continue
            if tasks.est.data[other] == start and self._is_fixed(tasks, other):
                room -= side.amount.data[other]
                tasks.because_runs(other)
                tasks.because_est(other, start)
                tasks.because_lct(other, start + duration)
