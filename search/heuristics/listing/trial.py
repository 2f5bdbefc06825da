"""Trials: judging a changed list while placing as little of it as possible."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import (
    ABSENT,
    ACCEPTED,
    FREE,
    REJECTED,
    UNCHANGED,
    UNDECIDED,
)
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler


class Trial:
    """The scheduler's plan differs from the ``kept`` one only while a move is tried.

    Each task waits for at most one other, so a delay flows along a tree, and ``flows`` says what it
    costs per unit in all the tasks behind each. That gives an estimate of the change after every
    block, and a trial ends once this passes the threshold by more than the ``margin``.
    """

    def __init__(self, scheduler: Scheduler) -> None:
        self.scheduler, self.network = scheduler, scheduler.network
        self.plan, self.kept = scheduler.plan, scheduler.new_plan()
        size = self.network.size
        self.penalty = scheduler.objective.rate  # what a unit of excess costs
        self.tie = 0.0  # and a unit of any end
        self.sticky = True  # whether a task keeps the way that the scheduler chose for it
        self.flows, self.passed = Floats(size), Floats(size)  # with its own share, and without
        self.shifts = Floats(size)  # how much later each task ends in this trial
        self.gone = Floats(size)  # the flow of those that waited for it, and now come first
        self.critical = Ints(size)  # whether the cost may fall if it ends sooner
        self.margin = self.estimate = self.peak = self.change = 0.0
        self.moved = False

    def energy(self, plan: Plan) -> float:
        return plan.cost + self.penalty * plan.excess + self.tie * plan.ends

    def keep(self) -> None:
        """Keep the scheduler's plan, which must be all booked and added up."""
        self._accept(0)

    def judge(self, first: int, stop: int, threshold: float, auditing: bool) -> int:
        """Keep a change between two places of the list if it adds at most ``threshold``. An audit
        never ends early, and leaves in ``peak`` the margin that it would have needed."""
        scheduler, count = self.scheduler, self.network.count
        scheduler.seek(first)
        self.estimate, self.peak, self.moved = 0.0, -threshold, self._are_settings_changed()
        while scheduler.top < stop:
            self._advance()
        if not self.moved:
            self.kept.copy_range(self.plan, first, stop)
            self._forget(first)
            self._stick(first, stop)
            return UNCHANGED
        while scheduler.top < count:
            self.peak = max(self.peak, self.estimate - threshold)
            if self.peak > self.margin and not auditing:
                return self._reject(first)
            self._advance()
        scheduler.total(False)
        if self.energy(self.plan) - self.energy(self.kept) <= threshold:
            scheduler.ask_opaque()
        self.change = self.energy(self.plan) - self.energy(self.kept)
        if self.change > threshold:
            return self._reject(first)
        self._forget(first)
        self._accept(first)
        return ACCEPTED

    def undo(self, first: int, stop: int) -> None:
        """Take back a change that has not been judged."""
        self.plan.copy_range(self.kept, first, stop)
        self.plan.copy_totals(self.kept)

    def _advance(self) -> None:
        plan, kept, stack = self.plan, self.kept, self.scheduler.placing.stack
        first = stack.size
        self.scheduler.advance()
        for rank in range(first, stack.size):
            task, shift = stack.data[rank], 0.0
            way, former = plan.ways.data[task], kept.ways.data[task]
            if way >= 0 and former >= 0:
                shift = 1.0 * (plan.times.data[2 * task + 1] - kept.times.data[2 * task + 1])
                self.moved |= plan.times.data[2 * task] != kept.times.data[2 * task]
            self.moved |= way != former or shift != 0
            change = plan.paid.data[task] - kept.paid.data[task] + self.tie * shift
            change += self.penalty * (plan.broken.data[task] - kept.broken.data[task])
            if way != former and former >= 0:  # those that waited for it may no longer have to
                shift = min(
                    shift, 1.0 * (kept.times.data[2 * task] - kept.times.data[2 * task + 1])
                )
            self.shifts.data[task] = shift
            self.estimate += change + shift * (self.passed.data[task] - self.gone.data[task])
            self.gone.data[task] = 0.0
            blocker = kept.blockers.data[task]
            if blocker >= 0 and self._comes_before(blocker, rank):
                self.estimate -= self.shifts.data[blocker] * self.flows.data[task]
            elif blocker >= 0:
                self.gone.data[blocker] += self.flows.data[task]

    def _comes_before(self, task: int, rank: int) -> bool:
        placing = self.scheduler.placing
        return placing.live.data[task] != UNDECIDED and placing.ranks.data[task] < rank

    def _are_settings_changed(self) -> bool:
        for index in range(self.plan.settings.size):
            if self.plan.settings.data[index] != self.kept.settings.data[index]:
                return True
        return False

    def _forget(self, first: int) -> None:
        stack = self.scheduler.placing.stack
        for rank in range(self.scheduler.marks.data[first], stack.size):
            self.shifts.data[stack.data[rank]] = 0.0

    def _reject(self, first: int) -> int:
        stop = self.scheduler.top
        self._forget(first)
        self.scheduler.rewind(first)
        self.undo(first, stop)
        return REJECTED

    def _accept(self, first: int) -> None:
        self._trace()
        self.kept.copy_range(self.plan, first, self.network.count)
        self.kept.copy_totals(self.plan)
        self._stick(first, self.network.count)
        self.scheduler.overhead += self.network.size

    def _stick(self, first: int, stop: int) -> None:
        """Wish for what the scheduler chose, or unless ``sticky``, only for what it left out."""
        plan, stack, marks = self.plan, self.scheduler.placing.stack.data, self.scheduler.marks.data
        for rank in range(marks[first], marks[stop]):
            task = stack[rank]
            wish = plan.ways.data[task]
            if wish == ABSENT and not self.network.optional.data[task]:
                wish = FREE
            elif wish != ABSENT and not self.sticky:
                wish = FREE if plan.wishes.data[task] != wish else wish
            plan.wishes.data[task] = self.kept.wishes.data[task] = wish

    def _trace(self) -> None:
        plan, placing, objective = self.plan, self.scheduler.placing, self.scheduler.objective
        passed, critical = self.passed.data, self.critical.data
        weight = max(objective.makespan, 0.0)
        for task in range(self.network.size):
            passed[task] = 0.0
        self.scheduler.remainder.add_slopes(self.passed, self.penalty)
        for task in range(self.network.size):
            critical[task] = 1 if passed[task] > 0 else 0
        for rank in range(placing.stack.size - 1, -1, -1):
            task, slope = placing.stack.data[rank], self.tie
            if plan.broken.data[task] > 0:
                slope, critical[task] = slope + self.penalty, 1
            if plan.ways.data[task] < 0:
                self.flows.data[task], plan.blockers.data[task] = 0.0, -1
                continue
            if plan.times.data[2 * task + 1] == plan.makespan and objective.makespan > 0:
                passed[task], critical[task], weight = passed[task] + weight, 1, 0.0
            if objective.terms.firsts.data[task] < objective.terms.firsts.data[task + 1]:
                slope += objective.slope(task, placing.live, plan.times, False)
                critical[task] |= objective.slope(task, placing.live, plan.times, True) > 0
            self.flows.data[task] = max(passed[task] + slope, 0.0)
            blocker = plan.blockers.data[task]
            if blocker >= 0 and placing.ranks.data[blocker] < rank:
                passed[blocker] += self.flows.data[task]
                critical[blocker] |= critical[task]
            else:
                plan.blockers.data[task] = self.kept.blockers.data[task] = -1
