"""Edge finding on Jackson's preemptive schedule (Baptiste 1994, 4.1.1.3 and 4.2.2)."""

from cpkernel.engine.constants import FALSE, INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.costly import CostlyRule


class JacksonEdgeFinding(CostlyRule):
    """Carlier and Pinson's algorithm: a task that does not fit beside the work that the schedule
    has left at its est, up to some lct, starts when the schedule has completed that work.

    O(n²), monotonic, with the fixpoint of ``EdgeFinding`` and the default reason.
    """

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward, QUADRATIC)
        self.residuals = Ints(forward.size)  # -1 once complete, or if not present
        self.completions = Ints(forward.size)

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        self._restart(tasks)
        for rank in range(tasks.size):
            self.engine.spend(tasks.size)
            self._run(tasks, rank)
        for task in range(tasks.size):
            if tasks.present.data[task] and self.completions.data[task] > tasks.lct.data[task]:
                return self.trail.infer(FALSE, 1)
        self._restart(tasks)
        for rank in range(tasks.size):
            self.engine.spend(2 * tasks.size)
            task = tasks.by_est.order.data[rank]
            if not tasks.absent.data[task] and not tasks.infer_est(task, self._bound(tasks, task)):
                return False
            self._run(tasks, rank)
        return True

    def _restart(self, tasks: Tasks) -> None:
        for task in range(tasks.size):
            self.residuals.data[task] = (
                tasks.duration.data[task] if tasks.present.data[task] else -1
            )

    def _run(self, tasks: Tasks, rank: int) -> None:
        """From the est of this rank to the next, serve the released tasks by lct."""
        by_est, residuals = tasks.by_est.order.data, self.residuals.data
        since = now = tasks.est.data[by_est[rank]]
        until = tasks.est.data[by_est[rank + 1]] if rank + 1 < tasks.size else INFINITY
        for urgency in range(tasks.size):
            task = tasks.by_lct.order.data[urgency]
            if residuals[task] < 0 or tasks.est.data[task] > since:
                continue
            if now + residuals[task] > until:
                residuals[task] -= until - now
                break
            now += residuals[task]
            residuals[task], self.completions.data[task] = -1, now

    def _bound(self, tasks: Tasks, task: int) -> int:
        end, completion, bound = tasks.ect.data[task], -INFINITY, -INFINITY
        for urgency in range(tasks.size):
            other = tasks.by_lct.order.data[urgency]
            if other != task and self.residuals.data[other] >= 0:
                end += self.residuals.data[other]
                completion = max(completion, self.completions.data[other])
                if end > tasks.lct.data[other]:
                    bound = completion
        return bound
