import functools
import time

import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel import Failure, ModelError
from search import Status, solutions, solve
from search.goals import (
    and_,
    branch,
    complete,
    fail,
    instantiate,
    limit,
    limited_discrepancy,
    optimize,
    or_,
    restart,
    split,
    succeed,
)
from tests.search.goals.support import METHODS, assert_enumerates, assert_sound, random_goal
from tests.support import randoms


def digits(count, high=1):
    model = cpkernel.Model()
    return model, [model.int_var(0, high) for _ in range(count)]


def pigeons(count):
    """Infeasible, which only search can tell."""
    model, xs = digits(count, count - 2)
    for index, x in enumerate(xs):
        for y in xs[:index]:
            model.add(x != y)
    return model, xs


def order(model, goal, seed=0):
    return [each.values for each in solutions(model, goal, seed=seed)]


def small_model(random):
    model = cpkernel.Model()
    xs = [model.int_var(random.randint(-2, 0), random.randint(0, 2)) for _ in range(4)]

    def weighted():
        return sum(random.randint(-3, 3) * x for x in xs) + xs[0]

    for _ in range(random.randint(1, 3)):
        left, right = weighted(), random.randint(-3, 3)
        model.add(random.choice([left <= right, left == right, left != right]))
    return model, xs, weighted


@given(randoms)
def test_complete_goals_prove_what_brute_force_finds(random):
    model, xs, weighted = small_model(random)
    goal = random_goal(random, xs, lossy=False)
    assert_enumerates(model, goal)
    costs = [weighted() for _ in range(random.randint(0, 3))]
    if costs:
        random.choice([model.minimize, model.maximize])(*costs)
    assert_sound(model, optimize(goal, random.choice(METHODS)), complete=True)


@settings(max_examples=2 * settings().max_examples)
@given(randoms)
def test_any_goal_claims_only_what_is_true(random):
    model, xs, weighted = small_model(random)
    goal = random_goal(random, xs, lossy=True)
    found = order(model, goal)
    assert len(found) == len(set(found))
    costs = [weighted() for _ in range(random.randint(0, 2))]
    if costs:
        random.choice([model.minimize, model.maximize])(*costs)
    assert_sound(model, optimize(goal, random.choice(METHODS)))


def test_and_and_or_run_in_the_order_written():
    model, (x, y) = digits(2, 2)
    goal = or_(and_(x == 2, or_(y == 1, fail, y == 0)), and_(succeed, x == 0, y == 2), or_())
    assert order(model, goal) == [(2, 1), (2, 0), (0, 2)]


def test_overlapping_branches_yield_a_solution_once():
    model, (x,) = digits(1, 3)
    assert order(model, or_(x >= 2, x >= 1)) == [(2,), (3,), (1,)]


def test_a_function_sees_the_fixpoint_and_returns_the_next_goal():
    model, (x, y) = digits(2, 3)
    model.add(x + y == 3)
    seen = []
    assert order(model, and_(x >= 2, lambda store: seen.append(store.max(y)))) == [(2, 1), (3, 0)]
    assert seen == [1]
    assert order(model, lambda store: y == store.max(y)) == [(0, 3)]


@pytest.mark.parametrize(
    ("make", "values"),
    [
        (lambda x: instantiate(x), [0, 1, 2, 3, 4]),
        (lambda x: instantiate(x, value="max"), [4, 3, 2, 1, 0]),
        (lambda x: instantiate(x, value="middle"), [2, 0, 1, 3, 4]),
        (lambda x: instantiate(5 - x), [4, 3, 2, 1, 0]),
        (
            lambda x: instantiate(x + 1, value=lambda store, e: min(4, store.max(e))),
            [3, 2, 1, 0, 4],
        ),
        (lambda x: split(x), [0, 1, 2, 3, 4]),
        (lambda x: split(x, value="upper"), [4, 3, 2, 1, 0]),
        (lambda x: split(x, value=lambda store, x: store.max(x)), [0, 1, 2, 3, 4]),
        (lambda x: branch(x >= 3), [3, 4, 0, 1, 2]),
    ],
)
def test_value_selectors_give_their_order(make, values):
    model, (x,) = digits(1, 4)
    assert order(model, make(x)) == [(value,) for value in values]


@pytest.mark.parametrize(
    ("select", "slowest"),
    [
        ("first", 0),
        ("smallest-domain", 1),
        ("smallest-min", 2),
        ("largest-max", 3),
        (lambda store, open_ones: open_ones[-1], 4),
    ],
)
def test_variable_selectors_choose_what_is_undone_last(select, slowest):
    model = cpkernel.Model()
    xs = [model.int_var(low, high) for low, high in [(1, 3), (1, 2), (0, 2), (2, 4), (1, 3)]]
    found = order(model, limit(instantiate(xs, select=select), discrepancies=1))
    assert [index for index in range(5) if found[-1][index] != found[0][index]] == [slowest]


def test_random_selectors_follow_the_seed():
    model, xs = digits(3, 2)
    goal = instantiate(xs, select="random", value="random")
    assert order(model, goal, 1) == order(model, goal, 1) != order(model, goal, 2)
    wide = cpkernel.Model()
    x = wide.int_var(-(2**59), 2**59)
    assert abs(solve(wide, instantiate(x, value="random")).solution[x]) < 2**59


def test_completion_follows_the_objective_even_over_a_huge_range():
    model, (x, y) = digits(2, 10**15)
    model.maximize(x - y)
    result = solve(model, succeed)
    assert (result.status, result.objective) == (Status.OPTIMAL, 10**15)
    assert result.statistics.solutions == 1


@pytest.mark.slow
def test_a_depth_of_100_000_needs_no_recursion():
    model, (x,) = digits(1, 100_000)

    def raise_by_one(store):
        store.set_min(x, store.min(x) + 1)
        return None if store.is_fixed(x) else deeper

    deeper = or_(raise_by_one, fail)
    result = solve(model, deeper)
    assert result.solution[x] == result.statistics.decisions == 100_000


def test_goals_nest_deeper_than_python_recurses():
    model, (x,) = digits(1)
    goal = functools.reduce(lambda goal, _: or_(limit(goal), fail), range(3000), x == 1)
    assert order(model, goal) == [(1,)]


@pytest.mark.parametrize(
    "make",
    [
        lambda x: fail,
        lambda x: x <= 0,
        lambda x: lambda store: store.fail(),
        lambda x: lambda store: store.set_max(x, 0),
        lambda x: lambda store: store.set_value(x, 0),
        lambda x: lambda store: store.add(x <= 0),
        lambda x: lambda store: (_ for _ in ()).throw(Failure()),
        lambda x: or_(x <= 0, x >= 1),
        lambda x: instantiate(x, value=lambda store, x: store.set_max(x, 0) or 0),
    ],
)
def test_a_goal_that_prunes_proves_nothing_unless_declared_complete(make):
    model, xs = pigeons(4)
    assert solve(model, make(xs[0])).status is Status.UNKNOWN
    assert solve(model, complete(make(xs[0]))).status is Status.INFEASIBLE


def test_a_declaration_covers_returned_goals_but_not_later_ones_nor_limits():
    model, xs = pigeons(5)
    assert solve(model, complete(lambda store: xs[0] <= 0)).status is Status.INFEASIBLE
    assert solve(model, and_(complete(succeed), xs[0] <= 0)).status is Status.UNKNOWN
    assert solve(model, complete(limit(succeed, failures=2))).status is Status.UNKNOWN


def test_a_function_that_only_reads_and_probes_stays_complete():
    model, xs = pigeons(4)

    def probing(store):
        store.set_min(xs[0], 0)
        store.push()
        store.set_value(xs[0], store.max(xs[0] + xs[1]) - 2)
        store.pop()
        return branch(xs[0] < xs[1])

    assert solve(model, probing).status is Status.INFEASIBLE


def test_or_is_complete_if_its_last_branch_is():
    model, xs = pigeons(5)
    hasty = limit(instantiate(xs), failures=2)
    assert solve(model, or_(hasty, split(xs))).status is Status.INFEASIBLE


@pytest.mark.parametrize("method", METHODS)
def test_an_incomplete_goal_that_meets_the_lower_bound_is_optimal(method):
    model, (x, y) = digits(2, 5)
    model.minimize(x)
    assert solve(model, optimize(y == 3, method)).status is Status.OPTIMAL
    result = solve(model, optimize(x >= 2, method))
    assert (result.status, result.objective, result.bound) == (Status.FEASIBLE, 2, 0)


def test_the_three_methods_improve_in_their_own_ways():
    model, (x,) = digits(1, 64)
    model.minimize(x)
    seen = {method: [] for method in METHODS}
    restarts = {
        method: solve(
            model,
            optimize(instantiate(x, value="max"), method),
            on_solution=lambda result, method=method: seen[method].append(result.objective),
        ).statistics.restarts
        for method in METHODS
    }
    assert seen["branch-and-bound"] == seen["restart"] == list(range(64, -1, -1))
    assert seen["dichotomy"] == [64, 31, 15, 7, 3, 1, 0]
    assert restarts == {"branch-and-bound": 0, "restart": 64, "dichotomy": 6}


@pytest.mark.parametrize("method", METHODS)
def test_on_solution_can_end_the_search(method):
    model, (x,) = digits(1, 64)
    model.minimize(x)
    result = solve(model, optimize(instantiate(x, value="max"), method), on_solution=lambda _: True)
    assert (result.status, result.objective) == (Status.FEASIBLE, 64)


def test_a_failure_limit_is_kept_and_one_not_reached_changes_nothing():
    model, xs = pigeons(6)
    result = solve(model, limit(instantiate(xs), failures=7))
    assert (result.status, result.statistics.failures) == (Status.UNKNOWN, 7)
    needed = solve(model, instantiate(xs)).statistics.failures
    assert solve(model, limit(instantiate(xs), failures=needed)).status is Status.INFEASIBLE


def test_time_limits_end_a_search_that_would_not():
    model, xs = pigeons(16)
    assert solve(model, limit(instantiate(xs), seconds=0.02)).status is Status.UNKNOWN
    assert solve(model, instantiate(xs), time_limit=0.02).status is Status.UNKNOWN

    def endless(store):
        time.sleep(0.0001)
        return endless

    assert solve(model, limit(endless, seconds=0.02)).status is Status.UNKNOWN
    assert solve(model, endless, time_limit=0.02).status is Status.UNKNOWN


def test_discrepancies_count_the_second_branches_on_a_path():
    model, xs = digits(4)
    assert {sum(values) for values in order(model, limit(succeed, discrepancies=2))} == {0, 1, 2}
    sums = [sum(values) for values in order(model, limited_discrepancy(instantiate(xs)))]
    assert sums == [0] + 4 * [1] + 6 * [2] + 4 * [3] + [4]


def test_restarts_grow_until_they_prove():
    model, xs = pigeons(5)
    result = solve(model, restart(instantiate(xs, select="random"), failures=1, growth=2))
    assert result.status is Status.INFEASIBLE
    assert 2 ** (result.statistics.restarts - 1) < result.statistics.failures
    assert result.statistics.restarts >= 3


def test_an_exception_in_a_goal_reaches_the_caller():
    model, _ = digits(1)
    with pytest.raises(ZeroDivisionError):
        solve(model, lambda store: 1 // 0)
    assert solve(model, succeed).status is Status.OPTIMAL


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda x: 3, "not a goal"),
        (lambda x: and_([succeed]), "not a goal"),
        (lambda x: lambda store: "done", "not a goal"),
        (lambda x: branch(x), "must be a condition"),
        (lambda x: instantiate([x, 2]), "takes expressions"),
        (lambda x: instantiate(x, select="best"), "select, .* one of .*, not .best"),
        (lambda x: split(x, value="min"), "value, .* one of .*, not .min"),
        (lambda x: instantiate(x, select=lambda store, xs: None), "not an open expression"),
        (lambda x: instantiate(x, value=lambda store, x: 7), "is not in 0..1"),
        (lambda x: instantiate(x, value=lambda store, x: 0.5), "must be an integer"),
        (lambda x: instantiate(digits(5)[1]), "another model"),
        (lambda x: branch(digits(5)[1][4] > 0), "another model"),
        (lambda x: digits(5)[1][4] > 0, "another model"),
        (lambda x: limit(succeed, failures=-1), "at least 0"),
        (lambda x: limit(succeed, seconds=float("nan")), "time limit"),
        (lambda x: restart(succeed, growth=0.5), "growth"),
        (lambda x: optimize(succeed, "magic"), "way to optimise must be one of"),
        (lambda x: and_(optimize(succeed)), "whole goal"),
        (lambda x: lambda store: store.push(), "without a pop"),
        (lambda x: lambda store: store.pop(), "no matching push"),
        (lambda x: lambda store: instantiate(x.model.int_var(0, 1)), "was changed"),
    ],
)
def test_wrong_goals_are_refused(make, message):
    model, (x,) = digits(1)
    with pytest.raises(ModelError, match=message):
        solve(model, make(x))


def test_a_kept_store_cannot_change_the_search():
    model, (x,) = digits(1, 3)
    kept = []
    stream = solutions(model, kept.append)
    next(stream)
    for change in (lambda store: store.set_min(x, 2), lambda store: store.push()):
        with pytest.raises(ModelError, match="only while"):
            change(kept[0])
    assert len(list(stream)) == 3
