"""Small models with cumulative resources that have broken other solvers."""

import pytest

from scheduling import Model
from search import Status, solutions, solve


def count(model):
    return sum(1 for _ in solutions(model))


def test_no_duration_uses_nothing_even_above_the_capacity():
    model = Model(horizon=3)
    model.activity(0).requires(model.cumulative(2), 7)
    assert count(model) == 4


def test_capacity_one_is_not_a_unary_resource():
    model = Model()
    resource = model.cumulative(1)
    model.activity(5, deadline=5).requires(resource)
    inner = model.activity((0, 2), release=2)
    inner.requires(resource)
    model.add(inner.start == 2)
    assert count(model) == 1
    assert solve(model).solution[inner].end == 2


def test_no_amount_uses_nothing():
    model = Model(horizon=5)
    resource = model.cumulative(1)
    model.activity(3, deadline=3).requires(resource)
    model.activity(2).requires(resource, model.int_var(0, 1))
    assert count(model) == 5


def test_an_amount_above_the_capacity_fails_without_any_overlap():
    model = Model()
    resource = model.cumulative(2)
    for start in (0, 5):
        model.activity(1, release=start, deadline=start + 1).requires(resource, 3)
    assert solve(model).status is Status.INFEASIBLE


def test_amounts_of_zero_or_one_assign_activities_to_resources():
    model = Model(horizon=3)
    first, second = model.cumulative(1), model.cumulative(1)
    for _ in range(2):
        activity, on_first = model.activity(2), model.bool_var()
        activity.requires(first, on_first)
        activity.requires(second, 1 - on_first)
    assert count(model) == 8


@pytest.mark.parametrize(
    "rules",
    [
        None,
        ["time-table-edge-finding-improved", "energetic"],
        ["extended-edge-finding", "not-first-not-last", "task-intervals"],
    ],
)
def test_energies_beyond_64_bits_do_no_harm(rules):
    model = Model()
    resource = model.cumulative(4 * 10**9, rules=rules)
    for _ in range(2):
        model.activity(4 * 10**9).requires(resource, 3 * 10**9)
    model.minimize(model.makespan())
    assert model.propagate().min(model.activities[0].start) == 0
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 8 * 10**9)


def together(model, resource, **options):
    one, other = model.activity(1, **options), model.activity(1, **options)
    one.starts_before_start(other)
    other.starts_before_start(one)
    one.requires(resource)
    other.requires(resource)
    return one, other


def beside_an_activity(model, length):
    resource = model.cumulative(2)
    model.activity(length, deadline=length).requires(resource)
    one, other = model.activity(1), model.activity(1)
    one.requires(resource)
    other.requires(resource)
    model.add(one.start == other.start)
    return one.start


def beside_an_activity_that_could_move(model, length):
    resource, long = model.cumulative(2), model.activity(length, deadline=length + length // 2)
    long.requires(resource)
    one, _ = together(model, resource, release=length // 2)
    return one.start


def under_a_low_capacity(model, length):
    return together(model, model.cumulative({0: 1, length: 2}))[0].start


def before_a_provider(model, length):
    resource = model.cumulative(1)
    model.activity(1, release=length).provides(resource)
    return together(model, resource)[0].start


def when_optional(model, length):
    one, other = together(model, model.cumulative({0: 1, length: 2}), optional=True)
    return model.makespan() - 1 + 2 * length * (2 - one.present - other.present)


@pytest.mark.parametrize(
    "build",
    [
        beside_an_activity,
        beside_an_activity_that_could_move,
        under_a_low_capacity,
        before_a_provider,
        when_optional,
    ],
)
@pytest.mark.parametrize("length", [9, 10**9])
def test_activities_that_start_together_do_not_crawl(build, length):
    model = Model()
    model.minimize(build(model, length))
    result = solve(model, workers=1, time_limit=5)
    assert (result.status, result.objective) == (Status.OPTIMAL, length)
    assert result.statistics.failures < 1000
