"""Dispatching with interruptions, as a strategy of the portfolio."""

import itertools
import random
from collections.abc import Iterator, Mapping, Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.view import Literal, View
from scheduling import Activity, Resource
from scheduling.activities.open_time import clocks
from scheduling.preemptive.pieces import Piece, Pieced
from scheduling.resources.resource import Requirement
from scheduling.structure.structure import Structure
from search.learning.events.dispatch import Dispatch, Job
from search.learning.events.dive import fixing
from search.learning.styles import FREE, HIGH, choose_styles
from search.runtime.run import Run
from search.runtime.strategy import Strategy

NAME = "zero laxity"
MAX_TASKS = 1000  # as a pass is quadratic
PATIENT = 0.7  # the share of jobs


class ZeroLaxity(Strategy):
    """Makes passes of a ``Dispatch`` under a target for the cost, in the best solution's modes.

    Its engine checks what a pass does not know of, and settles the other variables. A pass does the
    same whatever the unit of time.
    """

    @staticmethod
    def applies(structure: Structure) -> bool:
        pieced = any(isinstance(each, Piece) for each in structure.activities)
        return pieced and len(structure.tasks) <= MAX_TASKS

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        self.loader, self.cost = self.load(light=True)
        self.engine, self.random = self.loader.engine, random.Random(seed)
        self.finished = not self.engine.propagate()
        self.styles = choose_styles(self.loader, ordered=False)
        self.wholes = [each for each in run.structure.activities if not isinstance(each, Piece)]
        self.supplies = {r: s for r in run.structure.resources if (s := r.supply()) is not None}
        self.uses: dict[Activity, list[Requirement]] = {
            each: [] for each in self.wholes if isinstance(each, Pieced) and not each.delegates
        }
        for resource in self.supplies:
            for use in resource.stated_uses():
                self.uses.setdefault(use.activity, []).append(use)
        self.passes = 0

    def step(self) -> None:
        self.make_pass({})

    def make_pass(self, dues: Mapping[Activity, float]) -> None:
        """Every other target is the bound. ``dues``, unless empty, has the activities that are to
        be present, with an end for each to go by."""
        run, loader = self.run, self.loader
        values = run.best or run.guide or [each.low for each in run.model.variables]
        self.engine.spend(20 * len(values))
        self.engine.push()
        if run.costs:
            low = loader.min(self.cost) if self.stage or run.bound is None else run.bound
            share = self.passes % 2 * (1 if dues else self.random.random())
            loader.set_max(self.cost, low + int(share * (self.best_cost() - 1 - low)))
        if self.engine.propagate() and self._decide(self._modes(values, dues)):
            noise = self.random.random() ** 2 if self.passes else 0
            jobs = [self._job(each, noise, dues) for each in self.uses if self._works(each)]
            placed = Dispatch(loader, self.supplies, jobs).run() and self._place(jobs)
            if placed and self._decide(self._rest(values)):
                run.offer(loader.values(), NAME)
        self.engine.backtrack(0)
        self.passes += 1

    def _decide(self, literals: Iterator[Literal]) -> bool:
        return all(self.engine.decide(*each) and self.engine.propagate() for each in literals)

    def _modes(self, values: Sequence[int], dues: Mapping[Activity, float]) -> Iterator[Literal]:
        for each in self.wholes:
            if each.optional:
                flag = View.of_flag(each.interval(self.loader).present)
                yield from fixing(
                    self.loader, flag, each in dues if dues else each.is_present(values)
                )

    def _works(self, activity: Activity) -> bool:
        present = self.loader.trail.holds(activity.interval(self.loader).present)
        return present and self.loader.min(activity.work(self.loader)) > 0

    def _job(self, activity: Activity, noise: float, dues: Mapping[Activity, float]) -> Job:
        loader, dice = self.loader, self.random
        kept, released = dict[Resource, int](), dict[Resource, int]()
        for use in self.uses[activity]:
            claims = released if activity in use.resource.released else kept
            claims[use.resource] = loader.min(loader.view(use.amount))
        return Job(
            activity,
            activity.interval(loader),
            clocks(activity.calendar)[0],
            loader.min(activity.work(loader)),
            kept,
            released,
            bias=1 + noise * dice.random(),
            due=dues.get(activity, 0) if dues else None,
            patient=self.passes > 0 and dice.random() < PATIENT,
        )

    def _place(self, jobs: list[Job]) -> bool:
        """Fix the chains to the pieces of a pass. Any that are too many leave work undone."""
        loader = self.loader
        for job in jobs:
            parts = job.activity.parts if isinstance(job.activity, Pieced) else []
            for part, piece in itertools.zip_longest(parts, job.pieces[: len(parts)]):
                interval = part.interval(loader)
                loader.set_min(View.of_flag(interval.present ^ (piece is None)), 1)
                for view, time in zip(interval[:2], piece or (), strict=False):
                    loader.set_min(view, time)
                    loader.set_max(view, time)
        return self.engine.propagate()

    def _rest(self, values: Sequence[int]) -> Iterator[Literal]:
        """Each variable as the cost favours it, or else as near to its value as it can be."""
        for slot, style in self.styles.items():
            value = INFINITY if style == HIGH else -INFINITY
            if style == FREE and slot <= 2 * len(values):
                value = values[slot // 2 - 1]
            yield from fixing(self.loader, View(slot), value)
