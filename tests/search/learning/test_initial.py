import pytest

from cpkernel import ModelError
from scheduling import Model
from search import Status, solve
from tests.search.shops import job_shop


def two_on_a_machine():
    model = Model()
    machine, one, other = model.unary(), model.activity(2), model.activity(3)
    one.requires(machine)
    other.requires(machine)
    model.minimize(model.makespan())
    return model, one, other


def test_an_earlier_solution_is_kept_with_no_time_to_search():
    model = job_shop(5, 4)
    best = solve(model)
    assert solve(model, initial=best.solution, time_limit=0).objective == best.objective


def test_a_partial_solution_is_completed_with_no_time_to_search():
    model, one, other = two_on_a_machine()
    spare, size = model.activity((1, 4), optional=True), model.int_var(0, 9)
    seen = []
    solve(model, initial={one: 40, spare: None, size: 7}, time_limit=0, on_solution=seen.append)
    first = seen[0].solution
    assert (first[one].start, first[other].start) == (40, 0)
    assert (first[spare].present, first[size]) == (False, 7)


def test_the_search_goes_on_from_an_initial_solution_beyond_the_derived_horizon():
    model, one, other = two_on_a_machine()
    result = solve(model, initial={one: 1000, other: 10})
    assert (result.status, result.objective) == (Status.OPTIMAL, 5)


def test_a_solution_from_before_the_model_grew_is_partial():
    model, one, _ = two_on_a_machine()
    earlier, seen = solve(model).solution, []
    model.activity(4).requires(model.resources[0])
    solve(model, initial=earlier, on_solution=seen.append)
    assert (seen[0].solution[one], seen[0].objective) == (earlier[one], 9)


def test_an_infeasible_initial_solution_gets_a_warning_and_does_no_harm():
    model, one, other = two_on_a_machine()
    with pytest.warns(UserWarning, match="initial"):
        result = solve(model, initial={one: 0, other: 1})
    assert (result.status, result.objective) == (Status.OPTIMAL, 5)


def test_a_wrong_initial_solution_is_refused():
    (model, one, _), (foreign, stranger, _) = two_on_a_machine(), two_on_a_machine()
    for initial in ({stranger: 0}, {one: 1.5}, {one: None}, {"a0": 0}, solve(foreign).solution):
        with pytest.raises(ModelError):
            solve(model, initial=initial)
