import itertools
import pickle
import random as randomness

import pytest
from hypothesis import given, settings

from cpkernel import Failure, ModelError
from cpkernel.loading.loader import Loader
from cpkernel.testing import brute_force, check_propagation
from scheduling import Model
from scheduling.filtering import changeovers
from scheduling.resources import orders
from scheduling.resources.batch import posting, setup_tables
from scheduling.resources.batch.posting import RULES
from search import Status, solve
from tests.scheduling.models import (
    add_objective,
    assert_earliest_first_succeeds,
    assert_enumerated_like_brute_force,
    polls_within_calls,
)
from tests.scheduling.resources.batch.models import small_oven, some_rules
from tests.support import assert_solved_like_brute_force, randoms


def fewer(divisor):
    return settings(max_examples=max(settings().max_examples // divisor, 3))


@fewer(2)
@given(randoms)
def test_small_ovens_pass_the_kit(random):
    model = small_oven(random, horizon=7, rules=some_rules(random))
    check_propagation(model, seed=random.getrandbits(30), dives=4)


@fewer(5)
@given(randoms)
def test_small_ovens_pass_the_kit_without_tables(random):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(setup_tables, "MAX_TABLED", 0)
        model = small_oven(random, horizon=7, rules=list(RULES))
        check_propagation(model, seed=random.getrandbits(30), dives=4)


@fewer(4)
@given(randoms)
def test_setups_that_break_the_triangle_inequality_are_exact(random):
    model = Model(horizon=6)
    setups = {pair: random.choice([0, 0, 2, 3]) for pair in itertools.permutations(range(3), 2)}
    initial = {family: random.choice([0, 0, 3]) for family in range(3)}
    oven = model.batch(2, setups=setups, initial_setups=initial, rules=some_rules(random))
    for family in (0, 1, 2, random.randrange(3)):
        model.activity(1, optional=random.random() < 0.3).requires(oven, family=family)
    check_propagation(model, seed=random.getrandbits(30), dives=4)
    assert_enumerated_like_brute_force(model)


@given(randoms)
def test_small_ovens_are_solved_like_brute_force(random):
    model = small_oven(random, horizon=7, rules=some_rules(random))
    add_objective(model, random)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(orders, "MAX_PAIRS", random.choice([0, 1000]))
        assert_solved_like_brute_force(model, random.getrandbits(30))


@fewer(2)
@given(randoms)
def test_the_checker_accepts_what_the_definition_says_of_pairs(random):
    model = small_oven(random, optional=0)
    oven = model.resources[0]
    needs = [each for each in oven.requirements.values() if each.activity.duration.low]
    for _ in range(30):
        starts = [random.choice([0, 0, 3, 4, 7, 10]) for _ in model.variables]
        spans = {each: each.activity.times(starts) for each in needs}
        expected = True
        for one, (start, end) in spans.items():
            overlapping = [
                each for each in needs if spans[each][0] < end and start < spans[each][1]
            ]
            earlier = [each for each in needs if spans[each][1] <= start]
            ready = oven.setups.initial(one.family)
            if earlier:
                last = max(earlier, key=spans.get)
                ready = spans[last][1] + oven.setups.between(last.family, one.family)
            expected &= start >= ready and sum(e.amount.low for e in overlapping) <= oven.capacity
            expected &= all((e.family, spans[e]) == (one.family, spans[one]) for e in overlapping)
        assert oven.check(starts) == expected


def fill(model, oven, *needs, **options):
    """An activity per (family, duration, amount)."""
    activities = [model.activity(duration, **options) for _, duration, _ in needs]
    for activity, (family, _, amount) in zip(activities, needs, strict=True):
        activity.requires(oven, amount, family=family)
    return activities


def shortest(model):
    model.minimize(model.makespan())
    result = solve(model, workers=1)
    assert result.status is Status.OPTIMAL
    return result


def test_a_solution_lists_its_batches():
    model = Model()
    oven = model.batch(10, setups={("hot", "cool"): 5, ("cool", "hot"): 2})
    a, b, c, d = fill(model, oven, ("hot", 6, 4), ("hot", 6, 6), ("cool", 3, 1), ("hot", 6, 7))
    d.precedes(a)
    lots = shortest(model).solution[oven]
    assert [(lot.family, lot.start, lot.end, lot.activities) for lot in lots] == [
        ("cool", 0, 3, (c,)),
        ("hot", 5, 11, (d,)),
        ("hot", 11, 17, (a, b)),
    ]


def test_setups_apply_between_neighbours_only():
    model = Model()
    setups = dict.fromkeys(itertools.permutations("ABC", 2), 10) | {("A", "B"): 1, ("B", "C"): 1}
    fill(model, model.batch(1, setups=setups), *[(family, 1, 1) for family in "ABC"])
    assert shortest(model).objective == 5


def test_the_initial_setup_applies_to_the_first_batch_only():
    model = Model()
    setups, initial = {("A", "B"): 2, ("B", "A"): 2}, {"A": 1, "B": 20}
    fill(model, model.batch(5, setups=setups, initial_setups=initial), ("A", 3, 1), ("B", 3, 1))
    assert shortest(model).objective == 9


@pytest.mark.parametrize("pairs", [0, 1000])
def test_a_huge_setup_that_cannot_be_bypassed_is_not_climbed(pairs, monkeypatch):
    monkeypatch.setattr(orders, "MAX_PAIRS", pairs)
    model = Model()
    oven = model.batch(1, setups={("A", "C"): 10**9})
    a, c, b = fill(model, oven, *[(family, 1, 1) for family in "ACB"])
    a.precedes(c)
    c.precedes(b)
    result = shortest(model)
    assert result.objective == 10**9 + 3
    assert result.statistics.decisions < 1000


def test_long_batches_are_not_climbed_without_order_flags(monkeypatch):
    monkeypatch.setattr(orders, "MAX_PAIRS", 0)
    model = Model()
    oven = model.batch(3, setups={(0, 1): 10**8, (1, 0): 10**8})
    fill(model, oven, *[(index % 2, 10**9, 1) for index in range(30)])
    result = solve(model, workers=1)
    assert len(result.solution[oven]) == 10
    assert result.statistics.decisions <= 60


def test_a_setup_against_a_maximum_delay_fails_at_once():
    model = Model()
    a, b = fill(model, model.batch(1, setups={("A", "B"): 5}), ("A", 1, 1), ("B", 1, 1))
    a.precedes(b)
    model.add(b.start <= a.end + 4)
    with pytest.raises(Failure):
        model.propagate()


def test_an_amount_above_the_capacity_makes_the_activity_absent_or_the_model_infeasible():
    model = Model(horizon=3)
    oven = model.batch(4)
    (large,) = fill(model, oven, ("A", 2, 5), optional=True)
    assert model.propagate().max(large.present) == 0
    fill(model, oven, ("A", 2, 5))
    assert solve(model, workers=1).status is Status.INFEASIBLE


def test_an_amount_of_zero_needs_a_batch_but_a_duration_of_zero_does_not():
    model = Model()
    oven = model.batch(0, setups={("A", "B"): 1, ("B", "A"): 1, ("A", "C"): 9, ("B", "C"): 9})
    fill(model, oven, ("A", 2, 0), ("A", 2, 0), ("B", 3, 0), ("C", 0, 0))
    result = shortest(model)
    assert result.objective == 6
    assert len(result.solution[oven]) == 2


def test_an_unused_oven_is_fine():
    model = Model()
    oven = model.batch(3, initial_setups={"A": 4})
    assert shortest(model).solution[oven] == []


def test_the_largest_numbers_do_not_overflow():
    model = Model()
    fill(model, model.batch(2**60), *[("A", 2**38, 2**59 + index % 2) for index in range(6)])
    assert shortest(model).objective == 5 * 2**38


def load_light(model):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(posting, "MAX_DETOURED", 0)
        return Loader(model, learning=True, light=True)


@pytest.mark.parametrize("dense", [0, changeovers.MAX_DENSE])
@fewer(3)
@given(random=randoms)
def test_the_rule_on_fixed_neighbours_admits_exactly_the_solutions(dense, random):
    model = small_oven(random, horizon=6)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(changeovers, "MAX_DENSE", dense)
        loader = load_light(model)
    engine, trail = loader.engine, loader.trail
    slots = [loader.variable(each).slot for each in model.variables]

    def leaves():
        if not engine.propagate():
            return
        open_slots = [each for each in slots if not trail.is_settled(each)]
        if not open_slots:
            yield tuple(loader.values())
            return
        slot = random.choice([each for each in open_slots if trail.holds(trail.guard(each))])
        level, low = trail.level, trail.bound(slot)
        for literal in ((slot ^ 1, -low), (slot, low + 1)):
            engine.decide(*literal)
            yield from leaves()
            engine.backtrack(level)

    assert sorted(leaves()) == sorted(tuple(each.values) for each in brute_force(model))


def crowded_oven(families, size):
    """Its setups break the triangle inequality all over."""
    dice, model = randomness.Random(1), Model()
    setups = {pair: dice.randint(1, 20) for pair in itertools.permutations(range(families), 2)}
    needs = [(i % families, 5 + i % families % 26, dice.randint(1, 6)) for i in range(size)]
    fill(model, model.batch(10, setups=setups), *needs)
    return model


@pytest.mark.slow
@pytest.mark.parametrize("families", [5, 150, 400])
def test_fixing_the_earliest_start_never_fails_and_is_cheap_in_a_light_engine(families):
    model = crowded_oven(families, 500)
    loader = Loader(model, learning=True, light=True)
    assert_earliest_first_succeeds(loader, model.activities)
    assert loader.engine.work < 100 * 500**2


@pytest.mark.slow
def test_an_oven_with_hundreds_of_families_soon_has_a_schedule():
    model = crowded_oven(400, 400)
    model.minimize(model.makespan())
    result = solve(model, workers=1, work_limit=10**8, on_solution=lambda _: True)
    assert result.status is Status.FEASIBLE


@pytest.mark.slow
@pytest.mark.parametrize("name", RULES)
def test_a_rule_lets_the_engine_poll_within_one_call(name):
    model = Model()
    oven = model.batch(1, rules=[name])
    for index in range(600):
        activity = model.activity(1, release=index, deadline=600 + index)
        activity.requires(oven, family=index % 9)
    assert polls_within_calls(model) > 2


def test_many_families_fall_back_on_a_cheaper_bound():
    dice, families = randomness.Random(1), range(40)
    setups = {pair: dice.randint(3, 5) for pair in itertools.permutations(families, 2)}
    model = Model(horizon=40 + 39 * 3 - 1)
    fill(model, model.batch(1, setups=setups), *[(family, 1, 1) for family in families])
    with pytest.raises(Failure):
        model.propagate()


@fewer(5)
@given(randoms)
def test_setups_are_exact_when_there_are_too_many_families_for_shortest_paths(random):
    model = small_oven(random, horizon=6)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(changeovers, "MAX_DENSE", 0)
        assert_enumerated_like_brute_force(model)
        add_objective(model, random)
        assert_solved_like_brute_force(model)


def test_a_model_survives_pickling():
    model = small_oven(randomness.Random(3))
    copy = pickle.loads(pickle.dumps(model))
    assert [each.values for each in brute_force(copy)] == [e.values for e in brute_force(model)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"capacity": -1}, "capacity of batch resource 'oven' cannot be negative"),
        ({"capacity": 2.5}, "capacity of batch resource 'oven' must be an integer"),
        ({"setups": {("hot", "cool"): -1}}, "'hot' to family 'cool' cannot be negative"),
        ({"setups": {("hot", "hot"): 1}}, "family 'hot' to itself must be 0"),
        ({"initial_setups": {"hot": -1}}, "family 'hot' cannot be negative"),
        ({"rules": ["edge"]}, "no rule 'edge'"),
        ({"rules": "overload"}, "list of names"),
    ],
)
def test_a_wrong_oven_is_refused(options, message):
    model = Model()
    with pytest.raises(ModelError, match=message):
        model.batch(**{"capacity": 5, "name": "oven", **options})
    assert not model.resources
    assert not model.constraints


@pytest.mark.parametrize(
    ("duration", "amount", "family", "message"),
    [
        (4, 1, "hot", "family 'hot' .* one duration, but activity 'b' lasts 4, not 3"),
        ((3, 4), 1, "cool", "family 'cool' .* one duration, but activity 'b' lasts 3 to 4"),
        (3, -1, "cool", "'b' requires cannot be negative"),
        (3, 0.5, "cool", "'b' requires must be an integer"),
        (3, 1, [], "must be hashable"),
    ],
)
def test_a_wrong_requirement_is_refused(duration, amount, family, message):
    model = Model()
    oven = model.batch(5)
    fill(model, oven, ("hot", 3, 1))
    with pytest.raises(ModelError, match=message):
        model.activity(duration, name="b").requires(oven, amount, family=family)
    assert len(oven.requirements) == 1
    assert oven.durations == {"hot": 3}
