from random import Random

import pytest

from cpkernel import maximum
from scheduling import Model, tardiness
from search import Status, solve
from search.heuristics.listing.rounds import Rounds
from search.learning.prover import Prover
from search.portfolio.portfolio import Portfolio
from search.runtime.run import Run
from tests.search.factories import factory
from tests.search.heuristics.mixed import mixed_model
from tests.search.shops import job_shop

STRATEGIES = ("list annealing", "list evolution", "tabu search", "neighbourhood search", "learning")


def tardy_factory(orders):
    random = Random(0)
    model = factory(random, orders)
    packs = [each for each in model.activities if not each.optional][2::3]
    model.minimize(sum(tardiness(each, random.randrange(10 * orders)) for each in packs))
    return model


def work_by_strategy(model, work):
    portfolio = Portfolio(Run(model), 0)
    while portfolio.run.total_work() < work and not portfolio.run.is_done():
        portfolio.step()
    return {type(each.strategy).__name__: each.work for each in portfolio.shares}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_the_portfolio_agrees_with_learning_alone_on_any_model(seed):
    model = mixed_model(Random(seed), 5)
    model.minimize(model.costs[0])
    prover = Prover(Run(model), 0, 0)
    while not prover.finished and prover.run.total_work() < 20_000_000:
        prover.step()
    result = solve(model, workers=1, work_limit=20_000_000)
    if prover.finished and prover.run.complete:
        assert result.objectives == prover.run.costs
    assert result.solution is None or model.violation(result.solution.values) is None


def test_the_log_names_the_strategy_of_each_schedule(capsys):
    solve(tardy_factory(12), workers=1, work_limit=1_500_000, log=True)
    log = capsys.readouterr().err
    assert "list scheduling" in log
    assert any(name in log for name in STRATEGIES)


def test_a_seed_and_a_work_limit_give_the_same_run():
    model = tardy_factory(10)
    one, other = (solve(model, workers=1, seed=3, work_limit=1_000_000) for _ in range(2))
    assert one.solution.values == other.solution.values
    assert one.statistics.work == other.statistics.work


def test_the_first_schedule_is_timed():
    model = Model()
    machine, jobs = model.unary(), [model.activity(5) for _ in range(2)]
    for job in jobs:
        job.requires(machine)
    model.minimize(sum(maximum(0, 50 - job.end) + 9 * tardiness(job, 50) for job in jobs))
    run = Portfolio(Run(model), 0).run
    assert run.costs == (5,)
    assert run.source == "list scheduling, timed"
    assert solve(model).status is Status.OPTIMAL


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "leaders"),
    [
        (lambda: job_shop(25, 20), {"TabuSearch"}),
        (lambda: tardy_factory(80), {"ListAnnealing", "NeighbourhoodSearch"}),
    ],
)
def test_effort_goes_to_what_pays(model, leaders):
    works = work_by_strategy(model(), 100_000_000)
    assert max(works, key=works.get) in leaders


def test_the_last_round_ends_with_the_limit():
    run = Run(Model(), work_limit=100_000)
    rounds, ends = Rounds(run, 100), []
    while rounds.last is None:
        rounds.begin(longer=True)
        while rounds.progress() < 1:
            run.work, rounds.done = run.work + 10, rounds.done + 10
        ends.append(run.work)
    assert ends[:3] == [300, 1200, 3900]
    assert 95_000 <= ends[-1] < 100_000
    assert ends[-1] - ends[-2] > 50_000
