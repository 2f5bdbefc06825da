import random

import pytest
from hypothesis import settings

from cpkernel import ModelError
from scheduling import Model
from search import Status, solutions, solve
from tests.scheduling.unit_time import OPTIONS, build, draw, read, schedules


def test_what_has_begun_stays_and_all_else_waits():
    m = Model()
    lathe, mill = m.unary(), m.unary()
    ended = m.activity((2, 3), deadline=2)
    running = m.flexible_activity({lathe: 5, mill: 9})
    later = m.activity(2, release=4)
    later.requires(lathe)
    m.minimize(m.makespan())
    before = solve(m, workers=1).solution
    rush = m.activity(1)
    rush.requires(lathe)
    m.freeze(before, 3)
    m.minimize(rush.end, m.makespan())
    after = solve(m, workers=1).solution
    assert (after[ended], after[running]) == (before[ended], before[running])
    assert after[running.options[lathe]].present
    assert (after[rush].start, after[later].start) == (5, 6)


def test_work_in_progress_can_be_interrupted_from_now_on_with_a_complete_search():
    m = Model()
    machine = m.unary()
    long = m.activity(1000, interruptible=True)
    long.requires(machine)
    m.minimize(long.end)
    first = solve(m, workers=1).solution
    for now in (100, 500):
        rush = m.activity(50)
        rush.requires(machine)
        m.freeze(first, now)
        m.minimize(rush.end, long.end)
        first = (result := solve(m, workers=1)).solution
    assert result.status is Status.OPTIMAL
    assert first[long].pieces == [(0, 100), (150, 500), (550, 1100)]


def history(schedule, now):
    return [
        (each[0], min(each[1], now + 1), [(a, min(b, now)) for a, b in each[2] if a < now])
        if each and each[0] < now
        else None
        for each in schedule
    ]


@pytest.mark.parametrize("seed", range(settings().max_examples // 2))
def test_a_frozen_model_has_the_schedules_with_the_same_history(seed):
    dice = random.Random(seed)
    kinds = ("interruptible", "interruptible", "pausable", "solid")
    problem = draw(dice, set(dice.sample(OPTIONS, 3)), kinds, size=2, horizon=7)
    m, activities = build(problem)
    truth, known = schedules(problem), list(solutions(m))
    for now in sorted(dice.sample(range(1, 7), 2)) if known else ():
        chosen = dice.choice(known)
        past = history(read(chosen, activities), now)
        m.freeze(chosen, now)
        truth = {each for each in truth if history(each, now) == past}
        known = list(solutions(m))
        found = {read(solution, activities) for solution in known}
        assert found <= truth
        outlines = [{tuple(p and p[:2] for p in each) for each in own} for own in (found, truth)]
        assert outlines[0] == outlines[1]
    m.minimize(m.makespan())
    best = min((max((p[1] for p in each if p), default=0) for each in truth), default=None)
    assert solve(m, workers=1).objective == best


def test_freezing_needs_a_solution_of_the_model_and_a_time():
    m, other = Model(), Model()
    m.activity(2)
    with pytest.raises(ModelError, match="solution of this model"):
        m.freeze(solve(other).solution, 1)
    with pytest.raises(ModelError, match="integer"):
        m.freeze(solve(m, workers=1).solution, 1.5)
