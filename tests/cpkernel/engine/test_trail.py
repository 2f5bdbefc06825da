from hypothesis import given

from cpkernel import Model
from cpkernel.engine.constants import DECISION
from cpkernel.loading.loader import Loader
from tests.support import randoms


@given(randoms)
def test_backtracking_restores_bounds_and_reversible_integers(random):
    loader = Loader(Model())
    engine, trail = loader.engine, loader.trail
    slots = [loader.new_variable(-50, 50).slot for _ in range(4)]
    cells = [trail.add_cell(0) for _ in range(3)]
    saved = []
    for _ in range(40):
        if random.random() < 0.3 and saved:
            level = random.randrange(len(saved))
            engine.backtrack(level)
            assert (trail.bounds.tolist(), trail.cells.tolist()) == saved[level]
            del saved[level:]
        saved.append((trail.bounds.tolist(), trail.cells.tolist()))
        engine.push()
        for _ in range(3):
            slot = random.choice(slots) + random.randint(0, 1)
            if not trail.is_settled(slot):
                assert trail.tighten(slot, trail.bound(slot) + 1, DECISION)
            trail.set_cell(random.choice(cells), random.randint(0, 9))


def optional_variable():
    loader = Loader(Model())
    present = loader.new_flag()
    return loader, loader.new_variable(0, 9, present), present


def test_crossing_the_bounds_of_an_optional_variable_makes_it_absent():
    loader, time, present = optional_variable()
    assert loader.set_max(time, 3)
    assert loader.set_min(time, 5)
    assert loader.trail.holds(present ^ 1)


def test_crossing_the_bounds_of_a_present_variable_fails():
    loader, time, present = optional_variable()
    assert loader.trail.set_flag(present, DECISION)
    assert not loader.set_min(time, 10)
    assert not loader.engine.propagate()


def test_refuting_a_bound_of_an_optional_variable_makes_it_present():
    loader, time, present = optional_variable()
    assert loader.trail.refute(*time.at_least(5), DECISION)
    assert loader.trail.holds(present)
    assert loader.max(time) == 4
