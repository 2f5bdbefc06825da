import itertools
import pickle
import random as randomness
from unittest import mock

import pytest
from hypothesis import given, settings

from cpkernel import ModelError
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model
from scheduling.resources import orders
from search import Status, explain, goals, solve
from tests.scheduling.models import (
    add_activities,
    add_objective,
    add_precedences,
    assert_enumerated_like_brute_force,
    random_setups,
)
from tests.support import assert_solved_like_brute_force, randoms

both_encodings = pytest.mark.parametrize("most_pairs", [orders.MAX_PAIRS, -1])


def two_machines(random):
    """Pairs of any kind. An activity may be on both machines, and these may be one machine."""
    count = random.choice([2, 2, 3])
    model = Model(horizon=6 - count)
    first, second = (model.unary(**random.choice([{}, {}, random_setups(random, 1)])) for _ in "ab")
    second = random.choice([first, *[second] * 7])
    activities = add_activities(model, random, count + 2, longest=random.choice([1, 1, 4 - count]))
    ones, others = random.sample(activities, count), random.sample(activities, count)
    if count == 2 and random.random() < 0.7:
        others = [each for each in activities if each not in ones]
    for machine, own in ((first, ones), (second, others)):
        for activity in own:
            if activity not in machine.requirements:
                activity.requires(machine, family=random.choice("xyz"))
    add_precedences(random, activities, random.choice([0, 0, 1]))
    model.same_order(first, second, zip(ones, others, strict=True))
    return model


def flow_shop(times):
    model = Model()
    machines = [model.unary() for _ in times[0]]
    jobs = [[model.activity(time) for time in row] for row in times]
    for job in jobs:
        for activity, machine in zip(job, machines, strict=True):
            activity.requires(machine)
        for before, after in itertools.pairwise(job):
            before.precedes(after)
    for step, (first, second) in enumerate(itertools.pairwise(machines)):
        model.same_order(first, second, [job[step : step + 2] for job in jobs])
    model.minimize(model.makespan())
    return model


def makespan_of(rows):
    ends = [0] * len(rows[0])
    for row in rows:
        for step, time in enumerate(row):
            ends[step] = max(ends[step], ends[step - 1] if step else 0) + time
    return ends[-1]


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_the_checker_compares_every_two_pairs(random):
    model = two_machines(random)
    constraint = model.constraints.pop()
    for values in assignments(model):
        keys = [
            [(*each.times(values), each.index) for each in pair]
            for pair in constraint.pairs
            if all(each.is_present(values) for each in pair)
        ]
        agree = all((a < c) == (b < d) for (a, b), (c, d) in itertools.combinations(keys, 2))
        assert constraint.check(values) == agree


@both_encodings
@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_same_order_passes_the_kit(most_pairs, random):
    model = two_machines(random)
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        check_propagation(model, seed=random.getrandbits(30), dives=4)
        assert_enumerated_like_brute_force(model)


@both_encodings
@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_same_order_is_solved_like_brute_force(most_pairs, random):
    model = two_machines(random)
    add_objective(model, random)
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        assert_solved_like_brute_force(model, random.getrandbits(30))
        best = solve(model, workers=1)
        for goal in (goals.set_times(), goals.rank_first()):
            result = solve(model, goal)
            if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
                assert (result.status, result.objective) == (best.status, best.objective)


@both_encodings
@pytest.mark.parametrize("seed", range(4))
def test_a_flow_shop_gets_its_best_permutation(most_pairs, seed):
    random = randomness.Random(seed)
    times = [[random.choice([1, 2, 9, 20]) for _ in range(4)] for _ in range(5)]
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        result = solve(pickle.loads(pickle.dumps(flow_shop(times))), workers=1)
    best = min(map(makespan_of, itertools.permutations(times)))
    assert (result.status, result.objective) == (Status.OPTIMAL, best)


def test_it_forbids_the_overtaking_that_would_pay():
    model = flow_shop([[1, 4, 4, 1], [4, 1, 1, 4]])
    assert solve(model, workers=1).objective == 14
    del model.constraints[-3:]
    assert solve(model, workers=1).objective == 12


@both_encodings
def test_an_order_on_one_resource_moves_both_bounds_on_the_other(most_pairs):
    model = Model(horizon=30)
    first, second = model.unary(), model.unary()
    ones = [model.activity(2, release=2 * rank, deadline=2 * rank + 2) for rank in range(3)]
    others = [model.activity(5) for _ in ones]
    for one, other in zip(ones, others, strict=True):
        one.requires(first)
        other.requires(second)
    model.same_order(first, second, zip(ones, others, strict=True))
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        store = model.propagate()
    windows = [(store.min(each.start), store.max(each.start)) for each in others]
    assert windows == [(0, 15), (5, 20), (10, 25)]


@pytest.mark.parametrize("light", [False, True])
def test_it_adds_no_variables(light):
    def size(model):
        engine = Loader(model, learning=True, light=light).engine
        return len(engine.trail.bounds.tolist())

    model = flow_shop([[1, 2]] * 20)
    with_it = size(model)
    model.constraints.pop()
    assert size(model) == with_it


@both_encodings
def test_the_horizon_leaves_room_to_reverse_instants(most_pairs):
    model = Model()
    first, second = model.unary(), model.unary()
    ones, others = ([model.activity(0) for _ in range(4)] for _ in "ab")
    for one, other in zip(ones, others, strict=True):
        one.requires(first)
        other.requires(second)
    model.same_order(first, second, zip(ones, reversed(others), strict=True))
    model.minimize(model.makespan())
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 2)


@both_encodings
def test_a_flexible_activity_counts_only_where_it_runs(most_pairs):
    model = Model()
    first, second, spare = model.unary(), model.unary(), model.unary()
    ones = [model.flexible_activity({first: 1}, release=at, deadline=at + 1) for at in (0, 1)]
    late = model.flexible_activity({second: 1, spare: 3}, release=5)
    urgent = model.flexible_activity({second: 1}, deadline=3)
    constraint = model.same_order(first, second, zip(ones, (late, urgent), strict=True))
    assert constraint.pairs == ((ones[0], late.options[second]), (ones[1], urgent))
    model.minimize(model.makespan())
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        assert solve(model, workers=1).objective == 8


@both_encodings
@pytest.mark.parametrize("kind", ["pausable", "interruptible"])
def test_activities_that_stretch_keep_the_order(most_pairs, kind):
    model = Model(horizon=7)
    first, second = model.unary(), model.unary(calendar=Calendar(closed=[(2, 3)]))
    pairs = [(model.activity(3), model.activity(2, **{kind: True})) for _ in range(2)]
    for one, other in pairs:
        one.requires(first)
        other.requires(second, keep=True)
    model.same_order(first, second, pairs)
    with mock.patch.object(orders, "MAX_PAIRS", most_pairs):
        assert_enumerated_like_brute_force(model)


def overtaking():
    model = Model()
    press, kiln = model.unary(name="press"), model.unary(name="kiln")
    a, b, c, d, e, f = (model.activity(1, name=name) for name in "abcdef")
    for one, other in [(a, b), (c, d), (e, f)]:
        one.requires(press)
        other.requires(kiln)
    model.same_order(press, kiln, [(a, b), (c, d), (e, f)])
    a.precedes(c)
    d.precedes(b)
    return model


def test_an_explanation_names_the_order_and_only_the_uses_that_matter():
    found = explain(overtaking())
    texts = [fact.text for fact in found.causes]
    assert found.minimal
    assert (
        "unary resource 'press' and unary resource 'kiln' run the pairs ('a', 'b'), ('c', 'd'), "
        "('e', 'f') in the same order"
    ) in texts
    assert [text.split("'")[1] for text in texts if "requires" in text] == [*"abcd"]
    assert len(texts) == 7


def test_wrong_calls_name_the_object_and_change_nothing():
    model = overtaking()
    press, kiln = model.resources
    a, b, c, d = model.activities[:4]
    loose = model.activity(3, name="loose", interruptible=True)
    loose.requires(press)
    crew, foreign = model.cumulative(2, name="crew"), overtaking()
    size = len(model.constraints)
    for arguments, words in [
        ((press, crew, []), "'crew' is not one"),
        ((None, kiln, []), "None is not one"),
        ((*foreign.resources, []), "'press' belongs to another model"),
        ((press, kiln, [(foreign.activities[0], b)]), "'a' belongs to another model"),
        ((press, kiln, 3), "the pairs of the same order on unary resource 'press'"),
        ((press, kiln, [a, b]), "needs pairs of activities, not activity 'a'"),
        ((press, kiln, [(a, b, c)]), "needs pairs of activities"),
        ((press, kiln, [(a, "b")]), "'b' is not an activity"),
        ((press, kiln, [(b, a)]), "'b' does not require unary resource 'press'"),
        ((press, kiln, [(a, b), (a, d)]), "'a' is in two pairs"),
        ((press, kiln, [(loose, b)]), "'loose' releases .* keep=True"),
    ]:
        with pytest.raises(ModelError, match=words):
            model.same_order(*arguments)
    assert len(model.constraints) == size
