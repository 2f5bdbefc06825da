import os
import pickle
import subprocess
import sys
import time

import pytest

from search import Status, solve
from search.parallel import team
from search.parallel.helper import Helper, News
from search.parallel.team import Team
from search.run import Run
from tests.conftest import ROOT
from tests.search.shops import endless_shop, job_shop

pytestmark = pytest.mark.slow


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(team, "DELAY", 0)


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
    helper = Helper(pickle.dumps(model), 0, 2)
    news = helper.advance(News(list(best.solution.values), best.bound))
    assert helper.run.is_done()
    assert helper.run.costs == (best.objective,)
    assert news.values is None or model.makespan().evaluate(news.values) == best.objective


@pytest.mark.usefixtures("eager")
def test_processes_alone_find_and_prove_the_optimum():
    model = job_shop(8, 8)
    run = Run(model)
    with Team(run, 0, workers=3) as crew:
        wait_for(crew, run.is_done)
    assert run.result().objective == solve(model, workers=1).objective
    assert run.result().statistics.work > run.total_work() == 0
    assert [link.process.returncode is not None for link in crew.links] == [True, True]


@pytest.mark.usefixtures("eager")
def test_a_process_that_dies_costs_nothing_that_it_found():
    run = Run(endless_shop())
    with Team(run, 0, workers=2) as crew:
        wait_for(crew, lambda: run.best is not None)
        found = run.costs
        crew.links[0].process.kill()
        wait_for(crew, lambda: not crew.threads[0].is_alive())
    assert run.costs <= found
    assert run.result().status is Status.FEASIBLE


def test_a_short_solve_starts_no_process(monkeypatch):
    monkeypatch.setattr(team, "DELAY", 3600)
    monkeypatch.setattr(team, "ProcessLink", lambda: pytest.fail("started"))
    assert solve(job_shop(4, 4), workers=4).status is Status.OPTIMAL


@pytest.mark.usefixtures("eager")
def test_a_model_that_cannot_be_pickled_is_solved_on_one_worker():
    model = job_shop(8, 8)
    expected = solve(model, workers=1).objective
    model.note = lambda: None
    assert solve(model, workers=2).objective == expected


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from search import solve\n"
        "from tests.search.shops import endless_shop\n"
        "print('started')\n"
        "print(solve(endless_shop(), workers=2, time_limit=1.5).status.value)\n"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("started\nfeasible\n", "")


@pytest.mark.usefixtures("eager")
def test_a_cluster_searches_and_survives_the_loss_of_a_worker():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        run = Run(endless_shop())
        with Team(run, 0, None, client) as crew:
            wait_for(crew, lambda: len(run.helper_efforts) == 2)
            os.kill(client.run(os.getpid)[crew.addresses[0]], 9)
            found, effort = run.costs, run.helper_efforts[2]
            wait_for(crew, lambda: run.helper_efforts[2] != effort)
        assert run.costs <= found
        assert run.result().status is Status.FEASIBLE
        wait_for(crew, lambda: not cluster.scheduler.tasks)

        model = job_shop(8, 8)
        assert solve(model, cluster=client).objective == solve(model, workers=1).objective
