"""The list scheduler of one run, and the passage between its plans and the run's solutions."""

import math
from collections.abc import Sequence

from search.heuristics.listing.bargains import Bargains
from search.heuristics.listing.construction import Construction
from search.heuristics.listing.network import Network
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.tuning import CACHED, NARROW, STEP, THRIFTS, TOLL_RISES, WIDE, WORK
from search.runtime.run import Run

READING = 500  # about the work of reading one constraint into a network
OFFERING = 100  # and of writing one variable of a solution and costing it
EVALUATING = 600  # and of evaluating one term of the remainder of a cost
CHECKING = 300  # and of checking one constraint


class Listing:
    """Makes the first schedules, and keeps the ``best`` plan that any search over lists has."""

    def __init__(self, run: Run) -> None:
        self.run = run
        with run.preparing("preparing the list scheduler"):
            self.scheduler = scheduler = Scheduler(Network(run.structure, run.poll))
            run.poll()
            self.construction = Construction(scheduler, self.account)
        self.best = scheduler.new_plan()
        self.excess = math.inf  # the least that annealing has reached, even amid a round
        self.by_jobs = scheduler.new_plan()  # the best whose list keeps jobs together
        self.followed: Sequence[int] | None = None  # the solution that `best` has been held against
        size = scheduler.network.size
        self.step = min(300 * size, STEP + 20 * size)  # the work of a search's turn
        self.rate = WORK + WORK * min(size, 2 * CACHED) // CACHED  # of the run's work to its own
        self.accounted = self.offered_at = 0
        self.offer_work = OFFERING * len(run.model.variables)
        self.offer_work += EVALUATING * sum(len(each.remainder) for each in run.structure.costs)
        self.offer_work += 0 if scheduler.remainder.exact else CHECKING * len(run.model.constraints)
        self.refused = scheduler.new_plan()  # the last that the checker would not take
        run.spend(READING * len(run.model.constraints))

    def start(self, hasty: bool = False) -> None:
        """Try the priority rules, or if ``hasty``, only until one gives a solution. The first
        schedule is offered at once, and then the best."""
        scheduler, fitting = self.scheduler, self.scheduler.placing.fitting
        network, thrift = scheduler.network, THRIFTS[0]
        for fitting.thrift in THRIFTS if len(network.ways) > network.size else THRIFTS[:1]:
            for rule in self.construction.priorities.rules():
                if rule.dispatching and not self.construction.can_dispatch:
                    continue
                scheduler.set_reach(NARROW if rule.dispatching else WIDE)
                self.construction.by_priority(rule)
                self.run.work += 60 * network.size
                if rule.whole_jobs and scheduler.plan.beats(self.by_jobs):
                    self.by_jobs.copy_from(scheduler.plan)
                if scheduler.plan.beats(self.best):
                    self.best.copy_from(scheduler.plan)
                    thrift = fitting.thrift
                    if self.is_due(self.best):
                        self.offer(self.best, "list scheduling")
                self.account()
                if self.run.is_done() or self.run.stopping:
                    return
                if hasty and self.run.best:
                    self._find_bargains()
                    return
        fitting.thrift = thrift
        scheduler.set_reach(WIDE)
        self._meet_budgets()
        self.offer(self.best, "list scheduling")
        self._find_bargains()

    def handed_to(self, run: Run) -> "Listing":
        """For the run of a fork, whose copy this is."""
        self.run, self.offered_at = run, 0
        return self

    def can_change(self) -> bool:
        """Whether a search over lists has anything to move."""
        return self.scheduler.network.count > self.scheduler.network.fixed

    def account(self) -> None:
        """Add the scheduler's work to the run's, which may end it."""
        work, self.accounted = self.scheduler.work() - self.accounted, self.scheduler.work()
        self.run.spend(self.rate * work)

    def is_due(self, plan: Plan) -> bool:
        """Whether a plan is worth offering, and enough has been done since the last offer."""
        waited = self.run.total_work() - self.offered_at > 10 * self.offer_work
        return self._gains(plan) and (waited or self.run.best is None)

    def offer(self, plan: Plan, source: str) -> None:
        """Give the run a better solution, or a guide while it has none. The scheduler is used."""
        run = self.run
        if plan.beats(self.best):
            self.best.copy_from(plan)
        if self._gains(plan) or run.best is None:
            values = self.scheduler.values(plan)
            run.work += self.offer_work
            self.offered_at = run.total_work()
            if plan.excess == 0 and (self.scheduler.remainder.exact or not self._breaks(values)):
                if run.offer(values, source):
                    self.followed = run.best
            else:
                self.refused.copy_from(plan)
                run.guide = values if run.best is None else run.guide

    def follow(self) -> bool:
        """If the run's best solution is new, leave a plan for it in the scheduler, and say so."""
        run, scheduler = self.run, self.scheduler
        if run.best is None or run.best is self.followed:
            return False
        self.followed = run.best
        scheduler.set_reach(WIDE)
        self.construction.from_solution(run.best)
        exact = scheduler.new_plan()
        exact.copy_from(scheduler.plan)
        scheduler.schedule()
        if exact.beats(scheduler.plan):
            scheduler.load(exact)
        if scheduler.plan.beats(self.best):
            self.best.copy_from(scheduler.plan)
        return True

    def lag(self, plan: Plan) -> float:
        """By how much a plan costs more than the run's best solution, which must exist."""
        parts = zip(
            self.scheduler.objective.scales, self.run.costs, self.run.structure.costs, strict=True
        )
        return plan.cost - sum(scale * (value - cost.constant) for scale, value, cost in parts)

    def _find_bargains(self) -> None:
        bargains = Bargains(self.scheduler, self.construction.priorities)
        if bargains.applies():
            self.scheduler.load(self.best)
            bargains.rebuild(self.account)
            if self.scheduler.plan.beats(self.best):
                self.best.copy_from(self.scheduler.plan)
                self.offer(self.best, "list scheduling")

    def _meet_budgets(self) -> None:
        """Raise the tolls of the budgets that the best list overdraws, until it does so no more."""
        scheduler, network = self.scheduler, self.scheduler.network
        if self.best.excess:
            scheduler.load(self.best)
            for _ in range(TOLL_RISES):
                scheduler.schedule()
                if scheduler.plan.beats(self.best):
                    self.best.copy_from(scheduler.plan)
                self.account()
                if not sum(each.raise_toll(network.total_length + 1) for each in network.bookings):
                    break

    def _gains(self, plan: Plan) -> bool:
        if plan.excess or (plan.cost == self.refused.cost and plan.ends == self.refused.ends):
            return False
        scales = self.scheduler.objective.scales
        return self.run.best is None or (bool(scales) and self.lag(plan) < -0.5 * scales[-1])

    def _breaks(self, values: list[int]) -> bool:
        return not self.run.check(values)
