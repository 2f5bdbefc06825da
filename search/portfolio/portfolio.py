"""The portfolio, which shares one worker's effort among strategies."""

import functools
import math
from collections.abc import Sequence

from search.heuristics.timing.timing import Timing
from search.heuristics.windows.search import windows_lead
from search.learning.prover import Prover
from search.portfolio.plan import (
    HEAVY,
    first_schedules,
    is_small_shop,
    open_small_shop,
    plan_opening,
    plan_sequel,
    plan_shares,
    work_of_loading,
)
from search.portfolio.share import Share
from search.runtime.run import Run
from search.runtime.workers.capacity import has_room_for_engine

TRIAL = 0.4  # the least weight of a heuristic that is new
SLIGHT = 0.002  # a relative gain, over all work so far, that is worth little
NEAR = 0.1  # a gap that halves the weight of a proof
PATIENCE = 15_000_000  # the work from which it does
EAGERNESS = 1.7  # the power to which a promise above 1 is raised, as such proofs mostly come
MOST_PROMISE = 6  # so that the heuristics keep a few percent
JOINING = 2  # the most by which a promise grows where workers share clauses
OPENING = 0.6  # the most of a limit that the tuning of the dispatcher may take
STALLED = 0.001  # a relative gain, in the work of loading an engine, that counts as none
REPAYMENT = 25  # times the work of making a costly strategy must be left
URGENCY = 2  # the same, while there is no solution
MENDING = 0.8  # to which what is broken must then fall, to count as a gain


class Portfolio:
    """Gives turns by weight, and measures in work rather than time, so that runs repeat.

    A heuristic weighs the more, the larger the part of its work that came before its last
    improvement, and the more it has gained of late. Learning weighs by how near a proof looks.
    ``helper`` is 0 in the calling process; the odd ones leave distant proofs to the others.
    """

    def __init__(self, run: Run, seed: int, helper: int = 0) -> None:
        self.run = run
        self.seed = seed + 7919 * helper
        self.proof_share = 0.05 if helper % 2 else 1.0
        self.stage = 0
        self.helper, self.loading = helper, work_of_loading(run)
        self.listing = None
        if is_small_shop(run):
            open_small_shop(run, self.seed, helper)
        else:
            self.listing = first_schedules(run)
        self.opening = plan_opening(self.listing, helper, self.seed)
        self.gained_at = 0  # the work at the last gain that was more than slight
        self.excess = math.inf  # that of the list scheduler then
        self.timed: Sequence[int] | None = None
        self._retime()
        self.shares = self._plan()

    def step(self) -> None:
        self.run.report()
        if self.opening is None:
            self._give_turn(min(self.shares, key=lambda each: each.turn))
            return
        self.opening.step()
        self.gained_at = self.run.total_work()
        if self.opening.tuned or self.run.part_used() > OPENING or windows_lead(self.run):
            self._retime()
            self.shares = self._plan() + plan_sequel(self.opening)
            self.opening = None

    def is_lasting(self) -> bool | None:
        """Whether the solve will last for long enough that more workers pay, if that shows."""
        provers = (each.strategy for each in self.shares if isinstance(each.strategy, Prover))
        return next((each.outlook.is_lasting() for each in provers), None)

    def _give_turn(self, share: Share) -> None:
        run = self.run
        if share.strategy is None and not self._can_pay(share):
            share.turn += share.outlay // 4
            return
        work, costs = run.total_work(), run.costs if run.best is not None else None
        if share.strategy is None:
            share.strategy = share.make()
        if not share.strategy.finished:
            share.strategy.step()
        self._retime()
        work = run.total_work() - work + 1000
        gain = self._gain(costs)
        share.note(work, gain, run.total_work())
        if gain > STALLED * work / (self.loading + 1):
            self.gained_at = run.total_work()
        if run.best is None and self.listing and self.listing.excess < MENDING * self.excess:
            self.gained_at, self.excess = run.total_work(), self.listing.excess
        share.turn += work / self._weight(share)
        if share.strategy.finished or (
            self.stage == 0 and len(run.costs) > 1 and run.meets_bound()
        ):
            self._finish_stage()
        elif costs is None and run.best is not None and self.loading >= HEAVY:
            self.shares = self._plan()  # the engines were only for want of a solution

    def _can_pay(self, share: Share) -> bool:
        """Once the others have stalled for as long as its making takes, with much longer left, and
        with the memory for it."""
        run = self.run
        if not share.outlay or all(each.outlay and not each.strategy for each in self.shares):
            return True
        stalled = run.total_work() - self.gained_at >= share.outlay
        needed = (URGENCY if run.best is None else REPAYMENT) * share.outlay
        return stalled and run.work_left() >= needed and has_room_for_engine(run.model)

    @functools.cached_property
    def timing(self) -> Timing | None:
        """Unless no cost favours a later time."""
        structure = self.run.structure
        if not any(self.listing.scheduler.objective.waits.tolist() if self.listing else ()):
            return None
        self.run.spend(self.loading // 3)
        timing = Timing(structure)
        return timing if timing.pays else None

    def _retime(self) -> None:
        run = self.run
        if (
            run.best is not None
            and run.best is not self.timed
            and not windows_lead(run)
            and self.timing is not None
        ):
            work = self.timing.work
            run.offer(self.timing.retime(run.best, len(run.costs) - 1), f"{run.source}, timed")
            run.work += self.timing.work - work
            self.timed = run.best

    def _gain(self, before: tuple[int, ...] | None) -> float:
        """The relative fall of the first cost that has changed; little for a first solution."""
        if before is None:
            return 0.0 if self.run.best is None else 1e-9
        changes = [
            (old - new) / (abs(old) + 1) for old, new in zip(before, self.run.costs, strict=True)
        ]
        return next((each / 100**stage for stage, each in enumerate(changes) if each), 0.0)

    def _weight(self, share: Share) -> float:
        best = max(each.rate() for each in self.shares) + SLIGHT / (self.run.total_work() + 1)
        paying = share.recency() ** 2 * (0.15 + 0.85 * math.sqrt(share.rate() / best))
        if not isinstance(share.strategy, Prover):
            return share.floor + (max(paying, TRIAL) if share.work < share.grace else paying)
        outlook = share.strategy.outlook
        floor = share.floor * outlook.pace() ** 2 if share.strategy.ordered else 0
        promise = outlook.promise() * self._nearness(share.work)
        promise = min(max(promise, promise**EAGERNESS), MOST_PROMISE)
        # Workers that share clauses all join in a proof that looks near.
        joint = promise * min(promise, JOINING) if self.run.sharing else 0
        return floor + self.proof_share * (0.04 + promise + 0.3 * paying) + joint

    def _nearness(self, work: int) -> float:
        """From 1 down, the more work has left a wide gap between the solution and the bound."""
        run = self.run
        if not run.costs or self.stage:
            return 1
        gap = 1.0 if run.bound is None else (run.costs[0] - run.bound) / (abs(run.costs[0]) + 1)
        return 1 / (1 + (gap / NEAR) ** 2 * work / (work + PATIENCE))

    def _plan(self) -> list[Share]:
        return plan_shares(self.run, self.listing, self.stage, self.seed, self.helper)

    def _finish_stage(self) -> None:
        run = self.run
        self.stage += 1
        if run.costs:
            run.raise_bound(run.costs[0])
        if run.best is None or self.stage >= len(run.costs):
            run.proved = True
        else:
            self.shares = self._plan()
