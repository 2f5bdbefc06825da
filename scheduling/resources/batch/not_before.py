"""Not-before/not-after (Vilím 2007, 4.3.2)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class NotBefore(BatchRule):
    """A task that cannot run before all of a set starts no earlier than the set does.

    O(kn²), monotonic.
    """

    def __init__(self, ahead: Side, behind: Side) -> None:
        super().__init__(ahead, behind, QUADRATIC + 3)
        self.critical_lct = 0  # of the set that gave the last `_latest_start`

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        for family in range(self.side.setups.count):
            if not self._push_family(tasks, family):
                return False
        return True

    def _push_family(self, tasks: Tasks, family: int) -> bool:
        by_est, families = tasks.by_est.order.data, self.side.family.data
        rival = -1  # of the family's tasks so far, the one that starts last
        for rank in range(tasks.size):
            task = by_est[rank]
            est = tasks.est.data[task]
            if rival >= 0 and est > tasks.est.data[by_est[rank - 1]]:
                self.side.engine.spend(tasks.size)
                latest = self._latest_start(tasks, family, est)
                if tasks.est.data[rival] > latest and not self._push(tasks, family, rank, latest):
                    return False
            if families[task] == family and not tasks.absent.data[task]:
                rival = task
        return True

    def _latest_start(self, tasks: Tasks, family: int, est: int) -> int:
        """Of a batch of the family that runs before all present tasks from ``est`` on."""
        omega = self.omega
        omega.clear(self.side)
        latest = INFINITY
        for rank in range(tasks.size):
            task = tasks.by_lct.order.data[rank]
            if tasks.est.data[task] >= est and tasks.present.data[task]:
                omega.add(task)
                start = tasks.lct.data[task] - omega.work - omega.setup_from(family)
                if start < latest:
                    latest, self.critical_lct = start, tasks.lct.data[task]
        return latest - self.side.duration.data[family]

    def _push(self, tasks: Tasks, family: int, stop: int, latest: int) -> bool:
        """Raise the family's tasks that start after ``latest`` to the est of rank ``stop``."""
        est, lct = tasks.est.data[tasks.by_est.order.data[stop]], self.critical_lct
        if self.trail.explaining:
            self.omega.gather(self.side, est, lct)
            self.omega.trim(-1)
        for rank in range(stop - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if tasks.est.data[task] <= latest:
                break
            if self.side.family.data[task] == family:
                if self.trail.explaining:
                    self.omega.because_within(est, lct)
                    tasks.because_est(task, latest + 1)
                if not tasks.raise_est(task, est):
                    return False
        return True
