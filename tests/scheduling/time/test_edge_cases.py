"""Small models with closed time, of kinds that have broken other solvers."""

import pytest

from scheduling import Calendar, Model
from search import Status, solve

CLOSURES = {
    "calendar": lambda m, k: m.unary(calendar=Calendar(closed=[(2 * k, 4 * k)])),
    "shifts": lambda m, k: m.cumulative(
        2, calendar=Calendar(shifts=[(4 * k, 12 * k)], period=10 * k)
    ),
}


def place(make_resource, scale, **kind):
    m = Model()
    resource = make_resource(m, scale)
    activity = m.activity(3 * scale, **kind)
    activity.requires(resource)
    m.minimize(activity.end)
    result = solve(m, workers=1)
    return result.status, [(a / scale, b / scale) for a, b in result.solution[activity].pieces]


@pytest.mark.parametrize("scale", [1, 10**9])
@pytest.mark.parametrize("closure", CLOSURES)
def test_13_work_waits_for_a_closure_or_pauses_over_it(closure, scale):
    assert place(CLOSURES[closure], scale) == (Status.OPTIMAL, [(4, 7)])
    assert place(CLOSURES[closure], scale, pausable=True) == (Status.OPTIMAL, [(0, 2), (4, 5)])


@pytest.mark.parametrize("scale", [1, 1000])
def test_13_an_interruptible_activity_goes_round_any_kind_of_closure(scale):
    def busy(m, k):
        machine = m.unary()
        m.activity(2 * k, release=2 * k, deadline=4 * k).requires(machine)
        return machine

    def dip(m, k):
        return m.cumulative({0: 1, 2 * k: 0, 4 * k: 1})

    for closure in (busy, dip, *CLOSURES.values()):
        assert place(closure, scale, interruptible=True) == (Status.OPTIMAL, [(0, 2), (4, 5)])
