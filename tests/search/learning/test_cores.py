import contextlib
from random import Random

from hypothesis import given

from scheduling import Model
from search.learning.cores import Cores
from search.runtime.limits import Stopped
from search.runtime.run import Run
from tests.search.bounds.queues import Queues
from tests.search.bounds.test_relaxation import learned
from tests.search.heuristics.mixed import mixed_model
from tests.support import randoms


def climbed(model, work=500_000):
    run = Run(model, work_limit=work)
    with contextlib.suppress(Stopped):
        sum(Cores(run, 0).climb())
    return run


@given(randoms)
def test_the_bound_from_cores_never_passes_the_optimum(random):
    model = Queues(random, 5, 40).model if random.random() < 0.8 else mixed_model(random, 4)
    model.minimize(model.costs[0])
    cost, run = learned(model), climbed(model)
    assert cost is None or run.bound is None or run.bound <= cost
    assert run.best is None or model.violation(run.best) is None


def test_many_small_clashes_add_up():
    model, random, costs, least = Model(), Random(0), [], 0
    for _ in range(12):
        machine, weights = model.unary(), [random.randint(1, 9) for _ in range(3)]
        for weight in weights:
            job = model.activity(2)
            job.requires(machine)
            costs.append(weight * (job.end > 3))
        least += sum(weights) - max(weights)
    model.minimize(sum(costs))
    assert climbed(model, 5_000_000).bound == least
