"""The base of the unary rules that read or conclude precedences."""

from collections.abc import Sequence

from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.costly import CostlyRule


class OrderingRule(CostlyRule):
    """``use_orders`` gives it the order literals, before it is posted."""

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks, priority: int) -> None:
        super().__init__(engine, forward, backward, priority)
        self.flags = Ints()

    def use_orders(self, flags: Sequence[int]) -> None:
        """``flags[n * i + j]`` says that both are present, and that task i precedes task j."""
        self.flags = Ints.of(flags)
        self.watched = sorted({*self.watched, *flags})

    def before(self, tasks: Tasks, first: int, second: int) -> int:
        if tasks is self.backward:
            first, second = second, first
        return self.flags.data[first * tasks.size + second]

    def infer_order(self, tasks: Tasks, first: int, second: int) -> bool:
        """For two present tasks, with the default reason."""
        flag = self.before(tasks, first, second)
        return self.trail.infer(flag, 1 - (flag & 1))
