"""The searches over lists, as strategies of a portfolio."""

import attrs

from cpkernel.engine.random import Random
from search.heuristics.listing.annealing import Annealing
from search.heuristics.listing.evolution import Evolution
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.rounds import Rounds
from search.heuristics.listing.tuning import (
    CALM,
    COARSE,
    COLD,
    COOLER,
    FEW,
    HOT,
    LONG,
    NARROW,
    SWEEPS,
    TIES,
    WARM,
    WIDE,
)
from search.runtime.strategy import Strategy


@attrs.define(eq=False)
class Style:
    """A way to anneal, and the best plan that it has found."""

    whole_jobs: bool  # whether the list keeps jobs together, or is in order of time
    reach: int
    best: Plan


class ListAnnealing(Strategy):
    """Cools in rounds. At first the styles each have one, and the worst drops out, until one is
    left. That starts each round from the best plan, whoever found it, if it can.

    With the ``work`` that it has, one round in one style takes just that.
    """

    def __init__(self, listing: Listing, stage: int, seed: int, work: int = 0) -> None:
        super().__init__(listing.run, stage)
        self.listing, self.scheduler = listing, listing.scheduler
        calm = CALM if self.scheduler.network.count >= LONG else 0
        self.annealing = Annealing(self.scheduler, Random(seed), calm)
        self.rounds = Rounds(
            self.run, work or listing.rate * (listing.step + 300 * self.scheduler.network.size)
        )
        self.fine = self._style(False, NARROW, listing.best)
        self.styles = [self.fine, self._style(False, 0, listing.best)]
        is_hopeless = calm and listing.by_jobs.cost > listing.best.cost + abs(listing.best.cost)
        if self.annealing.can_move_whole_jobs() and not is_hopeless:
            self.styles.append(self._style(True, WIDE, listing.by_jobs))
        is_mending = calm and self.run.best is None  # a long list has no time to try them all
        self.styles = self.styles[:1] if work or is_mending else self.styles
        self.waiting = self.styles.copy()
        self.style = self.fine
        self.moves = 0  # before this round
        self.focus = -1
        self.cooler = self.cool = bool(seed % 2)  # in the last round, and in this one

    def step(self) -> None:
        annealing, scheduler, rounds = self.annealing, self.scheduler, self.rounds
        if self.settled:
            self._begin_round()
        elif self.style.whole_jobs and rounds.last and rounds.progress() > COARSE:
            self._start(self.fine, annealing.best)
        scheduler.set_reach(self.style.reach)
        annealing.resume()
        self._set_heat(rounds.progress())
        work = scheduler.work()
        annealing.run(self.listing.step)
        rounds.done += self.listing.rate * (scheduler.work() - work)
        self.listing.excess = min(self.listing.excess, annealing.best.excess)
        self.settled = rounds.progress() >= 1
        if self.settled:
            self.style.best.copy_from(annealing.best)
        if self.settled or self.listing.is_due(annealing.best):
            self.listing.offer(annealing.best, "list annealing")
        self.listing.account()

    def _style(self, whole_jobs: bool, reach: int, plan: Plan) -> Style:
        style = Style(whole_jobs, reach, self.scheduler.new_plan())
        style.best.copy_from(plan)
        return style

    def _begin_round(self) -> None:
        longer = not self.waiting
        if longer:
            self.styles.sort(key=lambda style: (style.best.excess, style.best.cost))
            self.fine = next((each for each in self.styles if not each.whole_jobs), self.fine)
            self.styles = self.styles[: max(len(self.styles) - 1, 1)]
            self.waiting = self.styles.copy()
        self.rounds.begin(longer)
        if self.rounds.last:
            self.styles, self.waiting = self.styles[:1], self.styles[:1]
        self.cool = self.cooler if self.rounds.last else self.cool != longer
        style = self.waiting.pop(0)
        if len(self.styles) == 1 and not style.whole_jobs:
            self.listing.follow()
            style.best.copy_from(self.listing.best)
        self._start(style, style.best)
        self.moves = self.annealing.count

    def _start(self, style: Style, plan: Plan) -> None:
        self.style, self.focus = style, -1
        self.annealing.start(plan, style.whole_jobs)

    def _set_heat(self, progress: float) -> None:
        """Each cost in turn has its own cooling, in which those before it are frozen."""
        annealing, objective = self.annealing, self.scheduler.objective
        later = max(len(objective.scales) - 1 - self.stage, 0)
        main, focus = 1 / (1 + TIES * later), self.stage
        if progress > main and later:
            part = min((progress - main) / (1 - main), 0.999) * later
            focus, cooled = self.stage + 1 + int(part), part % 1
        else:
            cooled = min(progress / main, 1)
        if focus != self.focus:
            self.focus = focus
            annealing.focus_on(focus)
        moves = (annealing.count - self.moves) / max(progress, 0.001)
        count = self.scheduler.network.count
        heat = (WARM if objective.makespan > 0 else HOT) * (COOLER if self.cool else 1)
        cold = max(COLD, min(FEW / count, heat / 4))
        hot = max(heat * min(moves / (SWEEPS * count), 1), cold)
        annealing.share = hot * (cold / hot) ** cooled


class ListEvolution(Strategy):
    """Breeds lists, and takes each better solution of others into its population."""

    def __init__(self, listing: Listing, stage: int, seed: int) -> None:
        super().__init__(listing.run, stage)
        self.listing = listing
        tails = listing.construction.priorities.tails
        self.evolution = Evolution(listing.scheduler, Random(seed), listing.best, tails)

    def step(self) -> None:
        listing, evolution = self.listing, self.evolution
        if listing.follow():
            evolution.admit()
        listing.scheduler.set_reach(WIDE)
        evolution.run(listing.step)
        if listing.is_due(evolution.best):
            listing.offer(evolution.best, "list evolution")
        listing.account()
