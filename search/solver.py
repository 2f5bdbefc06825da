"""The entry point of every solve."""

import numbers
import sys
from collections.abc import Callable
from typing import Any

from cpkernel import Model, ModelError
from cpkernel.arguments import as_count, as_seed
from cpkernel.loading.loader import warn_if_uncompiled
from cpkernel.modelling.model import as_model
from cpkernel.text import quoted
from search.bounds.shaving import certify
from search.goals.driver import search_by_goal
from search.goals.goal import GoalLike, as_goal
from search.learning.earliest import prefer_early
from search.learning.initial import Initial, as_assignment, start_from
from search.portfolio.driver import search_automatically
from search.runtime.arguments import as_seconds
from search.runtime.limits import Event
from search.runtime.log import Log
from search.runtime.result import Result
from search.runtime.run import Run


def solve(
    model: Model,
    goal: GoalLike | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float = 0,
    workers: int | None = None,
    cluster: Any = None,
    seed: int = 0,
    initial: Initial | None = None,
    on_solution: Callable[[Result], object] | None = None,
    stop: Event | None = None,
    log: bool = False,
) -> Result:
    """Find a best solution, or any solution if the model has no objective.

    The search is automatic unless there is a ``goal``, which runs in this process alone.

    It ends after ``time_limit`` seconds, after ``work_limit`` units of ``Statistics.work`` in this
    process, once the objective is proved within the fraction ``gap`` of the best, when
    ``on_solution``, which gets the result so far at each improvement, returns True, once another
    thread sets the event ``stop``, or on Ctrl-C.

    ``workers`` is the most processes to use, this one included: by default one per core that it
    may use, up to 8 and as memory allows, or with a ``distributed.Client`` as ``cluster``, this one
    and all of the cluster's. One that is lost gives a ``RuntimeWarning``. ``initial`` is an earlier
    solution, or a dict from activities to starts and from variables to values. ``log`` shows the
    progress on standard error.
    """
    model, seed = as_model(model), as_seed(seed)
    seconds = as_seconds(time_limit)
    work_limit = None if work_limit is None else as_count(work_limit, "the work limit", 0)
    workers = None if workers is None else as_count(workers, "the number of workers", 1)
    if not (isinstance(gap, numbers.Real) and 0 <= gap < 1):
        raise ModelError(f"the gap must be a fraction from 0 to below 1, not {quoted(gap)}")
    if on_solution is not None and not callable(on_solution):
        raise ModelError(f"on_solution must be a function, not {quoted(on_solution)}")
    if stop is not None and (isinstance(stop, type) or not callable(getattr(stop, "is_set", None))):
        raise ModelError(f"stop must be an event, such as threading.Event(), not {quoted(stop)}")
    if gap and len(model.costs) > 1:
        raise ModelError("a gap needs a single objective, not several in order")
    given = None if initial is None else as_assignment(model, initial)
    shown = Log(sys.stderr) if log else None
    warn_if_uncompiled()  # a solve may end before it loads an engine
    run = Run(model, seconds, on_solution, work_limit=work_limit, gap=float(gap), log=shown)
    run.stop = stop
    run.leave_time_to_check()
    with run.freezer.open(len(model.constraints)):
        with run.stoppable():
            if given is not None:
                start_from(run, given, seed)
            if not run.complete:
                certify(run)
            if goal is None:
                search_automatically(run, seed, workers, cluster)
                prefer_early(run, seed)
            else:
                search_by_goal(run, as_goal(goal), seed)
        with run.stoppable():  # a first Ctrl-C during the check must not lose the solution
            result = run.result()
    if shown is not None:
        shown.finish(result.history[-1], result.status.value)
    return result
