import pickle
from random import Random

import pytest

from scheduling import Model
from search import Status, solve
from search.heuristics.listing.listing import Listing
from search.portfolio import bounder, plan, portfolio
from search.portfolio.plan import is_small_shop
from search.portfolio.portfolio import Portfolio
from search.runtime.run import Run
from tests.search.shops import job_shop


def dated_shop(random):
    """With dates that may be too tight, optional and instant tasks, and some on two machines."""
    model = Model(horizon=random.choice([None, 45]))
    machines = [model.unary() for _ in range(3)]
    for job in range(5):
        last = None
        for machine in random.sample(machines, 3):
            task = model.activity(
                random.randint(0, 8),
                release=random.choice([None, None, random.randint(0, 15)]),
                deadline=random.choice([None, None, None, random.randint(15, 50)]),
                optional=job > 1 and random.random() < 0.1,
            )
            for each in {machine: 0, random.choice([machine] * 6 + machines): 0}:
                task.requires(each)
            if last is not None:
                last.precedes(task, delay=random.choice([0, 0, 2]))
            last = task
    model.minimize(model.makespan())
    return model


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_a_small_shop_has_the_same_answer_as_with_lists_and_relaxations_first(monkeypatch, seed):
    model = dated_shop(Random(seed))
    assert is_small_shop(Run(model))
    result = solve(model, workers=1)
    for module in bounder, plan, portfolio:
        monkeypatch.setattr(module, "is_small_shop", lambda _: False)
    usual = solve(model, workers=1)
    assert result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    assert (result.status, result.objective) == (usual.status, usual.objective)


def test_its_list_scheduler_is_made_when_a_search_on_lists_has_its_turn():
    search = Portfolio(Run(job_shop(8, 8)), 0)
    search.step()
    assert search.run.source == "tabu search"
    assert Listing not in search.run.heirlooms
    strategies = {type(each).__name__: each for each in (share.make() for share in search.shares)}
    assert strategies["ListAnnealing"].listing is strategies["ListEvolution"].listing
    assert strategies["Prover"].engine is search.run.engines[0]
    for each in strategies.values():
        each.step()
    assert search.run.model.violation(search.run.best) is None


def test_a_shop_is_small_with_few_pairs_and_nothing_but_machines_and_a_makespan():
    assert is_small_shop(Run(pickle.loads(pickle.dumps(job_shop(10, 10)))))
    crewed, waiting, summed = job_shop(4, 4), job_shop(4, 4), job_shop(4, 4)
    crewed.activities[0].requires(crewed.cumulative(2))
    waiting.activities[0].precedes(waiting.activities[1], max_delay=3)
    summed.minimize(summed.makespan() + summed.activities[0].end)
    assert not any(is_small_shop(Run(x)) for x in (job_shop(30, 5), crewed, waiting, summed))
