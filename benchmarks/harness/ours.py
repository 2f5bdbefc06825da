"""Our side of a comparison."""

import itertools

from cpkernel import maximum
from harness.cases import Problem
from harness.factory import Factory
from harness.outcome import Outcome
from harness.plant import Plant
from harness.solving import build_and_solve
from scheduling import Model
from scheduling.formats import Shop


def run(problem: Problem, time_limit: float, workers: int, seed: int) -> Outcome:
    return build_and_solve(lambda: build(problem), time_limit, workers, seed)[0]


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
