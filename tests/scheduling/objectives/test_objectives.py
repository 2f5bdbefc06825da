import pytest
from hypothesis import given, settings

from cpkernel import ModelError, maximum
from cpkernel.expressions import ABOVE
from cpkernel.loading.loader import Loader
from cpkernel.testing import brute_force
from scheduling import Model
from scheduling.objectives import flow_time, tardiness
from scheduling.structure.horizon import derive_horizon
from scheduling.structure.structure import Structure
from search import solve
from tests.scheduling.models import small_shop
from tests.support import assert_solved_like_brute_force, randoms


def test_tardiness_and_flow_time_follow_their_definitions():
    model = Model(horizon=6)
    job, due = model.activity((1, 2), optional=True), model.int_var(2, 3)
    for each in brute_force(model):
        end = each[job].end
        assert each[tardiness(job, 4)] == (0 if end is None else max(0, end - 4))
        assert each[tardiness(job, due)] == (0 if end is None else max(0, end - each[due]))
        assert each[flow_time(job, 1)] == (0 if end is None else end - 1)


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_they_are_optimised_like_brute_force(random):
    model = small_shop(random, count=3, horizon=6)
    late = [random.randint(1, 3) * tardiness(a, random.randint(0, 5)) for a in model.activities]
    reward = sum(3 * each.present for each in model.activities)
    flow = sum(flow_time(each, random.randint(0, 2)) for each in model.activities)
    objectives = random.sample([sum(late) - reward, maximum(late), flow - reward], 2)
    random.choice([model.minimize, model.maximize])(*objectives)
    assert_solved_like_brute_force(model, random.getrandbits(30))


def test_weighted_tardiness_is_arcs_and_one_inequality_under_a_derived_horizon():
    model = Model()
    jobs = [model.activity(duration) for duration in (3, 2, 4)]
    model.minimize(sum(weight * tardiness(job, 4) for weight, job in enumerate(jobs, 1)))
    loader = Loader(model)
    loader.view(model.costs[0], ABOVE)
    assert [type(each).__name__ for each in loader.engine.propagators] == ["Linear"]
    machine = model.unary()
    for job in jobs:
        job.requires(machine)
    assert derive_horizon(Structure(model)) == 9
    assert solve(model).objective == 9


def test_bad_input_is_refused():
    job = Model().activity(1, name="job")
    with pytest.raises(ModelError, match="due date of activity 'job' must be an integer"):
        tardiness(job, 1.5)
    with pytest.raises(ModelError, match="not an activity"):
        flow_time(job.end)
    with pytest.raises(ModelError, match="model"):
        tardiness(job, Model().int_var(0, 1))
