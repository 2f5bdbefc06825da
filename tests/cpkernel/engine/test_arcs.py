import itertools

import pytest
from hypothesis import given

from cpkernel import Model
from cpkernel.engine.constants import DECISION, WAVE
from cpkernel.loading.loader import Loader
from search import Status, solve
from tests.support import randoms

FAR = 10**12


def longest_paths(size, arcs):
    """Bellman and Ford; None if there is a positive cycle."""
    least = [0] * size
    for _ in range(size + 1):
        before = list(least)
        for source, target, delay in arcs:
            least[target] = max(least[target], least[source] + delay)
    return least if least == before else None


@given(randoms)
def test_enabled_arcs_give_longest_paths_or_fail_at_once_on_a_cycle(random):
    loader = Loader(Model())
    engine, size = loader.engine, random.randint(2, 12)
    nodes = [loader.new_variable(0, FAR) for _ in range(size)]
    arcs = [(*random.choices(range(size), k=2), random.randint(-9, 5)) for _ in range(2 * size)]
    flags = [loader.new_flag() for _ in arcs]
    for (source, target, delay), flag in zip(arcs, flags, strict=True):
        loader.add_arc(nodes[source], nodes[target], delay, flag)
    engine.poll = lambda: pytest.fail("climbing") if engine.work > 500_000 else None
    assert engine.propagate()
    enabled = []
    for arc, flag in zip(arcs, flags, strict=True):
        level, expected = engine.trail.level, longest_paths(size, [*enabled, arc])
        assert (engine.decide(flag, 1) and engine.propagate()) == (expected is not None)
        if expected is None:
            engine.backtrack(level)
        else:
            enabled.append(arc)
        assert [loader.min(node) for node in nodes] == longest_paths(size, enabled)


@given(randoms)
def test_more_changes_at_once_than_a_wave_holds_give_longest_paths(random):
    loader, size = Loader(Model()), random.randint(WAVE, 3 * WAVE)
    nodes = [loader.new_variable(0, FAR) for _ in range(size)]
    pairs = [sorted(random.sample(range(size), 2)) for _ in range(2 * size)]
    arcs = [(*pair, random.randint(-9, 9)) for pair in pairs]
    flags = [loader.new_flag() for _ in arcs]
    for (source, target, delay), flag in zip(arcs, flags, strict=True):
        loader.add_arc(nodes[source], nodes[target], delay, flag)
    assert loader.engine.propagate()
    loader.engine.push()
    for flag in flags:
        loader.trail.set_flag(flag, DECISION)
    assert loader.engine.propagate()
    assert [loader.min(node) for node in nodes] == longest_paths(size, arcs)
    loader.engine.backtrack(0)
    assert [loader.min(node) for node in nodes] == [0] * size


@pytest.mark.parametrize("delay", range(-9, 10))
@pytest.mark.parametrize("value", [None, 0, 1])
def test_dropping_the_arcs_that_the_root_has_settled_changes_no_fixpoint(delay, value):
    def fixpoints(simplifying):
        loader = Loader(Model())
        engine, trail = loader.engine, loader.trail
        one, other, flag = loader.new_variable(2, 7), loader.new_variable(3, 9), loader.new_flag()
        loader.add_arc(one, other, delay, flag)
        loader.add_arc(one, other, -4, loader.new_flag())
        if (value is None or trail.set_flag(flag + 1 - value, DECISION)) and engine.propagate():
            engine.spend(10**6)
            if simplifying:
                engine.simplify()
            for start, end, sure in itertools.product(range(2, 8), range(3, 10), (0, 1)):
                literals = one.at_least(start), other.at_most(end), (flag, sure)
                holds = all(engine.decide(*each) and engine.propagate() for each in literals)
                yield holds and trail.bounds.tolist()
                engine.backtrack(0)

    assert list(fixpoints(True)) == list(fixpoints(False))


def test_an_arc_that_the_bounds_rule_out_clears_its_flag():
    loader = Loader(Model())
    one, other, flag = loader.new_variable(0, 9), loader.new_variable(0, 9), loader.new_flag()
    loader.add_arc(one, other, 5, flag)
    assert loader.set_min(one, 4)
    assert loader.engine.propagate()
    assert not loader.trail.is_settled(flag)
    assert loader.set_max(other, 8)
    assert loader.engine.propagate()
    assert loader.trail.holds(flag ^ 1)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_long_chain_takes_linear_work_in_either_order(backwards):
    size = 3000
    loader = Loader(Model())
    nodes = [loader.new_variable(0, FAR) for _ in range(size + 1)]
    for index in reversed(range(size - 1)) if backwards else range(size - 1):
        loader.add_arc(nodes[index], nodes[index + 1], 1)
        loader.add_arc(nodes[index], nodes[size], 1)
    assert loader.engine.propagate()
    assert loader.engine.decide(*nodes[size].at_most(2 * size))
    assert loader.engine.propagate()
    assert (loader.min(nodes[size - 1]), loader.max(nodes[0])) == (size - 1, size + 1)
    assert loader.engine.work < 200 * size


def test_a_cycle_is_learned_as_the_flags_of_its_arcs():
    model = Model()
    x, y, z = (model.int_var(0, FAR) for _ in range(3))
    model.maximize((x < y) + (y < z) + (z < x))
    result = solve(model, work_limit=10**6)
    assert (result.status, result.objective) == (Status.OPTIMAL, 2)


def test_arcs_added_above_the_root_go_with_their_level():
    loader = Loader(Model())
    one, other = loader.new_variable(0, 9), loader.new_variable(0, 9)
    loader.engine.push()
    loader.add_arc(one, other, 3)
    assert loader.min(other) == 3
    loader.engine.backtrack(0)
    loader.trail.tighten(*one.at_least(8), DECISION)
    assert loader.engine.propagate()
    assert loader.min(other) == 0
