import pytest
from hypothesis import given, settings

from cpkernel import Failure
from cpkernel.engine.reasons import Reasons
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from scheduling import Model
from tests.scheduling.models import add_objective
from tests.scheduling.resources.cumulative import formulas
from tests.scheduling.resources.cumulative.models import small_project, tight_project
from tests.support import assert_solved_like_brute_force, randoms

RULES = ["time-table"]


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_timetabling_passes_the_kit_with_every_feature(random):
    check_propagation(small_project(random, rules=RULES), seed=random.getrandbits(30), dives=4)


@settings(max_examples=settings().max_examples // 8)
@given(randoms)
def test_timetabling_passes_the_kit_under_a_high_load(random):
    check_propagation(tight_project(random, rules=RULES), seed=random.getrandbits(30), dives=4)


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_small_projects_are_solved_like_brute_force(random):
    model = small_project(random)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))


@given(randoms)
def test_timetabling_stays_at_the_fixpoint_of_its_formula_through_backtracking(random):
    model, capacity = Model(horizon=24), random.randint(2, 5)
    resource = model.cumulative(capacity, rules=RULES)
    sizes = [(random.randint(1, 6), random.randint(1, capacity)) for _ in range(7)]
    for duration, amount in sizes:
        model.activity(duration).requires(resource, amount)
    probe = Probe(model, learning=False)
    for _ in range(12):
        starts = [list(bounds) for bounds in probe.bounds()]
        index, upper = random.randrange(7), random.randrange(2)
        (est, lst), width = starts[index], random.randint(0, 2)
        value = est + width if upper else lst - width
        starts[index][upper] = min(value, lst) if upper else max(value, est)
        tasks = [
            formulas.Task(a, b + d, d, c) for (a, b), (d, c) in zip(starts, sizes, strict=True)
        ]
        expected = formulas.fixpoint([formulas.timetable], capacity, tasks)
        probe.step([(2 * index + 2 + upper, -value if upper else value)])
        assert probe.bounds() == (expected and [(task.est, task.lst) for task in expected])
        if expected is None or random.random() < 0.2:
            probe.undo(random.randrange(probe.trail.level))


def blocked(capacity=3):
    """A resource of which 2 are taken over [4, 6)."""
    model = Model(horizon=9)
    capacity = model.int_var(*capacity) if isinstance(capacity, tuple) else capacity
    resource = model.cumulative(capacity, rules=RULES)
    model.activity(2, release=4, deadline=6).requires(resource, 2)
    return model, resource


def test_the_capacity_rises_to_the_peak():
    model, resource = blocked((0, 5))
    assert model.propagate().min(resource.capacity) == 2


@pytest.mark.parametrize(("duration", "release", "most"), [(4, 0, 3), (4, 1, 1), (6, 0, 1)])
def test_an_amount_falls_to_what_fits_somewhere(duration, release, most):
    model, resource = blocked()
    amount = model.int_var(0, 7)
    model.activity(duration, release=release).requires(resource, amount)
    assert model.propagate().max(amount) == most


def test_a_duration_falls_to_the_longest_gap():
    model, resource = blocked()
    activity = model.activity((0, 9))
    activity.requires(resource, 2)
    assert model.propagate().max(activity.duration) == 4


def test_an_option_that_fits_nowhere_is_absent():
    model, resource = blocked()
    option = model.activity(5, optional=True)
    option.requires(resource, 2)
    assert model.propagate().max(option.present) == 0


def test_a_provider_that_is_needed_covers_the_need():
    model, resource = blocked(1)
    shift, amount = model.activity(3, optional=True), model.int_var(0, 4)
    shift.provides(resource, amount)
    store = model.propagate()
    assert (store.min(shift.present), store.min(amount)) == (1, 1)
    assert (store.min(shift.start), store.max(shift.start)) == (3, 4)


def test_no_provider_in_time_is_a_failure():
    model, resource = blocked(1)
    model.activity(3, release=5).provides(resource, 4)
    with pytest.raises(Failure):
        model.propagate()


def test_a_provider_of_no_duration_helps_nowhere_on_a_long_stretch():
    model = Model(horizon=8)
    resource = model.cumulative(0, rules=RULES)
    model.activity((0, 1), release=3, deadline=4).provides(resource)
    model.activity(1, optional=True).requires(resource)
    model.activity(1, release=7).provides(resource)
    check_propagation(model, dives=10)


def test_a_long_stretch_is_crossed_in_one_step_and_the_reason_names_the_largest_amount():
    model = Model(horizon=2 * 10**9)
    resource = model.cumulative(5, rules=RULES)
    small, large, short = (model.activity(each) for each in (10**9, 10**9, 1))
    for activity, amount in ((small, 1), (large, 3), (short, 3)):
        activity.requires(resource, amount)
    probe = Probe(model, learning=False)
    first = probe.trail.size
    assert probe.step([probe.loader.view(each.start).at_most(0) for each in (small, large)])
    assert probe.bounds()[short.index][0] == 10**9
    assert probe.trail.size == first + 3
    premises = Reasons(probe.engine).premises(first + 2, 10**9)
    assert {(slot >> 1) - 1 for slot, _ in premises} == {large.index, short.index}
