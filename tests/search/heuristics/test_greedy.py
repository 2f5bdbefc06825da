from random import Random

import pytest
from hypothesis import given

from scheduling import Model
from search import Status, solve
from search.heuristics.greedy.start import start_greedily
from search.runtime.run import Run
from tests.search.factories import KINDS, factory
from tests.search.shops import random_project, random_shop
from tests.support import randoms


def started(model):
    run = Run(model)
    start_greedily(run, model, 0)
    return run


@given(randoms)
def test_a_draft_is_a_solution_whatever_kinds_of_resource_are_mixed(random):
    kinds = [kind for kind in KINDS if random.random() < 0.7]
    run = started(factory(random, random.randint(1, 25), kinds))
    assert run.result().solution is not None
    assert not run.engines


@given(randoms)
def test_a_draft_of_a_shop_or_a_project_is_a_solution(random):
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


def test_a_search_completes_spans_other_variables_and_optional_activities():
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
def test_a_draft_that_fails_offers_nothing(flaw):
    model = Model(horizon=9 if flaw == "horizon" else None)
    oven, one, other = model.batch(3), model.activity(5), model.activity(5)
    one.requires(oven, 4 if flaw == "too large" else 1)
    one.precedes(other)
    if flaw == "cycle":
        other.precedes(one)
    model.add(one.start >= (flaw == "constraint"))
    assert started(model).best is None


@pytest.mark.slow
def test_a_large_factory_has_a_schedule_after_work_in_proportion_to_its_size():
    model = factory(Random(2), 500)
    model.minimize(model.makespan())
    result = solve(model, workers=1, work_limit=3000 * len(model.activities))
    assert result.status is Status.FEASIBLE
