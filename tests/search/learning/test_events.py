"""The search on the order of events, and its linear programs."""

import itertools
import random
from fractions import Fraction

import pytest

from cpkernel.engine.constants import TRUE
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.loader import Loader
from scheduling import Calendar, Interruptions, Model
from search import Status, solve
from search.learning.events.program import Program
from search.learning.events.strategy import EventSearch
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.scheduling.unit_time import OPTIONS, build, draw, read, schedules


def alone(model, seed=0, strategy=EventSearch):
    run = Run(model)
    with run.stoppable():
        search = strategy(run, 0, seed)
        while not (search.finished or run.is_done()):
            search.step()
        run.proved = search.finished
    return run.result()


def corners(rows):
    """Of a polygon, by Cramer's rule on each pair of its sides."""
    for (a, b, c), (d, e, f) in itertools.combinations(rows, 2):
        if det := a * e - b * d:
            x, y = Fraction(c * e - b * f, det), Fraction(a * f - c * d, det)
            if all(p * x + q * y >= r for p, q, r in rows):
                yield x, y


@pytest.mark.parametrize("seed", range(40))
def test_a_program_finds_the_best_corner_as_its_rows_come_and_go(seed):
    dice, loader = random.Random(seed), Loader(Model())
    x, y = loader.new_variable(-9, 9), loader.new_variable(-9, 9)
    rows = {loader.new_flag(): [dice.randint(-5, 5) or 1 for _ in "abc"] for _ in range(6)}
    program, costs = Program(loader.engine, [x.slot, y.slot]), [dice.uniform(-1, 1) for _ in "xy"]
    for flag, (a, b, least) in rows.items():
        program.add([(a, x), (b, y)], 3 * least, flag)
    program.add([(1, x), (1, y)], -15, TRUE)
    program.simplex.reset(costs)
    loader.trail.learning = True
    always = [(1, 0, -9), (-1, 0, -9), (0, 1, -9), (0, -1, -9), (1, 1, -15)]
    for _ in range(6):
        loader.engine.backtrack(0)
        sides = [*always]
        for flag in dice.sample(sorted(rows), dice.randint(1, 4)):
            loader.engine.decide(flag, 1)
            sides.append((*rows[flag][:2], 3 * rows[flag][2]))
        values = [costs[0] * a + costs[1] * b for a, b in corners(sides)]
        assert program.solve() == bool(values)
        if values:
            found = costs[0] * program.value(x) + costs[1] * program.value(y)
            assert found == pytest.approx(min(values))
        else:
            premises = Reasons(loader.engine).premises(loader.trail.conflict, 1)
            cited = [(*rows[slot][:2], 3 * rows[slot][2]) for slot, _ in premises if slot in rows]
            assert not list(corners(always + cited))


@pytest.mark.parametrize("seed", range(60))
def test_it_finds_the_optimum_of_a_brute_force_over_units_of_time(seed):
    dice = random.Random(seed)
    options = {dice.choice(["several", "cumulative"]), *dice.sample(OPTIONS, 3)}
    kinds = ("interruptible", "interruptible", "interruptible", "pausable", "solid")
    problem = draw(dice, options, kinds, size=dice.choice([2, 3]), horizon=7)
    (m, activities), truth = build(problem), schedules(problem)
    weights = [(dice.choice([0, 0, -1, 1]), dice.randint(-1, 2)) for _ in activities]
    terms = zip(weights, activities, strict=True)
    m.minimize(sum(a * e.start_or(0) + b * e.end_or(0) - 9 * e.present for (a, b), e in terms))
    costs = [
        sum(a * p[0] + b * p[1] - 9 for (a, b), p in zip(weights, each, strict=True) if p)
        for each in truth
    ]
    result = alone(m, seed)
    assert result.status is (Status.OPTIMAL if truth else Status.INFEASIBLE)
    assert result.objective == min(costs, default=None)
    assert not truth or read(result.solution, activities) in truth


def mixture(dice):
    m = Model(horizon=60)
    size = m.int_var(1, 4)
    calendar = dice.choice([None, Calendar(shifts=[(0, 7)], period=9)])
    machine, crew = m.unary(calendar=calendar), m.cumulative(dice.choice([3, {0: 2, 6: 3}, size]))
    activities = []
    for _ in range(4):
        rules = Interruptions(count=(0, dice.randint(1, 2)), piece=(dice.randint(1, 2), None))
        kind = {"interruptible": dice.random() < 0.8 and rules, "optional": dice.random() < 0.2}
        activity = m.activity(dice.choice([3, 4, 5, 6, (3, 5)]), release=dice.randint(0, 6), **kind)
        activity.requires(crew, dice.choice([1, 2, 2, m.int_var(1, 2)]))
        if dice.random() < 0.5:
            activity.requires(machine, keep=dice.random() < 0.2)
        if activities and dice.random() < 0.3:
            dice.choice(activities).starts_before_start(activity, delay=dice.randint(-2, 4))
        activities.append(activity)
    gains = sum(dice.randint(0, 20) * each.present for each in activities)
    ends = sum(dice.randint(0, 3) * each.end_or(0) for each in activities)
    m.minimize(dice.choice([ends, 3 * m.makespan()]) - gains + 7 * size)
    return m


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_it_proves_what_the_search_on_times_does(seed):
    m = mixture(random.Random(seed))
    ours, theirs = alone(m, seed), alone(m, seed, Prover)
    assert (ours.status, ours.objective) == (theirs.status, theirs.objective)


@pytest.mark.parametrize("scale", [1, 1000, 10**9])
def test_work_is_shared_out_exactly_at_any_scale(scale):
    m = Model()
    crew = m.cumulative(3)
    for duration in (10, 9, 11, 9, 10):
        m.activity(duration * scale, interruptible=True).requires(crew)
    m.minimize(m.makespan())
    result = solve(m, workers=1, work_limit=10**8)
    assert (result.status, result.objective) == (Status.OPTIMAL, -(-49 * scale // 3))


def test_the_fewest_people_are_found_on_a_fine_scale():
    m = Model(horizon=25_000)
    size = m.int_var(1, 40)
    crew = m.cumulative(size)
    for _ in range(5):
        m.activity(20_000, interruptible=True).requires(crew)
    m.minimize(size)
    result = solve(m, workers=1, work_limit=10**8)
    assert (result.status, result.objective) == (Status.OPTIMAL, 4)


@pytest.mark.parametrize("scale", [2, 1000, 10**9])
def test_orders_prove_what_propagation_cannot_at_any_scale(scale):
    """Three pairs of three machines exclude one another, which no one machine shows."""
    m = Model()
    machines = [m.unary() for _ in range(3)]
    for duration, pair in zip((3, 4, 5), itertools.combinations(machines, 2), strict=True):
        activity = m.activity(duration * scale, interruptible=Interruptions(count=(0, 1)))
        for machine in pair:
            activity.requires(machine)
    m.minimize(m.makespan())
    result = solve(m, workers=1, work_limit=10**8)
    assert (result.status, result.objective) == (Status.OPTIMAL, 12 * scale)
