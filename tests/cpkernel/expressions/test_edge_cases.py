"""Small models with numbers, cycles and operators of the kinds that have broken other solvers."""

import numpy
import pytest

from cpkernel import Demon, Failure, ModelError
from scheduling import Model
from search import Status, solutions, solve


def test_a_duration_range_may_not_include_a_negative_number():
    model = Model()
    with pytest.raises(ModelError, match="'cut' cannot be negative"):
        model.activity((-1, 3), name="cut")
    assert model.activities == model.variables == []


@pytest.mark.parametrize("count", [0, 1])
def test_empty_models_and_resources_are_feasible(count):
    model = Model()
    assert solve(model).status is Status.OPTIMAL
    model.unary()
    machine = model.unary()
    for _ in range(count):
        model.activity(4).requires(machine)
    model.minimize(model.makespan())
    result = solve(model)
    assert (result.status, result.objective) == (Status.OPTIMAL, 4 * count)


@pytest.mark.parametrize("as_expressions", [False, True])
def test_a_cycle_is_infeasible_at_once(as_expressions):
    model = Model(horizon=10**12)
    a, b = model.activity(1), model.activity(1)
    for first, second in ((a, b), (b, a)):
        model.add(first.end <= second.start) if as_expressions else first.precedes(second)
    result = solve(model, workers=1)
    assert result.status is Status.INFEASIBLE
    assert result.statistics.work < 100_000
    with pytest.raises(Failure):
        model.propagate()


def test_of_two_optional_activities_in_a_cycle_at_most_one_is_present():
    model = Model(horizon=10**12)
    a, b = model.activity(1, optional=True), model.activity(1, optional=True)
    a.precedes(b)
    b.precedes(a)
    model.maximize(a.present + b.present)
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 1)


def test_a_user_propagator_that_creeps_is_stopped_by_the_time_limit():
    model = Model()
    x = model.int_var(0, 10**12)
    model.add(Demon(lambda store: store.set_min(x, store.min(x) + 1), x))
    result = solve(model, time_limit=0.2, workers=1)
    assert (result.status, result.solution) == (Status.UNKNOWN, None)


def test_numpy_durations_do_not_wrap():
    model = Model()
    first, second = (model.activity(numpy.int32(2_000_000_000)) for _ in range(2))
    first.precedes(second)
    model.minimize(model.makespan())
    assert solve(model).objective == 4_000_000_000


def test_a_fractional_duration_is_refused_with_advice():
    with pytest.raises(ModelError, match=r"'bake' must be an integer.*finer time unit"):
        Model().activity(2.5, name="bake")


@pytest.mark.parametrize(
    ("write", "advice"),
    [
        (lambda x, y: 2 <= x <= 5, r"\(a <= x\) & \(x <= b\)"),
        (lambda x, y: x > 1 and y > 1, r"&, \| and ~ for and, or and not"),
        (lambda x, y: x > 1 or y > 1, r"&, \| and ~ for and, or and not"),
        (lambda x, y: not x > 1, r"&, \| and ~ for and, or and not"),
        (lambda x, y: y > 1 if x > 1 else True, "implies"),
        (lambda x, y: max(x, y) <= 3, "maximum"),
        (lambda x, y: all(each > 1 for each in (x, y)), "all_of"),
    ],
)
def test_taking_a_truth_value_says_what_to_write_instead(write, advice):
    model = Model()
    with pytest.raises(TypeError, match=advice):
        model.add(write(model.int_var(0, 9), model.int_var(0, 9)))
    assert model.constraints == []


def test_an_activity_longer_than_its_window_is_infeasible():
    model = Model()
    model.activity(10, deadline=3)
    assert solve(model).status is Status.INFEASIBLE
    assert list(solutions(model)) == []


def test_objects_of_another_model_are_refused():
    model, other = Model(), Model()
    own, foreign = model.activity(1), other.activity(1, name="foreign")
    x = other.int_var(0, 1, name="foreign")
    solution, before = solve(model).solution, list(model.constraints)
    for misuse in (
        lambda: own.precedes(foreign),
        lambda: foreign.requires(model.unary()),
        lambda: own.start + x,
        lambda: model.add(x == 1),
        lambda: model.minimize(foreign.end),
        lambda: model.all_different(x, 1),
        lambda: model.propagate().min(x),
        lambda: solution[x],
        lambda: solution[foreign],
    ):
        with pytest.raises(ModelError, match=r"foreign.* models?$"):
            misuse()
    assert model.constraints == before + model.resources
