"""Costs that subtract times or reward lateness are proved in few steps, and end early."""

from itertools import pairwise
from random import Random

import pytest

from cpkernel import maximum, minimum
from scheduling import Calendar, Model
from search import Status, goals, solve
from search.runtime.bisection import Bisection
from tests.search.goals.support import METHODS

WORK = 30_000_000


def shop(model, routes):
    machines = [model.unary() for _ in routes[0]]
    jobs = [[model.activity(duration) for _, duration in route] for route in routes]
    for job, route in zip(jobs, routes, strict=True):
        for activity, (machine, _) in zip(job, route, strict=True):
            activity.requires(machines[machine])
        for before, after in pairwise(job):
            before.precedes(after)
    return jobs


def proved(model, goal=None):
    result = solve(model, goal, workers=1, work_limit=WORK)
    assert result.status is Status.OPTIMAL
    assert result.statistics.solutions < 200
    return result


@pytest.mark.parametrize("unit", [1, 10**6])
@pytest.mark.parametrize("goal", [None, goals.rank_first()])
def test_time_in_the_shop(unit, goal):
    model = Model()
    jobs = shop(model, [[(0, 3 * unit), (1, 4 * unit)], [(0, 2 * unit), (1, 5 * unit)]])
    model.minimize(sum(job[-1].end - job[0].start for job in jobs))
    assert proved(model, goal).objective == 14 * unit


@pytest.mark.parametrize("grace", [None, 2])
@pytest.mark.parametrize("horizon", [None, 100_000])
def test_waiting_between_operations(horizon, grace):
    random, model = Random(1), Model(horizon=horizon)
    routes = [[(k, random.randint(1, 20)) for k in random.sample(range(3), 3)] for _ in range(5)]
    waits = [b.start - a.end for job in shop(model, routes) for a, b in pairwise(job)]
    model.minimize(sum(wait if grace is None else maximum(0, wait - grace) for wait in waits))
    assert proved(model).objective == 0


@pytest.mark.parametrize("spanned", [False, True])
def test_how_long_an_oven_is_on(spanned):
    model = Model()
    oven, on = model.unary(), model.activity((0, None))
    loaves = [model.activity(time, release=date) for time, date in [(2, 0), (4, 3), (1, 10**9)]]
    for loaf in loaves:
        loaf.requires(oven)
    model.span(on, loaves)
    spread = maximum(loaf.end for loaf in loaves) - minimum(loaf.start for loaf in loaves)
    model.minimize(on.duration if spanned else spread)
    assert proved(model).objective == 7


def test_waiting_for_the_last_part_of_many_assemblies():
    model, waits = Model(), []
    machine = model.unary()
    for number in range(10):
        parts, whole = [model.activity(2), model.activity(3)], model.activity(1 + number)
        whole.requires(machine)
        for part in parts:
            part.precedes(whole, 1)
        waits.append(whole.start - maximum(part.end for part in parts))
    model.minimize(sum(waits))
    assert proved(model).objective == 10


def test_a_lead_time_beside_a_calendar():
    model = Model()
    line, packer = model.unary(), model.unary(calendar=Calendar(closed=[(10, 13)]))
    order, *others = [list(map(model.activity, job)) for job in [(6, 6, 2), (2, 4), (3, 1)]]
    for job in (order, *others):
        for before, after in pairwise(job):
            before.precedes(after)
    for activity in (order[0], *others[0], *others[1]):
        activity.requires(line)
    model.activity(1).requires(packer)
    model.minimize(2 * model.makespan() + order[-1].end - order[0].start)
    assert proved(model).objective == 46


@pytest.mark.parametrize("goal", [None, goals.succeed])
@pytest.mark.parametrize("horizon", ["derived", "unknown"])
def test_the_earliest_of_equally_good_schedules_is_returned(horizon, goal):
    model = Model()
    machine, orders, idle = model.unary(), [model.activity(3), model.activity(4)], model.activity(2)
    for order in orders:
        order.requires(machine)
    step = 1 if horizon == "derived" else 2
    model.minimize(sum(maximum(0, 10 - order.end // step) for order in orders))
    solution = proved(model, goal).solution
    assert solution[model.costs[0]] == 0
    assert solution[model.makespan()] <= 10 * step + 4
    assert solution[idle].start == 0


@pytest.mark.parametrize("method", METHODS)
def test_no_goal_improves_by_one_unit_over_a_long_range(method):
    model = Model()
    x = model.int_var(0, 10**12)
    model.minimize(x)
    assert proved(model, goals.optimize(goals.instantiate(x, value="max"), method)).objective == 0


@pytest.mark.parametrize("reach", [0, 2**62])
def test_a_climb_finds_the_least_target_that_stands_in_logarithmic_steps(reach):
    for least in (0, 1, 77, 10**9 - 1, 10**9):
        tried = []

        def refute(target, least=least, tried=tried):
            tried.append(target)
            return target + 1 if target < least else None

        assert Bisection(reach).climb(0, 10**9, refute) == least
        assert len(tried) <= 62


@pytest.mark.parametrize(("longest", "fits"), [(27, 0), (28, 1)])
def test_a_cycle_through_pauses_ends_at_once(longest, fits):
    model = Model(horizon=2**40)
    days = Calendar(shifts=[(0, 8)], period=24)
    work = model.activity(12, calendar=days, pausable=True)
    model.maximize(work.end - work.start <= longest)
    assert proved(model).objective == fits
