import signal
import sys

import pytest

from scheduling import Model
from search import Status, solve
from tests.search.runtime.workers import has_ended, record_processes
from tests.search.shops import endless_shop


@pytest.mark.slow
def test_16_a_thousand_unit_activities_end_at_500500_in_all():
    model = Model()
    machine = model.unary()
    for _ in range(1000):
        model.activity(1).requires(machine)
    model.minimize(sum(activity.end for activity in model.activities))
    assert solve(model, work_limit=10**7, workers=1).objective == 500_500


@pytest.mark.slow
@pytest.mark.parametrize("forked", sorted({False, sys.platform == "linux"}))
def test_20_ctrl_c_returns_the_schedule_and_leaves_no_worker_and_the_old_handler(
    monkeypatch, forked
):
    pids, seen = record_processes(monkeypatch, forked), []

    def interrupt_once_a_worker_runs(result):
        seen.append(result.objective)
        if pids:
            signal.raise_signal(signal.SIGINT)

    def handler(number, frame):
        pytest.fail("the solve's own handler should have had it")

    earlier = signal.signal(signal.SIGINT, handler)
    try:
        result = solve(endless_shop(), workers=2, on_solution=interrupt_once_a_worker_runs)
        assert signal.getsignal(signal.SIGINT) is handler
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert result.status is Status.FEASIBLE
    assert result.objective <= seen[-1]
    assert has_ended(pids[0])


def test_21_an_initial_schedule_is_kept_with_no_time_to_search():
    model = Model()
    machine, short, long = model.unary(), model.activity(2), model.activity(3)
    short.requires(machine)
    long.requires(machine)
    model.minimize(model.makespan())
    assert solve(model, initial={short: 1, long: 4}, time_limit=0).objective <= 7
