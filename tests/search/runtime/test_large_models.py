"""What a solve does for a large model: the garbage collector, and the time to check."""

import gc
import pickle
import signal
import weakref

import pytest

from cpkernel import ModelError
from cpkernel.loading import loader
from search import solve
from search.portfolio.driver import portfolios
from search.runtime import freezer
from search.runtime import run as runs
from search.runtime.limits import Stopped
from search.runtime.run import Run
from search.runtime.workers import team
from search.runtime.workers.helper import RemoteHelper
from search.runtime.workers.news import News
from tests.search.shops import job_shop


@pytest.fixture
def all_large(monkeypatch):
    monkeypatch.setattr(freezer, "LARGE", 0)


def frozen():
    return gc.get_freeze_count() >= freezer.BUILT_IN


def frozen_in_a_solve():
    seen = set()
    solve(job_shop(3, 3), workers=1, on_solution=lambda _: seen.add(frozen()))
    return seen


def test_a_small_model_freezes_nothing():
    assert frozen_in_a_solve() == {False}


@pytest.mark.usefixtures("all_large")
def test_a_large_model_is_frozen_only_while_it_is_solved():
    assert frozen_in_a_solve() == {True}
    with pytest.raises(ZeroDivisionError):
        solve(job_shop(3, 3), workers=1, on_solution=lambda _: 1 / 0)
    assert gc.isenabled()
    assert not frozen()


@pytest.mark.usefixtures("all_large")
def test_what_the_user_has_frozen_stays_so():
    gc.freeze()
    try:
        solve(job_shop(3, 3), workers=1)
        assert frozen()
    finally:
        gc.unfreeze()


@pytest.mark.usefixtures("all_large")
def test_earlier_runs_do_not_pile_up():
    model = job_shop(3, 3)
    solve(model, workers=1)
    earlier = weakref.ref(model)
    del model
    solve(job_shop(3, 3), workers=1)
    assert earlier() is None


@pytest.mark.usefixtures("all_large")
def test_a_remote_worker_keeps_a_large_model_frozen_until_it_drops_the_helper():
    helper = RemoteHelper(pickle.dumps(job_shop(3, 3)), portfolios(0), 1, None)
    assert pickle.loads(helper(pickle.dumps(News()))).values
    assert frozen()
    del helper
    assert not frozen()


def test_the_search_leaves_time_for_the_check(monkeypatch):
    model = job_shop(3, 3)
    for seconds, left in ((runs.OVERRUN / 2, 0), (runs.OVERRUN + 2, 2)):
        monkeypatch.setattr(runs, "CHECKING", seconds / len(model.constraints))
        run = Run(model, 10)
        run.leave_time_to_check()
        assert run.deadline - run.started == pytest.approx(10 - left)


def test_a_solution_that_a_strategy_has_checked_is_not_checked_again(monkeypatch):
    model = job_shop(3, 3)
    values, run = list(solve(model, workers=1).solution.values), Run(model)
    assert not run.check([0] * len(values))
    assert run.check(values)
    run.offer(values)
    monkeypatch.setattr(model, "violation", lambda _: "everything")
    assert run.result().solution.values == tuple(values)


def test_any_other_solution_is_checked():
    model = job_shop(3, 3)
    values, run = list(solve(model, workers=1).solution.values), Run(model)
    assert run.check(values)
    run.offer([0] * len(values))
    with pytest.raises(RuntimeError, match="break"):
        run.result()


def test_a_first_interrupt_during_the_last_check_keeps_the_solution(monkeypatch):
    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        return solution(*arguments)

    solution = runs.Solution
    monkeypatch.setattr(runs, "Solution", interrupted)
    assert solve(job_shop(3, 3), workers=1).solution is not None


def test_a_slow_reading_leaves_more_time_for_the_check():
    run = Run(job_shop(3, 3), 10)
    run.leave_time_to_check()
    for seconds in (2, 3):
        run.leave_time_to_check(runs.OVERRUN + seconds)
        assert run.deadline - run.started == pytest.approx(10 - seconds)


def test_a_model_beyond_the_size_limit_is_refused_before_it_is_read(monkeypatch):
    monkeypatch.setattr(loader, "MAX_SIZE", 5)
    monkeypatch.setattr(runs, "Structure", None)
    with pytest.raises(ModelError, match="more than 5 variables or constraints"):
        solve(job_shop(3, 3))


def test_a_solve_can_end_while_the_model_is_packed_for_workers(monkeypatch):
    monkeypatch.setattr(team, "can_fork", lambda model: False)
    monkeypatch.setattr(team, "DELAY", 0)
    monkeypatch.setattr(team, "fork_delay", lambda: 0)
    run = Run(job_shop(30, 30))
    run.stopping = True
    with team.Team(run, portfolios(0), 2) as crew, pytest.raises(Stopped):
        crew.exchange()
    assert not crew.members


def test_solutions_that_are_slow_to_check_are_reported_together_and_the_last_surely(monkeypatch):
    monkeypatch.setattr(runs, "SLOW_TO_CHECK", 0)
    monkeypatch.setattr(runs, "RESPITE", 1e12)
    seen = []
    model = job_shop(11, 11)
    result = solve(model, workers=1, on_solution=lambda each: seen.append(each.objective))
    assert result.statistics.solutions > 2
    found = [each.objective for each in result.history if each.objective is not None]
    assert seen == [found[0], found[-1]]
