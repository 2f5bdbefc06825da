import threading

import pytest

from cpkernel import ModelError
from search import Status, goals, solve
from tests.search.shops import endless_shop, job_shop


@pytest.mark.parametrize("workers", [1, 2])
def test_another_thread_stops_a_solve_that_keeps_its_best_schedule(workers):
    found, stop, seen = threading.Event(), threading.Event(), []
    canceller = threading.Thread(target=lambda: found.wait() and stop.set(), daemon=True)
    canceller.start()

    def note(result):
        seen.append(result.objective)
        found.set()

    result = solve(endless_shop(), stop=stop, on_solution=note, workers=workers)
    canceller.join()
    assert result.status is Status.FEASIBLE
    assert result.objective <= min(seen)


def test_an_event_that_is_set_already_ends_a_solve_like_no_time():
    model, stop = job_shop(5, 4), threading.Event()
    first = solve(model, on_solution=lambda _: True, workers=1)
    stop.set()
    assert solve(model, stop=stop).status is Status.UNKNOWN
    assert solve(model, goals.set_times(), stop=stop).status is Status.UNKNOWN
    assert solve(model, stop=stop, initial=first.solution).objective <= first.objective


def test_an_event_that_stays_clear_changes_nothing():
    assert solve(job_shop(4, 4), stop=threading.Event()).status is Status.OPTIMAL


@pytest.mark.parametrize("stop", [True, lambda: True, threading.Event])
def test_stop_must_be_an_event(stop):
    with pytest.raises(ModelError, match="stop must be an event"):
        solve(job_shop(2, 2), stop=stop)
