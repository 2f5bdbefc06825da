import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel.testing.brute_force import assignments
from search.heuristics.neighbourhood.improver import Improver
from search.runtime.run import Run
from tests.scheduling.models import add_objective, small_shop
from tests.search.heuristics.test_listing import optimum
from tests.search.shops import job_shop, plain_project, random_project, random_shop
from tests.support import randoms


def improve(model, work, seed=0):
    """Neighbourhood search alone. The callback makes the checker see every solution."""
    run = Run(model, on_solution=lambda result: None)
    improver = Improver(run, 0, seed)
    while not improver.finished and run.total_work() < work:
        improver.step()
    return run, improver


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_it_finds_a_solution_exactly_when_there_is_one(random):
    model = small_shop(random)
    add_objective(model, random)
    run, improver = improve(model, 20_000)
    feasible = next(assignments(model), None) is not None
    assert (run.best is not None, improver.finished) == (feasible, not feasible)


@pytest.mark.slow
@settings(max_examples=30)
@given(randoms)
def test_it_reaches_the_optimum_of_tiny_shops_and_projects(random):
    model = random.choice([random_shop, random_project])(random, 4)
    assert improve(model, 1_500_000)[0].costs[0] == optimum(model)


@pytest.mark.slow
@pytest.mark.parametrize("sign", [1, -1])
def test_it_optimises_sums_of_ends_in_either_direction(sign):
    model = job_shop(5, 4)
    model.add(model.makespan() <= 2000)
    model.minimize(sign * sum(activity.end for activity in model.activities))
    run, _ = improve(model, 10_000_000)
    assert run.history[0].objective > run.costs[0] == optimum(model)


@pytest.mark.slow
def test_it_comes_close_on_a_project():
    model = plain_project(1)
    assert improve(model, 20_000_000)[0].costs[0] <= optimum(model) + 1


@pytest.mark.slow
def test_it_serves_models_without_activities():
    model = cpkernel.Model()
    taken = [model.bool_var() for _ in range(40)]
    model.add(sum((3 + index % 7) * each for index, each in enumerate(taken)) <= 30)
    model.maximize(sum((5 + index % 7) * each for index, each in enumerate(taken)))
    assert improve(model, 5_000_000)[0].costs[0] == -48


@pytest.mark.slow
def test_a_fragment_leaves_nothing_behind():
    run, improver = improve(job_shop(6, 6), 500_000)
    engine = improver.engine
    before = engine.arcs.flags.size, engine.trail.bounds.tolist()
    improver.step()
    assert (engine.arcs.flags.size, engine.trail.bounds.tolist()) == before
    assert engine.clauses.clock > 0 == engine.clauses.learned
    assert run.solutions > 1
