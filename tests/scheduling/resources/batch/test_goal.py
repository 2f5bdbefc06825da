import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel import ModelError
from cpkernel.testing import brute_force
from scheduling import Model
from search import Status, solutions, solve
from search.goals import build_batches
from tests.scheduling.models import add_objective
from tests.scheduling.resources.batch.models import small_oven, some_rules
from tests.support import randoms


def with_second_oven(model, random):
    second = model.batch(2)
    for activity in random.sample(model.activities, 3):
        activity.requires(second, family=activity.duration.low)
    return model


@pytest.mark.parametrize("goal", [None, build_batches()])
@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_each_solution_is_met_exactly_once(goal, random):
    model = small_oven(random, horizon=7, rules=some_rules(random))
    if random.random() < 0.3:
        with_second_oven(model, random)
    found = sorted(each.values for each in solutions(model, goal))
    assert found == sorted(each.values for each in brute_force(model))


@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_building_batches_proves_the_optimum_of_any_objective(random):
    model = small_oven(random, horizon=7, rules=some_rules(random))
    add_objective(model, random)
    costs = [each[model.costs[0]] for each in brute_force(model)]
    result = solve(model, build_batches())
    assert result.status is (Status.OPTIMAL if costs else Status.INFEASIBLE)
    assert result.objective == min(costs, default=None)


def test_a_batch_waits_for_a_late_activity_without_climbing():
    model = Model()
    oven = model.batch(2)
    for release in (0, 10**6):
        model.activity(10**9, release=release).requires(oven)
    model.minimize(model.makespan())
    result = solve(model, build_batches(oven))
    assert (result.status, result.objective) == (Status.OPTIMAL, 10**9 + 10**6)
    assert result.statistics.decisions < 100


def test_only_the_models_own_batch_resources_are_taken():
    model = Model()
    with pytest.raises(ModelError, match="takes batch resources"):
        build_batches(model.unary())
    with pytest.raises(ModelError, match="another model"):
        solve(model, build_batches(Model().batch(1)))
    with pytest.raises(ModelError, match="needs a scheduling model"):
        solve(cpkernel.Model(), build_batches())
