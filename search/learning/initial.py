"""Starting a solve from a solution, or from part of one."""

import warnings
from collections.abc import Mapping
from typing import Any

from cpkernel import Model, ModelError, Solution
from cpkernel.engine.constants import DECISION
from cpkernel.expressions import IntVar
from cpkernel.loading.loader import Loader
from cpkernel.numbers import as_int
from cpkernel.text import quoted
from scheduling import Activity, Placement
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.outcomes import FOUND
from search.learning.styles import choose_styles
from search.runtime.run import Run

Initial = Solution | Mapping[Any, Any]

CONFLICTS = 2000  # for completing a partial solution


def as_assignment(model: Model, initial: object) -> dict[int, int]:
    """The given values by index of variable."""
    if isinstance(initial, Solution):
        if initial.model is not model:
            raise ModelError("the initial solution belongs to another model")
        return dict(enumerate(initial.values))
    if not isinstance(initial, Mapping):
        raise ModelError(
            f"the initial solution must be a solution or a dict, not {quoted(initial)}"
        )
    given: dict[int, int] = {}
    for key, value in initial.items():
        if not isinstance(key, Activity | IntVar):
            raise ModelError(
                f"{quoted(key)} in the initial solution is not an activity or a variable"
            )
        model.claim(key)
        for variable, number in _parts(key, value):
            if isinstance(variable, IntVar) and number is not None:
                given[variable.index] = as_int(number, f"the initial value of {variable!r}")
    return given


def _parts(key: Activity | IntVar, value: object) -> list[tuple[object, object]]:
    if isinstance(key, IntVar):
        return [(key, value)]
    start, end = (value.start, value.end) if isinstance(value, Placement) else (value, None)
    if start is None and not key.optional:
        raise ModelError(f"the initial solution leaves out {key!r}, which is not optional")
    return [(key.present, int(start is not None)), (key.start, start), (key.end, end)]


def start_from(run: Run, given: Mapping[int, int], seed: int) -> None:
    """Offer a solution with the given values, or warn that none was found."""
    values = [given.get(variable.index, variable.low) for variable in run.model.variables]
    if len(given) == len(values) and run.model.violation(values) is None:
        run.offer(values, "initial")
    elif not _complete(run, given, seed):
        message = "no solution was found that agrees with the initial one, so it is not used"
        warnings.warn(message, stacklevel=3)


def _complete(run: Run, given: Mapping[int, int], seed: int) -> bool:
    """Search briefly for a solution with these values. The limits wait for some work, so that even
    a solve with no time can keep what it was given."""
    loader = Loader(run.model, learning=True, light=True)
    engine = loader.engine
    for index, value in given.items():
        view = loader.variable(loader.variables[index])
        engine.trail.tighten(*view.at_least(value), DECISION)
        engine.trail.tighten(*view.at_most(value), DECISION)
    grace = engine.work + 5_000_000 + 2000 * len(run.model.constraints)
    engine.poll = lambda: run.poll() if engine.work > grace else None
    run.engines.append(engine)
    brancher = Brancher(engine, choose_styles(loader, ordered=False), seed)
    learner = Learner(engine, brancher)
    engine.propagate()
    brancher.reset()
    found = learner.search(CONFLICTS, 1 << 60) == FOUND
    if found:
        run.offer(loader.values(), "initial")
    return found
