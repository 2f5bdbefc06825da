"""A batch resource as its rules see it, in one direction of time."""

from collections.abc import Sequence

from cpkernel.engine.constants import FALSE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.setup_tables import SetupTables


class Side:
    """The tasks with their families and amounts, the setups, and the known orders.

    Families are numbered from 0. Durations are positive, and no amount exceeds the capacity.
    """

    def __init__(
        self,
        engine: Engine,
        tasks: Tasks,
        families: Sequence[int],
        amounts: Sequence[int],
        durations: Sequence[int],
        capacity: int,
        setups: SetupTables,
    ) -> None:
        self.engine = engine
        self.tasks = tasks
        self.family = Ints.of(families)
        self.amount = Ints.of(amounts)
        self.duration = Ints.of(durations)  # per family
        self.capacity = capacity
        self.setups = setups
        self.reach = max(durations) + setups.longest  # the most that one task adds to a set's time
        self.orders = Ints()  # empty, or a flag per ordered pair

    def set_order(self, first: int, second: int, flag: int) -> None:
        """Record that if the flag holds and both are present, ``first`` is in an earlier batch."""
        if self.orders.size == 0:
            self.orders.resize(self.tasks.size * self.tasks.size, FALSE)
        self.orders.data[second * self.tasks.size + first] = flag

    def order(self, first: int, second: int) -> int:
        return self.orders.data[second * self.tasks.size + first] if self.orders.size else FALSE

    def setup(self, first: int, second: int) -> int:
        """Between two tasks."""
        family = self.family.data
        return self.setups.matrix.data[family[first] * self.setups.count + family[second]]

    def are_compatible(self, one: int, other: int) -> bool:
        family, amount = self.family.data, self.amount.data
        return family[one] == family[other] and amount[one] + amount[other] <= self.capacity

    def gap(self, first: int, second: int) -> int:
        """The least time from start to start if ``second`` is not in an earlier batch."""
        if self.are_compatible(first, second):
            return 0
        return self.tasks.duration.data[first] + self.setup(first, second)

    def precedes(self, first: int, second: int) -> bool:
        """Whether the order is known, or detectable (Vilím 2007, Definition 7).

        Where the windows of two compatible tasks miss each other, only the order that the windows
        have counts as detectable. The other one could only repeat a failure.
        """
        if self.tasks.est.data[second] + self.gap(second, first) > self.tasks.lst.data[first]:
            return True
        return self.tasks.trail.holds(self.order(first, second))

    def because_precedes(self, first: int, second: int) -> None:
        tasks = self.tasks
        if tasks.trail.holds(self.order(first, second)):
            tasks.trail.because_flag(self.order(first, second))
        else:
            tasks.because_lct(first, tasks.lct.data[first])
            tasks.because_est(second, tasks.lst.data[first] + 1 - self.gap(second, first))
