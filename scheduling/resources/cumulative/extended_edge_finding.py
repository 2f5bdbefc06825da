"""Extended edge finding (Baptiste & Le Pape 1996, section 4, rule 3)."""

from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.edge_finding import EdgeFinding


class ExtendedEdgeFinding(EdgeFinding):
    """Edge finding that also detects a task which starts before the set, and at its est reaches
    too far into the set's window. O(n³). It includes rule 1, as only the two together are
    monotonic.
    """

    def find_window(self, tasks: Tasks, rank: int, tightest: int, end: int) -> int:
        task = tasks.by_est.order.data[rank]
        for later in range(rank + 1, self.size):
            begin = tasks.est.data[tasks.by_est.order.data[later]]
            if begin >= tasks.ect.data[task]:
                break
            self.engine.work += 1
            energy = self.amounts.data[task] * (tasks.ect.data[task] - begin)
            if begin > tasks.est.data[task] and energy > self.reserves.data[later]:
                return later
        return EdgeFinding.find_window(self, tasks, rank, tightest, end)
