"""Cumulative not-first and not-last (Baptiste & Le Pape 1996, section 4, rule 2)."""

from cpkernel.engine.constants import CUBIC, INFINITY
from cpkernel.engine.engine import Engine
from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.usage import Usage


class NotFirst(EnergyRule):
    """A task that starts before any of a set ends keeps its amount from the set until it ends
    itself. If the set cannot spare that, the task follows one of them. Also checks for overloads.
    O(n³), and monotonic.

    The paper asks the task to start after the set's est. The proof does not need that, and the
    rule is monotonic only without it.
    """

    def __init__(self, engine: Engine, usage: Usage) -> None:
        super().__init__(engine, usage, CUBIC)

    def adjust(self, tasks: Tasks) -> bool:
        for last in range(self.size):
            if self.energies.data[last] and not self.measure(tasks, tasks.lct.data[last]):
                return False
        for task in range(self.size):
            if self.amounts.data[task] and not self._delay(tasks, task):
                return False
        return True

    def _delay(self, tasks: Tasks, task: int) -> bool:
        for cut in range(self.size - 1, -1, -1):
            last = tasks.by_lct.order.data[cut]
            if not self._may_precede(tasks, last, task):
                continue
            self.engine.spend(2 * self.size)
            end, energy, ect = tasks.lct.data[last], 0, INFINITY
            for rank in range(self.size - 1, -1, -1):
                other = tasks.by_est.order.data[rank]
                if tasks.lct.data[other] <= end and self._may_precede(tasks, other, task):
                    energy += self.energies.data[other]
                    ect = min(ect, tasks.ect.data[other])
                    begin = tasks.est.data[other]
                    held = min(end, tasks.ect.data[task]) - begin
                    if energy + self.amounts.data[task] * held > self.capacity * (end - begin):
                        return self.follow(tasks, task, begin, end, held - 1, ect)
        return True

    def _may_precede(self, tasks: Tasks, other: int, task: int) -> bool:
        """Whether ``other`` can be in a set that would move the task."""
        if other == task or self.energies.data[other] == 0:
            return False
        return tasks.ect.data[other] > tasks.est.data[task]
