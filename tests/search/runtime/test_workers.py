import contextlib
import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path
from unittest import mock

import attrs
import pytest

from cpkernel import Predicate
from search import Status, solve
from search.portfolio.driver import portfolios
from search.runtime.result import Statistics
from search.runtime.run import Run
from search.runtime.workers import team
from search.runtime.workers.channel import Channel
from search.runtime.workers.fork import can_fork
from search.runtime.workers.helper import TIME_IS_UP, Helper, RemoteHelper
from search.runtime.workers.news import News
from search.runtime.workers.team import Team
from tests.conftest import ROOT
from tests.search.runtime.workers import (
    assert_parts_are_merged,
    has_ended,
    record_processes,
    unloadable_shop,
    wait_for,
)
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


def test_a_helper_takes_up_a_solution_and_does_not_send_it_back():
    model = job_shop(5, 5)
    best = solve(model, workers=1)
    helper = Helper(pickle.loads(pickle.dumps(model)), portfolios(0), 2)
    news = helper.advance(News(list(best.solution.values), best.bound))
    assert helper.run.is_done()
    assert helper.run.costs == (best.objective,)
    assert news.values is None or model.makespan().evaluate(news.values) == best.objective


def test_a_remote_helper_keeps_the_time_limit_by_itself():
    helper = RemoteHelper(pickle.dumps(endless_shop()), portfolios(0), 1, time_limit=0)
    assert pickle.loads(helper(pickle.dumps(News()))) == News(failure=TIME_IS_UP)


def test_processes_alone_find_and_prove_the_optimum(pids):
    model = job_shop(8, 8)
    run = Run(model)
    with Team(run, portfolios(0), workers=3) as crew:
        wait_for(crew, lambda: run.is_done() and len(pids) == 2)
    assert run.result().objective == solve(model, workers=1).objective
    assert run.result().statistics.work > run.total_work() == 0
    assert all(map(has_ended, pids))


@pytest.mark.slow
def test_the_parts_of_workers_are_merged_and_outlast_them(pids, recwarn):
    def kill(crew):
        os.kill(pids[0], signal.SIGKILL)
        wait_for(crew, lambda: crew.members[0].lost)

    assert_parts_are_merged(lambda run: Team(run, portfolios(0), workers=3), kill)
    assert len(recwarn) == 1


def test_a_process_that_dies_costs_one_warning_and_nothing_that_it_found(pids, recwarn):
    run = Run(endless_shop())
    with Team(run, portfolios(0), workers=3) as crew:
        wait_for(crew, lambda: len(run.helper_efforts) == 2)
        found = run.costs
        os.kill(pids[0], signal.SIGKILL)
        wait_for(crew, lambda: crew.members[0].lost)
        for _ in range(3):
            effort = run.helper_efforts[2]
            wait_for(crew, lambda before=effort: run.helper_efforts[2] != before)
    assert run.costs <= found
    assert run.result().status is Status.FEASIBLE
    assert all(map(has_ended, pids))
    [warning] = recwarn
    assert str(warning.message).startswith("worker 2 is lost: its process died of signal 9")
    assert warning.category is RuntimeWarning
    assert run.result().statistics.workers == 3


@linux_only
def test_a_fork_that_fails_says_why(monkeypatch):
    record_processes(monkeypatch, forked=True)
    monkeypatch.setattr(Helper, "advance", mock.Mock(side_effect=MemoryError))
    run = Run(endless_shop())
    warned = pytest.warns(RuntimeWarning, match="^worker 2 could not start: MemoryError$")
    with warned as caught, Team(run, portfolios(0), workers=2) as crew:
        wait_for(crew, lambda: crew.members and crew.members[0].lost)
    assert len(caught) == run.result().statistics.workers == 1


def test_a_fork_that_is_refused_gives_a_warning_at_the_callers_line(monkeypatch):
    record_processes(monkeypatch, forked=True)
    monkeypatch.setattr(team, "Fork", mock.Mock(side_effect=OSError(12, "Cannot allocate memory")))
    with pytest.warns(RuntimeWarning, match="no further worker .* allocate memory") as caught:
        assert solve(endless_shop(), workers=4, work_limit=10**7).statistics.workers == 1
    assert [each.filename for each in caught] == [__file__]


def test_the_name_of_a_strategy_travels_with_its_solution():
    model = job_shop(5, 5)
    best = solve(model, workers=1).solution.values
    helper, run = Helper(model, portfolios(0), 1), Run(model)
    helper.run.offer(best, "tabu search")
    news = helper.caller.tell([]).then(News(bound=0, effort=helper.run.effort()))
    crew = Team(run, portfolios(0), workers=1)
    crew._add(mock.Mock(receive=lambda: [news]))
    crew.exchange()
    assert (run.best, run.source) == (best, "tabu search on worker 2")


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


def test_a_start_waits_while_a_proof_looks_imminent(pids, monkeypatch):
    monkeypatch.setattr(team, "RESPITE", 3600)
    with team.Team(Run(endless_shop()), portfolios(0), 2) as crew:
        crew.exchange(lasting=False)
        assert not pids
        crew.exchange()
        assert len(pids) == 1


def test_a_start_comes_sooner_once_a_proof_looks_lasting(pids, monkeypatch):
    monkeypatch.setattr(team, "fork_delay", lambda: 3600)
    monkeypatch.setattr(team, "HEAD_START", 3600)
    with team.Team(Run(endless_shop()), portfolios(0), 2) as crew:
        crew.exchange()
        assert not pids
        crew.exchange(lasting=True)
        assert len(pids) == 1


def test_a_model_that_cannot_be_pickled_is_still_solved(pids, recwarn, request):
    model = job_shop(8, 8)
    expected = solve(model, workers=1).objective
    model.note = lambda: None
    assert solve(model, workers=3).objective == expected
    causes = ["the model cannot be pickled" in str(each.message) for each in recwarn]
    assert causes == ([True] if request.node.callspec.id == "fresh" else [])


def test_a_model_that_a_fresh_process_cannot_load_gives_the_cause(monkeypatch):
    record_processes(monkeypatch, forked=False)
    run = Run(unloadable_shop())
    warned = pytest.warns(RuntimeWarning, match="worker 2 could not start: .* loaded .*'nowhere'")
    with warned as caught, Team(run, portfolios(0), workers=2) as crew:
        wait_for(crew, lambda: crew.members and crew.members[0].lost)
    assert len(caught) == run.result().statistics.workers == 1


@linux_only
def test_a_fork_is_barred_from_the_callers_core_only_for_a_moment(monkeypatch):
    pids, cores = record_processes(monkeypatch, forked=True), os.sched_getaffinity(0)
    monkeypatch.setattr(os, "sched_setaffinity", spy := mock.Mock(wraps=os.sched_setaffinity))
    with Team(Run(endless_shop()), portfolios(0), workers=2) as crew:
        wait_for(crew, lambda: pids)
        assert os.sched_getaffinity(pids[0]) == os.sched_getaffinity(0) == cores
    pid, others = spy.call_args_list[0].args
    assert (pid, len(cores - others)) == (pids[0], 1)


@linux_only
@pytest.mark.parametrize("state", [None, b"1 (python) R", b"1 (python)" + b" ?" * 50])
def test_a_fork_works_where_the_callers_core_is_unknown(monkeypatch, tmp_path, recwarn, state):
    record_processes(monkeypatch, forked=True)
    monkeypatch.setattr("search.runtime.workers.fork._OWN_STATE", tmp_path / "stat")
    if state is not None:
        (tmp_path / "stat").write_bytes(state)
    run = Run(endless_shop())
    with Team(run, portfolios(0), workers=2) as crew:
        wait_for(crew, lambda: run.best is not None or recwarn)
    assert not recwarn


@linux_only
def test_a_fork_holds_none_of_the_callers_files_or_sockets(monkeypatch, tmp_path):
    pids = record_processes(monkeypatch, forked=True)
    ours, theirs = socket.socketpair()
    run = Run(endless_shop())
    with ours, theirs, open(tmp_path / "held", "w"), Team(run, portfolios(0), workers=3) as crew:
        wait_for(crew, lambda: len(run.helper_efforts) == 2)
        for pid in pids:
            held = [os.readlink(each) for each in Path(f"/proc/{pid}/fd").iterdir()]
            assert [each[:7] for each in held if each != os.devnull] == ["socket:"]
        ours.close()
        assert theirs.recv(1, socket.MSG_DONTWAIT) == b""


@linux_only
def test_a_thread_that_starts_during_a_solve_ends_the_forking(tmp_path):
    text = """
import threading, time
from search.portfolio.driver import portfolios
from search.runtime.run import Run
from search.runtime.workers.team import Team
with Team(Run(endless_shop()), portfolios(0), workers=3) as crew:
    while not crew.members:
        crew.exchange()
    threading.Thread(target=time.sleep, args=(100,), daemon=True).start()
    while len(crew.run.helper_efforts) < 2:
        crew.exchange()
        time.sleep(0.01)
print(*(type(each.link).__name__ for each in crew.members))
"""
    assert run_script(tmp_path, text) == "Fork Relay\n"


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
print(*(each.link.pid for each in crew.members), flush=True)
os.kill(os.getpid(), 9)
"""
    pids = run_script(tmp_path, text).split()
    assert len(pids) == 2
    deadline = time.monotonic() + 60
    for pid in pids:
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            while "zombie" not in Path(f"/proc/{pid}/status").read_text():
                assert time.monotonic() < deadline
                time.sleep(0.01)


@linux_only
def test_a_channel_never_waits_and_merges_what_piles_up():
    one, other = map(Channel, socket.socketpair())
    with one.socket, other.socket:
        large = [list(range(first, first + 300_000)) for first in range(3)]
        for bound, values in enumerate([*large, None]):
            one.send(News(values, bound, shared=((bound, [1]),)))
        received = []
        while len(received) < 2:
            assert not one.receive()
            received += other.receive()
        assert [(news.values, news.bound) for news in received] == [(large[0], 0), (large[2], 3)]
        assert [mark for news in received for mark, _ in news.shared] == [0, 1, 2, 3]
        one.socket.close()
        other.send(News())
        assert not other.receive()
        assert other.lost


def test_statistics_pickled_without_a_count_of_workers_have_one():
    fields = attrs.asdict(Statistics(0.5, 1, 2, 3, 4, 5, 6, workers=7))
    assert pickle.loads(pickle.dumps(Statistics(**fields))) == Statistics(**fields)
    del fields["workers"]
    old = object.__new__(Statistics)
    old.__setstate__(fields)
    assert old == Statistics(0.5, 1, 2, 3, 4, 5, 6, workers=1)
