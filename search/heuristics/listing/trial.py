"""Trials: judging a changed list while placing as little of it as possible."""

from cpkernel.engine.floats import Floats
from search.heuristics.listing.constants import (
    ABSENT,
    ACCEPTED,
    FREE,
    REJECTED,
    UNCHANGED,
    UNDECIDED,
)
from search.heuristics.listing.disturbance import Disturbance
from search.heuristics.listing.flows import Flows
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.tuning import AUDITED


class Trial:
    """The scheduler's plan differs from the ``kept`` one only while a move is tried.

    The ``flows`` give an estimate of the change after every block, and a trial ends once this
    passes the threshold by more than the ``margin``. It also ends where its disturbance has died
    out, which is asked whenever the last ``calm`` tasks were undisturbed; never, if that is 0.
    """

    def __init__(self, scheduler: Scheduler, calm: int) -> None:
        self.scheduler, self.network = scheduler, scheduler.network
        self.plan, self.kept = scheduler.plan, scheduler.new_plan()
        size = self.network.size
        self.penalty = scheduler.objective.rate  # what a unit of excess costs
        self.tie = 0.0  # and a unit of any end
        self.sticky = True  # whether a task keeps the way that the scheduler chose for it
        self.flows = Flows(scheduler, self.kept)
        self.disturbance = Disturbance(scheduler, self.kept) if calm else None
        self.calm, self.undisturbed = calm, 0
        self.shifts = Floats(size)  # how much later each task ends in this trial
        self.gone = Floats(size)  # the flow of those that waited for it, and now come first
        self.low = self.high = 0  # the places between which `kept` has changed since `save`
        self.margin = self.estimate = self.peak = self.change = 0.0
        self.moved = False

    def energy(self, plan: Plan) -> float:
        return plan.cost + self.penalty * plan.excess + self.tie * plan.ends

    def keep(self) -> None:
        """Keep the scheduler's plan, which must be all booked and added up."""
        self._accept(0)

    def save(self, plan: Plan) -> None:
        """Make a copy of the kept plan, in the one that the last call made it in."""
        plan.copy_range(self.kept, self.low, self.high)
        plan.copy_totals(self.kept)
        share = max(self.high - self.low, 0) * self.network.size // self.network.count
        self.scheduler.overhead += share >> 1
        self.low, self.high = self.network.count, 0

    def judge(self, first: int, stop: int, threshold: float, auditing: bool) -> int:
        """Keep a change between two places of the list if it adds at most ``threshold``. An audit
        ignores the margin, if only for a stretch, and leaves in ``peak`` the one that it needed."""
        scheduler, count = self.scheduler, self.network.count
        scheduler.seek(first)
        self.estimate, self.peak, self.moved = 0.0, -threshold, self._are_settings_changed()
        disturbance = None if self.moved else self.disturbance
        while scheduler.top < stop:
            self._advance()
        # The totals of a long list are kept by differences, so none may go uncounted.
        if not (self.moved or (self.calm and max(self.estimate, -self.estimate) > 1e-6)):
            self._forget(first)
            self._accept_part(first)
            return UNCHANGED
        audited = count if auditing else 0
        if disturbance is not None:
            disturbance.begin(scheduler.marks.data[first])
            audited = min(audited, stop + AUDITED)
        while scheduler.top < count:
            self.peak = max(self.peak, self.estimate - threshold)
            if self.peak > self.margin and scheduler.top >= audited:
                return self._reject(first)
            if disturbance is not None and self.undisturbed >= self.calm:
                if disturbance.has_ended():
                    break
                self.undisturbed = 0
            self._advance()
        if scheduler.top == count:
            scheduler.total(False)
            if self.energy(self.plan) - self.energy(self.kept) <= threshold:
                scheduler.ask_opaque()
        self.change = self.energy(self.plan) - self.energy(self.kept)
        if self.change > threshold:
            return self._reject(first)
        self._forget(first)
        if scheduler.top == count:
            self._accept(first)
        else:
            self._accept_part(first)
        return ACCEPTED

    def undo(self, first: int, stop: int) -> None:
        """Take back a change that has not been judged."""
        self.plan.copy_range(self.kept, first, stop)
        self.plan.copy_totals(self.kept)

    def _advance(self) -> None:
        plan, kept, stack = self.plan, self.kept, self.scheduler.placing.stack
        first, flows, passed = stack.size, self.flows.totals.data, self.flows.passed.data
        self.scheduler.advance()
        for rank in range(first, stack.size):
            task, shift = stack.data[rank], 0.0
            way, former = plan.ways.data[task], kept.ways.data[task]
            if way >= 0 and former >= 0:
                shift = 1.0 * (plan.times.data[2 * task + 1] - kept.times.data[2 * task + 1])
                self.moved |= plan.times.data[2 * task] != kept.times.data[2 * task]
            self.moved |= way != former or shift != 0
            self.undisturbed = 0 if way != former or shift != 0 else self.undisturbed + 1
            change = plan.paid.data[task] - kept.paid.data[task] + self.tie * shift
            change += self.penalty * (plan.broken.data[task] - kept.broken.data[task])
            if way != former and former >= 0:  # those that waited for it may no longer have to
                shift = min(
                    shift, 1.0 * (kept.times.data[2 * task] - kept.times.data[2 * task + 1])
                )
            self.shifts.data[task] = shift
            self.estimate += change + shift * (passed[task] - self.gone.data[task])
            self.gone.data[task] = 0.0
            blocker = kept.blockers.data[task]
            if blocker >= 0 and self._comes_before(blocker, rank):
                self.estimate -= self.shifts.data[blocker] * flows[task]
            elif blocker >= 0:
                self.gone.data[blocker] += flows[task]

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
        self.flows.trace(self.penalty, self.tie)
        self._take_over(first, self.network.count)
        self.low = 0
        self.scheduler.overhead += self.network.size

    def _accept_part(self, first: int) -> None:
        """Up to the scheduler's top."""
        scheduler = self.scheduler
        if self.calm:
            self.flows.retrace(scheduler.marks.data[first], self.penalty, self.tie)
            scheduler.overhead += 2 * (scheduler.placing.stack.size - scheduler.marks.data[first])
        self._take_over(first, scheduler.top)

    def _take_over(self, first: int, stop: int) -> None:
        self.kept.copy_range(self.plan, first, stop)
        self.kept.copy_totals(self.plan)
        self._stick(first, stop)
        self.low, self.high = min(self.low, first), max(self.high, stop)
        if self.disturbance is not None:
            self.disturbance.note(first, stop)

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
