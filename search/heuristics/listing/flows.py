"""Flows: what a delay of each task costs, in it and in all that wait for it."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import UNDECIDED
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler


class Flows:
    """Each task waits for at most one other, its blocker, so a delay flows along a tree. The costs
    are per unit of time, with a ``penalty`` for a unit of excess and a ``tie`` for one of any end.
    """

    def __init__(self, scheduler: Scheduler, kept: Plan) -> None:
        self.scheduler, self.plan, self.kept = scheduler, scheduler.plan, kept
        self.placing, self.objective = scheduler.placing, scheduler.objective
        size = scheduler.network.size
        self.totals, self.passed = Floats(size), Floats(size)  # with its own share, and without
        self.critical = Ints(size)  # whether the cost may fall if it ends sooner
        self.urged = Ints(size)  # for how many reasons besides its own terms and excess
        self.roots = Ints()  # the blockers of a stretch that lie before it
        self.penalty = self.tie = 0.0

    def trace(self, penalty: float, tie: float) -> None:
        """For the scheduler's plan, which must be all booked and added up."""
        plan, passed, urged = self.plan, self.passed.data, self.urged.data
        weight, self.penalty, self.tie = max(self.objective.makespan, 0.0), penalty, tie
        for task in range(self.urged.size):
            passed[task] = 0.0
        self.scheduler.remainder.add_slopes(self.passed, penalty)
        for task in range(self.urged.size):
            urged[task] = 1 if passed[task] > 0 else 0
        for rank in range(self.placing.stack.size - 1, -1, -1):
            task = self.placing.stack.data[rank]
            is_last = plan.ways.data[task] >= 0 and plan.times.data[2 * task + 1] == plan.makespan
            if is_last and self.objective.makespan > 0:
                passed[task], urged[task], weight = passed[task] + weight, 1, 0.0
            self._link(task, rank)

    def retrace(self, first: int, penalty: float, tie: float) -> None:
        """For a plan that differs from the kept one only in the booked tasks from a rank on."""
        stack, self.penalty, self.tie = self.placing.stack, penalty, tie
        for rank in range(first, stack.size):
            task = stack.data[rank]
            blocker = self.kept.blockers.data[task]
            if blocker >= 0:
                self._pass_on(blocker, -self.totals.data[task], -self.critical.data[task])
                self._note_root(blocker, first)
        for rank in range(stack.size - 1, first - 1, -1):
            self._link(stack.data[rank], rank)
            self._note_root(self.plan.blockers.data[stack.data[rank]], first)
        while self.roots.size:
            self._climb(self.roots.pop())

    def tolist(self) -> list[float]:
        return [self.totals.data[task] for task in range(self.urged.size)]

    def _link(self, task: int, rank: int) -> None:
        plan, placing, blocker = self.plan, self.placing, self.plan.blockers.data[task]
        self._weigh(task)
        if plan.ways.data[task] < 0:
            plan.blockers.data[task] = -1
        elif (
            blocker >= 0
            and placing.live.data[blocker] != UNDECIDED
            and placing.ranks.data[blocker] < rank
        ):
            self._pass_on(blocker, self.totals.data[task], self.critical.data[task])
        else:
            plan.blockers.data[task] = self.kept.blockers.data[task] = -1

    def _weigh(self, task: int) -> None:
        plan, objective = self.plan, self.objective
        slope, critical, total = self.tie, self.urged.data[task] > 0, 0.0
        if plan.broken.data[task] > 0:
            slope, critical = slope + self.penalty, True
        if plan.ways.data[task] >= 0:
            if objective.terms.firsts.data[task] < objective.terms.firsts.data[task + 1]:
                slope += objective.slope(task, plan.ways, plan.times, False)
                critical = critical or objective.slope(task, plan.ways, plan.times, True) > 0
            total = max(self.passed.data[task] + slope, 0.0)
        self.totals.data[task], self.critical.data[task] = total, 1 if critical else 0

    def _pass_on(self, blocker: int, flow: float, critical: int) -> None:
        self.passed.data[blocker] += flow
        self.urged.data[blocker] += critical

    def _note_root(self, blocker: int, first: int) -> None:
        if blocker >= 0 and self.placing.ranks.data[blocker] < first:
            self.roots.push(blocker)

    def _climb(self, task: int) -> None:
        """Along the blockers, for as long as that changes more than rounding does."""
        while task >= 0:
            total, critical = self.totals.data[task], self.critical.data[task]
            self._weigh(task)
            rise, critical = self.totals.data[task] - total, self.critical.data[task] - critical
            task = self.plan.blockers.data[task]
            if task < 0 or (critical == 0 and max(rise, -rise) <= 1e-9 * total):
                break
            self._pass_on(task, rise, critical)
            self.scheduler.overhead += 1
