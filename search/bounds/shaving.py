"""Bounds by refutation, without search: shaving and destructive bounds (Vilím 2007, 2.6)."""

import contextlib
import math
from typing import NoReturn, SupportsIndex

from cpkernel import Expr, Failure, Model, ModelError, Store
from cpkernel.arguments import as_option
from cpkernel.expressions import ABOVE
from cpkernel.loading.loader import Loader
from cpkernel.modelling.model import as_model
from cpkernel.numbers import as_int
from cpkernel.view import View
from search.bounds.shaver import Shaver
from search.runtime.arguments import as_seconds
from search.runtime.bisection import Bisection
from search.runtime.limits import Stopped
from search.runtime.run import Run

_SHAVINGS = (None, "once", "fixpoint")


def shave(
    model: Model,
    *,
    objective: SupportsIndex | None = None,
    fixpoint: bool = True,
    time_limit: float | None = None,
) -> Store:
    """Like ``model.propagate()``, and also remove the extreme values that propagation refutes.

    ``objective`` keeps only the solutions whose first objective is at least that good. Without
    ``fixpoint`` each bound is shaved once. At the time limit, what was shaved so far is returned.
    """
    run = Run(as_model(model), as_seconds(time_limit))
    loader = Loader(model, constraints=model.certain_constraints())
    if objective is not None:
        limit = model.sense * as_int(objective, "the objective to shave under")
        loader.set_max(loader.view(_first_cost(model), ABOVE), limit)
    engine, store = loader.engine, Store(loader)
    engine.poll = run.poll
    try:
        Shaver(engine, len(loader.variables)).shave(bool(fixpoint))
    except Stopped:
        engine.backtrack(0)
    engine.poll = lambda: None
    if loader.trail.conflict >= 0:
        store.fail()
    return store


def destructive_bound(
    model: Model, *, shaving: str | None = None, time_limit: float | None = None
) -> int:
    """The best value of the first objective that propagation cannot refute.

    ``shaving`` is None, "once" or "fixpoint". At the time limit, the bound proved so far is
    returned. Raises ``Failure`` if every value is refuted.
    """
    cost = _first_cost(as_model(model))
    shaving = as_option(shaving, _SHAVINGS, "shaving")
    run = Run(model, as_seconds(time_limit))
    run.raise_bound(cost.low)
    with contextlib.suppress(Stopped):
        certain = model.certain_constraints()
        loader = Loader(model, optimising=True, poll=run.poll, constraints=certain)
        view = loader.view(cost, ABOVE)
        if not loader.engine.propagate():
            _refuted(model)
        shaver = Shaver(loader.engine, len(loader.variables))
        run.raise_bound(loader.min(view))
        # The cheap bound is where the costly probes start.
        for strength in [None] if shaving is None else [None, shaving]:
            _Refuter(run, loader, view, shaver, strength).climb()
    assert run.bound is not None
    return model.sense * run.bound


def certify(run: Run) -> None:
    """Give a run whose search may miss solutions what propagation proves without it."""
    model, trial = run.model, Run(run.model)
    loader = Loader(model, optimising=True, poll=run.poll, constraints=model.certain_constraints())
    run.engines.append(loader.engine)
    cost = loader.view(model.costs[0], ABOVE) if model.costs else View(0)
    try:
        if not loader.engine.propagate():
            _refuted(model)
        trial.raise_bound(loader.min(cost))
        _Refuter(trial, loader, cost, Shaver(loader.engine, 0), None).climb()
    except Failure:
        run.certify(math.inf)
    else:
        if model.costs and trial.bound is not None:
            run.certify(trial.bound)


class _Refuter:
    """Raises a run's bound to the least cost that survives one strength of reasoning."""

    def __init__(
        self, run: Run, loader: Loader, cost: View, shaver: Shaver, shaving: str | None
    ) -> None:
        self.run, self.loader, self.cost = run, loader, cost
        self.shaver, self.shaving = shaver, shaving
        self.worst = loader.max(cost)

    def climb(self) -> None:
        """Probe by growing steps, then by halves: costs far above the bound are slow to shave."""
        assert self.run.bound is not None
        Bisection().climb(self.run.bound, self.worst + 1, self._refute)
        self.loader.engine.backtrack(0)

    def _refute(self, target: int) -> int | None:
        if self._survives(target):
            return None
        if target == self.worst:
            _refuted(self.run.model)
        self.run.raise_bound(target + 1)
        return target + 1

    def _survives(self, target: int) -> bool:
        engine, level = self.loader.engine, self.loader.trail.level
        engine.push()
        self.loader.set_max(self.cost, target)
        if self.shaving is None:
            survived = engine.propagate()
        else:
            survived = self.shaver.shave(self.shaving == "fixpoint")
        # All later targets are lower, so they can start from this fixpoint, if it is one.
        if not survived or self.shaving == "once":
            engine.backtrack(level)
        return survived


def _first_cost(model: Model) -> Expr:
    if not model.costs:
        raise ModelError("the model has no objective to bound")
    return model.costs[0]


def _refuted(model: Model) -> NoReturn:
    model.confirm_infeasible()
    raise Failure("the model has no solution")
