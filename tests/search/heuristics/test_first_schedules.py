import itertools
from random import Random

import pytest
from hypothesis import given

from scheduling import Calendar, Model
from search import Status, solve
from search.heuristics.listing.listing import Listing
from search.runtime.run import Run
from tests.search.factories import KINDS, factory
from tests.search.shops import random_project, random_shop
from tests.support import randoms


def started(model):
    run = Run(model)
    Listing(run).start()
    return run


@given(randoms)
def test_a_first_list_is_a_solution_whatever_kinds_of_resource_are_mixed(random):
    kinds = [kind for kind in KINDS if random.random() < 0.7]
    run = started(factory(random, random.randint(1, 25), kinds))
    assert run.result().solution is not None
    assert not run.engines


@given(randoms)
def test_a_first_list_of_a_shop_or_a_project_is_a_solution(random):
    assert started(random.choice([random_shop, random_project])(random)).best is not None


def test_a_long_queue_for_a_crew_or_a_budget_wastes_little():
    random, model = Random(0), Model()
    crew, power, work = model.cumulative(10), model.energy(600, period=50), 0
    for _ in range(1500):
        activity, amount = model.activity(random.randint(1, 9)), random.randint(1, 4)
        activity.requires(crew, amount)
        activity.requires(power, amount)
        work += amount * activity.duration.low
    model.minimize(model.makespan())
    assert started(model).costs[0] < 1.1 * work / 10


def test_batches_are_filled_and_ovens_share_the_work():
    model = Model()
    ovens = [model.batch(4) for _ in range(2)]
    for number in range(32):
        model.flexible_activity(dict.fromkeys(ovens, 10), family=number % 2)
    model.minimize(model.makespan())
    assert started(model).costs[0] == 40


def test_deadlines_are_met_by_taking_the_urgent_first():
    model = Model()
    machine = model.unary()
    model.activity(10).requires(machine)
    urgent = model.activity(2, release=1, deadline=4)
    urgent.requires(machine)
    assert started(model).result().solution[urgent].start == 1


def test_spans_other_variables_and_optional_activities_get_their_values():
    model = factory(Random(1), 5)
    whole, extra = model.activity((0, 10_000)), model.activity(3, optional=True)
    model.span(whole, model.activities[:1])
    late = model.int_var(0, 10_000)
    model.add(late >= whole.end - 1)
    model.minimize(late - 5 * extra.present)
    solution = started(model).result().solution
    assert solution[late] == solution[whole].end - 1
    assert solution[extra].present


@pytest.mark.parametrize("flaw", ["cycle", "horizon", "too large", "constraint"])
def test_a_first_list_that_fails_offers_nothing(flaw):
    model = Model(horizon=9 if flaw == "horizon" else None)
    oven, one, other = model.batch(3), model.activity(5), model.activity(5)
    one.requires(oven, 4 if flaw == "too large" else 1)
    one.precedes(other)
    if flaw == "cycle":
        other.precedes(one)
    model.add(one.start % 7 >= (flaw == "constraint"))
    assert started(model).best is None


@pytest.mark.slow
def test_a_large_factory_has_a_schedule_after_work_in_proportion_to_its_size():
    model = factory(Random(2), 500)
    model.minimize(model.makespan())
    result = solve(model, workers=1, work_limit=3000 * len(model.activities))
    assert result.status is Status.FEASIBLE


def shop(model, random, jobs, machines, lengths=lambda duration: duration):
    resources = [model.unary() for _ in range(machines)]
    for _ in range(jobs):
        job = [model.activity(lengths(random.randint(1, 20))) for _ in resources]
        for activity, machine in zip(job, random.sample(resources, machines), strict=True):
            activity.requires(machine)
        yield job


@pytest.mark.parametrize(("longest", "wait"), [(None, 0), ("fixed", 0), ("fixed", 7)])
def test_blocking_no_wait_and_shelf_life_are_placed(longest, wait):
    model = Model()
    for job in shop(model, Random(2), 20, 5, lambda low: low if longest else (low, None)):
        for before, after in itertools.pairwise(job):
            before.precedes(after, max_delay=wait)
    model.minimize(model.makespan())
    assert started(model).result().solution is not None


def test_a_drain_waits_for_fills_and_a_fill_for_room():
    random, model = Random(4), Model()
    tank, brewer, bottler = model.stock(0, maximum=12), model.unary(), model.unary()
    amounts = [random.randint(2, 6) for _ in range(60)]
    for filled, drained in zip(amounts, random.sample(amounts, 60), strict=True):
        bottle, brew = (model.activity(random.randint(3, 9)) for _ in range(2))
        brew.requires(brewer), brew.fills(tank, filled)
        bottle.requires(bottler), bottle.drains(tank, drained)
    assert started(model).result().solution is not None


def test_a_variable_capacity_starts_ample():
    random, model = Random(3), Model()
    servers = model.int_var(0, 200)
    farm = model.cumulative(servers)
    for _ in range(200):
        release = random.randrange(300)
        model.activity(30, release=release, deadline=release + 40).requires(farm)
    model.minimize(servers)
    assert started(model).result().solution is not None


def test_an_optional_job_that_cannot_be_on_time_is_left_out_whole():
    model = Model()
    machine, jobs = model.unary(), []
    for _ in range(3):
        first, last = (model.activity(2, optional=True, deadline=date) for date in (None, 9))
        first.requires(machine), last.requires(machine), first.precedes(last)
        model.add(first.present == last.present)
        jobs.append(last)
    model.maximize(sum(each.present for each in jobs))
    assert 1 <= started(model).result().objective <= 2


def test_the_work_does_not_depend_on_the_horizon():
    def work(scale):
        random, model = Random(0), Model()
        days = Calendar(shifts=[(0, 40 * scale)], period=50 * scale)
        crew, power = (
            model.cumulative(3, calendar=days),
            model.energy(90 * scale, period=30 * scale),
        )
        for _ in range(40):
            activity = model.activity(random.randint(1, 20) * scale)
            activity.requires(crew, random.randint(1, 2)), activity.requires(power, 2)
        model.minimize(model.makespan())
        return started(model).total_work()

    assert work(10**9) < 1.2 * work(1)


def test_work_that_was_frozen_across_a_pause_keeps_its_place_in_a_first_list():
    model = Model()
    machine = model.unary(calendar=Calendar(closed=[(2, 20)]))
    begun = model.activity(5, pausable=True, latest_start=0)
    begun.requires(machine)
    model.freeze(solve(model, workers=1).solution, 21)
    rush = model.activity(1, release=21)
    rush.requires(machine)
    solution = started(model).result().solution
    assert (solution[begun].pieces, solution[rush].start) == ([(0, 2), (20, 23)], 23)
