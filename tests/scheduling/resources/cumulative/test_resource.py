import pickle
import runpy

import pytest
from hypothesis import given

from scheduling import Model
from scheduling.formats import read
from scheduling.time.steps import Steps
from search import Status, solve
from tests.conftest import ROOT
from tests.scheduling.refusals import assert_refused
from tests.scheduling.resources.cumulative.models import small_project
from tests.support import randoms


@given(randoms)
def test_the_checker_compares_use_and_capacity_at_every_time(random):
    model = pickle.loads(pickle.dumps(small_project(random)))
    (resource,) = model.resources
    values = [random.randint(each.low, each.high) for each in model.variables]
    if any(each.times(values)[0] > each.times(values)[1] for each in model.activities):
        return

    def total(uses, time):
        return sum(
            use.amount.evaluate(values)
            for each, use in uses.items()
            if each.is_present(values) and time in range(*each.times(values))
        )

    def capacity(time):
        given = resource.capacity
        return given.at(time) if isinstance(given, Steps) else given.evaluate(values)

    assert resource.check(values) == all(
        total(resource.requirements, time) <= capacity(time) + total(resource.providers, time)
        for time in range(12)
    )


def test_the_capacity_is_fixed_only_as_one_constant_without_providers():
    model = Model()
    capacities = [3, {0: 3, 5: 3}, model.int_var(3, 3), {1: 3}, model.int_var(2, 3)]
    resources = [model.cumulative(each) for each in capacities]
    assert [each.fixed_capacity for each in resources] == [3, 3, 3, None, None]
    model.activity(1).provides(resources[0])
    assert resources[0].fixed_capacity is None


def test_a_derived_horizon_reaches_past_the_last_change_of_capacity():
    model = Model()
    resource = model.cumulative({0: 1, 500: 0, 1000: 2})
    for _ in range(2):
        model.activity(3).requires(resource, 2)
    model.minimize(model.makespan())
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 1006)


def test_the_least_capacity_is_found():
    model = Model(horizon=6)
    capacity = model.int_var(0, 100)
    resource = model.cumulative(capacity)
    for amount in (3, 4, 5, 6):
        model.activity(3).requires(resource, amount)
    model.minimize(capacity)
    assert solve(model, workers=1).objective == 9


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m, r, a, used: m.cumulative(-1), "capacity of cumulative resource 'r1' cannot be"),
        (lambda m, r, a, used: m.cumulative(2.5), "capacity of .* must be an integer"),
        (lambda m, r, a, used: m.cumulative(a.start - 1), "cannot be negative"),
        (lambda m, r, a, used: m.cumulative(Model().int_var(1, 1)), "another model"),
        (lambda m, r, a, used: m.cumulative(1, rules="energetic"), "must be a list of names"),
        (lambda m, r, a, used: m.cumulative(1, rules=["best"]), "no rule 'best'"),
        (lambda m, r, a, used: m.cumulative(1, rules=[a.start]), "has no rule"),
        (lambda m, r, a, used: a.requires(r, -1), "that activity 'a0' requires cannot be negative"),
        (lambda m, r, a, used: a.provides(r, 1.5), "that activity 'a0' provides must be an int"),
        (lambda m, r, a, used: a.requires(r, family="hot"), "cannot have a family"),
        (lambda m, r, a, used: a.requires(r, 1 << 60), "use a coarser unit"),
        (lambda m, r, a, used: a.requires(r, Model().bool_var()), "another model"),
        (lambda m, r, a, used: Model().activity(1).provides(r), "another model"),
        (lambda m, r, a, used: used[0].provides(r), "already requires"),
        (lambda m, r, a, used: used[1].provides(r), "already provides"),
        (lambda m, r, a, used: used[1].requires(r), "already provides"),
    ],
)
def test_a_wrong_call_is_refused_and_changes_nothing(call, message):
    model = Model()
    resource = model.cumulative(2)
    activity, *used = (model.activity(1) for _ in range(3))
    used[0].requires(resource)
    used[1].provides(resource)
    assert_refused(model, message, call, model, resource, activity, used)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), [("j301_1", 43), ("j3025_1", 93), ("j3045_1", 82)])
def test_projects_reach_their_published_optima(instances, name, optimum):
    result = solve(read(instances / "rcpsp" / "j30" / f"{name}.sm").build().model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "objectives"), [("project", (28, 1)), ("multi_mode_project", (14,))]
)
def test_the_examples_are_solved(name, objectives):
    result = runpy.run_path(str(ROOT / "examples" / f"{name}.py"))["result"]
    assert (result.status, result.objectives) == (Status.OPTIMAL, objectives)
