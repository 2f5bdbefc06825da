"""Each propagator alone: how much it prunes, then the kit, then learning."""

import itertools
import operator

import pytest
from hypothesis import given, settings

from cpkernel import Failure, Model, element, maximum, minimum
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.constraint import Constraint
from cpkernel.propagators.disjunction import Disjunction
from cpkernel.testing import brute_force, check_propagation
from cpkernel.testing.probe import Probe
from search import Status, solutions, solve
from tests.cpkernel.expressions.trees import COMPARISONS
from tests.support import assert_solved_like_brute_force, randoms


def variables(model, random, count, reach, width):
    lows = [random.randint(-reach, reach) for _ in range(count)]
    return [model.int_var(low, low + random.randint(0, width)) for low in lows]


def inequality(model, random):
    terms = [
        random.randint(-4, 4) * x for x in variables(model, random, random.randint(1, 4), 2, 4)
    ]
    model.add(sum(terms) <= random.randint(-8, 8))


def reified(model, random):
    terms = [
        random.randint(-2, 2) * x for x in variables(model, random, random.randint(1, 3), 2, 4)
    ]
    model.add(model.bool_var() == random.choice(COMPARISONS)(sum(terms), random.randint(-3, 3)))


def not_equal(model, random):
    terms = [random.choice([-2, -1, 1, 3]) * x for x in variables(model, random, 3, 1, 2)]
    model.add(sum(terms[: random.randint(1, 3)]) != random.randint(-2, 2))


def distinct(model, random):
    each = variables(model, random, random.randint(2, 6), 2, 3)
    model.all_different(random.choice([x, x + 1, -x]) for x in each)


def extremum(model, random):
    result, *operands = variables(model, random, 4, 2, 4)
    model.add(result == random.choice([maximum, minimum])(*operands, random.randint(-3, 3)))


def absolute(model, random):
    model.add(model.int_var(random.randint(-1, 4), 5) == abs(variables(model, random, 1, 5, 9)[0]))


def lookup(model, random):
    result, *entries = variables(model, random, 4, 2, 3)
    entries += [random.randint(-3, 3) for _ in range(2)]
    random.shuffle(entries)
    model.add(result == element(entries, model.int_var(random.randint(-2, 2), 4) + 1))


def by_constant(model, random):
    x, result = model.int_var(random.randint(-12, 0), 9), *variables(model, random, 1, 3, 4)
    function = random.choice([operator.floordiv, operator.mod])
    model.add(result == function(x, random.choice([-4, -3, -1, 1, 2, 5])))


def arithmetic(model, random):
    x, y, z = (model.int_var(random.randint(-k, 1), random.randint(1, k)) for k in (9, 4, 9))
    function = random.choice([operator.mul, operator.floordiv, operator.mod, lambda _, y: y * y])
    model.add(z == function(x + random.randint(-1, 1), random.choice([y, -y, y + 2])))


class Clause(Constraint):
    """Posts the propagator that a store otherwise uses only above the root."""

    def __init__(self, literals):
        self.literals = literals

    def check(self, values):
        return any(x.evaluate(values) >= least for x, least in self.literals)

    def post(self, loader):
        literals = [loader.view(x).at_least(least) for x, least in self.literals]
        loader.add_propagator(Disjunction(loader.trail, literals))


def disjunction(model, random):
    each = variables(model, random, 3, 1, 3)
    model.add(Clause([(random.choice([x, -x]), random.randint(0, 3)) for x in each]))


EXACT = [inequality, not_equal, distinct, extremum, absolute, by_constant, disjunction]
ALL = [*EXACT, reified, lookup, arithmetic]


def build(kind, random):
    model = Model()
    kind(model, random)
    return model


def bounds(model):
    try:
        store = model.propagate()
    except Failure:
        return None
    return [(store.min(x), store.max(x)) for x in model.variables]


@pytest.mark.parametrize("kind", EXACT)
@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_every_bound_that_is_left_has_a_solution(kind, random):
    model = build(kind, random)
    columns = list(zip(*(each.values for each in brute_force(model)), strict=True))
    assert bounds(model) == ([(min(each), max(each)) for each in columns] or None)


@pytest.mark.parametrize("kind", ALL)
@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_it_passes_the_kit(kind, random):
    check_propagation(build(kind, random), seed=random.getrandbits(30), dives=4)


@pytest.mark.parametrize("kind", ALL)
@settings(max_examples=settings().max_examples // 5)
@given(randoms)
def test_it_is_solved_like_brute_force(kind, random):
    model = build(kind, random)
    model.minimize(sum(random.randint(-3, 3) * x for x in model.variables))
    assert_solved_like_brute_force(model, random.getrandbits(30))


def test_all_different_explains_a_push_by_the_shortest_hall_interval():
    model = Model()
    each = [model.int_var(0, 9) for _ in range(5)]
    model.all_different(each)
    probe = Probe(model, learning=True)
    probe.step([(2, 0), (3, 0), (4, 3), (5, -4), (6, 3), (7, -4), (8, 4)])
    entry = probe.trail.slots.tolist().index(8, 6)
    premises = set(map(probe.describe, Reasons(probe.engine).premises(entry, 5)))
    assert premises == {"x1 >= 3", "x1 <= 4", "x2 >= 3", "x2 <= 4", "x3 >= 3"}


def test_a_product_of_positive_numbers_is_explained_by_two_bounds():
    model = Model()
    x, y = model.int_var(0, 9), model.int_var(0, 9)
    model.add(x * y >= 0)
    probe = Probe(model, learning=True)
    probe.step([(2, 2), (3, -7), (4, 3), (5, -8)])
    entry = probe.trail.slots.tolist().index(6)
    premises = Reasons(probe.engine).premises(entry, 6)
    assert list(map(probe.describe, premises)) == ["x0 >= 2", "x1 >= 3"]


def test_element_prunes_its_index_its_result_and_the_chosen_entry():
    model = Model()
    index, entry, result = model.int_var(-5, 9), model.int_var(0, 20), model.int_var(3, 8)
    model.add(result == element([1, 7, 2, 5, 30], index))
    assert bounds(model) == [(1, 3), (0, 20), (5, 7)]
    model.add(result == element([0, 0, 0, entry], index))
    assert bounds(model) == [(3, 3), (5, 5), (5, 5)]


def test_products_and_quotients_prune_every_operand():
    model = Model()
    x, y, z = model.int_var(-9, 9), model.int_var(2, 50), model.int_var(-99, 99)
    model.add((x * y >= 40) & (x * y <= 100) & (z * z <= 50))
    assert bounds(model) == [(1, 9), (5, 50), (-7, 7)]
    model.add(100 // y >= 9)
    assert bounds(model) == [(4, 9), (5, 11), (-7, 7)]


@pytest.mark.parametrize("function", [operator.floordiv, operator.mod, operator.mul])
def test_arithmetic_is_exact_at_the_limits_of_the_numbers(function):
    top = 1 << (29 if function is operator.mul else 59)
    for a, b in itertools.product([-top, 1 - top, -3, top - 1, top], [-top, -7, 1, top - 1]):
        model = Model()
        x, y = model.int_var(-top, top), model.int_var(-top, top)
        value = function(x, y)
        model.minimize(value)
        store = model.propagate()
        store.add(value <= top * top if function is operator.mul else value <= top)
        store.set_value(x, a)
        store.set_value(y, b)
        store.propagate()
        assert store.value(value) == function(a, b)


@pytest.mark.parametrize("pairwise", [False, True])
def test_six_queens_have_four_solutions(pairwise):
    model = Model()
    columns = [model.int_var(0, 5) for _ in range(6)]
    for slope in (-1, 0, 1):
        lines = [column + slope * row for row, column in enumerate(columns)]
        for group in itertools.combinations(lines, 2) if pairwise else [lines]:
            model.add(operator.ne(*group)) if pairwise else model.all_different(group)
    assert len(list(solutions(model))) == 4
    assert model.propagate()._loader.flags == []


def test_all_different_of_nothing_or_of_one_thing_twice():
    model = Model()
    x = model.int_var(0, 10**12)
    model.all_different([])
    model.all_different(x)
    assert solve(model).status is Status.OPTIMAL
    model.all_different(x, 3, x)
    assert bounds(model) is None
