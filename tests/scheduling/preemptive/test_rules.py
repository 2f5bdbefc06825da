"""Each rule against its paper's statement, and through the kit."""

import itertools
import random

import pytest
from hypothesis import given, settings

from cpkernel import Failure
from cpkernel.engine.constants import LISTED, TRUE
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from scheduling import Calendar, Interruptions, Model
from scheduling.preemptive.chain import Chain
from search import destructive_bound, solve
from search.goals import rank_ends
from tests.support import assert_solved_like_brute_force, prove_under_guard, randoms


def draw_tasks(dice, size, horizon):
    """(release, duration, deadline)."""
    starts = [dice.randrange(horizon - 3) for _ in range(size)]
    return [(s, d := dice.randint(2, 3), dice.randint(s + d, horizon)) for s in starts]


def is_feasible(tasks):
    """Horn's condition, for tasks that may all be interrupted."""
    return all(
        sum(d for s, d, e in tasks if start <= s and e <= end) <= max(end - start, 0)
        for (start, _, _), (_, _, end) in itertools.product(tasks, repeat=2)
    )


def bounds(m, activities):
    try:
        store = m.propagate()
    except Failure:
        return None
    return [
        (store.min(a.start), store.max(a.start), store.min(a.end), store.max(a.end))
        for a in activities
    ]


@given(randoms)
def test_mixed_edge_finding_gives_the_earliest_times_if_all_others_were_interruptible(dice):
    tasks = draw_tasks(dice, dice.randint(2, 5), 14)
    solid = dice.randint(0, 1)
    m = Model()
    machine, activities = m.unary(), []
    for index, (s, d, e) in enumerate(tasks):
        activities.append(m.activity(d, release=s, deadline=e, interruptible=index >= solid))
        activities[-1].requires(machine)
    found, (s, d, e), others = bounds(m, activities), tasks[0], tasks[1:]
    windows = [(t, d, t + d) if solid else (s, d, t + d) for t in range(s, e - d + 1)]
    ends = [window[2] for window in windows if is_feasible([window, *others])]
    assert (found and found[0][2]) == min(ends, default=None)


@given(randoms)
def test_each_reason_of_preemptive_edge_finding_suffices_by_horns_condition(dice):
    tasks, m = draw_tasks(dice, dice.randint(3, 5), 13), Model(horizon=60)
    machine = m.unary()
    for _, d, _ in tasks:
        m.activity(d, interruptible=True).requires(machine)
    probe = Probe(m, learning=False)
    starts = [probe.loader.view(activity.start) for activity in m.activities]
    ends = [probe.loader.view(activity.end) for activity in m.activities]
    windows = {TRUE, *(start.slot for start in starts), *(end.slot ^ 1 for end in ends)}
    trail, first = probe.trail, probe.trail.size
    probe.step(
        literal
        for (s, _, e), start, end in zip(tasks, starts, ends, strict=True)
        for literal in (start.at_least(20 + s), end.at_most(20 + e))
    )
    columns = (each.tolist()[: trail.size] for each in (trail.slots, trail.news, trail.reasons))
    for entry, (slot, value, reason) in enumerate(zip(*columns, strict=True)):
        if entry >= first and reason & 7 == LISTED:
            known = {}
            for own, bound in [
                *Reasons(probe.engine).premises(entry, value),
                (slot ^ 1, 1 - value),
            ]:
                known[own] = max(bound, known.get(own, bound))
            # Other rules also use that work is done at a fixed start or end.
            assert not known.keys() <= windows or not is_feasible(
                [
                    (known.get(start.slot, 0), d, -known.get(end.slot ^ 1, -60))
                    for (_, d, _), start, end in zip(tasks, starts, ends, strict=True)
                ]
            )


def test_the_time_table_counts_only_moments_when_all_resources_have_room():
    m = Model(horizon=30)
    machine, crew = m.unary(), m.cumulative(3)
    work = m.activity(9, interruptible=True)
    work.requires(machine)
    work.requires(crew, 2)
    m.activity(3, deadline=3).requires(machine)
    m.activity(3, release=2, deadline=5).requires(crew, 2)
    m.activity(4, release=6, deadline=10).requires(crew, 1)
    other = m.activity(9, interruptible=True)
    other.requires(crew, 2)
    other.runs_during(11, 13)
    work.avoids(14, 15)
    m.activity(2, release=27, deadline=29).requires(machine)
    assert m.incompleteness() is None
    assert bounds(m, [work]) == [(5, 19, 17, 30)]


def test_an_activity_with_just_enough_moments_surely_takes_them_from_others():
    m = Model(horizon=2000)
    machine, crew = m.unary(), m.cumulative(1)
    tight = m.activity(600, deadline=1000, interruptible=True)
    tight.requires(machine)
    tight.requires(crew)
    m.activity(400, release=300, deadline=700).requires(machine)
    other, solid = m.activity(500, interruptible=True), m.activity(450)
    other.requires(crew)
    solid.requires(crew)
    store = m.propagate()
    assert (store.min(other.start), store.min(other.end)) == (300, 1100)
    assert store.min(solid.start) == 1000


@given(randoms)
def test_overload_checking_fails_if_a_window_must_hold_too_much(dice):
    tasks = [(100 * s, 100 * d, 100 * e) for s, d, e in draw_tasks(dice, 6, 9)]
    m = Model()
    crew = m.cumulative(2)
    for s, d, e in tasks:
        m.activity(d, release=s, deadline=e, interruptible=True).requires(crew)
    overloaded = any(
        sum(max(0, d - max(0, e - end)) for s, d, e in tasks if s >= start) > 2 * (end - start)
        for start, end in itertools.combinations(range(0, 1000, 100), 2)
    )
    solid = Model()
    room = solid.cumulative(2)
    for s, d, e in tasks:
        solid.activity(d, release=s, deadline=e).requires(room)
    if overloaded:
        assert bounds(m, []) is None
    elif bounds(m, []) is None:
        assert bounds(solid, []) is None


@settings(max_examples=max(2, settings().max_examples // 12))
@given(randoms)
def test_a_tight_machine_passes_the_kit(dice):
    m = Model(horizon=8)
    machine = m.unary()
    for s, d, e in draw_tasks(dice, 3, 8):
        free, optional = dice.random() < 0.7, dice.random() < 0.3
        m.activity(d, release=s, deadline=e, interruptible=free, optional=optional).requires(
            machine
        )
    check_propagation(m, dives=5)


@settings(max_examples=max(1, settings().max_examples // 33))
@given(randoms)
def test_shared_work_on_a_cumulative_passes_the_kit(dice):
    m = Model(horizon=4)
    crew, rules = m.cumulative(2), Interruptions(count=(0, 1))
    m.activity(1, release=1, deadline=3, optional=dice.random() < 0.3).requires(crew, 2)
    m.activity((2, 3), interruptible=rules, optional=dice.random() < 0.5).requires(crew)
    check_propagation(m, dives=6)


@settings(max_examples=max(2, settings().max_examples // 14))
@given(randoms)
def test_windows_lose_no_optimum_among_alternatives_spans_and_conditions(dice):
    m = Model(horizon=5)
    closed = [(dice.randint(1, 3), 4)][: dice.randint(0, 1)]
    machines = [m.unary(), m.unary(calendar=Calendar(closed=closed))]
    kind = dice.choice(["interruptible", "interruptible", "pausable"])
    first = m.flexible_activity({each: dice.randint(2, 3) for each in machines}, **{kind: True})
    second = m.activity(2, interruptible=True, release=dice.randint(0, 2))
    second.requires(dice.choice(machines))
    extra = dice.randrange(4)
    if extra == 0:
        m.span(cover := m.activity((0, 5)), [second])
        m.add(cover.duration >= 3)
    elif extra == 1:
        m.add((first.start <= 0) | (second.end - first.end >= 2))
    elif extra == 2:
        m.add(m.makespan() == 5)
    times = first.start, first.end, second.start, second.end
    m.minimize(sum(dice.randint(-1, 2) * time for time in times))
    assert_solved_like_brute_force(m)


@pytest.mark.parametrize("seed", range(3))
def test_learning_keeps_the_optimum_that_ranking_ends_finds(seed):
    dice, m = random.Random(seed), Model()
    machines, lasts = [m.unary() for _ in range(2)], []
    for _ in range(4):
        route = [m.activity(dice.randint(2, 9), interruptible=True) for _ in machines]
        for activity, machine in zip(route, dice.sample(machines, 2), strict=True):
            activity.requires(machine)
        route[0].precedes(route[1])
        lasts.append(route[1].end)
    m.minimize(sum(dice.randint(1, 4) * end for end in lasts))
    known = solve(m, rank_ends())
    assert prove_under_guard(m, known.solution).costs == (known.objective,)


def test_fitting_into_shifts_passes_the_kit():
    m = Model(horizon=20)
    m.activity((2, 3), calendar=Calendar(shifts=[(0, 6)], period=8))
    check_propagation(m, dives=30)


def test_windows_with_slack_pass_the_kit():
    m = Model(horizon=9)
    machine = m.unary()
    for duration in (2, 3):
        m.activity(duration, interruptible=True).requires(machine)
    check_propagation(m, dives=settings().max_examples // 3)


@given(randoms)
def test_activities_that_pairs_of_machines_keep_apart_are_checked_as_on_one_machine(dice):
    tasks = draw_tasks(dice, dice.randint(3, 5), 11)
    m = Model()
    activities = [m.activity(d, release=s, deadline=e, interruptible=True) for s, d, e in tasks]
    for pair in itertools.combinations(activities, 2):
        machine = m.unary()
        for activity in pair:
            activity.requires(machine)
    relaxed = Loader(m, constraints=[c for c in m.constraints if not isinstance(c, Chain)])
    assert relaxed.engine.propagate() == is_feasible(tasks)


def test_the_overload_of_a_cumulative_counts_only_open_time():
    m = Model()
    crew = m.cumulative(2, calendar=Calendar(shifts=[(0, 800)], period=1200))
    for _ in range(5):
        m.activity(700, interruptible=True).requires(crew)
    m.minimize(m.makespan())
    assert destructive_bound(m) == 2 * 1200 + (5 * 700 - 4 * 800) // 2


def test_activities_that_each_take_most_of_a_cumulative_are_bounded_as_on_one_machine():
    m = Model()
    crew = m.cumulative(3)
    for duration in (300, 400, 500):
        m.activity(duration, interruptible=True).requires(crew, 2)
    m.minimize(m.makespan())
    assert destructive_bound(m) == 1200
