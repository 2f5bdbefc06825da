import itertools
from random import Random

import pytest
from hypothesis import given

from cpkernel import Predicate, maximum
from cpkernel.engine.ints import Ints
from cpkernel.expressions import BoolExpr
from scheduling import Model, flow_time, tardiness
from scheduling.structure.pools import find_pools
from search import Status, solve
from search.heuristics.listing.formula import Formula
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.strategies import ListAnnealing, ListEvolution
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.search.heuristics.mixed import mixed_model
from tests.search.shops import job_shop, plain_project, random_project, random_shop
from tests.support import randoms


def optimum(model):
    """By learning alone."""
    prover = Prover(Run(model), 0, 0)
    while not prover.finished:
        prover.step()
    return prover.run.costs[0]


def listing_of(model):
    listing = Listing(Run(model))
    listing.start()
    return listing


def searched(model, kind=ListAnnealing, work=3_000_000):
    """The run after one search over lists alone."""
    listing = listing_of(model)
    strategy = kind(listing, 0, 0)
    while listing.run.total_work() < work or not strategy.settled:
        strategy.step()
    assert not listing.run.engines
    return listing.run


def assert_is_what_it_claims(listing, plan):
    """A plan with no excess is a solution, unless the checker is to be asked, and has its cost."""
    scheduler, model = listing.scheduler, listing.run.model
    if plan.excess == 0:
        values = scheduler.values(plan)
        if scheduler.remainder.exact or model.violation(values) is None:
            assert model.violation(values) is None
            costs = zip(
                scheduler.objective.scales, model.costs, listing.run.structure.costs, strict=True
            )
            cost = sum(
                scale * (each.evaluate(values) - read.constant) for scale, each, read in costs
            )
            assert plan.cost == pytest.approx(cost, abs=1e-6)


def assert_searches_claim_the_truth(model, seed):
    listing = listing_of(model)
    assert_is_what_it_claims(listing, listing.best)
    if listing.can_change():
        annealing, evolution = ListAnnealing(listing, 0, seed), ListEvolution(listing, 0, seed)
        for _ in range(3):
            annealing.step()
            evolution.step()
            listing.followed = None
            listing.follow()
            plans = [annealing.annealing.trial.kept, annealing.annealing.best, listing.best]
            for plan in plans + evolution.evolution.members[:3]:
                assert_is_what_it_claims(listing, plan)
    return listing.run.result()


@pytest.mark.parametrize("seed", range(120))
def test_plans_of_any_model_are_the_solutions_that_they_claim_to_be(seed):
    assert_searches_claim_the_truth(mixed_model(Random(seed)), seed)


@given(randoms)
def test_shops_and_projects_always_have_such_plans(random):
    model = random.choice([random_shop, random_project])(random)
    if random.random() < 0.5:
        kinds = [lambda a: a.end, lambda a: tardiness(a, random.randint(-3, 20)), flow_time]
        wholes = [each for each in model.activities if not each.optional]
        model.minimize(sum(random.randint(1, 4) * random.choice(kinds)(a) for a in wholes))
    assert assert_searches_claim_the_truth(model, 0).solution is not None


@pytest.mark.parametrize(
    "extra",
    [
        lambda m, a, b: a.precedes(b, delay=-1),
        lambda m, a, b: a.starts_before_start(b),
        lambda m, a, b: (a.precedes(b), b.starts_before_start(a, -2)),
        lambda m, a, b: m.add(a.start >= 3),
        lambda m, a, b: m.int_var(0, 1),
        lambda m, a, b: m.activity(1, optional=True),
        lambda m, a, b: a.requires(m.cumulative({0: 0, 4: 1})),
        lambda m, a, b: a.drains(m.stock(1), 1),
        lambda m, a, b: m.add((a.end <= b.start) | (b.end <= a.start)),
        lambda m, a, b: m.add(Predicate(lambda x, y: x + y == 3, a.start, b.start)),
    ],
)
def test_no_further_constraint_switches_the_lists_off(extra):
    model = Model()
    extra(model, model.activity(2), model.activity(3))
    assert searched(model, work=500_000).result().solution is not None


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", [ListAnnealing, ListEvolution])
def test_each_search_alone_reaches_the_optimum_of_a_small_project(kind, seed):
    model = plain_project(seed, 18)
    assert searched(model, kind, 10_000_000).costs[0] == optimum(model)


@pytest.mark.slow
def test_annealing_alone_reaches_the_least_tardiness_of_a_small_shop():
    model = job_shop(6, 4)
    lasts = model.activities[3::4]
    model.minimize(sum((1 + job % 3) * tardiness(last, 200) for job, last in enumerate(lasts)))
    assert listing_of(model).run.costs[0] > searched(model).costs[0] == optimum(model)


@pytest.mark.slow
def test_annealing_lowers_a_later_cost_before_the_first_is_proved():
    model = Model()
    machine, jobs = model.unary(), [model.activity(length) for length in range(12, 0, -1)]
    for job in jobs:
        job.requires(machine)
    model.minimize(model.makespan(), sum(job.end for job in jobs))
    assert searched(model).costs == (78, sum(itertools.accumulate(range(1, 13))))


@pytest.mark.slow
def test_annealing_chooses_among_routes_and_keeps_a_budget():
    model = Model()
    machine, money, costs = model.unary(), model.stock(12), []
    for _ in range(6):
        job, quick, slow = (model.activity((0, 99), optional=n > 0) for n in range(3))
        model.alternative(job, [quick, slow])
        for route, lengths in ((quick, [1, 1]), (slow, [2, 3])):
            steps = [model.activity(length, optional=True) for length in lengths]
            model.span(route, steps)
            for step in steps:
                step.requires(machine)
                model.add(step.present == route.present)
        quick.drains(money, 3)
        costs.append(job.end)
    model.minimize(maximum(costs))
    assert searched(model).costs[0] == 4 * 2 + 2 * 5


@pytest.mark.slow
@given(randoms)
def test_the_portfolio_agrees_with_learning_alone(random):
    model = random.choice([random_shop, random_project])(random)
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum(model))


def test_a_list_that_misses_a_deadline_is_not_offered():
    model = Model()
    machine, long, urgent = model.unary(), model.activity(9), model.activity(1, deadline=1)
    long.requires(machine)
    urgent.requires(machine)
    assert solve(model).solution[urgent].start == 0


@pytest.mark.parametrize("telling", [None, "price", "length", "stop"])
def test_machines_are_one_pool_unless_something_tells_them_apart(telling):
    model = Model()
    machines = [model.unary() for _ in range(2)]
    jobs = [model.flexible_activity(dict.fromkeys(machines, length)) for length in (3, 3, 2, 2, 2)]
    if telling == "length":
        model.flexible_activity(dict(zip(machines, (1, 2), strict=True)))
    if telling == "stop":
        model.activity(1, deadline=1).requires(machines[0])
    model.minimize(model.makespan() + (telling == "price") * jobs[0].options[machines[0]].present)
    listing = listing_of(model)
    assert len(find_pools(listing.run.structure)) == (telling is None)
    assert listing.run.result().solution is not None


@given(randoms)
def test_a_formula_agrees_with_its_expression(random):
    model = Model()
    numbers = [model.int_var(-3, 4) for _ in range(3)]
    conditions = [model.bool_var()]
    for _ in range(8):
        x, y, p, q = *random.choices(numbers, k=2), *random.choices(conditions, k=2)
        numbers.append(
            random.choice([x + 2 * y, x * numbers[0], abs(x), maximum(x, y), x // 3, x % 4, x - p])
        )
        conditions.append(random.choice([x <= y, x > 1, x == y, x != y, p & q, p | q, p ^ q, ~p]))
    formula, values = Formula(), [random.randint(v.low, v.high) for v in model.variables]
    nodes = {formula.add(each): each for each in numbers + conditions}
    formula.run(Ints.of(values))
    for node, each in nodes.items():
        assert formula.results.tolist()[node] == each.evaluate(values)
        assert not isinstance(each, BoolExpr) or formula.distances.tolist()[node] > 0
