from collections import Counter

import pytest
from hypothesis import given, settings

from cpkernel import Failure
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from scheduling import Model
from search import Status, solve
from tests.scheduling.kinds import add_energy, bounds, some_amount
from tests.scheduling.models import add_activities
from tests.scheduling.refusals import assert_refused
from tests.support import randoms


@given(randoms)
def test_the_checker_matches_a_walk_through_time(random):
    model = Model(horizon=20)
    activities = [model.activity(random.randint(0, 9)) for _ in range(3)]
    add_energy(model, random)
    resource, period = model.resources[0], model.resources[0].period
    for _ in range(10):
        values = [random.randint(each.low, each.high) for each in model.variables]
        work = Counter()
        for activity in activities:
            amount = resource.requirements[activity].amount.evaluate(values)
            for time in range(*activity.times(values)):
                work[time - time % period] += amount
        steps = [(t, work[t]) for t in range(0, 40, period) if not t or work[t] != work[t - period]]
        assert resource.read(values) == steps
        assert resource.check(values) == all(work[t] <= resource.budget.at(t) for t in work)


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_activities_of_many_periods_pass_the_kit(random):
    model, period = Model(horizon=16), random.randint(2, 4)
    budgets = {period * k: random.randint(1, 4 * period) for k in (0, random.randint(2, 4))}
    resource = model.energy(budgets, period=period)
    for activity in add_activities(model, random, 2, variable=0.4, longest=8):
        activity.requires(resource, some_amount(model, random))
    check_propagation(model, seed=random.getrandbits(30), dives=6)


def test_work_is_charged_to_periods_by_overlap():
    model = Model()
    power = model.energy(12, period=10)
    activity = model.activity(7)
    activity.requires(power, 3)
    model.minimize(model.makespan())
    solution = solve(model).solution
    assert solution[activity].start == 6
    assert solution[power] == [(0, 12), (10, 9), (20, 0)]


def test_a_billion_lean_periods_are_passed_at_once():
    model = Model()
    power = model.energy({0: 3, 4 * 10**9: 4}, period=4)
    activity = model.activity(10**9)
    activity.requires(power, 1)
    model.minimize(model.makespan())
    result = solve(model, workers=1)
    assert result.solution[power] == [
        (0, 0),
        (4 * 10**9 - 4, 3),
        (4 * 10**9, 4),
        (5 * 10**9 - 4, 1),
        (5 * 10**9, 0),
    ]
    assert result.statistics.propagations < 500


def test_an_activity_that_fits_no_period_is_ruled_out_without_a_horizon():
    model = Model()
    power = model.energy(8, period=10)
    optional = model.activity(5, optional=True)
    optional.requires(power, 3)
    assert model.propagate().max(optional.present) == 0
    model.activity(5).requires(power, 3)
    with pytest.raises(Failure):
        model.propagate()


def test_amounts_and_durations_are_capped():
    model = Model(horizon=10)
    power = model.energy(20, period=10)
    amount, stretchy = model.int_var(2, 9), model.activity((1, 9))
    model.activity(3).requires(power, amount)
    stretchy.requires(power, 4)
    model.add(stretchy.start <= 1)
    model.add(stretchy.end >= 4)
    store = model.propagate()
    assert (bounds(store, amount), bounds(store, stretchy.duration)) == ((2, 2), (3, 3))


def test_learning_adds_up_the_budgets_of_several_periods():
    model = Model(horizon=30)
    power = model.energy(10, period=10)
    for _ in range(8):
        model.activity(4).requires(power, 1)
    assert Loader(model).engine.propagate()
    assert not Loader(model, learning=True).engine.propagate()


def test_the_derived_horizon_waits_for_two_periods_to_align():
    model = Model()
    activity = model.activity(2)
    for period in (11, 13):
        activity.requires(model.energy(1, period=period))
    model.minimize(model.makespan())
    assert solve(model).objective == 11 * 13 + 1


def test_the_largest_numbers_do_not_overflow():
    model = Model()
    power = model.energy(2**59, period=2**20)
    for _ in range(2):
        model.activity(2**20).requires(power, 2**39)
    model.minimize(model.makespan())
    result = solve(model, workers=1, time_limit=20)
    assert (result.status, result.objective) == (Status.OPTIMAL, 3 * 2**19)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m, a, r: m.energy(5, period=0), "period of energy resource 'r1' must be positive"),
        (lambda m, a, r: m.energy(5, period=0.5), "finer time unit"),
        (lambda m, a, r: m.energy(-5, period=2), "cannot be negative"),
        (lambda m, a, r: m.energy({0: 1, 3: 2}, period=2), "changes at 3, inside a period of 2"),
        (lambda m, a, r: a.requires(r, -1), "cannot be negative"),
        (lambda m, a, r: a.requires(r, 1, family="x"), "names a family"),
        (lambda m, a, r: a.requires(r, 2**59), "work of one period past"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(call, message):
    model = Model()
    activity, resource = model.activity(4), model.energy(9, period=4)
    assert_refused(model, message, call, model, activity, resource)
