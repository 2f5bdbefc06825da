"""A real Dask scheduler and workers, each a process of its own on the loopback interface."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time

import pytest

from cpkernel import ModelError
from scheduling.formats import generate_taillard
from search import Status, cli, solve
from search.cli import commands
from search.portfolio.driver import portfolios
from search.runtime.run import Run
from search.runtime.workers import cluster as remotes
from search.runtime.workers import team
from search.runtime.workers.team import Team
from tests.conftest import PACKAGES, ROOT
from tests.search.runtime.workers import assert_parts_are_merged, unloadable_shop, wait_for
from tests.search.shops import endless_shop, job_shop

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
WITHOUT_CPKERNEL = ["--preload", f"import sys; sys.modules.update(dict.fromkeys({PACKAGES}))"]


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


class Cluster(contextlib.ExitStack):
    """Its scheduler has no cpkernel, and its client is not Dask's default one."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def open(self):
        file = self.folder / "scheduler.json"
        options = ["--port", "0", "--scheduler-file", file, *WITHOUT_CPKERNEL]
        self.scheduler = self._start("scheduler", options, self.folder)
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = self.enter_context(distributed.Client(self.address, set_as_default=False))
        return self

    def add_worker(self, *options, path=ROOT):
        known = set(self.client.nthreads())
        options = [self.address, "--no-nanny", "--nthreads", "1", *options]
        process = self._start("worker", options, path)
        [process.address] = until(lambda: set(self.client.nthreads()) - known)
        return process

    def is_idle(self):
        return not self.client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))

    def _start(self, role, options, path):
        process = subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOCAL, *options],
            cwd=self.folder,
            env={**os.environ, "PYTHONPATH": str(path)},
            stderr=subprocess.DEVNULL,
        )
        self.callback(process.wait)
        self.callback(process.kill)
        return process


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    """With two good workers."""
    with Cluster(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.open().add_worker()
        cluster.add_worker()
        yield cluster


@pytest.fixture
def empty(tmp_path):
    with Cluster(tmp_path) as cluster:
        yield cluster.open()


@pytest.fixture(autouse=True)
def at_once(monkeypatch):
    monkeypatch.setattr(team, "DELAY", 0)


def messages(recwarn):
    return [str(each.message) for each in recwarn if each.category is RuntimeWarning]


def test_the_workers_alone_find_and_prove_the_optimum(pair, recwarn):
    model = job_shop(8, 8)
    run = Run(model)
    with Team(run, portfolios(0), None, pair.client) as crew:
        wait_for(crew, run.is_done)
    result = run.result()
    assert (result.status, result.objective) == (Status.OPTIMAL, solve(model, workers=1).objective)
    assert result.statistics.work > run.total_work() == 0
    assert " at tcp://127.0.0.1:" in run.source
    assert not messages(recwarn)
    until(pair.is_idle)


def test_the_workers_improve_a_large_model_in_parts_that_the_caller_merges(pair, recwarn):
    assert_parts_are_merged(lambda run: Team(run, portfolios(0), None, pair.client))
    assert not messages(recwarn)
    until(pair.is_idle)


def test_a_killed_worker_loses_nothing_that_it_found_and_the_other_goes_on(empty, recwarn):
    def kill(crew):
        run, found = crew.run, crew.run.costs
        workers[0].kill()
        wait_for(crew, lambda: any(each.lost for each in crew.members))
        assert run.costs <= found
        found = run.costs
        wait_for(crew, lambda: run.costs < found)
        assert run.source.endswith(workers[1].address)

    workers = [empty.add_worker(), empty.add_worker()]
    assert_parts_are_merged(lambda run: Team(run, portfolios(0), None, empty.client), kill)
    [message] = messages(recwarn)
    assert message.endswith(f"{workers[0].address} is lost: it has left the cluster")


def test_the_command_uses_every_worker(pair, tmp_path, monkeypatch, capsys):
    def stop_once_all_have_searched(run):
        run.stopping |= len(run.helper_efforts) == 2
        poll(run)

    def solve_and_keep(model, **options):
        results.append(solve(model, **options))
        return results[-1]

    jobs = generate_taillard(20, 20, 1001, 2001).jobs
    rows = (" ".join("{} {}".format(*each.modes[0]) for each in job.operations) for job in jobs)
    (tmp_path / "in.txt").write_text("\n".join(["20 20", *rows]))
    poll, results = Run.poll, []
    monkeypatch.setattr(Run, "poll", stop_once_all_have_searched)
    monkeypatch.setattr(commands, "solve", solve_and_keep)
    options = ["--cluster", pair.address, "--time-limit=120", "--json"]
    assert cli.main(["solve", str(tmp_path / "in.txt"), *options]) == 0
    assert [result.statistics.workers for result in results] == [3]
    assert "warning" not in capsys.readouterr().err
    until(pair.is_idle)


def test_the_number_of_workers_caps_those_of_the_cluster(pair):
    run = Run(endless_shop())
    with Team(run, portfolios(0), 2, pair.client) as crew:
        wait_for(crew, lambda: run.best)
    assert len(crew.members) == 1
    assert run.result().statistics.workers == 2


def test_each_worker_says_why_it_cannot_load_a_model(pair, recwarn):
    with Team(Run(unloadable_shop()), portfolios(0), None, pair.client) as crew:
        wait_for(crew, lambda: sum(each.lost for each in crew.members) == 2)
    assert len(messages(recwarn)) == 2
    assert all("cannot be loaded" in each and "'nowhere'" in each for each in messages(recwarn))


def test_a_worker_that_is_busy_throughout_is_named(pair, recwarn, monkeypatch):
    monkeypatch.setattr(remotes, "MOST_SILENCE", 0)
    busy, flag = min(pair.client.nthreads()), pair.folder / "go on"

    def occupy():
        flag.write_text("")
        while flag.exists():
            time.sleep(0.02)

    task, run = pair.client.submit(occupy, workers=[busy]), Run(endless_shop())
    until(flag.exists)
    with Team(run, portfolios(0), None, pair.client) as crew:
        wait_for(crew, lambda: run.best)
    flag.unlink()
    task.result()
    [message] = messages(recwarn)
    assert message.startswith(f"worker 2 at {busy} could not start: it ran no task")


def test_each_worker_that_is_unfit_or_lost_gives_one_warning(empty, recwarn, tmp_path):
    assert solve(endless_shop(), cluster=empty.client, work_limit=10**7).status is Status.FEASIBLE
    assert messages(recwarn) == ["no further worker can start: the cluster has no workers"]
    recwarn.clear()

    other = tmp_path / "other"
    for package in PACKAGES:
        shutil.copytree(
            ROOT / package, other / package, ignore=shutil.ignore_patterns("*.so", "*.c")
        )
    with open(other / "search" / "solver.py", "a") as source:
        source.write("CHANGED = True\n")
    bare, changed = empty.add_worker(*WITHOUT_CPKERNEL), empty.add_worker(path=other)
    doomed, lasting = empty.add_worker(), empty.add_worker()
    run = Run(endless_shop())
    with Team(run, portfolios(0), None, empty.client) as crew:
        wait_for(crew, lambda: len(run.helper_efforts) == len(messages(recwarn)) == 2)
        found = run.costs
        doomed.kill()
        wait_for(crew, lambda: len(messages(recwarn)) == 3)
        efforts = run.helper_efforts.copy()
        wait_for(crew, lambda: run.helper_efforts != efforts)
        empty.scheduler.kill()
        wait_for(crew, lambda: len(messages(recwarn)) == 4)
    for worker, words in [
        (bare, "could not start: cpkernel is not installed there"),
        (changed, "could not start: it has another version of cpkernel"),
        (doomed, "is lost: it has left the cluster"),
        (lasting, "is lost: "),
    ]:
        assert sum(f"{worker.address} {words}" in each for each in messages(recwarn)) == 1
    assert len(messages(recwarn)) == 4
    assert run.costs <= found
    assert (run.result().status, run.result().statistics.workers) == (Status.FEASIBLE, 3)

    empty.client.close()
    with pytest.raises(ModelError, match="the cluster cannot be reached"):
        solve(job_shop(3, 3), cluster=empty.client)
