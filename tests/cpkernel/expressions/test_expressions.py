"""Building, printing, pickling and loading expressions."""

import copy
import functools
import operator
import pickle

import numpy
import pytest

from cpkernel import Model, ModelError, all_of, any_of, element, maximum, minimum
from cpkernel.expressions import ABOVE, Expr
from cpkernel.loading.loader import Loader
from search import Status, solutions, solve


@pytest.fixture
def model():
    return Model()


@pytest.fixture
def x(model):
    return model.int_var(-4, 4, name="x")


@pytest.fixture
def y(model):
    return model.int_var(-2, 3, name="y")


def test_expressions_print_as_they_are_written(model, x, y):
    b = model.bool_var(name="b")
    assert repr(2 * x - y + 1) == "2*x - y + 1"
    assert repr((x + 1) * y // 2 % y) == "((((x + 1) * y) // 2) % y)"
    assert repr(maximum(abs(x), minimum(y, 1))) == "maximum(abs(x), minimum(y, 1))"
    assert repr(b.implies((x < y) ^ b)) == "(~b | ((x < y) ^ b))"
    assert repr(element(range(9), x)) == "element([0, 1, 2, 3, 4, 5, ... (3 more)], x)"
    assert repr(model.all_different(x, y + 1)) == "all_different(x, y + 1)"


def test_a_sum_is_extended_in_place_without_changing_the_shorter_one(x, y):
    short = x + y
    longer, other = short + x, short - y
    assert longer._shared is short._shared
    assert [each.evaluate([2, 3]) for each in (short, longer, other)] == [5, 7, 2]


def test_no_error_message_is_built_for_good_operands(model, x, monkeypatch):
    monkeypatch.setattr(type(x), "__repr__", None)
    total = sum(numpy.int64(2) * x + numpy.int32(1) for _ in range(3))
    model.add((maximum(total, numpy.int8(1)) // x <= 3) | numpy.bool_(False))
    assert total.evaluate([1]) == 9


def test_chains_are_flattened(model):
    flags = [model.bool_var() for _ in range(50)]
    for function in (operator.and_, operator.or_, maximum, minimum):
        assert list(map(id, functools.reduce(function, flags).operands)) == list(map(id, flags))


def test_a_required_conjunction_of_disjunctions_needs_no_flag(model):
    flags = [model.bool_var() for _ in range(300)]
    model.add(functools.reduce(operator.or_, flags) & ~(flags[0] & flags[1]) & ~any_of(flags[2:]))
    assert Loader(model).flags == []
    assert len(list(solutions(model))) == 2


def test_a_difference_of_two_variables_is_a_pair_of_arcs(model, x, y):
    model.add(3 * x + 2 <= 3 * y)
    engine = Loader(model).engine
    assert (engine.arcs.sources.size, engine.propagators) == (2, [])


def test_a_sum_of_maxima_to_minimise_is_arcs_and_one_inequality(model):
    ends = [model.int_var(0, 50) for _ in range(5)]
    loader = Loader(model)
    loader.view(sum((2 + i) * maximum(0, end - 9) for i, end in enumerate(ends)), ABOVE)
    assert loader.engine.arcs.sources.size == 10
    assert [type(each).__name__ for each in loader.engine.propagators] == ["Linear"]


def test_deep_trees_do_not_recurse(model, x, y):
    value, condition = x, x >= 0
    for level in range(1200):
        value = minimum(maximum(value + 1, y) - 1, 3) if level % 2 else -abs(value - 1) + 1
        condition = condition | (y > 5) if level % 2 else ~(~condition | (y > 5))
    model.add(condition)
    model.maximize(value)
    assert len(repr(value) + repr(condition)) < 1000
    for each in (pickle.loads(pickle.dumps(model)), copy.deepcopy(model)):
        assert each.costs[0].evaluate([0, -2]) == 0
    assert model.propagate().min(x) == 0
    assert solve(model, workers=1).objective == 2
    assert pickle.loads(pickle.dumps(value)).evaluate([0, 3]) == 2


def test_shared_subtrees_are_visited_once(model, x):
    value, condition = x, x > 0
    for _ in range(60):
        value, condition = maximum(value, minimum(value, 1)), (condition & condition) | condition
    model.add(condition & (value <= 1))
    assert [each[x] for each in solutions(model)] == [1]


def test_conditions_of_nothing(model):
    solution = solve(model).solution
    assert (solution[all_of([])], solution[any_of([])]) == (1, 0)


def test_an_objective_keeps_its_divisor_from_zero_only_while_it_is_the_objective(model, y):
    model.minimize(abs(y), 6 // y)
    assert solve(model).objectives == (1, -6)
    model.minimize(abs(y))
    result = solve(model)
    assert result.objectives == (0,)
    with pytest.raises(ModelError, match="divides by zero"):
        result.solution[6 // y]
    with pytest.raises(ModelError, match="its index is -1"):
        result.solution[element([1, 2], y - 1)]


def test_a_slow_climb_over_a_huge_range_stops_at_the_time_limit(model):
    x, y = model.int_var(0, 10**12), model.int_var(0, 10**12)
    model.add((2 * x < 3 * y) & (3 * y <= 2 * x))
    assert solve(model, time_limit=0.1, workers=1).status is Status.UNKNOWN


BAD = {
    "beside x, an operand must be an integer, not 1.5": lambda m, x: x * 1.5,
    "beside x, an operand must be an integer, not 2.5": lambda m, x: 2.5 // x,
    "must be an integer, not None": lambda m, x: x == None,  # noqa: E711
    "in maximum, an operand must be an integer, not 'a'": lambda m, x: maximum(x, "a"),
    "the minimum of no operands": lambda m, x: minimum([]),
    "write //": lambda m, x: x / 2,
    r"\(x % 0\) divides by zero": lambda m, x: x % 0,
    "negative power": lambda m, x: x**-1,
    "an exponent must be an integer": lambda m, x: x**x,
    "binds tighter than a comparison": lambda m, x: x < 1 | x,
    "the operand of ~ must be a condition": lambda m, x: ~x,
    "implies must be a condition": lambda m, x: (x > 0).implies(1),
    "must be a condition, such as a comparison, not x": lambda m, x: m.add(x),
    "not an index into 0 entries": lambda m, x: element([], x),
    "2 is not an index into 2 entries": lambda m, x: element([x, x], 2),
    "must be a list": lambda m, x: element(x, 0),
    r"iterable, not array\(3\)": lambda m, x: element(numpy.array(3), x),
    "not a value that is too long to print": lambda m, x: m.add(10**5000),
    r"not \[0, 1, .{,200}\.\.\.$": lambda m, x: x + list(range(10**4)),
    "in all_different, an operand must be an integer": lambda m, x: m.all_different(x, 0.5),
    "variable 'v' has the reversed range 3..2": lambda m, x: m.int_var(3, 2, name="v"),
    "variable 'v' must be an integer": lambda m, x: m.int_var(0, 2.5, name="v"),
    "beyond the supported": lambda m, x: x + 2**63,
    r"\*x could pass .* overflow": lambda m, x: x * 2**59,
    r"\) could pass .* overflow": lambda m, x: x**31,
    "different models": lambda m, x: x * Model().int_var(0, 1),
    "another model": lambda m, x: m.all_different(1 // x, Model().int_var(0, 1)),
    "belongs to another model": lambda m, x: m.minimize(1 // x, Model().int_var(0, 1)),
    "in the objective, an operand must be an integer": lambda m, x: m.maximize(0.5),
}


@pytest.mark.parametrize("message", BAD)
def test_bad_input_is_refused_and_leaves_the_model_alone(model, x, message):
    with pytest.raises(ModelError, match=message):
        BAD[message](model, x)
    assert (len(model.variables), model.constraints, model.costs) == (1, [], [])


def test_a_numpy_array_without_dimensions_is_one_operand():
    assert maximum(numpy.array(3)).low == 3


def test_numpy_integers_work_on_either_side(x):
    two = numpy.int16(2)
    for made in (two * x, two - x, two // x, x % two, two <= x, x**two, element([two], x)):
        assert isinstance(made, Expr)
        assert type(made.high) is int
    assert numpy.dot(numpy.array([2, 3]), numpy.array([x, x])).evaluate([2]) == 10
