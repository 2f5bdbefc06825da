import itertools
import pickle
from random import Random

import pytest

from cpkernel import Failure
from cpkernel.testing import brute_force, check_propagation
from scheduling import Model
from scheduling.resources.unary import posting
from scheduling.resources.unary.regrouping import regrouped
from scheduling.structure.pools import find_pools
from scheduling.structure.structure import Structure
from search import Status, explain, goals, solutions, solve
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.scheduling.neighbours import order_on, random_line, random_reading
from tests.scheduling.refusals import assert_refused
from tests.support import assert_solved_like_brute_force

SEEDS = range(30)


def setup_needed(machine, families, order, activity):
    before = order[: order.index(activity)][-1:]
    if not before:
        return machine.setups.initial(families[activity])
    return machine.setups.between(families[before[0]], families[activity])


@pytest.mark.parametrize("seed", SEEDS)
def test_expressions_mean_what_the_order_of_a_solution_says(seed):
    random = Random(seed)
    model, machine, families = random_line(random, horizon=4)
    readings = [random_reading(random, machine, families) for _ in range(6)]
    for solution in brute_force(model):
        assert [solution[x] for x, _ in readings] == [meaning(solution) for _, meaning in readings]


@pytest.mark.parametrize("seed", SEEDS)
def test_expressions_propagate_soundly_and_in_any_order(seed):
    random = Random(seed)
    model, machine, families = random_line(random, horizon=4)
    expression, _ = random_reading(random, machine, families)
    if expression.high - expression.low == 1 and random.random() < 0.4:
        model.add(expression if hasattr(expression, "implies") else expression == expression.high)
    else:
        model.add(model.int_var(-2, 4) == expression)
    check_propagation(model, seed=seed, dives=6)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_idle_keeps_just_the_schedules_without_a_wait(seed):
    model, _, _ = random_line(Random(seed), no_idle=True)
    free, machine, families = random_line(Random(seed))

    def is_tight(solution):
        order = order_on(machine, families, solution)
        return all(
            solution[b].start - solution[a].end == setup_needed(machine, families, order, b)
            for a, b in itertools.pairwise(order)
        )

    tight = {each.values for each in brute_force(free) if is_tight(each)}
    assert {each.values for each in brute_force(model)} == tight
    check_propagation(model, seed=seed, dives=6)


@pytest.mark.parametrize("seed", range(12))
def test_a_setup_activity_covers_just_the_setup(seed):
    random = Random(seed)
    model, machine, families = random_line(random, horizon=4, plain=True)
    count, served = len(brute_force(model)), random.choice(list(families))
    setup = machine.setup_before(served)
    assert machine.setup_before(served) is setup
    found = brute_force(model)
    assert len(found) == count
    for solution in found:
        order = order_on(machine, families, solution)
        assert solution[setup].present == (served in order)
        if served in order:
            start, time = solution[served].start, setup_needed(machine, families, order, served)
            assert (solution[setup].start, solution[setup].end) == (start - time, start)
    check_propagation(model, seed=seed, dives=5)


@pytest.mark.parametrize("literals", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_optima_are_those_of_brute_force(seed, literals, monkeypatch):
    monkeypatch.setattr(posting, "MAX_ACTIVITIES", 100 * literals)
    random = Random(seed)
    model, machine, families = random_line(random, no_idle=random.random() < 0.4)
    readings = [random_reading(random, machine, families)[0] for _ in range(3)]
    ends = sum(each.end_or(3) for each in families)
    model.minimize(sum(random.choice([-3, 2]) * each for each in readings) + ends)
    assert_solved_like_brute_force(model, seed)
    best = solve(model, workers=1).objective
    by_goal = solve(model, goals.set_times())
    assert by_goal.status is not Status.OPTIMAL or by_goal.objective == best
    assert solve(pickle.loads(pickle.dumps(model)), workers=1).objective == best


def two_lines(setters):
    model = Model()
    crew = model.cumulative(setters)
    for _ in range(2):
        line = model.unary(setups={("x", "y"): 4, ("y", "x"): 4})
        for family in "xy":
            activity = model.activity(1)
            activity.requires(line, family=family)
            line.setup_before(activity).requires(crew)
    model.minimize(model.makespan())
    return model


def test_changeovers_wait_for_a_setter():
    assert [solve(two_lines(n), workers=1).objective for n in (1, 2)] == [10, 6]


def line_of(count, **options):
    model = Model(horizon=20)
    line = model.unary(name="line", **options)
    activities = [model.activity(2, name=name) for name in "abcdef"[:count]]
    for each in activities:
        each.requires(line)
    return model, line, activities


def test_expressions_cover_activities_that_come_later():
    model, line, (a, b) = line_of(2)
    model.add(line.next_is(a, b))
    model.activity(1, name="c").requires(line)
    model.add(model.makespan() <= 5)
    orders = {"".join(each.name for each in found[line]) for found in solutions(model)}
    assert orders == {"abc", "cab"}


def test_a_store_takes_an_expression_at_any_level():
    model, line, (a, b, c) = line_of(3)
    store = model.propagate()
    store.push()
    store.add(line.next_is(a, b))
    store.add(a.start == 0)
    store.propagate()
    assert store.min(b.start) == 2
    store.add(c.start == 2)
    with pytest.raises(Failure):
        store.propagate()


def test_machines_whose_order_is_read_are_no_pool():
    model = Model()
    machines = [model.unary(), model.unary()]
    activities = [model.flexible_activity(dict.fromkeys(machines, 2)) for _ in range(3)]
    assert find_pools(Structure(model))
    model.add(machines[1].next_is(activities[2], activities[0]))
    model.minimize(model.makespan())
    assert not find_pools(Structure(model))
    assert solve(model, workers=1).objective == 4


def test_an_explanation_keeps_the_work_that_fills_a_gap():
    model, _, (a, b, _) = line_of(3, no_idle=True)
    a.precedes(b, delay=3)
    text = repr(explain(model))
    assert "unary resource 'line' is never idle between two activities" in text
    assert "activity 'c' requires unary resource 'line'" in text
    assert len(explain(model).causes) == 2


def test_an_explanation_words_neighbours_and_setups():
    model, line, (a, b, c) = line_of(3)
    model.add(line.next_is(a, b))
    model.add(line.is_first(b))
    model.add(line.is_last(c))
    assert [each.text for each in explain(model).causes] == [
        "line.next_is(a, b) holds",
        "line.is_first(b) holds",
    ]
    model = two_lines(1)
    model.add(model.makespan() <= 9)
    assert "activity 'a0 setup' lasts the setup that activity 'a0' needs on" in repr(explain(model))


def test_wrong_calls_name_their_objects_and_change_nothing():
    model, line, (a, b) = line_of(2)
    away, crew = model.activity(1, name="away"), model.cumulative(2, name="crew")
    stranger = Model().activity(1, name="stranger")
    missing = "activity 'away' does not require unary resource 'line'"
    for message, call, *arguments in [
        (missing, line.next_is, a, away),
        (missing, line.is_first, away),
        (missing, line.is_last, away),
        (missing, line.of_next, away, {}),
        (missing, line.of_next, a, {away: 1}),
        (missing, line.setup_before, away),
        ("'stranger' belongs to another model", line.next_is, stranger, a),
        ("'stranger' belongs to another model", line.of_next, a, {b: 1, stranger: 1}),
        ("belongs to another model", line.of_next, a, {b: stranger.start}),
        ("is not an activity", line.is_first, "a"),
        ("needs a dict", line.of_previous, a, [1, 2]),
        ("must be activities", line.of_previous, a, {"red": 1}),
        ("of_previous for activity 'a'.*must be an integer", line.of_previous, a, {b: 1.5}),
        ("must be an integer", line.of_previous, a, {b: 1}, None),
        ("costs of unary resource 'line' must be a dict", line.total_setup, 3),
        ("need .before, after. keys", line.total_setup, {"x": 3}),
        ("must be an integer", line.total_setup, {("x", "y"): 0.5}),
        ("next_is needs a unary resource, and cumulative resource 'crew'", crew.next_is, a, b),
        ("setup_before needs a unary resource", crew.setup_before, a),
        ("total_setup needs a unary resource", crew.total_setup, {}),
    ]:
        assert_refused(model, message, call, *arguments)
    assert_refused(model, "is a setup of", line.setup_before(a).requires, line)


def test_work_that_releases_a_machine_has_no_neighbours():
    model, line, (a, _) = line_of(2)
    broken = model.activity(3, name="broken", interruptible=True)
    assert_refused(model, "keep=True", broken.requires, model.unary(no_idle=True))
    broken.requires(line)
    assert_refused(model, "'broken' releases unary resource 'line'", line.is_first, a)


@pytest.mark.parametrize("seed", range(8))
def test_regrouping_a_cost_keeps_its_optimum(seed):
    random = Random(seed)
    model, machine, families = random_line(random, horizon=4)
    terms = [
        random.choice([machine.of_previous, machine.of_next])(
            each, {other: random.randint(-1, 4) for other in families}, random.randint(0, 2)
        )
        for each in families
    ]
    model.minimize(sum(terms))
    assert regrouped(model.costs[0]) is not model.costs[0]
    assert_solved_like_brute_force(model, seed)


def test_a_cost_on_all_neighbours_has_the_bound_of_one_total():
    model, line, lots = line_of(5)
    model.minimize(sum(line.of_previous(lot, dict.fromkeys(lots, 3)) for lot in lots))
    prover = Prover(Run(model), 0, 0)
    prover.engine.propagate()
    assert prover.loader.min(prover.cost) == 12
