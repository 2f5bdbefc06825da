import itertools
from unittest import mock

import pytest
from hypothesis import given, settings

from cpkernel import ModelError
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from scheduling import Model
from scheduling.filtering import changeovers
from scheduling.resources import orders
from search import Status, solutions, solve
from tests.scheduling.models import (
    add_objective,
    assert_earliest_first_succeeds,
    assert_enumerated_like_brute_force,
    random_setups,
    shop_with_setups,
)
from tests.support import assert_solved_like_brute_force, randoms


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_setups_pass_the_kit(random):
    model, machine = shop_with_setups(random, random.randint(3, 4), horizon=5)
    if random.random() < 0.5:
        total, limit = machine.total_setup(), random.randint(0, 4)
        model.add(random.choice([total <= limit, total >= limit]))
    check_propagation(model, seed=random.getrandbits(30), dives=3)
    assert_enumerated_like_brute_force(model)


@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_setups_are_solved_like_brute_force(random):
    model, machine = shop_with_setups(random, random.randint(3, 4), horizon=5)
    add_objective(model, random)
    model.minimize(model.costs[0] + random.choice([0, 0, 3, -2]) * machine.total_setup())
    assert_solved_like_brute_force(model, random.getrandbits(30))


def machine_with(durations, families, setups, initial=None, horizon=None):
    model = Model(horizon=horizon)
    machine = model.unary(setups=setups, initial_setups=initial)
    for duration, family in zip(durations, families, strict=True):
        model.activity(duration).requires(machine, family=family)
    return model, machine


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_without_a_horizon_the_best_permutation_is_found(random):
    size, unit = random.randint(2, 6), random.choice([1, 10**9])
    durations = [unit * random.randint(1, 3) for _ in range(size)]
    families = [random.randrange(4) for _ in range(size)]
    setups = {(f, g): unit * random.randint(0, 12) for f in range(4) for g in range(4)}
    initial = {f: unit * random.randint(0, 12) for f in range(4)}
    best = min(
        initial[order[0]] + sum(map(setups.get, itertools.pairwise(order)))
        for order in itertools.permutations(families)
    )
    model, machine = machine_with(durations, families, setups, initial)
    for objective, value in (
        (model.makespan(), best + sum(durations)),
        (machine.total_setup(), best),
    ):
        model.minimize(objective)
        result = solve(model, workers=1)
        assert (result.status, result.objective) == (Status.OPTIMAL, value)
        assert result.solution[machine.total_setup()] == best


@pytest.mark.parametrize("count", [3, changeovers.MAX_DENSE + 1])
@settings(max_examples=3)
@given(random=randoms)
def test_fixing_the_earliest_start_never_fails_without_order_literals(count, random):
    families = [index % count for index in range(max(count, 30))]
    setups = {(f, random.randrange(count)): 10**9 for f in range(count) for _ in range(2)}
    model, _ = machine_with([2] * len(families), families, setups, {0: 10**8})
    loader = Loader(model, learning=True, light=True)
    assert loader.trail.bounds.size == 2 * len(model.variables) + 2
    assert_earliest_first_succeeds(loader, random.sample(model.activities, len(families)))


def test_tied_activities_are_in_the_order_in_which_they_were_made():
    model, machine = machine_with([0, 0], "ab", {("a", "b"): 5}, horizon=1)
    a, b = model.activities
    found = [(each[a].start, each[b].start, each[machine]) for each in solutions(model)]
    assert found == [(1, 0, [b, a])]


def test_total_setup_counts_a_change_into_every_family_but_the_first():
    setups = dict.fromkeys(itertools.permutations("abc", 2), 4)
    model, machine = machine_with([1] * 6, "aabbcc", setups)
    assert model.propagate().min(machine.total_setup()) == 8


def test_total_setup_covers_later_activities_and_is_zero_without_any():
    model = Model()
    machine = model.unary(initial_setups={None: 7})
    model.maximize(machine.total_setup() + model.unary().total_setup())
    assert solve(model, workers=1).objective == 0
    model.activity(1).requires(machine)
    assert solve(model, workers=1).objective == 7


def test_bad_setups_and_families_are_refused():
    model = Model()
    with pytest.raises(ModelError, match=r"'press'.*negative"):
        model.unary(name="press", setups={("a", "b"): -1})
    machine = model.unary()
    with pytest.raises(ModelError, match="hashable"):
        model.activity(1).requires(machine, family=[])
    assert not machine.requirements


def best_order(machine, tasks, weight):
    """The least makespan plus weighted setups, less 6 for each optional task that runs."""
    costs = []
    for size in range(len(tasks) + 1):
        for order in itertools.permutations(tasks, size):
            if not all(each in order or each[0].optional for each in tasks):
                continue
            end, total, last = 0, 0, None
            for task in order:
                activity, family, release = task
                setup = (
                    machine.setups.between(last[1], family)
                    if last
                    else machine.setups.initial(family)
                )
                start = max(release, end + setup)
                if last and last[0].index > activity.index and start == end:
                    start += last[0].duration.low == activity.duration.low == 0
                end, total, last = start + activity.duration.low, total + setup, task
            costs.append(end + weight * total - 6 * sum(each[0].optional for each in order))
    return min(costs)


@pytest.mark.parametrize("pairs", [0, orders.MAX_PAIRS])
@settings(max_examples=settings().max_examples // 4)
@given(random=randoms)
def test_ties_and_optional_activities_are_exact_with_and_without_order_literals(pairs, random):
    model = Model()
    machine, tasks = model.unary(**random_setups(random, longest=7)), []
    for _ in range(random.randint(1, 5)):
        family, release = random.choice("xyz"), random.randint(0, 6)
        duration, optional = random.choice([0, 0, 1, 3]), random.random() < 0.3
        tasks.append(
            (model.activity(duration, release=release, optional=optional), family, release)
        )
        tasks[-1][0].requires(machine, family=family)
    weight = random.choice([0, 2])
    reward = sum(each.present for each in model.activities if each.optional)
    model.minimize(model.makespan() + weight * machine.total_setup() - 6 * reward)
    with mock.patch.object(orders, "MAX_PAIRS", pairs):
        result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, best_order(machine, tasks, weight))
