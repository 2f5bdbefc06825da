"""Solving a model that a script builds itself."""

import time
from collections.abc import Callable

from harness.outcome import Outcome
from scheduling import Model
from search import solve


def solve_alone(build: Callable[[], Model], time_limit: float) -> tuple[Outcome, int]:
    """The outcome with one worker, and its backtracks."""
    started = time.monotonic()
    result = solve(build(), time_limit=time_limit, workers=1)
    outcome = Outcome(
        status=result.status.value,
        workers=1,
        seconds=time.monotonic() - started,
        objective=result.objective,
        bound=result.bound,
    )
    return outcome, result.statistics.failures
