import itertools
import random

import pytest

from cpkernel import Predicate, maximum, minimum
from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model, tardiness
from scheduling.structure.structure import Structure
from search import solutions
from search.heuristics.timing.timing import Timing
from tests.scheduling.models import add_activities, shop_with_setups
from tests.scheduling.resources.test_chaining import MODELS
from tests.scheduling.structure.test_structure import some_comparison, some_term, some_time


def costs_of(model, values):
    return [cost.evaluate(values) for cost in model.costs]


def convex_term(model, rng):
    while len(sure := [each for each in model.activities if not each.optional]) < 2:
        model.activity(1, release=5, deadline=8)
    (a, b), due = rng.sample(sure, 2), rng.randint(0, 7)
    any_end = rng.choice(model.activities).end_or(rng.randint(0, 4))
    ends, starts = [each.end_or(0) for each in model.activities], [each.start for each in sure]
    return rng.choice(
        [
            *(tardiness(a, due), maximum(0, due - any_end), abs(a.start - due), -any_end),
            *(a.end - b.start, maximum(a.start - b.end, 1), model.makespan(), a.duration),
            *(maximum(ends) - minimum(starts), maximum(maximum(ends) - minimum(starts), due)),
            maximum(tardiness(each, rng.randint(0, 5)) for each in model.activities),
        ]
    )


@pytest.mark.parametrize("seed", range(60))
def test_it_gives_the_earliest_of_the_best_schedules_with_the_same_order(seed):
    rng = random.Random(seed)
    model, machine = shop_with_setups(rng, 3, 9)
    stages = rng.randint(1, 2)
    model.minimize(
        *(sum(rng.randint(1, 4) * convex_term(model, rng) for _ in range(3)) for _ in range(stages))
    )
    timing, groups = Timing(Structure(model)), {}
    for values in assignments(model):
        present = [each.is_present(values) for each in model.activities]
        groups.setdefault((*present, *machine.read(values)), []).append(values)
    for group in groups.values():
        times = {v: [t for a in model.activities for t in a.times(v)] for v in group}
        best = min(group, key=lambda values: (costs_of(model, values), times[values]))
        for values in rng.sample(group, min(len(group), 5)):
            retimed = timing.retime(values, stages - 1)
            assert costs_of(model, retimed) == costs_of(model, best)
            assert tuple(retimed) == best


def on_calendars(rng):
    model = Model(horizon=9)
    calendar = Calendar(closed=[(rng.randint(0, 4), 5)], shifts=[(3, 7)], period=rng.choice([4, 5]))
    machine = model.unary(calendar=calendar)
    kinds = [{}, {"pausable": True}, {"interruptible": True}]
    for duration in (rng.randint(0, 3), (1, 2)):
        model.activity(duration, **rng.choice(kinds)).requires(machine)
    add_activities(model, rng, 1)[0].avoids(2, 3)
    return model


@pytest.mark.parametrize("make", [*MODELS.values(), on_calendars], ids=[*MODELS, "calendars"])
@pytest.mark.parametrize("seed", range(12))
def test_any_solution_stays_one_and_gets_no_worse(make, seed):
    rng = random.Random(seed)
    model = make(rng)
    if rng.random() < 0.5:
        model.add(some_comparison(model, rng) | (some_time(model, rng) != model.makespan()))
    if rng.random() < 0.3:
        model.add(Predicate(lambda time: time % 2 == 0, some_time(model, rng)))
    found = [each.values for each in itertools.islice(solutions(model), 300)]

    def term():
        plain = [maximum(some_time(model, rng) for _ in range(3)), -some_time(model, rng)]
        return rng.choice([*plain, abs(some_time(model, rng) - 3), model.makespan() > 4])

    if all(each.disjunctive for each in model.resources):
        model.minimize(term() + some_term(model, rng) - some_term(model, rng), term())
    else:
        model.minimize(sum(rng.randint(-2, 3) * term() for _ in range(3)), term())
    timing = Timing(Structure(model))
    for values in rng.sample(found, min(len(found), 30)):
        retimed = timing.retime(values, rng.randint(0, 1))
        assert model.violation(retimed) is None
        assert costs_of(model, retimed) <= costs_of(model, values)


def test_a_step_or_a_rule_of_the_user_does_not_switch_it_off():
    model = Model(horizon=100)
    a, b, c = (model.activity(5) for _ in range(3))
    a.precedes(b)
    model.add((b.end <= 60) | (c.start >= 90))
    model.minimize(-a.end + 1000 * (b.end > 70) + abs(c.start - 20))
    assert Timing(Structure(model)).retime([0, 5, 0]) == [50, 55, 20]


@pytest.mark.parametrize(
    ("cost", "pays"),
    [
        (lambda m, a, b: m.makespan() + tardiness(a, 3) + (b.end > 4), False),
        (lambda m, a, b: maximum(a.end, b.end, 3) + a.end * a.end, False),
        (lambda m, a, b: b.end - a.start, True),
        (lambda m, a, b: maximum(0, 5 - a.end), True),
        (lambda m, a, b: -minimum(a.start, b.start), True),
    ],
)
def test_it_pays_if_a_cost_favours_a_later_time(cost, pays):
    model = Model(horizon=20)
    model.minimize(cost(model, model.activity(1), model.activity(2)))
    assert Timing(Structure(model)).pays == pays


def test_its_work_does_not_depend_on_the_size_of_the_times():
    works = []
    for unit in (1, 10**9):
        rng, model = random.Random(1), Model(horizon=1000 * unit)
        machine = model.unary()
        jobs = [model.activity(rng.randint(1, 9) * unit) for _ in range(40)]
        for job in jobs:
            job.requires(machine)
        dues = sorted(rng.randrange(400) * unit for _ in jobs)
        model.minimize(sum(abs(job.end - due) for job, due in zip(jobs, dues, strict=True)))
        timing = Timing(Structure(model))
        retimed = timing.retime([10 * unit * number for number in range(40)])
        works.append((timing.work, costs_of(model, retimed)[0] // unit))
    assert works[0] == works[1]


def test_a_long_chain_does_not_take_quadratic_work():
    model = Model(horizon=10**6)
    machine = model.unary()
    jobs = [model.activity(3) for _ in range(2000)]
    for job in jobs:
        job.requires(machine)
    model.minimize(sum(job.end for job in jobs[:-1]) + abs(jobs[-1].start - 7000))
    timing = Timing(Structure(model))
    packed = [3 * number for number in range(2000)]
    assert timing.retime(packed) == [*packed[:-1], 7000]
    assert timing.work < 400 * len(jobs)
