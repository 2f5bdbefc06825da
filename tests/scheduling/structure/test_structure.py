import itertools
import random

import pytest

from cpkernel import Model as KernelModel
from cpkernel import Predicate, maximum, minimum
from cpkernel.testing.brute_force import assignments
from scheduling import Model, tardiness
from scheduling.structure.records import Shape
from scheduling.structure.structure import Structure
from tests.scheduling.models import (
    add_activities,
    flexible_shop,
    grouped_activities,
    shop_with_setups,
)


def chosen(structure, task, values):
    modes = structure.tasks[task].modes
    present = [n for n in modes if all(a.is_present(values) for a in structure.modes[n].activities)]
    return present[0] if present else None


def holds(structure, where, values):
    return chosen(structure, where.task, values) in where.modes


def time_of(structure, point, values):
    return 0 if point is None else structure.activity(point).times(values)[point.at_end]


def cost_by_records(structure, values):
    [cost] = structure.costs
    total = cost.constant + cost.makespan * structure.model.makespan().evaluate(values)
    for shape, weight, plus, minus, offset in cost.terms:
        if all(holds(structure, point, values) for point in (plus, minus) if point):
            x = time_of(structure, plus, values) - time_of(structure, minus, values) + offset
            total += weight * {Shape.LINEAR: x, Shape.HINGE: max(x, 0), Shape.STEP: x > 0}[shape]
    total += sum(price for price, presence in cost.prices if holds(structure, presence, values))
    total += sum(
        w * structure.resources[r].total_setup().evaluate(values) for w, r in cost.measures
    )
    return total + sum(w * each.evaluate(values) for w, each in cost.remainder)


def some_time(model, rng):
    each = rng.choice(model.activities)
    return rng.choice([each.start_or, each.end_or, each.duration_or])(rng.randint(0, 4))


def some_comparison(model, rng):
    left = rng.randint(1, 2) * (some_time(model, rng) - rng.choice([0, some_time(model, rng)]))
    relation = rng.choice(["__le__", "__lt__", "__ge__", "__gt__", "__eq__"])
    return getattr(left, relation)(rng.randint(-2, 5))


def some_term(model, rng):
    x = rng.randint(1, 2) * (some_time(model, rng) - rng.choice([0, 2, some_time(model, rng)]))
    level, one = rng.randint(-1, 3), rng.choice(model.activities)
    options = [x, maximum(x, level), minimum(level, x), abs(x), some_comparison(model, rng)]
    options += [one.present, tardiness(one, 2), model.makespan(), x * x]
    return rng.choice(options + [each.total_setup() for each in model.resources])


@pytest.mark.parametrize("seed", range(60))
def test_the_parts_of_a_cost_add_up_to_it(seed):
    rng = random.Random(seed)
    model = rng.choice([flexible_shop, grouped_activities, lambda r: shop_with_setups(r, 3, 5)[0]])(
        rng
    )
    model.minimize(sum(rng.randint(-3, 3) * some_term(model, rng) for _ in range(6)))
    structure = Structure(model)
    for values in itertools.islice(assignments(model), 200):
        assert cost_by_records(structure, values) == model.costs[0].evaluate(values)


def satisfies(structure, values):
    for number, mode in enumerate(structure.modes):
        start, end = mode.activities[0].times(values)
        release, latest_start, earliest_end, deadline = mode.window
        inside = release <= start <= latest_start and earliest_end <= end <= deadline
        if chosen(structure, mode.task, values) == number and not inside:
            return False
    return (
        all(
            time_of(structure, after, values) >= time_of(structure, before, values) + delay
            for before, after, delay in structure.lags
            if holds(structure, before, values) and holds(structure, after, values)
        )
        and all(
            holds(structure, one, values) == x or holds(structure, other, values) == y
            for one, x, other, y in structure.clauses
        )
        and all(each.constraint.check(values) for each in structure.others)
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_records_allow_exactly_what_the_expressions_do(seed):
    rng, model = random.Random(seed), Model(horizon=4)
    one, other, _ = add_activities(model, rng, 3, optional=0.3, longest=2)
    candidates = list(assignments(model))
    logic = [one.present == other.present, one.present.implies(~other.present), one.present]
    model.add(some_comparison(model, rng) & rng.choice([*logic, some_comparison(model, rng)]))
    structure = Structure(model)
    for values in candidates:
        assert satisfies(structure, values) == (model.violation(values) is None)


@pytest.mark.parametrize("duration", [2, (2, 5)])
def test_an_expression_and_a_method_give_the_same_description(duration):
    def describe(by_method):
        model = Model()
        a = model.activity(duration, **({"release": 1, "deadline": 9} if by_method else {}))
        b = model.activity(4)
        if by_method:
            a.precedes(b, 3)
        else:
            model.add(a.end + 3 <= b.start)
            model.add((a.start > 0) & (a.end <= 9))
        structure = Structure(model)
        return structure.lags, [mode.window for mode in structure.modes], structure.others

    assert describe(True) == describe(False)
    assert len(describe(True)[0]) == 1


def test_an_alternative_is_one_task_and_a_second_one_its_twin():
    model = Model()
    machines, crew = [model.unary(), model.unary()], model.cumulative(2)
    job = model.flexible_activity(dict(zip(machines, (3, 4), strict=True)))
    job.requires(crew)
    model.alternative(job, [model.activity((1, 9), optional=True) for _ in range(3)])
    structure = Structure(model)
    assert [len(task.modes) for task in structure.tasks] == [2, 3]
    assert [[use.resource for use in mode.uses] for mode in structure.modes[:3]] == [
        [2, 0],
        [2, 1],
        [],
    ]
    assert [mode.work for mode in structure.modes[:3]] == [(3, 3), (4, 4), (3, 4)]
    assert len(structure.lags) == 4


def test_any_other_constraint_is_listed_with_what_it_reads():
    model = Model()
    a, _, c = (model.activity(1) for _ in range(3))
    x = model.int_var(0, 3)
    rule = model.add(Predicate(lambda *_: True, a.end, c.start, x))
    [other] = Structure(model).others
    assert (other.constraint, other.tasks, other.variables[0].index) == (rule, (0, 2), x.index)
    assert Structure(KernelModel()).tasks == []
