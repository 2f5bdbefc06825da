"""The entry point of every solve."""

from collections.abc import Callable

from cpkernel import Model, ModelError
from search.arguments import as_count, as_model, as_seconds, as_seed
from search.automatic.driver import search_automatically
from search.goals.driver import search_by_goal
from search.goals.goal import GoalLike, as_goal
from search.result import Result
from search.run import Run


def solve(
    model: Model,
    goal: GoalLike | None = None,
    *,
    time_limit: float | None = None,
    workers: int | None = None,
    seed: int = 0,
    on_solution: Callable[[Result], object] | None = None,
) -> Result:
    """Find a best solution, or any solution if the model has no objective.

    The search is automatic unless there is a ``goal``, which runs in this process alone.
    ``time_limit`` is in seconds, and ``workers`` is the most processes to use. ``on_solution`` gets
    the result so far at each improvement, and ends the solve by returning True. Ctrl-C ends it too.
    """
    seconds = None if time_limit is None else as_seconds(time_limit)
    workers = None if workers is None else as_count(workers, "the number of workers", 1)
    if on_solution is not None and not callable(on_solution):
        raise ModelError(f"on_solution must be a function, not {on_solution!r}")
    run = Run(as_model(model), seconds, on_solution)
    with run.stoppable():
        if goal is None:
            search_automatically(run, as_seed(seed))
        else:
            search_by_goal(run, as_goal(goal), as_seed(seed))
    return run.result()
