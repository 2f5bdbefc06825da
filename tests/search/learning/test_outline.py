"""The bound without pieces, and the dispatcher that interrupts."""

import itertools
import math
import random

import pytest

from scheduling import Calendar, Model
from search import Status, solve
from search.learning.events.laxity import ZeroLaxity
from search.learning.events.outline import Outline
from search.runtime.run import Run
from tests.scheduling.unit_time import OPTIONS, build, draw, read, schedules


def outlined(model):
    run = Run(model)
    for _ in Outline(run, 0).climb():
        pass
    return run


def priced(seed):
    """A model with a random cost, its activities, and the cost of each of its schedules."""
    dice = random.Random(seed)
    options = {dice.choice(["several", "cumulative", "cumulative"]), *dice.sample(OPTIONS, 3)}
    kinds = ("interruptible", "interruptible", "interruptible", "pausable", "solid")
    problem = draw(dice, options, kinds, size=3, horizon=6)
    m, activities = build(problem)
    weights, last = [dice.randint(-1, 3) for _ in activities], dice.choice([0, 0, 5])
    terms = zip(weights, activities, strict=True)
    m.minimize(
        sum(w * each.end_or(0) - 9 * each.present for w, each in terms) + last * m.makespan()
    )

    def cost(schedule):
        ends = [(w, each[1]) for w, each in zip(weights, schedule, strict=True) if each]
        return sum(w * end - 9 for w, end in ends) + last * max([0, *(end for _, end in ends)])

    return m, activities, {each: cost(each) for each in schedules(problem)}


@pytest.mark.parametrize("seed", range(80))
def test_no_schedule_of_a_brute_force_is_below_the_bound_of_the_outline(seed):
    m, _, costs = priced(seed)
    assert outlined(m).certain <= min(costs.values(), default=math.inf)


@pytest.mark.parametrize("seed", range(40))
def test_the_dispatcher_offers_only_schedules_of_a_brute_force(seed):
    m, activities, costs = priced(seed)
    found = []
    run = Run(m, on_solution=lambda result: found.append(read(result.solution, activities)))
    dispatcher = ZeroLaxity(run, 0, seed)
    for _ in range(0 if dispatcher.finished else 6):
        dispatcher.step()
    assert set(found) <= costs.keys()
    assert not (dispatcher.finished and costs)


def least_weighted_ends(jobs, capacity):
    """Over all ways to give out each unit of time. A job is (work, release, weight, amount)."""
    states, now = {tuple(job[0] for job in jobs): 0}, 0
    while now < max(job[1] for job in jobs) + sum(job[0] for job in jobs):
        later = {}
        for left, cost in states.items():
            cost += sum(job[2] for job, work in zip(jobs, left, strict=True) if work)
            ready = [(0, 1)[: 1 + (n > 0 and j[1] <= now)] for j, n in zip(jobs, left, strict=True)]
            for runs in itertools.product(*ready):
                if sum(job[3] * run for job, run in zip(jobs, runs, strict=True)) <= capacity:
                    state = tuple(work - run for work, run in zip(left, runs, strict=True))
                    later[state] = min(later.get(state, math.inf), cost)
        states, now = later, now + 1
    return states[(0,) * len(jobs)]


def weighted_ends(jobs, capacity, scale=1):
    m, ends = Model(), []
    crew = m.cumulative(capacity)
    for work, release, weight, amount in jobs:
        activity = m.activity(scale * work, release=scale * release, interruptible=True)
        activity.requires(crew, amount)
        ends.append(weight * activity.end)
    m.minimize(sum(ends))
    return m


def some_jobs(seed, most):
    dice = random.Random(seed)
    ranges = (2, 5), (0, 4), (1, 7), (1, most)
    return [tuple(dice.randint(*each) for each in ranges) for _ in range(4)]


@pytest.mark.parametrize("seed", range(12))
def test_rows_of_energy_keep_the_best_schedule_with_unequal_amounts(seed):
    jobs = some_jobs(seed, most=3)
    assert outlined(weighted_ends(jobs, 4)).certain <= least_weighted_ends(jobs, 4)


@pytest.mark.parametrize("seed", range(12))
def test_weighted_ends_on_a_crew_are_proved_though_no_chain_has_pieces_enough(seed):
    jobs = some_jobs(seed, most=1)
    assert outlined(weighted_ends(jobs, 2)).certain == least_weighted_ends(jobs, 2)
    m = weighted_ends(jobs, 2, scale=1000)
    result = solve(m, workers=1, work_limit=10**7)
    assert m.incompleteness()
    assert result.status is Status.OPTIMAL
    assert result.objective <= 1000 * least_weighted_ends(jobs, 2)


def test_a_crew_loses_the_time_in_which_one_machine_holds_up_all_jobs():
    m = Model()
    crew, saw = m.cumulative(2), m.unary()
    for _ in range(4):
        cut, finish = m.activity(1000, interruptible=True), m.activity(5000, interruptible=True)
        cut.requires(saw)
        cut.precedes(finish)
        cut.requires(crew)
        finish.requires(crew)
    m.minimize(m.makespan())
    result = solve(m, workers=1, work_limit=10**8)
    assert (result.status, result.objective) == (Status.OPTIMAL, (24_000 + 1000) // 2)


@pytest.mark.parametrize("calendar", [None, Calendar(shifts=[(0, 8000)], period=12_000)])
@pytest.mark.parametrize("seed", range(5))
def test_one_pass_meets_the_bound_of_mcnaughton(seed, calendar):
    dice, m = random.Random(seed), Model()
    crew, works = m.cumulative(4, calendar=calendar), [dice.randint(3000, 9000) for _ in range(13)]
    for work in works:
        m.activity(work, interruptible=True).requires(crew)
    m.minimize(m.makespan())
    bound = -(-sum(works) // 4)
    bound += 4000 * ((bound - 1) // 8000) if calendar else 0
    m.add(m.makespan() <= bound)
    run = Run(m)
    ZeroLaxity(run, 0, seed).step()
    assert run.result().objective == bound
