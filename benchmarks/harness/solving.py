"""Building one of our models and solving it, both within one time limit."""

import time
from collections.abc import Callable

from harness.outcome import Outcome
from scheduling import Model
from search import solve


def build_and_solve(
    build: Callable[[], Model], time_limit: float, workers: int, seed: int = 0
) -> tuple[Outcome, int]:
    """The outcome, and its backtracks."""
    started = time.monotonic()
    model = build()
    building = time.monotonic() - started
    result = solve(model, time_limit=max(0.0, time_limit - building), workers=workers, seed=seed)
    found = [building + each.seconds for each in result.history if each.objective is not None]
    outcome = Outcome(
        status=result.status.value,
        workers=workers,
        seconds=time.monotonic() - started,
        objective=result.objective,
        bound=result.bound,
        first=min(found, default=None),
    )
    return outcome, result.statistics.failures


def solve_alone(build: Callable[[], Model], time_limit: float) -> tuple[Outcome, int]:
    return build_and_solve(build, time_limit, workers=1)
