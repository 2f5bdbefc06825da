"""A derived horizon cuts off no best schedule, whatever expressions the times are used in."""

import operator
from random import Random

import pytest
from hypothesis import given, settings

from cpkernel import Demon, Predicate, element, maximum, minimum
from scheduling import Model
from scheduling.structure.horizon import derive_horizon
from scheduling.structure.structure import Structure
from search import Status, solve
from tests.cpkernel.expressions.trees import COMPARISONS, Trees
from tests.support import randoms


def moment(random, activities, extra, depth=2):
    if depth and random.random() < 0.4:
        parts = [moment(random, activities, extra, depth - 1) for _ in range(2)]
        return random.choice([maximum, minimum])(parts) + random.randint(-4, 4)
    activity = random.choice(activities)
    time = random.choice([activity.start_or, activity.end_or])(random.randint(0, 12))
    return random.choice([time, time + random.randint(-9, 9), time - 2 * extra, extra + 9])


def build(seed, horizon):
    """Conditions on moments, which keep the horizon finite, or any trees over the times."""
    random, model = Random(seed), Model(horizon=horizon)
    activities = [model.activity(random.randint(0, 2), optional=k == 2) for k in range(3)]
    extra = model.int_var(-2, 2)
    trees = Trees(random)
    times = [each.end_or(0) for each in activities]
    for leaves in (trees.leaves, trees.made):
        leaves["i"] = [(each, None) for each in (*times, extra, model.makespan())]
        leaves["b"] = [(activities[2].present, None)]
    for _ in range(random.randint(1, 4)):
        sides = [moment(random, activities, extra) for _ in range(2)]
        condition = random.choice([*COMPARISONS, operator.gt, operator.eq])(*sides)
        model.add(trees.draw("b", 2)[0] if random.random() < 0.15 else condition)
    model.minimize(random.choice([model.makespan(), sum(times), trees.draw("i", 2)[0]]))
    return model


@settings(max_examples=2 * settings().max_examples)
@given(randoms)
def test_the_optimum_is_that_of_a_far_larger_horizon(random):
    seed = random.getrandbits(30)
    wide = build(seed, 2000)
    horizon = derive_horizon(Structure(wide))
    if horizon < 500:
        expected = solve(wide, workers=1)
        for activity in wide.activities:
            wide.add(activity.end_or(0) <= horizon)
        cut = solve(wide, workers=1)
        assert (cut.status, cut.objective) == (expected.status, expected.objective)


LATE = {
    "product": (lambda m, a, b: m.add(a.start * m.int_var(0, 2) >= 100), 51),
    "quotient": (lambda m, a, b: m.add(a.start // 10 >= 5), 51),
    "remainder": (lambda m, a, b: m.add(a.start % 60 == 50), 51),
    "divisor": (lambda m, a, b: m.add(100 // a.start <= 1), 52),
    "abs": (lambda m, a, b: m.add(abs(a.start - b.start) >= 50), 51),
    "maximum": (lambda m, a, b: m.add(maximum(a.start, b.start - 9) >= 50), 51),
    "delay inside": (lambda m, a, b: m.add(maximum(a.start - 50, a.end - 60) >= b.start), 51),
    "date inside": (lambda m, a, b: m.add(maximum(b.start, 50) <= a.start), 51),
    "minimum": (lambda m, a, b: m.add(minimum(a.start + 9, b.start) >= 50), 51),
    "element": (lambda m, a, b: m.add(element([0, 0], a.start - 50) == 0), 51),
    "negation": (lambda m, a, b: m.add(~((a.start < 50) & (b.start < 50))), 51),
    "count": (lambda m, a, b: m.add((a.start >= 25) + (b.start >= a.start + 25) == 2), 51),
    "all-different": (lambda m, a, b: m.all_different(a.start, *range(50)), 51),
    "predicate": (lambda m, a, b: m.add(Predicate(lambda start: start >= 50, a.start)), 51),
    "demon": (lambda m, a, b: m.add(Demon(lambda s: s.set_min(a.start, 50), a.start)), 51),
    "undeclared": (lambda m, a, b: m.add(Demon(lambda s: s.set_min(a.start, 50))), 51),
}


@pytest.mark.parametrize("name", LATE)
def test_a_constraint_that_needs_late_times_gets_them(name):
    model = Model()
    post, makespan = LATE[name]
    post(model, model.activity(1), model.activity(1))
    model.minimize(model.makespan())
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, makespan)


def test_comparisons_of_moments_keep_the_horizon_short():
    model = Model()
    a, b, c = model.activity(2), model.activity(3), model.activity(4, optional=True)
    model.add(maximum(a.end, c.end_or(0)) + 1 <= b.start)
    model.add(Predicate(bool, c.present))
    assert 8 <= derive_horizon(Structure(model)) < 50
