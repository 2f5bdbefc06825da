"""Bounds that move in small steps over a long range: jumps, and bounded memory."""

import contextlib
from unittest import mock

import pytest
from hypothesis import given, settings

from cpkernel import Failure, Model, maximum, minimum
from cpkernel.engine.constants import DECISION
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.loader import Loader
from cpkernel.propagators import positive_cycle, poster
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from search import Status, goals, solve
from tests.support import randoms

HUGE = 10**15

CYCLES = {
    "sums": lambda x, y, z, d: [y >= x + d, x >= y + d - 3],
    "weights": lambda x, y, z, d: [2 * y >= x + z + d, x >= y, z >= y],
    "maximum": lambda x, y, z, d: [maximum(x, y) == z, x + d <= z, y + 1 <= z],
    "minimum": lambda x, y, z, d: [minimum(x, y) + d <= z, z <= x, z <= y],
}


@pytest.mark.parametrize("name", CYCLES)
def test_a_positive_cycle_fails_at_once_over_a_huge_range(name):
    model = Model()
    x, y, z = (model.int_var(0, HUGE) for _ in range(3))
    for condition in CYCLES[name](x, y, z, model.int_var(2, 5)):
        model.add(condition)
    with pytest.raises(Failure):
        model.propagate()


def sums_and_extremes(random, high):
    model = Model()
    xs = [model.int_var(0, random.choice([high, high, high // 2])) for _ in range(3)]
    small = model.int_var(0, 2)
    for _ in range(random.randint(2, 4)):
        x, y, z = random.sample(xs, 3)
        forms = [x + small - y, 2 * x - y - z, x + z - 2 * y, x - maximum(y, z), minimum(x, y) - z]
        model.add(random.choice([*forms, x - y, x - 2 * y]) <= random.randint(-2, 1))
    return model


@contextlib.contextmanager
def jumping():
    """Look for a climb from the first round on, in any domain."""
    with mock.patch.object(positive_cycle, "WIDE", 0), mock.patch.object(poster, "PATIENCE", 0):
        yield


@given(randoms)
def test_jumps_keep_the_fixpoint(random):
    model = sums_and_extremes(random, 300)
    expected = Probe(model, learning=False, monotonic=True).bounds()
    with jumping():
        assert Probe(model, learning=False, monotonic=True).bounds() == expected


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_jumps_are_explained(random):
    with jumping():
        check_propagation(sums_and_extremes(random, 7), seed=random.getrandbits(30), dives=3)


def creeper(high):
    """If both flags hold, x and y push each other up by a cycle that no jump sees through."""
    model = Model()
    first, second, x, y = (
        model.bool_var(),
        model.bool_var(),
        *(model.int_var(0, high) for _ in "xy"),
    )
    model.add(first.implies(3 * y >= 2 * x + 1))
    model.add(second.implies(2 * x >= 3 * y))
    return model, first, second, x


@pytest.mark.slow
@pytest.mark.parametrize("learning", [False, True])
def test_the_trail_stays_small_while_a_bound_creeps_and_is_then_undone(learning):
    model, first, second, x = creeper(3_000_000)
    loader = Loader(model)
    engine, trail = loader.engine, loader.trail
    trail.learning = learning
    assert engine.propagate()
    assert engine.decide(loader.flag(first), 1)
    assert engine.propagate()
    before = trail.bounds.tolist()
    assert engine.decide(loader.flag(second), 1)
    assert not engine.propagate()
    assert loader.min(loader.view(x)) > 1_000_000 > trail.slots.size
    if learning:
        merged = trail.slots.tolist().index(loader.view(x).slot)
        premises = Reasons(engine).premises(merged, trail.news.tolist()[merged])
        assert sorted(premises) == [(loader.flag(first), 1), (loader.flag(second), 1)]
    engine.backtrack(1)
    assert trail.bounds.tolist() == before


@pytest.mark.slow
@pytest.mark.parametrize("goal", [None, goals.succeed])
def test_what_is_learned_from_a_condensed_trail_is_true(goal):
    model, first, second, _ = creeper(1_000_000)
    model.maximize(2 * first + 3 * second)
    result = solve(model, goal, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 3)


@given(randoms)
def test_condensing_changes_nothing_that_backtracking_restores(random):
    loader = Loader(Model())
    engine, trail = loader.engine, loader.trail
    trail.learning = random.random() < 0.5
    slots = [loader.new_variable(-500, 500).slot + side for _ in range(2) for side in range(2)]
    cells, saved = [trail.add_cell(0) for _ in range(3)], []
    for _ in range(4):
        saved.append((trail.bounds.tolist(), trail.cells.tolist()))
        engine.push()
        trail.tighten(slots[0], trail.bound(slots[0]) + 1, DECISION)
        for _ in range(20):
            slot = random.choice(slots)
            trail.because_bound(slots[0])
            trail.deduce(slot, trail.bound(slot) + 1)
            trail.set_cell(random.choice(cells), random.randint(0, 9))
            if random.random() < 0.2:
                state = trail.bounds.tolist(), trail.cells.tolist()
                trail.condense()
                assert (trail.bounds.tolist(), trail.cells.tolist()) == state
    while saved:
        engine.backtrack(len(saved) - 1)
        assert (trail.bounds.tolist(), trail.cells.tolist()) == saved.pop()
