"""Cumulative edge finding (Baptiste & Le Pape 1996, section 4, rule 1)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.usage import Usage


class EdgeFinding(EnergyRule):
    """A task that does not fit beside a set before the set's lct ends after it. It then starts
    late enough to leave each subset its energy. Also checks for overloads. O(k n²) for k distinct
    amounts, and monotonic.
    """

    def __init__(self, engine: Engine, usage: Usage) -> None:
        super().__init__(engine, usage, QUADRATIC)
        size = self.size
        self.cuts = Ints(size)  # per task: the last rank in `by_lct` that it ends after, or -1
        self.by_amount = Ranking(size)
        # Per rank in `by_lct`: the best est that a set up to it gives, and that set's window.
        self.updates, self.update_begins, self.update_ends = Ints(size), Ints(size), Ints(size)

    def adjust(self, tasks: Tasks) -> bool:
        for task in range(self.size):
            self.cuts.data[task] = -1
        for cut in range(self.size - 1, -1, -1):
            last = tasks.by_lct.order.data[cut]
            if self.energies.data[last] and not (
                self.measure(tasks, tasks.lct.data[last]) and self._detect(tasks, cut)
            ):
                return False
        self.by_amount.sort(self.amounts)
        tabulated = 0
        for rank in range(self.size):
            task = self.by_amount.order.data[rank]
            cut = self.cuts.data[task]
            if cut >= 0:
                if self.amounts.data[task] != tabulated:
                    tabulated = self.amounts.data[task]
                    self._tabulate(tasks, tabulated)
                est, end = self.updates.data[cut], self.update_ends.data[cut]
                if est > max(tasks.est.data[task], end - tasks.duration.data[task]):
                    self.propose(task, self.update_begins.data[cut], end, end - est)
        return True

    def find_window(self, tasks: Tasks, rank: int, tightest: int, end: int) -> int:
        """The rank at which a window starts that the task at ``rank`` must end after, or -1.
        ``tightest`` has the least reserve of those that the task starts in."""
        task = tasks.by_est.order.data[rank]
        energy = self.amounts.data[task] * tasks.duration.data[task]
        if self.energies.data[task] and tasks.lct.data[task] <= end:
            return -1
        return tightest if energy > self.reserves.data[tightest] else -1

    def _detect(self, tasks: Tasks, cut: int) -> bool:
        end, tightest = tasks.lct.data[tasks.by_lct.order.data[cut]], 0
        for rank in range(self.size):
            task = tasks.by_est.order.data[rank]
            if self.reserves.data[rank] < self.reserves.data[tightest]:
                tightest = rank
            if self.amounts.data[task] == 0 or self.cuts.data[task] >= 0:
                continue
            window = self.find_window(tasks, rank, tightest, end)
            if window >= 0:
                self.cuts.data[task] = cut
                begin = tasks.est.data[tasks.by_est.order.data[window]]
                if tasks.ect.data[task] <= end and not self._end_after(tasks, task, begin, end):
                    return False
        return True

    def _end_after(self, tasks: Tasks, task: int, begin: int, end: int) -> bool:
        most = min(tasks.duration.data[task], tasks.ect.data[task] - begin) - 1
        self.because_crowded(tasks, task, begin, end, most, begin)
        return tasks.raise_est(task, end + 1 - tasks.duration.data[task])

    def _tabulate(self, tasks: Tasks, amount: int) -> None:
        best, best_begin, best_end = -INFINITY, 0, 0
        for cut in range(self.size):
            last = tasks.by_lct.order.data[cut]
            if self.energies.data[last]:
                end = tasks.lct.data[last]
                self.measure(tasks, end)
                for rank in range(self.size):
                    begin = tasks.est.data[tasks.by_est.order.data[rank]]
                    reserve = self.reserves.data[rank]
                    if reserve < amount * (end - begin) and end - reserve // amount > best:
                        best, best_begin, best_end = end - reserve // amount, begin, end
            self.updates.data[cut] = best
            self.update_begins.data[cut], self.update_ends.data[cut] = best_begin, best_end
