"""The cumulative task-interval rule of Caseau and Laburthe (Baptiste & Le Pape 1996, section 4)."""

from cpkernel.engine.constants import CUBIC, INFINITY
from cpkernel.engine.engine import Engine
from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.usage import Usage


class TaskIntervals(EnergyRule):
    """Fails if a task interval has a negative slack. A task outside it that would, at its est,
    take more than the slack is moved to take no more. O(n³), and monotonic.
    """

    def __init__(self, engine: Engine, usage: Usage) -> None:
        super().__init__(engine, usage, CUBIC)

    def adjust(self, tasks: Tasks) -> bool:
        for last in range(self.size):
            if self.energies.data[last]:
                end = tasks.lct.data[last]
                if not self.measure(tasks, end):
                    return False
                for rank in range(self.size):
                    if self.reserves.data[rank] < INFINITY:
                        begin = tasks.est.data[tasks.by_est.order.data[rank]]
                        self._keep_out(tasks, begin, end, self.reserves.data[rank])
        return True

    def _keep_out(self, tasks: Tasks, begin: int, end: int, slack: int) -> None:
        self.engine.spend(2 * self.size)
        for task in range(self.size):
            est, amount = tasks.est.data[task], self.amounts.data[task]
            if tasks.present.data[task] and tasks.lct.data[task] <= end:
                continue  # it is in the interval, or sticks out in front and is left to the mirror
            if amount * (min(tasks.ect.data[task], end) - max(est, begin)) > slack:
                self.propose(task, begin, end, slack // amount)
