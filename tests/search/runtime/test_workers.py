import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
import time

import pytest

from cpkernel import Predicate
from search import Status, solve
from search.portfolio.driver import portfolios
from search.runtime.run import Run
from search.runtime.workers import team
from search.runtime.workers.channel import Channel
from search.runtime.workers.fork import can_fork
from search.runtime.workers.helper import Helper
from search.runtime.workers.news import News
from search.runtime.workers.team import Team
from tests.conftest import ROOT
from tests.search.runtime.workers import has_ended, record_processes
from tests.search.shops import endless_shop, job_shop

pytestmark = pytest.mark.slow
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its workers")


@pytest.fixture(params=[pytest.param("forked", marks=linux_only), "fresh"])
def pids(request, monkeypatch):
    return record_processes(monkeypatch, forked=request.param == "forked")


def run_script(tmp_path, text):
    script = tmp_path / "script.py"
    script.write_text(
        "from search import solve\nfrom tests.search.shops import endless_shop\n" + text
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, script], env=environment, capture_output=True, text=True, timeout=120
    )
    assert done.stderr == ""
    return done.stdout


def wait_for(crew, condition):
    """Only the helpers search meanwhile."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        crew.exchange()
        time.sleep(0.01)


def test_a_helper_takes_up_a_solution_and_does_not_send_it_back():
    model = job_shop(5, 5)
    best = solve(model, workers=1)
    helper = Helper(pickle.dumps(model), portfolios(0), 2)
    news = helper.advance(News(list(best.solution.values), best.bound))
    assert helper.run.is_done()
    assert helper.run.costs == (best.objective,)
    assert news.values is None or model.makespan().evaluate(news.values) == best.objective


def test_processes_alone_find_and_prove_the_optimum(pids):
    model = job_shop(8, 8)
    run = Run(model)
    with Team(run, portfolios(0), workers=3) as crew:
        wait_for(crew, lambda: run.is_done() and len(pids) == 2)
    assert run.result().objective == solve(model, workers=1).objective
    assert run.result().statistics.work > run.total_work() == 0
    assert all(map(has_ended, pids))


def test_a_process_that_dies_costs_nothing_that_it_found(pids):
    run = Run(endless_shop())
    with Team(run, portfolios(0), workers=3) as crew:
        wait_for(crew, lambda: len(run.helper_efforts) == 2)
        found = run.costs
        os.kill(pids[0], signal.SIGKILL)
        for _ in range(3):
            effort = run.helper_efforts[2]
            wait_for(crew, lambda before=effort: run.helper_efforts[2] != before)
    assert run.costs <= found
    assert run.result().status is Status.FEASIBLE
    assert all(map(has_ended, pids))


def test_an_error_in_a_callback_leaves_no_process(pids):
    def fail_once_a_worker_runs(result):
        if pids:
            raise KeyError

    with pytest.raises(KeyError):
        solve(endless_shop(), workers=2, on_solution=fail_once_a_worker_runs)
    assert has_ended(pids[0])


def test_a_short_solve_starts_no_process(pids, monkeypatch):
    monkeypatch.setattr(team, "DELAY", 3600)
    monkeypatch.setattr(team, "fork_delay", lambda: 3600)
    assert solve(job_shop(4, 4), workers=4).status is Status.OPTIMAL
    assert not pids


def test_a_model_that_cannot_be_pickled_is_still_solved(pids):
    model = job_shop(8, 8)
    expected = solve(model, workers=1).objective
    model.note = lambda: None
    assert solve(model, workers=2).objective == expected


@linux_only
def test_a_process_is_not_copied_with_threads_or_users_code(monkeypatch):
    model = job_shop(3, 3)
    release = threading.Event()
    thread = threading.Thread(target=release.wait)
    thread.start()
    assert not can_fork(model)
    release.set()
    thread.join()
    monkeypatch.setattr(sys, "_current_frames", lambda: [None])  # the test runner may have threads
    assert can_fork(model)
    model.add(Predicate(lambda start: start > 0, [model.activities[0].start]))
    assert not can_fork(model)


@pytest.mark.parametrize("thread", [False, True])
def test_a_script_needs_no_main_guard_and_nothing_of_it_runs_twice(tmp_path, thread):
    text = f"""
import atexit, gc, os, threading, time
class Garbage:
    def __del__(self): os.write(1, b"collected ")
if {thread}: threading.Thread(target=time.sleep, args=(100,), daemon=True).start()
atexit.register(print, "ended")
print("started", end=" ")
model = endless_shop()
held = Garbage(); held.cycle = held; gc.collect(); del held
print(solve(model, workers=2, time_limit=1.5).status.value, end=" ")
gc.collect()
"""
    assert sorted(run_script(tmp_path, text).split()) == [
        "collected",
        "ended",
        "feasible",
        "started",
    ]


@linux_only
def test_a_copy_ends_when_the_caller_is_killed(tmp_path):
    text = """
import os
from search.runtime.workers.team import Team
from search.portfolio.driver import portfolios
from search.runtime.run import Run
crew = Team(Run(endless_shop()), portfolios(0), workers=3)
while len(crew.run.helper_efforts) < 2:
    crew.exchange()
print(len(crew.links), crew.forking, flush=True)
os.kill(os.getpid(), 9)
"""
    # The output ends only when every process that holds the pipe has.
    assert run_script(tmp_path, text) == "2 True\n"


@linux_only
def test_a_channel_never_waits_and_merges_what_piles_up():
    one, other = map(Channel, socket.socketpair())
    with one.socket, other.socket:
        large = [list(range(first, first + 300_000)) for first in range(3)]
        for bound, values in enumerate([*large, None]):
            one.send(News(values, bound, lessons=((bound, [1]),)))
        received = []
        while len(received) < 2:
            assert not one.receive()
            received += other.receive()
        assert [(news.values, news.bound) for news in received] == [(large[0], 0), (large[2], 3)]
        assert [mark for news in received for mark, _ in news.lessons] == [0, 1, 2, 3]
        one.socket.close()
        other.send(News())
        assert not other.receive()
        assert other.lost


def test_a_cluster_searches_and_survives_the_loss_of_a_worker(monkeypatch):
    monkeypatch.setattr(team, "DELAY", 0)
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        run = Run(endless_shop())
        with Team(run, portfolios(0), None, client) as crew:
            wait_for(crew, lambda: len(run.helper_efforts) == 2)
            os.kill(client.run(os.getpid)[crew.addresses[0]], 9)
            found, effort = run.costs, run.helper_efforts[2]
            wait_for(crew, lambda: run.helper_efforts[2] != effort)
        assert run.costs <= found
        assert run.result().status is Status.FEASIBLE
        wait_for(crew, lambda: not cluster.scheduler.tasks)

        model = job_shop(8, 8)
        assert solve(model, cluster=client).objective == solve(model, workers=1).objective
