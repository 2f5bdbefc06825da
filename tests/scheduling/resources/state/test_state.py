import itertools
import tracemalloc

import pytest
from hypothesis import given, settings

from cpkernel.loading.loader import Loader
from cpkernel.testing import brute_force, check_propagation
from scheduling import Model
from scheduling.resources.state import ordering, transitions
from search import solve
from search.infeasibility.relaxation import relax
from tests.scheduling.kinds import add_state, assert_enumerated_like_brute_force, bounds
from tests.scheduling.refusals import assert_refused
from tests.support import randoms

# Going from a to c takes 9, but only 1 + 1 by way of b.
DETOUR = {
    pair: 1 if pair in (("a", "b"), ("b", "c")) else 9 for pair in itertools.permutations("abc", 2)
}


def in_states(model, resource, durations, states, **options):
    activities = [model.activity(duration, **options) for duration in durations]
    for activity, own in zip(activities, states, strict=True):
        activity.requires_state(resource, *own)
    return activities


@given(randoms)
def test_the_checker_matches_a_walk_through_time(random):
    model = Model(horizon=12)
    activities = [model.activity(random.randint(0, 3)) for _ in range(4)]
    add_state(model, random)
    resource = model.resources[0]
    for _ in range(20):
        values, seen = [0] * len(model.variables), set()
        for activity in activities:
            start = values[activity.start.index] = random.randint(0, 9)
            state, taken = random.choice(list(resource.state_of(activity).takes.items()))
            if taken is not activity.present:
                values[taken.index] = 1
            seen |= {(time, state) for time in range(start, start + activity.duration.low)}
        assert resource.check(values) == all(
            one == other or later - time > resource.transitions.between(one, other)
            for (time, one), (later, other) in itertools.pairwise(sorted(seen))
        )


@settings(max_examples=settings().max_examples // 10)
@given(randoms)
@pytest.mark.parametrize("detours", [0, ordering.MAX_DETOURS])
@pytest.mark.parametrize("listed", [False, True])
def test_detours_are_exact(listed, detours, random):
    model = Model(horizon=6)
    times = {pair: random.choice([0, 0, 1, 4]) for pair in itertools.permutations("abc", 2)}
    resource = model.state(transitions=times)
    for states in ("a", "b", "c", random.sample("abcd", random.randint(1, 2))):
        in_states(model, resource, [1], [states], optional=random.random() < 0.2)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ordering, "MAX_DETOURS", detours)
        if listed:
            patch.setattr(transitions, "SMALL", 0)
            patch.setattr(transitions, "CELLS_PER_TIME", 0)
        check_propagation(model, seed=random.getrandbits(30), dives=6)
        assert_enumerated_like_brute_force(model)


def test_activities_in_one_state_overlap_and_the_choice_is_readable():
    model = Model()
    oven = model.state(transitions={("hot", "cool"): 2, ("cool", "hot"): 4})
    _, either, _ = in_states(model, oven, [5, 4, 3], [["hot"], ["cool", "hot"], ["cool"]])
    (unused,) = in_states(model, oven, [99], [["hot", "cool"]], optional=True)
    model.minimize(model.makespan())
    solution = solve(model).solution
    assert solution[oven] == [(0, 5, "hot"), (7, 10, "cool")]
    assert (solution[oven.state_of(either)], solution[oven.state_of(unused)]) == ("hot", None)
    model.add(oven.takes(either, "cool"))
    assert solve(model).objective == 11


@pytest.mark.parametrize(("states", "makespan"), [("abc", 5), ("acc", 11)])
def test_a_detour_needs_an_activity_in_the_state_on_its_way(states, makespan):
    model = Model()
    in_states(model, model.state(transitions=DETOUR), [1, 1, 1], states)
    model.minimize(model.makespan())
    assert solve(model).objective == makespan


def test_the_direct_time_applies_once_no_detour_is_left():
    model = Model(horizon=50)
    resource = model.state(transitions=DETOUR)
    in_states(model, resource, [1], "a", deadline=1)
    (middle,) = in_states(model, resource, [1], "b", optional=True)
    (last,) = in_states(model, resource, [1], "c")
    assert model.propagate().min(last.start) == 4
    model.add(middle.present == 0)
    assert model.propagate().min(last.start) == 10


def test_an_activity_waits_for_the_first_of_its_states():
    model = Model(horizon=50)
    resource = model.state(transitions={("a", "b"): 3, ("a", "c"): 5, ("b", "c"): 9})
    in_states(model, resource, [10], "a", deadline=10)
    (either,) = in_states(model, resource, [2], ["bc"])
    assert bounds(model.propagate(), either.start) == (13, 48)


def test_an_activity_of_no_duration_needs_nothing():
    model = Model(horizon=3)
    in_states(model, model.state(), [3, (0, 1)], "ab")
    assert len(brute_force(model)) == 4
    assert_enumerated_like_brute_force(model)


def test_a_large_resource_stores_nothing_per_pair():
    model = Model()
    in_states(model, model.state(), [1] * 400, [[number] for number in range(400)])
    loader = Loader(model, learning=True)
    assert loader.trail.bounds.size == 2 * 401
    assert len(loader.engine.propagators) == 2


def test_transitions_take_memory_only_for_the_times_given():
    count = 100_000  # a matrix would need 80 GB
    times = {(state, state + 1): 2 + state % 3 for state in range(count - 1)}
    table = transitions.Transitions(Loader(Model()).engine, times, dict.fromkeys(range(count), 3))
    pairs = [(0, 1), (1, 0), (2, 3), (2, 4), (count - 2, count - 1), (count - 1, count - 1)]
    assert [table.direct(*pair) for pair in pairs] == [2, 0, 4, 0, 4, 0]
    assert [table.least(*pair) for pair in pairs] == [2, 0, 3, 0, 3, 0]


@pytest.mark.slow
def test_a_relaxation_for_an_explanation_makes_no_matrix_either():
    model, count = Model(), 3000
    resource = model.state(transitions={(0, 1): 2, (1, 0): 2})
    in_states(model, resource, [2, 2], [[0], [1]], deadline=5)
    in_states(model, resource, [2] * count, [[state] for state in range(2, 2 + count)])
    tracemalloc.start()
    try:
        kept = relax(model, model.constraints[:7], lambda: None).resources[0].transitions
        assert tracemalloc.get_traced_memory()[1] < count * count
    finally:
        tracemalloc.stop()
    assert kept.between(0, 1) == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m, a, b, r: m.state(transitions={(1, 1): 2}), "from state 1 to itself"),
        (lambda m, a, b, r: m.state(transitions={(1, 2): -2}), "cannot be negative"),
        (lambda m, a, b, r: b.requires(r), "use requires_state"),
        (lambda m, a, b, r: b.requires_state(r), "at least one state"),
        (lambda m, a, b, r: b.requires_state(r, 1, [2]), "must be hashable"),
        (lambda m, a, b, r: a.requires_state(r, 1, 2), "already requires"),
        (lambda m, a, b, r: r.state_of(b), "'a1' requires no state"),
        (lambda m, a, b, r: r.takes(a, 2), "never in state 2"),
        (lambda m, a, b, r: r.takes(a, 10**5000), "never in state"),
        (lambda m, a, b, r: Model().activity(1).requires_state(r, 1, 2), "another model"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(call, message):
    model = Model()
    one, other, resource = model.activity(1), model.activity(1), model.state()
    one.requires_state(resource, 1)
    assert_refused(model, message, call, model, one, other, resource)


@given(randoms)
def test_no_pair_is_left_to_push_at_the_fixpoint(random):
    model = Model(horizon=60)
    resource = model.state(transitions={("a", "b"): 2, ("b", "a"): 1})
    states = {}
    for _ in range(12):
        state, duration = random.choice("ab"), random.randint(1, 6)
        start = random.randint(0, 4) + 30 * random.randint(0, 1) + 12 * (state == "b")
        window = {
            "release": max(0, start - random.choice([0, 1, 20])),
            "deadline": start + duration + random.choice([0, 1, 8]),
        }
        states[in_states(model, resource, [duration], state, **window)[0]] = state
    store = model.propagate()
    for one, other in itertools.permutations(states, 2):
        gap, back = (2, 1) if states[one] == "a" else (1, 2)
        if states[one] != states[other] and store.min(other.end) + back > store.max(one.start):
            assert store.min(other.start) >= store.min(one.end) + gap
            assert store.max(one.end) <= store.max(other.start) - gap
