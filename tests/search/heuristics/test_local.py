import pytest
from hypothesis import given

from cpkernel import maximum
from cpkernel.engine.random import Random
from scheduling import Model, flow_time, tardiness
from search import Status, solve
from search.heuristics.local.annealing import Annealing
from search.heuristics.local.evolution import Evolution
from search.heuristics.local.extraction import Extraction, Unsuitable
from search.heuristics.local.lateness import lateness_terms
from search.heuristics.local.relinking import Relinking
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.search.shops import job_shop, plain_project, random_project, random_shop
from tests.support import randoms


def optimum(model):
    """By learning alone."""
    prover = Prover(Run(model), 0, 0)
    while not prover.finished:
        prover.step()
    return prover.run.costs[0]


def assert_plans_are_schedules(model, extraction, plans):
    for plan in plans:
        values = extraction.values(plan)
        assert model.violation(values) is None
        assert model.makespan().evaluate(values) == plan.cost


@given(randoms)
def test_tabu_search_visits_only_schedules_of_the_makespan_that_it_claims(random):
    model = random_shop(random)
    extraction = Extraction(model)
    assert extraction.is_shop
    method = Relinking(extraction.network, Random(random.getrandbits(20)))
    for _ in range(10):
        method.advance(3000)
        plans = [method.tabu.best, method.pool.best, *method.pool.members]
        assert_plans_are_schedules(model, extraction, plans)


@given(randoms)
def test_annealing_keeps_a_schedule_whose_cost_is_the_models_but_for_a_constant(random):
    model = random_shop(random)
    operations = Extraction(model).operations
    kinds = [lambda a: a.end, lambda a: tardiness(a, random.randint(-3, 20)), flow_time]
    model.minimize(sum(random.randint(1, 4) * random.choice(kinds)(a) for a in operations))
    extraction, differences = Extraction(model), set()
    terms = lateness_terms(model.costs[0], extraction.operations)
    method = Annealing(extraction.network, Random(random.getrandbits(20)), terms)
    for _ in range(10):
        values = extraction.values(method.best)
        assert model.violation(values) is None
        differences.add(model.costs[0].evaluate(values) - method.best.cost)
        method.advance(2000)
    assert len(differences) == 1


@pytest.mark.slow
def test_annealing_alone_reaches_the_least_tardiness_of_a_small_shop():
    model = job_shop(6, 4)
    lasts = model.activities[3::4]
    model.minimize(sum((1 + job % 3) * tardiness(last, 200) for job, last in enumerate(lasts)))
    extraction = Extraction(model)
    terms = lateness_terms(model.costs[0], extraction.operations)
    method = Annealing(extraction.network, Random(0), terms)
    first = method.best.cost
    method.advance(10_000_000)
    assert first > method.best.cost == optimum(model)


def test_a_cost_that_rewards_lateness_or_is_not_a_sum_is_not_annealed():
    model = job_shop(2, 2)
    one, other = model.activities[:2]
    for cost in (one.end - other.end, maximum(one.end, other.end), model.makespan()):
        assert lateness_terms(cost, model.activities) is None


@given(randoms)
def test_evolution_breeds_only_schedules_of_the_makespan_that_it_claims(random):
    model = random_project(random)
    extraction = Extraction(model)
    method = Evolution(extraction.network, Random(random.getrandbits(20)))
    method.advance(30_000)
    assert_plans_are_schedules(model, extraction, [method.pool.best, *method.pool.members])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_local_search_alone_reaches_the_optimum_of_small_models(seed):
    for model, method in ((job_shop(7, 7, seed), Relinking), (plain_project(seed, 18), Evolution)):
        search = method(Extraction(model).network, Random(seed))
        search.advance(10_000_000)
        assert search.pool.best.cost == optimum(model)


@pytest.mark.slow
@given(randoms)
def test_the_portfolio_agrees_with_learning_alone(random):
    model = random.choice([random_shop, random_project])(random)
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum(model))


@pytest.mark.parametrize(
    "extra",
    [
        lambda m, a, b: a.precedes(b, delay=-1),
        lambda m, a, b: a.starts_before_start(b),
        lambda m, a, b: (a.precedes(b), b.precedes(a)),
        lambda m, a, b: m.add(a.start >= 3),
        lambda m, a, b: m.int_var(0, 1),
        lambda m, a, b: m.activity(1, optional=True),
        lambda m, a, b: a.requires(m.cumulative({0: 0, 4: 1})),
        lambda m, a, b: a.requires(m.cumulative(1), 2),
        lambda m, a, b: a.drains(m.stock(1), 1),
    ],
)
def test_a_model_with_anything_else_is_left_to_the_engine(extra):
    model = Model()
    one, other = model.activity(2), model.activity(3)
    Extraction(model)
    extra(model, one, other)
    with pytest.raises(Unsuitable):
        Extraction(model)


def test_a_greedy_schedule_that_misses_a_deadline_is_not_offered():
    model = Model()
    machine, long, urgent = model.unary(), model.activity(9), model.activity(1, deadline=1)
    long.requires(machine)
    urgent.requires(machine)
    assert solve(model).solution[urgent].start == 0
