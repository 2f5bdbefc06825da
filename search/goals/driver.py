"""Solving by a goal, and the three ways to minimise with one (Baptiste 1994, 4.3.1 and 4.3.2)."""

from __future__ import annotations

from typing import NoReturn

from cpkernel import ModelError
from cpkernel.expressions import ABOVE
from cpkernel.view import View
from search.goals.completion import load_completed
from search.goals.depth_first import DepthFirst
from search.goals.goal import Context, Goal
from search.goals.step import Step
from search.runtime.bisection import Bisection
from search.runtime.run import Run

METHODS = ("branch-and-bound", "restart", "dichotomy")


class Optimize(Goal):
    """A goal and the method to minimise with it. Only ``solve`` can run one."""

    def __init__(self, goal: Goal, method: str) -> None:
        super().__init__("optimize", _refuse)
        self._goal = goal
        self._method = method


def _refuse(context: Context, parts: list[Step]) -> NoReturn:
    raise ModelError("optimize(...) must be the whole goal of a call to solve")


def search_by_goal(run: Run, goal: Goal, seed: int) -> None:
    plan = goal if isinstance(goal, Optimize) else Optimize(goal, METHODS[0])
    loader = run.load()
    costs = [loader.view(cost, ABOVE) for cost in run.model.costs] or [View(0)]
    context = Context(loader, seed)
    minimiser = Minimiser(run, context, load_completed(context, plan._goal), plan._method)
    try:
        run.proved = not loader.engine.propagate() or minimiser.minimise_all(costs)
    finally:
        minimiser.count()


class Minimiser:
    """Minimises one cost after another. Without an objective, the one cost is the constant 0."""

    def __init__(self, run: Run, context: Context, root: Step, method: str) -> None:
        self.run = run
        self.loader = context.loader
        self.agenda = context.agenda
        self.root = root
        self.method = method
        self.stage, self.cost = 0, View(0)
        self.floor = 0  # no solution has a lower cost at this stage: proved
        self.worst = 0
        self.bisection = Bisection()

    def minimise_all(self, costs: list[View]) -> bool:
        """Whether the outcome is proved."""
        proved = True
        for stage, cost in enumerate(costs):
            self.stage, self.cost = stage, cost
            proved &= self._minimise()
            if self.run.best is None:
                break
            self.loader.set_max(self.cost, self._best())
            self.loader.engine.propagate()
        return proved

    def count(self) -> None:
        self.run.failures, self.run.restarts = self.agenda.failures, self.agenda.restarts

    def _minimise(self) -> bool:
        self.floor = low = self.loader.min(self.cost)  # the goal finds nothing below `low`
        self.worst = self.loader.max(self.cost)
        self._raise_floor(low)
        self.bisection, first = Bisection(), True
        while low < self._best():
            self.run.poll()
            self.agenda.restarts += not first
            low, first = max(low, self._search(low), self.floor), False
        if self.floor < self._best():
            self._refute_by_propagation(self._best() - 1)
        return self.floor >= self._best()

    def _target(self, low: int) -> int:
        if self.method == "dichotomy" and self.run.best is not None:
            return self.bisection.middle(low, self._best() - 1)
        return self.bisection.from_above(low, self._best() - 1)

    def _search(self, low: int) -> int:
        """Look for better solutions; return the cost below which the goal finds none."""
        target = self._target(low)
        if self._refute_by_propagation(target):
            self.bisection.not_improved()
            return self.floor
        agenda = self.agenda
        agenda.ceiling_slot, agenda.ceiling = self.cost.at_most(target)
        search = DepthFirst(agenda, self.root)
        while search.next():
            self.count()
            last = self._best()
            if not self.run.offer(self.loader.values()):
                continue
            self.bisection.improved(last - self._best(), last - low)
            target = self._target(low)
            if target < self.floor or self.method != "branch-and-bound":
                search.close()
                return self.floor
            self.run.poll()
            agenda.ceiling = self.cost.at_most(target)[1]
        search.close()
        self.bisection.not_improved()
        if agenda.losses == 0:
            self._raise_floor(target + 1)
        return target + 1

    def _refute_by_propagation(self, target: int) -> bool:
        """Raise the floor by what propagation makes of a target, which needs no complete goal."""
        engine = self.loader.engine
        engine.push()
        self.loader.set_max(self.cost, target)
        refuted = not engine.propagate()
        self._raise_floor(target + 1 if refuted else self.loader.min(self.cost))
        self.agenda.failures += refuted
        engine.backtrack(0)
        return refuted

    def _best(self) -> int:
        """The cost to beat."""
        if self.run.best is None:
            return self.worst + 1
        return self.run.costs[self.stage] if self.run.costs else 0

    def _raise_floor(self, floor: int) -> None:
        self.floor = max(self.floor, floor)
        if self.stage == 0 and self.run.model.costs:
            self.run.raise_bound(self.floor)
