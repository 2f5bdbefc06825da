import pytest
from hypothesis import given, settings

from cpkernel import Failure, ModelError
from cpkernel.testing.brute_force import assignments
from scheduling import Model
from search import destructive_bound, shave, solve
from tests.scheduling.models import add_objective, small_shop
from tests.search.shops import job_shop
from tests.support import randoms


def bounds(model, store):
    return [
        None if x.guard is not None and store.max(x.guard) == 0 else (store.min(x), store.max(x))
        for x in model.variables
    ]


def survives(store, variable, value):
    store.push()
    try:
        if variable.guard is not None:
            store.set_value(variable.guard, 1)
        store.set_value(variable, value)
        store.propagate()
    except Failure:
        return False
    finally:
        store.pop()
    return True


def shave_value_by_value(model):
    store, before = model.propagate(), None
    while before != (before := bounds(model, store)):
        for variable, window in zip(model.variables, before, strict=True):
            if window and not survives(store, variable, window[0]):
                store.set_min(variable, window[0] + 1)
            if window and not survives(store, variable, window[1]):
                store.set_max(variable, window[1] - 1)
            store.propagate()
    return store


def outcome(model, shaver):
    try:
        return bounds(model, shaver(model))
    except Failure:
        return None


@given(randoms)
def test_shaving_reaches_the_fixpoint_of_trying_each_extreme_value(random):
    model = small_shop(random, count=5, horizon=11)
    assert outcome(model, shave) == outcome(model, shave_value_by_value)


@given(randoms)
def test_shaving_reaches_that_fixpoint_on_integers(random):
    model = Model()
    xs = [model.int_var(0, random.randint(1, 5)) for _ in range(4)]
    for _ in range(2):
        model.add(sum(random.choice([-3, -2, 1, 2, 3]) * x for x in xs) == random.randint(0, 6))
    assert outcome(model, shave) == outcome(model, shave_value_by_value)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_shaving_a_job_shop_at_its_optimum_reaches_that_fixpoint_too(seed):
    model = job_shop(7, 7, seed)
    optimum = solve(model, workers=1).objective
    shaved = bounds(model, shave(model, objective=optimum))
    model.add(model.makespan() <= optimum)
    assert shaved == outcome(model, shave_value_by_value)
    assert shaved != bounds(model, model.propagate())


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_one_pass_keeps_every_solution(random):
    model = small_shop(random, count=3, horizon=6)
    windows = outcome(model, lambda model: shave(model, fixpoint=False))
    for values in assignments(model):
        for x, value, window in zip(model.variables, values, windows, strict=True):
            if x.guard is None or x.guard.evaluate(values):
                assert window[0] <= value <= window[1]


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_destructive_bounds_rise_with_shaving_and_never_pass_the_optimum(random):
    model = small_shop(random, count=3, horizon=7)
    add_objective(model, random)
    costs = [model.costs[0].evaluate(values) for values in assignments(model)]
    if costs:
        found = [destructive_bound(model, shaving=each) for each in (None, "once", "fixpoint")]
        assert found == sorted(found)
        assert found[-1] <= min(costs)


@pytest.mark.parametrize("seed", range(1 + settings().max_examples // 20))
def test_a_destructive_bound_is_the_least_value_that_survives(seed):
    model = job_shop(5, 5, seed)
    bound = destructive_bound(model, shaving="fixpoint")
    assert shave(model, objective=bound).max(model.makespan()) == bound
    with pytest.raises(Failure):
        shave(model, objective=bound - 1)


def test_the_bound_of_a_maximum_is_an_upper_one():
    model = Model()
    x, y = model.int_var(0, 10), model.int_var(0, 10)
    model.add(x + y <= 12)
    model.add(x <= y)
    model.maximize(x)
    assert destructive_bound(model) == 6
    assert shave(model, objective=5).max(y) == 7


def test_an_infeasible_model_has_no_bound():
    model = Model()
    x, y = model.int_var(0, 1), model.int_var(0, 1)
    model.add(x == y)
    model.add(x + y == 1)
    model.minimize(x)
    with pytest.raises(Failure):
        destructive_bound(model, shaving="once")


def test_the_time_limit_leaves_sound_results():
    model = job_shop(4, 4)
    optimum = solve(model, workers=1).objective
    assert 0 <= destructive_bound(model, shaving="fixpoint", time_limit=0) <= optimum
    store = shave(model, objective=optimum, time_limit=0)
    store.propagate()
    assert store.min(model.makespan()) <= optimum


def test_bad_arguments_are_refused():
    with pytest.raises(ModelError, match="no objective"):
        destructive_bound(Model())
    with pytest.raises(ModelError, match="no objective"):
        shave(Model(), objective=3)
    with pytest.raises(ModelError, match="shaving must be"):
        destructive_bound(job_shop(4, 4), shaving=True)
    with pytest.raises(ModelError, match="time limit"):
        shave(Model(), time_limit=-1)
