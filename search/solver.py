"""The entry point of every solve."""

import numbers
from collections.abc import Callable

from cpkernel import Model, ModelError
from cpkernel.numbers import as_int
from search.automatic.driver import search_automatically
from search.result import Result
from search.run import Run


def solve(
    model: Model,
    *,
    time_limit: float | None = None,
    workers: int | None = None,
    seed: int = 0,
    on_solution: Callable[[Result], object] | None = None,
) -> Result:
    """Find a best solution, or any solution if the model has no objective.

    ``time_limit`` is in seconds, and ``workers`` is the most processes to use. ``on_solution`` gets
    the result so far at each improvement, and ends the solve by returning True. Ctrl-C ends it too.
    """
    if not isinstance(model, Model):
        raise ModelError(f"{model!r} is not a model")
    if time_limit is not None and not (isinstance(time_limit, numbers.Real) and time_limit >= 0):
        raise ModelError(f"the time limit must be 0 or more seconds, not {time_limit!r}")
    if workers is not None and as_int(workers, "the number of workers") < 1:
        raise ModelError(f"the number of workers must be at least 1, not {workers}")
    run = Run(model, time_limit, on_solution)
    with run.stoppable():
        search_automatically(run, as_int(seed, "the seed", 1 << 64))
    return run.result()
