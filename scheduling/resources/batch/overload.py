"""Overload checking (Vilím 2007, 4.3.1)."""

from cpkernel.engine.constants import QUADRATIC
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.side import Side


class Overload(BatchRule):
    """Fails if the batches and setups of a set of present tasks do not fit its window, and makes
    absent an undecided task that would cause this.

    O(n²), or O(kn²) with undecided tasks. Monotonic, and its own mirror image.
    """

    def __init__(self, ahead: Side, behind: Side) -> None:
        super().__init__(ahead, behind, QUADRATIC)
        self.largest = Ints(ahead.setups.count)  # per family: of the window's undecided tasks

    def propagate(self) -> bool:
        return self.run(self.ahead)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        by_est, starting, last = tasks.by_est.order.data, 0, -1
        for rank in range(tasks.size):
            self.side.engine.spend(tasks.size >> 1)
            task = tasks.by_lct.order.data[rank]
            lct = tasks.lct.data[task]
            if tasks.absent.data[task] or (last >= 0 and tasks.lct.data[last] == lct):
                continue
            while starting < tasks.size and tasks.est.data[by_est[starting]] < lct:
                starting += 1
            if not self._check_windows(tasks, lct, starting):
                return False
            last = task
        return True

    def _check_windows(self, tasks: Tasks, lct: int, starting: int) -> bool:
        """Those that end at ``lct``, before which the first ``starting`` tasks can start."""
        side, omega, largest = self.side, self.omega, self.largest.data
        omega.clear(side)
        any_undecided = False
        for rank in range(starting - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if tasks.lct.data[task] > lct or tasks.absent.data[task]:
                continue
            if tasks.present.data[task]:
                omega.add(task)
            else:
                if not any_undecided:
                    any_undecided = True
                    for family in range(self.largest.size):
                        largest[family] = -1
                rival = largest[side.family.data[task]]
                if rival < 0 or side.amount.data[rival] < side.amount.data[task]:
                    largest[side.family.data[task]] = task
            est = tasks.est.data[task]
            slack = lct - est - omega.work - omega.setup()
            if slack < 0:
                return self.fail_overloaded(est)
            if any_undecided and slack < side.reach and not self._exclude(tasks, est, lct):
                return False
        return True

    def _exclude(self, tasks: Tasks, est: int, lct: int) -> bool:
        """Try each family's largest undecided task. If it goes, the next call tries the next."""
        omega = self.omega
        for family in range(self.largest.size):
            task = self.largest.data[family]
            if task < 0:
                continue
            end = est + omega.work_with(task) + omega.setup_with(family)
            if end > lct:
                if self.trail.explaining:
                    omega.because_within(est, end - 1)
                    tasks.because_est(task, est)
                    tasks.because_lct(task, end - 1)
                if not tasks.exclude(task):
                    return False
                self.largest.data[family] = -1
        return True
