import pickle

import pytest
from hypothesis import given

from cpkernel import ModelError
from scheduling import Calendar, Model
from scheduling.filtering.clock import Clock
from search import Status, solve
from tests.scheduling.unit_time import is_open, runs
from tests.support import randoms


def draw_calendar(dice):
    def stretches(count, until):
        starts = [dice.randrange(until) for _ in range(count)]
        return [(start, start + dice.randint(1, 4)) for start in starts]

    given = {"closed": stretches(dice.randrange(4), 30)}
    if dice.random() < 0.8:
        given |= {"shifts": stretches(dice.randint(1, 2), 20), "period": dice.randint(2, 9)}
    return given


@given(randoms)
def test_calendars_and_their_intersection_are_open_when_stated(dice):
    one, other = draw_calendar(dice), draw_calendar(dice)
    start = dice.randrange(40)
    end = start + dice.randrange(30)
    both = Calendar(**one) & Calendar(**other)
    units = [t for t in range(start, end) if is_open(one, t) and is_open(other, t)]
    assert tuple(both.open_within(start, end)) == runs(units)
    assert both.covers(start, end) == (len(units) == end - start)
    assert pickle.loads(pickle.dumps(both)) == both


@given(randoms)
def test_clocks_count_open_units_in_both_directions(dice):
    given = draw_calendar(dice)
    units = [time for time in range(60) if is_open(given, time)]
    forward, backward = Clock(Calendar(**given), False), Clock(Calendar(**given), True)
    for count, time in enumerate(units):
        assert (forward.moment(count), backward.moment(-count - 1)) == (time, -time - 1)
    for time in range(45):
        assert forward.count(time) == -backward.count(-time) == sum(t < time for t in units)
        closed = [t for t in range(time, 60) if t not in units]
        assert min(forward.next_closed(time), 60) == min(closed, default=60)


def test_work_that_fits_no_shift_fails_at_once_without_a_horizon():
    m = Model()
    m.activity(9, calendar=Calendar(shifts=[(8, 16)], period=24))
    assert solve(m, workers=1).status is Status.INFEASIBLE


def test_work_over_too_many_shifts_to_list_is_refused():
    m = Model()
    m.activity(10**9, pausable=True, calendar=Calendar(shifts=[(0, 1)], period=2))
    with pytest.raises(ModelError, match="more than 100,000 shifts"):
        solve(m, workers=1)


def test_resources_that_are_never_open_together_leave_an_activity_absent():
    m = Model()
    activity = m.activity(2, optional=True, pausable=True)
    for shift in ((0, 12), (12, 24)):
        activity.requires(m.unary(calendar=Calendar(shifts=[shift], period=24)))
    m.maximize(activity.present)
    assert solve(m, workers=1).objective == 0


def test_the_derived_horizon_waits_for_shifts_that_seldom_meet():
    m = Model()
    first = m.activity(1, calendar=Calendar(shifts=[(0, 1)], period=31), release=1)
    second = m.activity(1, calendar=Calendar(shifts=[(0, 1)], period=37))
    first.precedes(second)
    second.starts_before_start(first, -1)
    m.minimize(m.makespan())
    start = next(time for time in range(37, 2000, 37) if time % 31 == 1)
    assert solve(m, workers=1).objective == start + 1


def test_a_flexible_activity_pauses_by_the_calendar_of_its_machine():
    m = Model()
    days, nights = (m.unary(calendar=Calendar(shifts=[s], period=24)) for s in ((8, 16), (20, 30)))
    parts = [m.flexible_activity({days: 10, nights: 12}, pausable=True) for _ in range(2)]
    m.minimize(m.makespan())
    solution = solve(m, workers=1).solution
    found = sorted((solution[part.duration], solution[part].pieces) for part in parts)
    assert found[0] == (10, [(8, 16), (32, 34)])
    assert found[1][0] == 12


def test_a_batch_waits_for_a_shift_that_holds_it():
    m = Model()
    oven = m.batch(2, calendar=Calendar(shifts=[(0, 3), (5, 10)], period=12))
    for _ in range(3):
        m.activity(4).requires(oven, family="hot")
    m.minimize(m.makespan())
    assert solve(m, workers=1).objective == 21


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"shifts": [(0, 8)]}, "both its shifts and their period"),
        ({"shifts": [(0, 8)], "period": 0}, "must be positive"),
        ({"shifts": [(3, 3)], "period": 5}, "a shift that takes time"),
        ({"closed": (2, 4)}, "pair"),
        ({"closed": 3}, "list"),
        ({"closed": 10**5000}, "list"),
        ({"closed": [(4, 2)]}, "reversed"),
        ({"closed": [(1.5, 2)]}, "finer time unit"),
    ],
)
def test_a_wrong_calendar_is_refused(given, message):
    with pytest.raises(ModelError, match=message):
        Calendar(**given)
