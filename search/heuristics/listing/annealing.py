"""Simulated annealing over lists."""

import math

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.bandit import Bandit
from search.heuristics.listing.constants import ACCEPTED, REJECTED
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.moves.blocks import Overtake, Reinsert, Reorder, Shift, Swap
from search.heuristics.listing.moves.dates import Bargain, Reopen, Trade
from search.heuristics.listing.moves.genes import Hold, Reassign, Set, Stretch, Switch
from search.heuristics.listing.moves.jobs import JobInsert, JobShift, JobSwap
from search.heuristics.listing.moves.move import Move
from search.heuristics.listing.moves.runs import Carry, Reverse
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.trial import Trial
from search.heuristics.listing.tuning import AFAR, ASTRAY, AUDIT, LEAD, LOST, REVIEW, STEERING

MOVES: list[type[Move]] = [Shift, Overtake, Swap, Reinsert, Reorder, Carry, Reverse]
MOVES += [
    JobShift,
    JobSwap,
    JobInsert,
    Reassign,
    Switch,
    Hold,
    Stretch,
    Set,
    Bargain,
    Trade,
    Reopen,
]
QUANTILES = 1024  # of the exponential distribution


class Annealing:
    """Accepts a move that adds less than a random threshold. The temperature is steered so that the
    ``share`` of the worsening moves is accepted, and work goes to the moves that gain the most."""

    def __init__(self, scheduler: Scheduler, random: Random, calm: int) -> None:
        self.scheduler, self.network, self.random = scheduler, scheduler.network, random
        self.trial = Trial(scheduler, calm)
        self.editor = Editor(self.network, scheduler.plan)
        self.best = scheduler.new_plan()  # since `start`
        every = [kind(self.trial, self.editor, random) for kind in MOVES]
        self.every = [move for move in every if move.applies()]
        self.moves = self.every
        self.kinds = Bandit(len(self.moves), random)
        self.scales = Bandit(len(f"{self.network.count - 1:b}"), random)  # of distances
        self.quantiles = Floats(QUANTILES)
        for index in range(QUANTILES):
            self.quantiles.data[index] = round(-math.log((index + 0.5) / QUANTILES), 6)
        self.keys = Ints(self.network.count)
        self.idle = Ints.of(scheduler.objective.idle_blocks())  # these stay last
        self.share, self.temperature = 0.1, 0.0
        self.grain = 0.5  # a smaller change counts as none
        self.sorts = True  # whether the list is kept in order of time
        self.astray = 0  # reviews in a row at which the best plan had less excess
        self.cursor = self.count = self.sorted_at = 0
        self.pace = 0.0

    def can_move_whole_jobs(self) -> bool:
        return any(isinstance(move, JobInsert) for move in self.every)

    def start(self, plan: Plan, whole_jobs: bool) -> None:
        """Go on from a plan that has been scheduled. ``whole_jobs`` keeps together what is."""
        self._go_on_from(plan)
        self.best.copy_from(plan)
        self.sorts = self.trial.sticky = not whole_jobs
        if whole_jobs:
            self.moves = [move for move in self.every if move.keeps_jobs]
        else:
            self.moves = [move for move in self.every if not isinstance(move, JobInsert)]
        self.kinds = Bandit(len(self.moves), self.random)
        self.sorted_at = -self.network.count

    def focus_on(self, stage: int) -> None:
        """Start cold, and take changes on the scale of one cost for those that matter."""
        objective = self.scheduler.objective
        self.grain = 0.5 * (objective.scales[stage] if objective.scales else 1)
        self.temperature, self.pace, self.trial.margin = self.grain, 0.5, 0.0
        self.trial.tie = 0 if stage else max(objective.makespan, 0) / self.network.size
        self._go_on_from(self.best)
        self._review()

    def resume(self) -> None:
        """After the scheduler has served something else."""
        self.scheduler.load(self.trial.kept)
        if self.trial.calm:
            self.scheduler.seek(self.cursor)

    def run(self, work: int) -> None:
        scheduler, editor, network = self.scheduler, self.editor, self.network
        before = scheduler.work()
        work += before
        while before < work:
            self.count += 1
            self.cursor = (
                self.cursor + 1
                if network.fixed <= self.cursor + 1 < network.count
                else network.fixed
            )
            move, gain = self.moves[self.kinds.draw()], 0.0
            move.scale = 1 << self.scales.draw()
            editor.begin()
            if move.make(self.cursor) and editor.first < editor.stop:
                gain = self._try(move.steers)
            else:
                self.trial.undo(editor.first, editor.stop)
            if (
                self.trial.calm
                and max(scheduler.top - self.cursor, self.cursor - scheduler.top) > AFAR
            ):
                scheduler.seek(self.cursor)  # or the next move would be charged for the way back
            scheduler.overhead += 8 + (max(editor.stop - editor.first, 0) >> 1)
            self.kinds.note(gain, scheduler.work() - before)
            self.scales.note(gain, scheduler.work() - before)
            if self.count % REVIEW == 0:
                self._review()
            before = scheduler.work()

    def _go_on_from(self, plan: Plan) -> None:
        self.scheduler.load(plan)
        self.scheduler.seek(self.network.count)
        self.scheduler.total(True)
        self.trial.keep()
        self.astray = 0

    def _try(self, steering: bool) -> float:
        """Return the gain."""
        trial = self.trial
        threshold = self.temperature * self.quantiles.data[self.random.below(QUANTILES)]
        auditing = self.random.below(AUDIT) == 0
        outcome = trial.judge(self.editor.first, self.editor.stop, threshold, auditing)
        if outcome == REJECTED and steering:
            self.temperature *= 1 + self.pace * self.share
        elif outcome == ACCEPTED:
            if trial.change >= self.grain and steering:
                self.temperature = max(self.temperature * (1 - self.pace), 0.01 * self.grain)
                self.pace = max(0.9 * self.pace, STEERING)
            if auditing:
                step = 0.1 * (trial.margin + self.temperature + self.grain)
                trial.margin += step * (1 - LOST) if trial.peak > trial.margin else -step * LOST
                trial.margin = max(trial.margin, 0.0)
            if trial.kept.beats(self.best):
                trial.save(self.best)
        return max(-trial.change, 0.0) if outcome == ACCEPTED else 0.0

    def _review(self) -> None:
        self.kinds.review()
        self.scales.review()
        trial, rate = self.trial, self.scheduler.objective.rate
        trial.penalty *= 1.1 if trial.kept.excess else 0.95
        if self.best.excess:
            trial.penalty = max(trial.penalty, 30 * rate)
        trial.penalty = max(0.1 * rate, min(trial.penalty, 1e9 * rate))
        self.astray = self.astray + 1 if trial.kept.excess > self.best.excess else 0
        if self.astray > ASTRAY:
            self._go_on_from(self.best)
        if trial.calm and self.best.excess:
            self._go_to_flaw()
        # Booking again would forget which lags are broken.
        plain = self.network.count == self.network.size and self.network.parts.items.size == 0
        due = self.count >= self.sorted_at + (self.network.count >> 2)
        if self.sorts and due and (plain or trial.kept.excess == 0):
            self.sorted_at = self.count
            self.scheduler.starts(self.keys)
            for index in range(self.idle.size):
                self.keys.data[self.idle.data[index]] += trial.kept.makespan
            self.scheduler.sort(self.keys)
            self.scheduler.reprice()
            trial.keep()

    def _go_to_flaw(self) -> int:
        """Put the cursor a little before the next task that breaks something, if any does."""
        network, kept, firsts = self.network, self.trial.kept, self.network.members.firsts.data
        movable = network.count - network.fixed
        for ahead in range(movable):
            place = network.fixed + (max(self.cursor - network.fixed, 0) + ahead) % movable
            for index in range(firsts[kept.order.data[place]], firsts[kept.order.data[place] + 1]):
                if kept.broken.data[kept.members.data[index]] > 0:
                    self.cursor = max(place - self.random.below(LEAD), network.fixed)
                    self.scheduler.overhead += ahead >> 2
                    self.scheduler.seek(self.cursor)
                    return 0
        self.scheduler.overhead += movable >> 2
        return 0
