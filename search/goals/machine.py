"""A unary resource as the goals that order it see it."""

from cpkernel.engine.constants import DECISION, FALSE, INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from scheduling.filtering.tasks import Tasks
from scheduling.resources.orders import Orders
from scheduling.resources.resource import Resource


class Machine:
    """The tasks of a resource, their order literals, and which of them are ranked.

    ``order`` lists the tasks, the ``ranked`` ones first. A task is *barred* from a rank once that
    has been tried.
    """

    def __init__(self, loader: Loader, orders: Orders, resource: Resource) -> None:
        self.trail = trail = loader.trail
        activities = list(resource.requirements)
        self.size = len(activities)
        self.tasks = Tasks(trail, [activity.interval(loader) for activity in activities])
        self.flags = Ints()
        for first in activities:
            for second in activities:
                self.flags.push(FALSE if first is second else orders.before(first, second))
        self.order = Ints.of(range(self.size))
        self.ranked = trail.add_cell(0)
        self.barred = Ints.of([trail.add_cell(-1) for _ in activities])

    def before(self, first: int, second: int) -> int:
        """The flag "both are present, and in this order"."""
        return self.flags.data[first * self.size + second]

    def is_open(self, one: int, other: int) -> bool:
        return not (
            self.trail.holds(self.before(one, other)) or self.trail.holds(self.before(other, one))
        )

    def slack(self) -> int:
        """Supply less demand over the unranked tasks; INFINITY if there is nothing to order.

        Loads the tasks.
        """
        tasks, first = self.tasks, self.trail.cell(self.ranked)
        if self.size - first < 2:
            return INFINITY
        tasks.load()
        count, est, lct, demand = 0, INFINITY, -INFINITY, 0
        for place in range(first, self.size):
            task = self.order.data[place]
            if not tasks.absent.data[task]:
                # A barred task that is left alone is a dead end, which the search must meet.
                count += 2 if self.trail.cell(self.barred.data[task]) == first else 1
                est, lct = min(est, tasks.est.data[task]), max(lct, tasks.lct.data[task])
                demand += tasks.present.data[task] * tasks.duration.data[task]
        return lct - est - demand if count > 1 else INFINITY

    def can_be_first(self, task: int) -> bool:
        first = self.trail.cell(self.ranked)
        if self.tasks.absent.data[task] or self.trail.cell(self.barred.data[task]) == first:
            return False
        for place in range(first, self.size):
            if self.trail.holds(self.before(self.order.data[place], task)):
                return False
        return True

    def rank_first(self, task: int) -> None:
        """No other unranked task comes before this one, which is present."""
        first, order = self.trail.cell(self.ranked), self.order.data
        for place in range(first, self.size):
            other = order[place]
            if other == task:
                order[first], order[place] = task, order[first]
            else:
                self.trail.set_flag(self.before(other, task) ^ 1, DECISION)
        self.trail.set_cell(self.ranked, first + 1)

    def rank_not_first(self, task: int) -> None:
        """Bar a task from the next rank, so it starts after some task that can take that rank."""
        first, tasks = self.trail.cell(self.ranked), self.tasks
        self.trail.set_cell(self.barred.data[task], first)
        tasks.load()
        est = INFINITY
        for place in range(first, self.size):
            other = self.order.data[place]
            if tasks.ect.data[other] < est and self.can_be_first(other):
                est = tasks.ect.data[other]
        tasks.raise_est(task, est)
