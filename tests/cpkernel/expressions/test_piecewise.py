import math
from fractions import Fraction
from random import Random

import pytest

from cpkernel import Model, ModelError, piecewise
from cpkernel.testing import brute_force, check_propagation
from search import solve


def by_definition(points, x):
    x = max(points[0][0], min(x, points[-1][0]))
    (a, b), (c, d) = max(p for p in points if p[0] <= x), min(p for p in points if p[0] >= x)
    return b if a == c else math.floor(b + Fraction(d - b, c - a) * (x - a))


@pytest.mark.parametrize("seed", range(30))
def test_it_is_linear_between_its_points_and_propagates_to_the_tightest_bounds(seed):
    random, model = Random(seed), Model()
    xs = sorted(random.sample(range(-8, 9), random.randint(1, 5)))
    points, sign = [(x, random.randint(-6, 6)) for x in xs], random.choice([-1, 1])
    x, y = model.int_var(-7, 7), model.int_var(random.randint(-6, 0), random.randint(0, 6))
    model.add(y == piecewise(sign * x + 1, points))
    pairs = [(each, by_definition(points, sign * each + 1)) for each in range(-7, 8)]
    assert [s.values for s in brute_force(model)] == [p for p in pairs if y.low <= p[1] <= y.high]
    check_propagation(model, seed=seed, dives=8)


def test_no_cost_depends_on_the_range():
    model = Model()
    x = model.int_var(-(10**15), 10**15)
    valley = piecewise(x, [(0, 10**6), (10**12, 0), (10**12 + 3, 7)])
    model.add(valley <= 2)
    store = model.propagate()
    assert (store.min(x), store.max(x)) == (10**12 - 3 * 10**6 + 1, 10**12 + 1)
    model.minimize(valley, x)
    assert solve(model, workers=1).objectives == (0, 10**12 - 10**6 + 1)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([], "at least one point"),
        ([(0, 0), (0, 1)], r"x must rise along the points of piecewise.load"),
        ([(0, 0, 0)], "must be .x, y. pairs"),
        ([3], "must be .x, y. pairs"),
        ([(0, 0.5)], "must be an integer"),
        (7, "the points of piecewise"),
        ([(0, 0), (10**15, 10**15 + 1)], "overflow"),
    ],
)
def test_wrong_points_are_refused(points, message):
    with pytest.raises(ModelError, match=message):
        piecewise(Model().int_var(0, 9, name="load"), points)
