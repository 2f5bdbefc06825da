import itertools

import pytest
from hypothesis import given, settings

from cpkernel import ModelError
from cpkernel.engine.constants import DECISION, TRUE
from cpkernel.engine.reasons import Reasons
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from scheduling import Model
from scheduling.resources.orders import Orders
from scheduling.resources.unary.rules import COSTLY, GRAPH, NAMES, ORDERING
from tests.scheduling.models import (
    add_activities,
    add_objective,
    add_precedences,
    polls_within_calls,
)
from tests.scheduling.resources.unary import formulas
from tests.scheduling.resources.unary.formulas import (
    HORIZON,
    fits,
    fixpoint,
    model_of,
    narrowed,
    numbered,
    propagated,
    random_tasks,
    read_tasks,
)
from tests.support import assert_solved_like_brute_force, randoms

EXAMPLES = settings().max_examples
EDGE_FINDERS = [name for name in NAMES if name.startswith("edge-finding")]
NOT_FIRSTS = [name for name in NAMES if name.startswith("not-first")]
FORMULAS = [
    (formulas.overload, ["overload"]),
    (formulas.detectable, ["detectable-precedences", "precedence-graph"]),
    (formulas.not_first, NOT_FIRSTS),
    (formulas.edge_finding, EDGE_FINDERS),
    (formulas.ordering_edge_finding, ["ordering-quadratic", "ordering-lattice"]),
    (formulas.pairwise, ["pairwise"]),
    (formulas.time_table, ["time-table"]),
    (formulas.iterated_energetic, ["energetic-iterated"]),
    (lambda task, others: (), []),
]
NOT_MONOTONIC = {"energetic", "input-output", "input-output-tuples"}
EXPLAINED = ["overload", "detectable-precedences", "not-first-not-last", "edge-finding", "pairwise"]


@pytest.mark.parametrize(("formula", "names"), FORMULAS)
@settings(max_examples=EXAMPLES // 2)
@given(random=randoms)
def test_a_rule_reaches_the_fixpoint_of_its_formula_on_all_subsets(formula, names, random):
    tasks = random_tasks(random)
    expected = fixpoint(tasks, formula)
    for rules in [[name] for name in names] or [[]]:
        assert propagated(model_of(tasks, rules), tasks) == expected
        probe = narrowed(model_of(tasks, rules, windows=False), tasks)
        assert (read_tasks(probe.loader, tasks) if probe.consistent else None) == expected


@pytest.mark.parametrize("names", [EDGE_FINDERS, NOT_FIRSTS])
@given(random=randoms)
def test_equivalent_algorithms_agree_on_more_tasks(names, random):
    tasks = random_tasks(random, most=14)
    first, *others = (propagated(model_of(tasks, [name]), tasks) for name in names)
    assert all(other == first for other in others)


@pytest.mark.parametrize("size", [3, 40, 41, 70])
def test_edge_finding_deduces_the_same_on_few_tasks_and_on_too_many_to_screen(size):
    idle = [(60, HORIZON, 0)] * (size - 3)
    tasks = numbered([(0, 25, 5), (1, 10, 4), (1, 10, 3), *idle])
    assert propagated(model_of(tasks, ["edge-finding"]), tasks)[0].est == 8


def test_the_screen_sees_that_an_undecided_task_with_the_narrower_window_must_be_absent():
    tasks = numbered([(0, 10, 4), (1, 9, 7, False)])
    assert propagated(model_of(tasks, ["edge-finding"]), tasks) == [tasks[0], None]


def test_the_screen_sees_that_a_task_must_follow_an_instant():
    tasks = numbered([(0, 25, 5), (3, 3, 0)])
    assert propagated(model_of(tasks, ["edge-finding"]), tasks)[0].est == 3


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("energetic", formulas.energetic),
        ("input-output", formulas.order_literals),
        ("input-output-tuples", formulas.order_literals),
    ],
)
@given(random=randoms)
def test_a_rule_with_no_one_fixpoint_stops_at_one_and_loses_no_schedule(name, formula, random):
    tasks = random_tasks(random)
    result = propagated(model_of(tasks, [name]), tasks)
    windows = [task[:3] for task in tasks if task.present]
    if result is None:
        assert not fits(windows)
        return
    assert fixpoint(result, formula) == result
    for task, new in zip(tasks, result, strict=True):
        others = [each[:3] for each in tasks if each.present and each != task]
        cuts = [(task.est, new.ect - 1), (new.lst + 1, task.lct)] if new else [task[:2]]
        assert not any(fits([*others, (*cut, task.p)]) for cut in cuts)


def admits_a_schedule(probe, premises, conclusion):
    """Whether the premises and the negation of the conclusion allow one, by trying orders."""
    loader = probe.loader
    bounds = [probe.trail.bound_before(slot, 0) for slot in range(probe.trail.bounds.size)]
    guard = probe.trail.guard(conclusion[0])
    for slot, value in [*premises, (conclusion[0] ^ 1, 1 - conclusion[1]), (guard, 1 - guard % 2)]:
        bounds[slot] = max(bounds[slot], value)
    windows = []
    for start, end, duration, present in (
        each.interval(loader) for each in loader.model.activities
    ):
        if bounds[present] + bounds[present ^ 1] > 0:
            return False
        if present == TRUE or bounds[present]:
            p, est = bounds[duration.slot] + duration.offset, bounds[start.slot]
            lct = min(HORIZON, end.offset - bounds[end.slot ^ 1], p - bounds[start.slot ^ 1])
            windows.append((max(est, bounds[end.slot] + end.offset - p), lct, p))
    return fits(windows)


@pytest.mark.parametrize("name", [*EXPLAINED, "time-table", "precedence-graph"])
@settings(max_examples=EXAMPLES // 2)
@given(random=randoms)
def test_no_order_of_the_tasks_refutes_an_explanation(name, random):
    tasks = random_tasks(random, most=7)
    wide = [task._replace(present=task.present and random.random() < 0.7) for task in tasks]
    probe = narrowed(model_of(wide, [name], windows=False), tasks)
    trail, reasons = probe.trail, Reasons(probe.engine)
    columns = (trail.slots, trail.olds, trail.news, trail.reasons, trail.levels)
    for entry, row in enumerate(
        zip(*(each.tolist()[: trail.size] for each in columns), strict=True)
    ):
        slot, old, new, reason, level = row
        for needed in range(old + 1, new + 1) if level and reason != DECISION else ():
            premises = reasons.premises(entry, needed)
            assert all(trail.bound_before(each, entry) >= value for each, value in premises)
            assert not admits_a_schedule(probe, premises, (slot, needed))


@pytest.mark.parametrize("rules", [[name] for name in NAMES] + [[]], ids=str)
@settings(max_examples=max(1, EXAMPLES // 25))
@given(random=randoms)
def test_any_selection_passes_the_kit_and_decides_the_resource(rules, random):
    model = Model(horizon=6)
    machine = model.unary(rules=rules)
    activities = add_activities(model, random, 3, variable=0.4)
    for activity in activities:
        activity.requires(machine)
    add_precedences(random, activities, random.randint(0, 1))
    check_propagation(
        model, seed=random.getrandbits(30), dives=3, monotonic=NOT_MONOTONIC.isdisjoint(rules)
    )
    add_objective(model, random)
    assert_solved_like_brute_force(model)


@given(randoms)
def test_the_precedence_graph_reaches_the_fixpoint_of_its_formula(random):
    tasks = random_tasks(random)
    tasks = [task._replace(lct=task.lct + random.randint(0, HORIZON - task.lct)) for task in tasks]
    ranked = sorted(tasks, key=lambda task: task.est)
    pairs = [(i, j) for i, j in itertools.combinations(ranked, 2) if random.random() < 0.4]
    model = model_of(tasks, ["precedence-graph"])
    closure = {(i.number, j.number) for i, j in pairs}
    for i, j in sorted(closure):
        model.activities[i].precedes(model.activities[j])
    for k, i, j in itertools.product(range(len(tasks)), repeat=3):
        if tasks[k].present and {(i, k), (k, j)} <= closure:
            closure.add((i, j))

    def rule(known):
        return lambda i, others: [
            formulas.ect([j for j in others if (j.number, i.number) in known or i.ect > j.lst])
        ]

    expected = fixpoint(tasks, rule(closure), rule({(j, i) for i, j in closure}))
    assert propagated(model, tasks) == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", [*COSTLY, *ORDERING, GRAPH])
def test_a_costly_rule_lets_the_engine_poll_within_one_call(name):
    model = Model()
    machine = model.unary(rules=[name])
    for index in range(300):
        model.activity(1, release=index, deadline=300 + index).requires(machine)
    assert polls_within_calls(model) > 2


def three_and_a_last(rules=None):
    model = Model(horizon=100)
    machine = model.unary(rules=rules)
    activities = [model.activity(duration) for duration in (3, 4, 5, 1)]
    for activity in activities:
        activity.requires(machine)
    return model, *activities


def test_the_precedence_graph_follows_paths_that_leave_the_resource():
    model, a, b, c, last = three_and_a_last()
    elsewhere = model.activity(1)
    for before, after in [(a, elsewhere), (elsewhere, b), (b, last), (c, last)]:
        before.precedes(after)
    assert model.propagate().min(last.start) == 12


def test_the_precedence_graph_is_fed_by_decisions():
    model, a, b, c, last = three_and_a_last(["precedence-graph"])
    store = model.propagate()
    store.push()
    for before, after in [(a, b), (b, last), (c, last)]:
        store.add(before.end <= after.start)
    store.propagate()
    assert store.min(last.start) == 12
    store.pop()
    assert store.min(last.start) == 0


def test_the_precedence_graph_is_fed_by_order_literals_and_names_them():
    model, a, b, c, last = three_and_a_last(["precedence-graph"])
    probe = Probe(model, learning=True)
    before = probe.loader.shared(Orders).before
    literals = [(flag, 1 - flag % 2) for flag in (before(a, b), before(b, last), before(c, last))]
    for literal in literals:
        probe.step([literal])
    slot = last.interval(probe.loader).start.slot
    entry = max(
        e for e, each in enumerate(probe.trail.slots.tolist()[: probe.trail.size]) if each == slot
    )
    assert probe.trail.bound(slot) == 12
    assert set(literals) <= set(Reasons(probe.engine).premises(entry, 12))


@pytest.mark.parametrize("name", EDGE_FINDERS)
def test_edge_finding_gives_the_value_of_carlier_and_pinsons_example(name):
    tasks = numbered([(4, 32, 6), (0, 27, 8), (9, 22, 4), (15, 43, 5), (20, 38, 8), (21, 36, 8)])
    assert propagated(model_of(tasks, [name]), tasks)[3].est == 36


@pytest.mark.parametrize("name", NOT_FIRSTS)
@pytest.mark.parametrize("window", [(0, 20), (7, 14)])
def test_not_first_is_monotonic_on_baptistes_counter_example(name, window):
    tasks = numbered([(6, 14, 3), (7, 15, 3), (*window, 1), (8, 20, 2)])
    assert propagated(model_of(tasks, [name]), tasks)[3].est >= 9


@pytest.mark.parametrize("rules", [["edge"], "overload", 3, [None], [["overload"]]])
def test_unknown_rules_are_refused(rules):
    model = Model()
    with pytest.raises(ModelError, match="'lathe'"):
        model.unary(name="lathe", rules=rules)
    assert model.resources == model.constraints == []
