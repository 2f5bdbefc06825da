import contextlib
import itertools
import random as randomness

import pytest
from hypothesis import given, settings

from cpkernel import maximum
from cpkernel.engine.ints import Ints
from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model, tardiness
from scheduling.structure.structure import Structure
from search import Status, solve
from search.bounds.relaxation import Relaxation
from search.bounds.tour import Tour
from search.learning.prover import Prover
from search.portfolio import bounder
from search.portfolio.plan import is_small_shop
from search.runtime.limits import Stopped
from search.runtime.run import Run
from tests.scheduling.mixtures import Mixture
from tests.search.bounds.queues import Queues
from tests.search.heuristics.mixed import mixed_model
from tests.search.shops import job_shop, plain_project
from tests.support import randoms


def relaxed(model, horizon=None):
    """The bound at a glance, or with a horizon the refined one."""
    structure = Structure(model)
    relaxation = Relaxation(structure, structure.costs[0])
    sum(relaxation.glance())
    if horizon is not None:
        sum(relaxation.refine(lambda: horizon))
        sum(relaxation.solve_project(lambda: horizon))
    return relaxation.bound


def learned(model):
    """The best cost that learning soon finds with no help from a relaxation, if any."""
    run = Run(model, work_limit=3_000_000)
    with contextlib.suppress(Stopped):
        prover = Prover(run, 0, 0)
        prover.strengthen = lambda work: None
        while not prover.finished:
            prover.step()
    return run.costs[0] if run.result().solution else None


def on_one(resource, model, durations, amount=1, **options):
    jobs = [model.activity(duration, **options) for duration in durations]
    for job in jobs:
        job.requires(resource, amount)
    return jobs


@pytest.mark.slow
@settings(max_examples=40)
@given(randoms)
def test_no_assignment_costs_less_than_the_bound(random):
    model = Mixture(random, horizon=6, rate=0.1).minimising(irregular=0.3)
    bound = relaxed(model, random.randint(1, 8))
    for values in itertools.islice(assignments(model), 3000):
        assert model.costs[0].evaluate(values) >= bound


@pytest.mark.parametrize(
    "make",
    [
        lambda random: Queues(random, random.randint(2, 5), 40).model,
        lambda random: Queues(random, 4, 400, unit=9).model,
        lambda random: mixed_model(random, 5),
    ],
    ids=["queues", "coarse", "mixed"],
)
@given(random=randoms)
def test_the_bound_never_passes_the_optimum(make, random):
    model = make(random)
    cost = learned(model)
    assert cost is None or relaxed(model, random.choice([5, 20, 80])) <= cost


@given(randoms)
def test_a_tour_is_no_shorter_than_its_bound(random):
    count = random.randint(3, 6)
    rows = [[random.randint(-9 * (row == 0), 30) for _ in range(count)] for row in range(count)]
    tour = Tour(Ints.of(itertools.chain(*rows)), count)
    for _ in range(100):
        tour.step()
    walks = (
        itertools.pairwise((0, *order, 0)) for order in itertools.permutations(range(1, count))
    )
    assert tour.bound() <= min(sum(rows[a][b] for a, b in walk) for walk in walks)


@given(randoms)
def test_the_least_makespan_of_a_small_project_is_found(random):
    model = Model()
    crews = [model.cumulative(random.randint(3, 6)) for _ in range(2)]
    tasks = [
        model.activity(random.randint(0, 6), release=random.choice([1, 1, 1, 5])) for _ in range(8)
    ]
    for place, task in enumerate(tasks):
        for crew in crews:
            task.requires(crew, random.randint(0, 3))
        for later in random.sample(tasks[place + 1 :], random.randint(0, place < 7)):
            task.precedes(later)
    model.minimize(model.makespan())
    best = learned(model)
    structure = Structure(model)
    relaxation, horizon = Relaxation(structure, structure.costs[0]), best + random.randint(0, 5)
    sum(relaxation.solve_project(lambda: horizon))
    assert relaxation.bound == best
    if relaxation.starts:
        starts = [relaxation.starts[task] for task in range(8)]
        assert model.violation(starts) is None
        assert model.costs[0].evaluate(starts) == best


def test_weighted_ends_on_one_machine_follow_smiths_rule():
    model, pairs = Model(), [(3, 1), (1, 2), (7, 5), (4, 4), (6, 1)]
    jobs = on_one(model.unary(), model, [duration for duration, _ in pairs])
    model.minimize(sum(weight * job.end for job, (_, weight) in zip(jobs, pairs, strict=True)))
    assert relaxed(model) == 2 * 1 + 4 * 5 + 5 * 12 + 15 + 21


def test_ends_on_identical_machines_go_shortest_first():
    model = Model()
    machines = [model.unary(), model.unary()]
    jobs = [model.flexible_activity(dict.fromkeys(machines, n)) for n in (1, 2, 3, 4, 9)]
    model.minimize(sum(job.end for job in jobs))
    assert relaxed(model) == 1 + 2 + 4 + 6 + 13


def test_a_job_that_is_early_takes_nothing_from_the_tardiness_of_the_others():
    model = Model()
    *jobs, relaxed_job = on_one(model.unary(), model, [10] * 5)
    model.minimize(sum(tardiness(job, 10) for job in jobs) + tardiness(relaxed_job, 900))
    assert relaxed(model) == 60


@pytest.mark.parametrize("rejecting", [False, True])
def test_what_a_window_cannot_hold_is_lost(rejecting):
    model = Model()
    options = {"optional": True, "deadline": 10} if rejecting else {}
    jobs = on_one(model.unary(), model, [4, 4, 5, 6], **options)
    model.minimize(sum(1 - job.present if rejecting else job.end > 10 for job in jobs))
    assert relaxed(model) == 2


def test_each_alternative_costs_its_cheapest_option():
    model = Model()
    cheap, dear = model.unary(), model.unary()
    jobs = [model.flexible_activity({cheap: 3, dear: 1}) for _ in range(4)]
    model.minimize(sum(2 * x.options[cheap].present + 7 * x.options[dear].present for x in jobs))
    assert relaxed(model) == 8


def test_each_machine_of_a_stage_has_its_own_head_and_tail():
    model = Model()
    machines = [model.unary(), model.unary()]
    for wait in (1, 5, 5, 5):
        job = model.flexible_activity(dict.fromkeys(machines, 10), release=wait)
        job.precedes(model.activity(wait))
    model.minimize(model.makespan())
    assert relaxed(model) == (1 + 5 + 40 + 5 + 1) // 2


def test_room_that_no_amount_can_use_does_not_count():
    model = Model()
    on_one(model.cumulative(5), model, [3, 4, 5, 6, 7, 9], amount=2)
    model.minimize(model.makespan())
    assert relaxed(model) == 17


def test_closed_time_and_steps_supply_nothing():
    model = Model()
    crew = model.cumulative({0: 1, 20: 2}, calendar=Calendar(shifts=[(0, 5)], period=10))
    on_one(crew, model, [2] * 12, interruptible=True)
    model.minimize(model.makespan())
    assert relaxed(model) == 32


def test_a_family_needs_whole_batches_in_whichever_oven():
    model = Model()
    ovens = [model.batch(3), model.batch(3)]
    for family in [*"aaaa", *"bbbb", *"cccc"]:
        model.flexible_activity(dict.fromkeys(ovens, 10), family=family)
    model.minimize(model.makespan())
    assert relaxed(model) == 30


def test_a_capacity_must_do_the_work_of_each_window():
    model = Model(horizon=99)
    size = model.int_var(0, 50)
    crew = model.cumulative(size)
    on_one(crew, model, [4] * 10, release=5, deadline=15)
    on_one(crew, model, [4] * 10)
    model.minimize(3 * size)
    assert relaxed(model) == 12


@pytest.mark.parametrize("by_constraints", [False, True])
def test_the_greatest_lateness_follows_jacksons_rule(by_constraints):
    model = Model()
    jobs = on_one(model.unary(), model, [5, 5, 5, 5])
    latenesses = [job.end - due for job, due in zip(jobs, (6, 7, 8, 90), strict=True)]
    worst = model.int_var(0, 100) if by_constraints else maximum(latenesses)
    for each in latenesses if by_constraints else ():
        model.add(worst >= each)
    model.minimize(worst)
    assert relaxed(model) == 7


def test_a_lead_time_is_at_least_its_longest_path():
    model = Model()
    job = [model.activity(duration) for duration in (2, (3, 9), 4)]
    for before, after in itertools.pairwise(job):
        before.precedes(after, 1)
    model.minimize(job[-1].end - job[0].start)
    assert relaxed(model) == 11


def test_a_budget_keeps_some_tasks_in_their_slow_mode():
    model = Model()
    crew, money = model.cumulative(1), model.stock(4)
    for _ in range(10):
        fast, slow = on_one(crew, model, [1, 5], optional=True)
        model.alternative(model.activity((1, 5)), [fast, slow])
        fast.drains(money, 1)
    model.minimize(model.makespan())
    assert (relaxed(model), relaxed(model, 50)) == (10, 4 + 30)


@pytest.mark.parametrize("timed", [False, True])
def test_setups_must_join_distant_clusters(timed):
    model, places = Model(), [0, 1, 2, 50, 51, 52, 100, 101]
    van = model.unary(setups={(a, b): abs(a - b) for a in places for b in places})
    for place in places:
        model.activity(1).requires(van, family=place)
    model.minimize(model.makespan() if timed else van.total_setup())
    assert relaxed(model, 200) == 101 + 8 * timed


def test_costs_in_the_place_of_setups_must_join_them_too():
    model, places = Model(), [0, 1, 2, 50, 51, 52, 100, 101]
    van = model.unary()
    for place in places:
        model.activity(1).requires(van, family=place)
    model.minimize(3 * van.total_setup({(a, b): abs(a - b) for a in places for b in places}))
    assert relaxed(model, 200) == 3 * 101


def test_a_round_must_come_back_to_its_depot():
    model, places = Model(), [50, 0, 1, 2, 100, 101, 50]
    van = model.unary(setups={(a, b): abs(a - b) for a in places for b in places})
    first, *stops, last = visits = [model.activity(1) for _ in places]
    for visit, place in zip(visits, places, strict=True):
        visit.requires(van, family=place)
    for stop in stops:
        first.precedes(stop)
        stop.precedes(last)
    model.minimize(van.total_setup())
    assert 190 < relaxed(model, 300) <= 202


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("as_costs", [False, True])
def test_no_order_that_precedences_allow_has_less_setup_than_the_bound(seed, as_costs):
    random = randomness.Random(seed)
    model, times = Model(), {(a, b): random.randint(0, 9) for a in range(4) for b in range(4)}
    van = model.unary(setups=None if as_costs else times)
    families = random.sample([0, 1, 2, 3, 3], 5)
    visits = [model.activity(1, optional=random.random() < 0.3) for _ in families]
    for visit, family in zip(visits, families, strict=True):
        visit.requires(van, family=family)
    arcs = random.sample(list(itertools.combinations(range(5), 2)), random.randint(2, 7))
    for before, after in arcs:
        visits[before].precedes(visits[after])
    model.minimize(van.total_setup(times if as_costs else None))
    sure = {number for number, visit in enumerate(visits) if not visit.optional}
    orders = (order for size in range(6) for order in itertools.permutations(range(5), size))
    assert relaxed(model, 100) <= min(
        sum(times[families[a], families[b]] for a, b in itertools.pairwise(order))
        for order in orders
        if sure <= set(order) and set(arcs).isdisjoint(itertools.combinations(order[::-1], 2))
    )


@pytest.mark.slow
def test_prices_over_time_see_earliness_and_tardiness_together():
    model = Model(horizon=100)
    jobs = on_one(model.unary(), model, [4] * 7)
    model.minimize(sum(abs(job.end - 50) for job in jobs))
    assert relaxed(model) < 10
    assert 44 <= relaxed(model, 100) <= 2 * (4 + 8 + 12)


@pytest.mark.slow
def test_what_a_glance_shows_is_proved():
    model, random = Model(), randomness.Random(6)
    jobs = on_one(model.unary(), model, [random.randint(1, 50) for _ in range(40)])
    model.minimize(sum(job.end for job in jobs))
    result = solve(model, workers=1, work_limit=10_000_000)
    assert (result.status, result.objective) == (Status.OPTIMAL, 16_043)


def first_bound(model):
    result = solve(model, workers=1, on_solution=lambda _: True)
    return next(each.bound for each in result.history if each.objective is not None)


@pytest.mark.parametrize("small", [0, 1000])
def test_there_is_a_bound_before_the_first_schedule(monkeypatch, small):
    monkeypatch.setattr(bounder, "SMALL", small)
    model = plain_project(0)
    assert first_bound(model) == (relaxed(model) if small else 0)


@pytest.mark.parametrize("seed", range(12))
def test_a_small_shop_has_as_good_a_one_from_its_engine(seed):
    model = job_shop(3 + seed % 5, 2 + seed % 4, seed)
    assert is_small_shop(Run(model))
    assert relaxed(model) <= first_bound(model) <= solve(model, workers=1).objective
