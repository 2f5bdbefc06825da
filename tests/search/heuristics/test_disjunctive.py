import itertools
import random

import pytest

from cpkernel import maximum
from cpkernel.engine.random import Random
from scheduling import Calendar, Model, flow_time, tardiness
from search import Status, solve
from search.heuristics.disjunctive.annealing import Annealing
from search.heuristics.disjunctive.holding import Holding
from search.heuristics.disjunctive.reinsertion import Reinsertion
from search.heuristics.disjunctive.relinking import Relinking
from search.heuristics.disjunctive.searcher import Searcher, objective_of
from search.heuristics.disjunctive.selection import Selection
from search.heuristics.disjunctive.strategy import TabuSearch
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.scheduling.models import PRECEDENCES, flexible_shop, grouped_activities, random_setups
from tests.scheduling.structure.test_structure import some_comparison, some_term
from tests.search.shops import job_shop, random_shop

ACYCLIC = ["setups", "modes", "dates", "calendars", "overlaps", "optional", "fixed", "spans"]
CYCLIC = ["waits", "blocking", "workers"]
UNKNOWN = ["crew", "stock", "rules", "instants", "interruptions"]


def mixed_shop(rng, features, jobs=4):
    """The model, and the activities of each job."""

    def has(feature, chance=0.5):
        return feature in features and rng.random() < chance

    model = Model(horizon=400)
    shifts = Calendar(closed=[(rng.randint(0, 9), 12)], shifts=[(1, 12)], period=14)
    machines = [
        model.unary(
            calendar=shifts if has("calendars") else None,
            **(random_setups(rng) if has("setups") else {}),
        )
        for _ in range(3)
    ]
    worker, crew, stock = model.unary(), model.cumulative(2), model.stock(1)
    routes = []
    for _ in range(jobs):
        route, optional, family = [], has("optional"), rng.choice("xyz")
        for machine in rng.sample(machines, rng.randint(1, 3)):
            duration, options = 0 if has("instants", 0.3) else rng.randint(1, 9), {}
            if has("dates", 0.3):
                options = {"release": rng.randint(0, 15), "deadline": rng.randint(40, 90)}
            if has("modes"):
                durations = {each: rng.randint(1, 9) for each in rng.sample(machines, 2)}
                activity = model.flexible_activity(
                    durations, optional=optional, family=family, **options
                )
            else:
                if has("calendars", 0.3):
                    options["pausable"] = True
                elif has("interruptions") and not machine.setups.longest:
                    options["interruptible"] = True
                elif has("blocking") and "calendars" not in features:
                    duration = (duration, 99)
                activity = model.activity(duration, optional=optional, **options)
                activity.requires(machine, family=family)
            if has("workers", 0.3) and not activity.stretches:
                activity.requires(worker)
            if has("crew") and not activity.stretches:
                activity.requires(crew)
            for earlier in route[-1:]:
                kind = rng.choice(PRECEDENCES) if has("overlaps") else "precedes"
                getattr(earlier, kind)(activity, rng.choice([0, 0, 2]))
                if has("waits") or earlier.duration.high == 99:
                    activity.starts_before_end(earlier, -rng.choice([2, 2, 5]))
                if optional:
                    model.add(earlier.present == activity.present)
            route.append(activity)
        if has("stock") and not (route[0].stretches or route[-1].stretches):
            route[0].drains(stock, 1)
            route[-1].fills(stock, 1)
        if has("spans"):
            route.append(model.activity((0, 400), optional=optional))
            model.span(route[-1], route[:-1])
        routes.append(route)
    if has("fixed", 1):
        model.activity(3, release=15, deadline=18).requires(machines[0])
    if has("rules", 1):
        one, other, third = (route[0] for route in routes[:3])
        model.add((one.end_or(0) <= other.start_or(0)) | (one.end_or(0) <= third.start_or(0)))
        model.add(some_comparison(model, rng) | (other.start_or(0) >= third.end_or(0)))
    return model, routes


def some_cost(model, routes, rng):
    def term(route):
        last, due = route[-1], rng.randint(5, 30)
        kinds = [tardiness(last, due), last.end_or(0) > due]
        if last.optional:
            kinds += [9 - 9 * last.present]
        else:
            kinds += [flow_time(last), maximum(0, due - last.end), last.end - route[0].start]
        return rng.randint(1, 4) * rng.choice(kinds)

    setups = sum(each.total_setup() for each in model.resources[:3])
    return (
        sum(map(term, routes)) + rng.choice([0, model.makespan(), setups]) + routes[0][0].end_or(0)
    )


def first_solution(model, steps=20):
    """A run that has it, if learning finds one."""
    prover = Prover(Run(model, on_solution=lambda _: True), 0, 0)
    first, run = [], Run(model)
    prover.run.on_solution = lambda result: first.append(result.solution.values)
    while not (first or prover.finished) and (steps := steps - 1):
        prover.step()
    for values in first[:1]:
        run.offer(values)
    return run


def optimum(model):
    """By learning alone."""
    prover = Prover(Run(model), 0, 0)
    while not prover.finished:
        prover.step()
    return prover.run.costs[0]


def searcher_for(run, kind, seed=0):
    searcher = Searcher(run, 0, kind, objective_of(run, 0, Holding(run, 0)), Random(seed))
    searcher._follow()
    return searcher


@pytest.mark.parametrize("kind", [Relinking, Annealing, Reinsertion, Selection])
@pytest.mark.parametrize("seed", range(40))
def test_a_method_keeps_a_solution_of_the_cost_that_it_claims(kind, seed):
    rng = random.Random(seed)
    known = ACYCLIC + CYCLIC if kind is Reinsertion else ACYCLIC
    features = set(rng.sample(known, rng.randint(0, 4)))
    if "calendars" in features:
        features -= {"overlaps", "waits"}  # a lag from the start of paused work is approximated
    model, routes = mixed_shop(rng, features)
    by_makespan = kind is Relinking or rng.random() < 0.3
    model.minimize(model.makespan() if by_makespan else some_cost(model, routes, rng))
    run = first_solution(model)
    if run.best is None:
        return
    searcher, constant = searcher_for(run, kind, seed), run.structure.costs[0].constant
    for _ in range(5):
        searcher.method.advance(5000)
        values = searcher.translation.values(searcher.method.best)
        assert model.violation(values) is None
        if "spans" not in features or by_makespan:  # a span may start later than its opening
            assert model.costs[0].evaluate(values) == searcher.method.best.cost + constant


@pytest.mark.parametrize("seed", [*range(60), 226])  # the last has a job that fits in no order
def test_it_offers_only_solutions_whatever_the_model(seed):
    rng = random.Random(seed)
    if seed % 3:
        features = rng.sample(ACYCLIC + CYCLIC + UNKNOWN, rng.randint(1, 9))
        model, routes = mixed_shop(rng, features)
        costs = [model.makespan(), some_cost(model, routes, rng)]
    else:
        model = rng.choice([flexible_shop, grouped_activities])(rng)
        model.activity(1).requires(model.unary())
        costs = [
            model.makespan(),
            sum(rng.randint(-3, 3) * some_term(model, rng) for _ in range(4)),
        ]
    model.minimize(*rng.sample(costs, rng.randint(1, 2)))
    run = first_solution(model)
    run.guide = [variable.low for variable in model.variables]
    offer, stage = run.offer, rng.randrange(len(run.costs) or 1)

    def checked_offer(values, source):
        assert model.violation(values) is None
        return offer(values, source)

    run.offer = checked_offer
    assert TabuSearch.applies(run.structure, stage)
    strategy = TabuSearch(run, stage, seed)
    for _ in range(4):
        strategy.step()


def routes_of(model, machines):
    activities = model.activities
    return [activities[first : first + machines] for first in range(0, len(activities), machines)]


def weighted_tardiness(model, routes):
    model.minimize(sum((1 + n % 3) * tardiness(route[-1], 200) for n, route in enumerate(routes)))


def late_jobs(model, routes):
    model.minimize(sum((1 + n % 3) * (route[-1].end > 330) for n, route in enumerate(routes)))


def limited_waits(model, routes):
    for route in routes:
        for earlier, later in itertools.pairwise(route):
            later.starts_before_end(earlier, -10)


def one_limited_wait(model, routes):
    routes[0][1].starts_before_end(routes[0][0], 0)


def downtime(model, routes):
    model.activity(30, release=150, deadline=180).requires(model.resources[0])


def closed_time(model, routes):
    for activity in model.activities:
        activity.avoids(200, 230)


def side_constraint(model, routes):
    one, other, third = (route[0] for route in routes[:3])
    model.add((one.end <= other.start) | (one.end <= third.start))


def crew(model, routes):
    people = model.cumulative(2)
    for route in routes[:3]:
        route[1].requires(people)


def worker(model, routes):
    person = model.unary()
    for route in routes:
        route[0].requires(person)


EXTRAS = [weighted_tardiness, late_jobs, limited_waits, one_limited_wait, downtime, closed_time]
EXTRAS += [side_constraint, crew, worker, lambda model, routes: None]


@pytest.mark.slow
@pytest.mark.parametrize("extra", EXTRAS)
def test_alone_it_reaches_the_optimum_of_a_small_shop_with_anything_added(extra):
    model = job_shop(6, 4)
    routes = routes_of(model, 4)
    extra(model, routes)
    starts = {each: 300 + 100 * each.index for route in routes for each in route}
    for route in routes:
        for earlier, later in itertools.pairwise(route):
            starts[later] = starts[earlier] + earlier.duration.low
    run, best = Run(model), optimum(model)
    run.offer(solve(model, initial=starts, workers=1, on_solution=lambda _: True).solution.values)
    assert run.costs[0] > best
    strategy = TabuSearch(run, 0, 0)
    while run.costs[0] > best and run.work < 50_000_000:
        strategy.step()
    assert (run.costs[0], run.source) == (best, "tabu search")


@pytest.mark.slow
def test_a_second_cost_falls_while_the_first_is_held():
    model = job_shop(6, 4)
    best = solve(model, workers=1).solution
    model.minimize(model.makespan(), sum(route[-1].end for route in routes_of(model, 4)))
    run = Run(model)
    run.offer(best.values)
    strategy = TabuSearch(run, 1, 0)
    while run.work < 10_000_000:
        strategy.step()
    assert run.costs == solve(model, workers=1).objectives


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_the_portfolio_agrees_with_learning_alone(seed):
    model = random_shop(random.Random(seed))
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum(model))
