"""A start or an end is searched as a window only if the model cannot tell the difference."""

from cpkernel import Constraint
from scheduling import Model
from search import Status, solve


def crowded():
    """Three units of interruptible work within [0, 6), on a machine that is free over [1, 5)."""
    m = Model(horizon=6)
    machine = m.unary()
    for time in (0, 5):
        m.activity(1, release=time, deadline=time + 1).requires(machine)
    work = m.activity(3, interruptible=True)
    work.requires(machine)
    return m, work


def test_a_start_that_should_be_early_is_a_moment_of_work():
    m, work = crowded()
    m.minimize(work.start)
    result = solve(m, workers=1, time_limit=10)
    assert (result.status, result.objective, result.bound) == (Status.OPTIMAL, 1, 1)
    m.add(work.start <= 0)
    assert solve(m, workers=1, time_limit=10).status is Status.INFEASIBLE


def test_an_end_that_should_be_late_is_a_moment_of_work():
    m, work = crowded()
    m.maximize(work.end)
    result = solve(m, workers=1, time_limit=10)
    assert (result.status, result.objective, result.bound) == (Status.OPTIMAL, 5, 5)
    m.add(work.end >= 6)
    assert solve(m, workers=1, time_limit=10).status is Status.INFEASIBLE


def test_a_precedence_on_a_flexible_activity_pins_the_start_of_its_option():
    m = Model(horizon=6)
    machines, first = [m.unary(), m.unary()], m.activity(1, deadline=1)
    for machine in machines:
        first.requires(machine)
    work = m.flexible_activity(dict.fromkeys(machines, 3), interruptible=True)
    work.starts_before_start(first)
    m.minimize(work.end)
    assert solve(m, workers=1, time_limit=10).status is Status.INFEASIBLE


class StartsAtZero(Constraint):
    """It declares no expression."""

    def __init__(self, activity):
        self.start = activity.start

    def check(self, values):
        return self.start.evaluate(values) == 0

    def post(self, loader):
        loader.set_max(loader.view(self.start), 0)


def test_a_constraint_of_an_unknown_kind_pins_every_time():
    m, work = crowded()
    m.add(StartsAtZero(work))
    m.minimize(work.end)
    assert solve(m, workers=1, time_limit=10).status is Status.INFEASIBLE
