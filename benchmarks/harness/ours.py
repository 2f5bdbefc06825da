"""Our side of a comparison."""

import itertools
import time

from cpkernel import maximum
from harness.cases import Problem
from harness.factory import Factory
from harness.outcome import Outcome
from harness.plant import Plant
from scheduling import Model
from scheduling.formats import Shop
from search import Result, solve


def run(problem: Problem, time_limit: float, workers: int, seed: int) -> Outcome:
    started = time.monotonic()
    model = build(problem)
    building = time.monotonic() - started
    result = solve(model, time_limit=max(0.0, time_limit - building), workers=workers, seed=seed)
    return outcome_of(result, workers, started, building)


def outcome_of(result: Result, workers: int, started: float, building: float) -> Outcome:
    """Of a solve that has just ended. Its times include the seconds of ``building``."""
    found = [building + each.seconds for each in result.history if each.objective is not None]
    return Outcome(
        status=result.status.value,
        workers=workers,
        seconds=time.monotonic() - started,
        objective=result.objective,
        bound=result.bound,
        first=min(found, default=None),
    )


def build(problem: Problem) -> Model:
    if isinstance(problem.record, Plant | Factory):
        return problem.record.model()
    instance = problem.record.build()
    if problem.dues is not None:
        assert isinstance(problem.record, Shop)
        counts = itertools.accumulate(len(job.operations) for job in problem.record.jobs)
        ends = [instance.activities[count - 1].end for count in counts]
        pairs = zip(ends, problem.dues, strict=True)
        instance.model.minimize(sum(weight * maximum(end - due, 0) for end, (due, weight) in pairs))
    return instance.model
