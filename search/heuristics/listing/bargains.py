"""A first list for costs under a tariff: the dearest work has the first pick of the cheap hours."""

from collections.abc import Callable

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import ABSENT, FREE
from search.heuristics.listing.priorities import Priorities
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.tuning import WIDE

MAX_TASKS = 20_000  # as each may look for a gap among all before it
CORNERS = 256  # of a task's cost, from its earliest start on
TRIES = 24  # the cheapest among them that are tried


class Bargains:
    """Places the jobs by falling weight, each task held back to where it pays least."""

    def __init__(self, scheduler: Scheduler, priorities: Priorities) -> None:
        self.scheduler, self.network, self.plan = scheduler, scheduler.network, scheduler.plan
        metering = self.scheduler.objective.metering
        self.curves, self.weights = metering.curves, metering.weights
        self.heads, self.dues = Ints.of(priorities.heads), Ints.of(priorities.dues)
        self.keys = Ints(self.network.count)

    def applies(self) -> bool:
        return any(self.weights) and self.network.size <= MAX_TASKS

    def rebuild(self, poll: Callable[[], object]) -> None:
        """The scheduler's plan, which ends up in order of time, all booked and added up."""
        network, scheduler = self.network, self.scheduler
        stakes = [0] * network.job_blocks.firsts.size
        for task in range(network.size):
            job = network.jobs.data[network.blocks.data[task]]
            stakes[job] = max(stakes[job], abs(self.weights[task]))
            if self.plan.wishes.data[task] != ABSENT:
                self.plan.wishes.data[task] = FREE
        for block in range(network.count):
            self.keys.data[block] = -stakes[network.jobs.data[block]]
        scheduler.sort(self.keys)
        scheduler.set_reach(network.size)
        while scheduler.top < network.count:
            block = self.plan.order.data[scheduler.top]
            for index in range(
                network.members.firsts.data[block], network.members.firsts.data[block + 1]
            ):
                if self.weights[network.members.items.data[index]]:
                    self._hold(network.members.items.data[index])
            scheduler.advance()
            poll()
        for task in range(network.size):
            self.plan.wishes.data[task] = self.plan.ways.data[task]
        scheduler.starts(self.keys)
        scheduler.sort(self.keys)
        scheduler.set_reach(WIDE)
        scheduler.schedule()

    def _hold(self, task: int) -> None:
        """Try the starts that are cheap, until the rest cannot beat the best."""
        plan, scheduler, stack = self.plan, self.scheduler, self.scheduler.placing.stack
        best, least, fewest, paid_now = 0, 1.0 * INFINITY, 1.0 * INFINITY, INFINITY
        for price, start in self._starts(task):
            if price >= paid_now and fewest == 0:
                break
            plan.holds.data[task], first, paid, broken = start, stack.size, 0.0, 0.0
            scheduler.advance()
            for rank in range(first, stack.size):
                paid += plan.paid.data[stack.data[rank]]
                broken += plan.broken.data[stack.data[rank]]
            if plan.times.data[2 * task] > self.dues.data[task]:
                broken += plan.times.data[2 * task] - self.dues.data[task]
            if broken < fewest or (broken == fewest and paid < least):
                best, least, fewest = start, paid, broken
                paid_now = self._price(task, plan.times.data[2 * task])
            scheduler.rewind(scheduler.top - 1)
            scheduler.overhead += 20
        plan.holds.data[task] = best

    def _starts(self, task: int) -> list[tuple[int, int]]:
        """With their prices, the lowest first; and the earliest in any case."""
        curve, start = self.curves[task], self.heads.data[task]
        found = [(self._price(task, start), start)]
        while curve is not None and len(found) < CORNERS and start < self.dues.data[task]:
            start = min(curve.corner(start, 1), self.dues.data[task])
            if start < INFINITY >> 1:
                found.append((self._price(task, start), start))
        self.scheduler.overhead += 4 * len(found)
        return sorted({*sorted(found)[:TRIES], found[0]})

    def _price(self, task: int, start: int) -> int:
        curve = self.curves[task]
        return 0 if curve is None else curve.lowest(start, 1 if self.weights[task] > 0 else -1)
