"""Sums that subtract times get their bounds from the arcs, and give bounds back."""

import pytest
from hypothesis import given, settings

from cpkernel import Failure, Model, maximum, minimum
from cpkernel.testing import check_propagation
from cpkernel.testing.brute_force import assignments
from tests.support import assert_solved_like_brute_force, randoms

HUGE = 10**12


def network(random, flags=0, width=4):
    """Variables under differences, some of them conditional, and a sum with both signs."""
    model = Model()
    lows = [random.randint(-2, 2) for _ in range(4)]
    xs = [model.int_var(low, low + random.randint(2, width)) for low in lows]
    for number in range(random.randint(2, 4) + flags):
        one, other = random.sample(xs, 2)
        arc = one + random.randint(-2, 1) <= other
        model.add(model.bool_var().implies(arc) if number < flags else arc)
    return model, xs, sum(random.choice([-3, -2, -1, -1, 1, 1, 2, 3]) * x for x in xs)


@settings(max_examples=2 * settings().max_examples)
@given(randoms)
def test_the_bounds_of_a_sum_are_its_extremes_under_all_differences(random):
    model, _, total = network(random)
    if values := [total.evaluate(each) for each in assignments(model)]:
        result = model.int_var(-100, 100)
        model.add(result == total)
        store = model.propagate()
        assert (store.min(result), store.max(result)) == (min(values), max(values))


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_every_pruning_is_sound_and_explained(random):
    model, xs, total = network(random, flags=2, width=3)
    if random.random() < 0.3:
        model.add(random.choice(xs) + random.choice(xs) >= random.randint(-1, 3))
    condition = total <= total.low + random.randint(3, 14)
    model.add(random.choice([condition, condition, model.bool_var() == condition]))
    check_propagation(model, seed=random.getrandbits(30), dives=4)


@given(randoms)
def test_sums_of_differences_and_extremes_are_minimised_like_brute_force(random):
    model, xs, total = network(random, flags=2, width=3)
    for _ in range(random.randint(0, 2)):
        extreme = random.choice([maximum, minimum])(*random.sample(xs, 2))
        total += random.choice([-2, -1, 1]) * extreme
    model.minimize(total + random.randint(0, 2) * maximum(0, 1 - random.choice(xs)))
    assert_solved_like_brute_force(model, random.getrandbits(30))


def chain(model, *delays):
    xs = [model.int_var(0, HUGE) for _ in range(len(delays) + 1)]
    for index, delay in enumerate(delays):
        model.add(xs[index] + delay <= xs[index + 1])
    return xs


def test_a_limit_on_two_differences_leaves_each_what_the_other_does_not_need():
    model = Model()
    a, b = chain(model, 3, 4), chain(model, 5)
    model.add(a[2] - a[0] + b[1] - b[0] <= 15)
    model.add(a[2] >= 1000)
    model.add(b[0] <= 50)
    store = model.propagate()
    assert (store.min(a[0]), store.max(b[1])) == (1000 - 10, 50 + 8)


def test_a_limit_below_the_paths_fails_at_once():
    model = Model()
    a, b = chain(model, 3, 4), chain(model, 5)
    model.add(a[2] - a[0] + b[1] - b[0] <= 11)
    with pytest.raises(Failure):
        model.propagate()


def test_a_spread_is_at_least_the_longest_path_within_it():
    model = Model()
    xs, spread = [*chain(model, 3, 4), *chain(model, 5)], model.int_var(-HUGE, HUGE)
    model.add(spread >= maximum(xs) - minimum(xs))
    assert model.propagate().min(spread) == 7
