from random import Random

import pytest

from cpkernel.testing import brute_force, check_propagation
from scheduling import Model, cost_over_time, earliness
from scheduling.structure.horizon import derive_horizon
from scheduling.structure.structure import Structure
from search import Status, explain, solve
from tests.scheduling.neighbours import random_plant, random_rates, random_worker
from tests.scheduling.refusals import assert_refused
from tests.support import assert_solved_like_brute_force


@pytest.mark.parametrize("seed", range(40))
def test_the_cost_is_the_sum_of_the_rates_of_the_units_worked(seed):
    random, model = Random(seed), Model(horizon=5)
    activity, rates = random_worker(random, model), random_rates(random)
    cost = cost_over_time(activity, rates)
    for solution in brute_force(model):
        units = [unit for piece in solution[activity].pieces for unit in range(*piece)]
        steps = (max((t for t in rates if t <= unit), default=None) for unit in units)
        assert solution[cost] == sum(rates.get(step, 0) for step in steps)
    random.choice([model.minimize, model.maximize])(cost)
    assert_solved_like_brute_force(model, seed)
    model.add(model.int_var(-2, 5) == cost)
    check_propagation(model, seed=seed, dives=5)


@pytest.mark.slow
def test_a_derived_horizon_keeps_the_optimum_of_a_far_larger_one():
    derivable = 0
    for seed in range(30):
        derived, wide = (random_plant(Random(seed), 3, horizon) for horizon in (None, 300))
        if derive_horizon(Structure(derived)) < 300:
            derivable += 1
            assert solve(derived, workers=1).objective == solve(wide, workers=1).objective
    assert derivable >= 10


def test_work_waits_for_a_cheap_hour_however_far_off():
    model = Model()
    heat, soak = model.activity(3), model.activity((1, 4))
    rates = {0: 5, 10**9: -1, 10**9 + 3: 2, 2 * 10**9: -1}
    model.minimize(cost_over_time(heat, rates) + cost_over_time(soak, rates), heat.end)
    result = solve(model, workers=1)
    assert (result.status, result.objectives) == (Status.OPTIMAL, (-7, 10**9 + 3))


def test_interruptible_work_skips_the_dear_hours():
    model = Model(horizon=8)
    work = model.activity(4, interruptible=True)
    work.requires(model.unary())
    model.minimize(cost_over_time(work, {0: 1, 2: 9, 6: 1}))
    result = solve(model, workers=1)
    assert (result.status, result.solution[work].pieces) == (Status.OPTIMAL, [(0, 2), (6, 8)])


def test_an_explanation_words_a_budget_and_dates():
    model = Model()
    heat = model.activity(3, name="heat", latest_start=4)
    model.add(cost_over_time(heat, {0: 5, 8: 1}) <= 10)
    assert [each.text for each in explain(model).causes] == [
        "activity 'heat' starts by 4",
        "(cost_over_time(heat, {0: 5, 8: 1}) <= 10) holds",
    ]


@pytest.mark.parametrize("optional", [False, True])
def test_dates_and_earliness_hold_if_present(optional):
    model = Model(horizon=7)
    activity = model.activity((1, 3), latest_start=3, earliest_end=5.0, optional=optional)
    found = {
        (s[activity].start, s[activity].end): s[earliness(activity, 6)] for s in brute_force(model)
    }
    assert found == {(2, 5): 1, (3, 5): 1, (3, 6): 0} | ({(None, None): 0} if optional else {})
    check_propagation(model, dives=5)
    assert Structure(model).modes[0].window == (2, 3, 5, 6)


def test_wrong_calls_name_their_objects_and_change_nothing():
    model = Model()
    heat = model.activity(3, name="heat", interruptible=True)
    for message, call, *arguments in [
        ("'x' is not an activity", cost_over_time, "x", {0: 1}),
        ("tariff of activity 'heat' is empty", cost_over_time, heat, {}),
        ("tariff of activity 'heat' at time 2 must be an integer", cost_over_time, heat, {2: 0.5}),
        ("tariff of activity 'heat' changes at -1", cost_over_time, heat, {-1: 2}),
        ("tariff of activity 'heat' must be an integer", cost_over_time, heat, [1, 2]),
        ("overflow", cost_over_time, heat, {0: 10**12, 10**9: 0}),
        ("due date of activity 'heat'", earliness, heat, "soon"),
        ("latest start of activity 'x'", lambda: model.activity(1, name="x", latest_start=0.5)),
        ("earliest end of activity 'x'", lambda: model.activity(1, name="x", earliest_end="")),
    ]:
        assert_refused(model, message, call, *arguments)
