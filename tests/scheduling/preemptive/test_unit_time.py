"""Agreement with a brute force over units of time, for each option and for mixtures."""

import random

import pytest
from hypothesis import settings

from cpkernel import Failure
from cpkernel.testing import check_propagation
from search import Status, solutions, solve
from search.goals import rank_ends
from tests.scheduling.unit_time import OPTIONS, build, draw, read, schedules
from tests.support import prove_under_guard

ROUNDS = max(1, settings().max_examples // 25)
ALL_KINDS = ("interruptible", "interruptible", "pausable", "solid")


def outline(schedule):
    """All but where the work lies, which a solution leaves to Jackson's schedule if it can."""
    return tuple(each and (*each[:2], sum(b - a for a, b in each[2])) for each in schedule)


def assert_enumerated(problem, truth, goal=None):
    m, activities = build(problem)
    found = [read(solution, activities) for solution in solutions(m, goal)]
    assert len(found) == len(set(found))
    assert set(found) <= truth
    assert set(map(outline, found)) == set(map(outline, truth))
    if all(getattr(each, "chain", True) for each in activities):
        assert set(found) == truth


def assert_optimised(problem, truth, dice, goal=None):
    m, activities = build(problem)
    regular = dice.random() < 0.6
    terms = [
        (dice.choice([0, 0, -1] if regular else [-1, 0, 1]), dice.randint(0 if regular else -2, 2))
        for _ in activities
    ]
    m.minimize(
        sum(
            a * each.start_or(0) + b * each.end_or(0) - 9 * each.present
            for (a, b), each in zip(terms, activities, strict=True)
        )
    )
    costs = [
        sum(a * p[0] + b * p[1] - 9 for (a, b), p in zip(terms, each, strict=True) if p)
        for each in truth
    ]
    result = solve(m, goal, workers=1)
    if not truth:
        assert result.status is Status.INFEASIBLE
        return
    assert (result.status, result.objective) == (Status.OPTIMAL, min(costs))
    assert read(result.solution, activities) in truth
    if goal is None:
        assert prove_under_guard(m, result.solution).costs == (min(costs),)


def assert_no_horizon_needed(problem, truth):
    m, _ = build(problem, horizon=False)
    m.minimize(m.makespan())
    if truth:
        best = min(max((p[1] for p in each if p), default=0) for each in truth)
        result = solve(m, workers=1)
        assert (result.status, result.objective) == (Status.OPTIMAL, best)


def assert_agrees(dice, options, kinds):
    problem = draw(dice, options, kinds, size=dice.choice([2, 3]), horizon=7)
    truth = schedules(problem)
    if len(truth) < 400:
        assert_enumerated(problem, truth, dice.choice([None, rank_ends()]))
    assert_optimised(problem, truth, dice)
    assert_optimised(problem, truth, dice, rank_ends())
    assert_no_horizon_needed(problem, truth)


@pytest.mark.parametrize("option", ["none", *OPTIONS])
def test_each_option_agrees_with_unit_time(option):
    dice = random.Random(option)
    for _ in range(ROUNDS):
        assert_agrees(dice, {option, "dates"}, ("interruptible", "interruptible", "solid"))


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_mixtures_agree_with_unit_time(seed):
    dice = random.Random(seed)
    assert_agrees(dice, set(dice.sample(OPTIONS, 5)), ALL_KINDS)


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_calendars_agree_with_unit_time(seed):
    dice = random.Random(seed)
    options = {"calendar", dice.choice(["own calendar", "several"]), *dice.sample(OPTIONS, 4)}
    assert_agrees(dice, options, ("pausable", "pausable", "solid"))


def assert_passes_the_kit(dice, options, kinds, size, horizon):
    m, _ = build(draw(dice, options, kinds, size, horizon))
    check_propagation(m, seed=dice.getrandbits(20), dives=4)


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_windows_and_calendars_pass_the_kit(seed):
    dice = random.Random(seed)
    options = {"dates", *dice.sample(["optional", "range", "calendar", "lags", "keep"], 2)}
    assert_passes_the_kit(dice, options, ALL_KINDS, 3, 6)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_chains_pass_the_kit(seed):
    dice = random.Random(seed)
    assert_passes_the_kit(
        dice, {"several", "cumulative", *dice.sample(OPTIONS, 2)}, ALL_KINDS, 2, 4
    )


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_propagation_without_the_chains_loses_no_schedule(seed, monkeypatch):
    monkeypatch.setattr("scheduling.preemptive.activity.SPARE_PIECES", 0)
    dice = random.Random(seed)
    problem = draw(dice, {"several", "cumulative", "dates", *dice.sample(OPTIONS, 2)}, horizon=6)
    (m, activities), truth = build(problem), schedules(problem)
    try:
        store = m.propagate()
    except Failure:
        assert not truth
        return
    for schedule in truth:
        for activity, placed in zip(activities, schedule, strict=True):
            assert store.min(activity.present) <= bool(placed) <= store.max(activity.present)
            for time, value in zip((activity.start, activity.end), placed or (), strict=False):
                assert store.min(time) <= value <= store.max(time)
