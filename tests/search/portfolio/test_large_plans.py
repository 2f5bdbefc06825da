"""The portfolio on a large model, with the thresholds lowered."""

from random import Random

import pytest

from scheduling import Model
from search import Status, solve
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.policies import Dispatching
from search.portfolio import plan, portfolio
from search.portfolio.portfolio import Portfolio
from search.runtime.workers import capacity
from tests.fuzz.heuristics import CheckedRun
from tests.search.heuristics.mixed import mixed_model
from tests.search.shops import flow, job_shop


@pytest.fixture
def all_large(monkeypatch):
    for name in ("HEAVY", "DISPATCHED", "WINDOWED", "DEEP", "HUGE"):
        monkeypatch.setattr(plan, name, 0)
    monkeypatch.setattr(portfolio, "HEAVY", 0)


def dispatched(model, steps=100):
    """The run, and its costs after the first lists."""
    listing = Listing(CheckedRun(model))
    listing.start()
    first, search = listing.run.costs, Dispatching(listing, 0, 0)
    for _ in range(steps):
        if not search.tuned:
            search.step()
    listing.run.assert_costs()
    return listing.run, first, search


def test_a_tuned_dispatcher_beats_the_first_lists_and_then_gives_way():
    run, first, search = dispatched(flow(60))
    assert run.costs[0] < first[0]
    assert search.tuned
    assert run.recipe[0] == search.best


def test_the_dispatcher_puts_heavy_and_short_work_first():
    model, random = Model(), Random(0)
    machine, jobs = model.unary(), [(random.randint(1, 30), 2**n) for n in range(4) for _ in "ab"]
    activities = [model.activity(length) for length, _ in jobs]
    for each in activities:
        each.requires(machine)
    model.minimize(sum(w * each.end for each, (_, w) in zip(activities, jobs, strict=True)))
    search = Dispatching(Listing(CheckedRun(model)), 0, 0)
    search.step()
    assert search.run.costs[0] == solve(model, workers=1).objective


@pytest.mark.usefixtures("all_large")
def test_a_heavy_model_gets_no_engine_while_little_of_the_limit_is_left():
    model = flow(40)
    run = CheckedRun(model, work_limit=10**12)
    run.work_left = lambda: portfolio.REPAYMENT * plan.LOADING * len(model.constraints) - 1
    search = Portfolio(run, 0)
    while run.total_work() < 5_000_000:
        search.step()
    assert "WindowSearch" in {type(each.strategy).__name__ for each in search.shares}
    assert not run.engines


@pytest.mark.usefixtures("all_large")
@pytest.mark.parametrize("lacking", [None, "time", "memory"])
def test_without_a_solution_a_heavy_model_gets_an_engine_if_time_and_memory_allow(
    lacking, monkeypatch
):
    model = Model()
    machine = model.unary()
    for _ in range(4):
        model.activity(2, deadline=7).requires(machine)
    monkeypatch.setattr(capacity, "_free_bytes", lambda: [0 if lacking == "memory" else 10**12])
    run = CheckedRun(model, work_limit=10**12)
    if lacking == "time":
        run.work_left = lambda: plan.LOADING * len(model.constraints)
    search = Portfolio(run, 0)
    while run.total_work() < 1_000_000 and not run.is_done():
        search.step()
    assert bool(run.engines) == run.proved == (lacking is None)


@pytest.mark.slow
def test_a_heavy_model_is_still_proved_once_the_heuristics_stall(request):
    model = job_shop(6, 6)
    optimum = solve(model, workers=1).objective
    request.getfixturevalue("all_large")
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15))
def test_the_plan_for_large_models_agrees_with_the_usual_one(seed, request):
    model = mixed_model(Random(seed), 5)
    usual = solve(model, workers=1, work_limit=5_000_000)
    request.getfixturevalue("all_large")
    large = solve(model, workers=1, work_limit=5_000_000)
    for one, other in ((usual, large), (large, usual)):
        if one.status is Status.OPTIMAL and other.solution:
            assert one.objectives <= other.objectives
        assert one.status is not Status.INFEASIBLE or not other.solution
