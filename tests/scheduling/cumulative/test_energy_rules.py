import functools
from random import Random

import pytest
from hypothesis import given, settings

from cpkernel import Failure
from cpkernel.testing import check_propagation
from scheduling import Model
from tests.scheduling.cumulative import formulas
from tests.scheduling.cumulative.formulas import Task, fixpoint
from tests.scheduling.cumulative.models import small_project, tight_project
from tests.scheduling.models import add_objective
from tests.support import assert_solved_like_brute_force, randoms

IMPROVED = "time-table-edge-finding-improved"
FORMULAS = {
    "time-table-edge-finding": formulas.timetable_edge_finding,
    "edge-finding": formulas.edge_finding,
    "extended-edge-finding": formulas.extended_edge_finding,
    "not-first-not-last": formulas.not_first,
    "task-intervals": formulas.task_intervals,
    "energetic": formulas.energetic,
}
EXAMPLES = settings().max_examples


def propagate(rules, capacity, tasks):
    model = Model()
    resource = model.cumulative(capacity, rules=rules)
    for est, lct, duration, amount in tasks:
        model.activity(duration, release=est, deadline=lct).requires(resource, amount)
    try:
        store = model.propagate()
    except Failure:
        return None
    return [
        task._replace(est=store.min(activity.start), lct=store.max(activity.end))
        for task, activity in zip(tasks, model.activities, strict=True)
    ]


@functools.cache
def cases():
    """(capacity, tasks) at the fixpoint of timetabling, on which energetic reasoning prunes."""
    random, found = Random(0), []
    while len(found) < EXAMPLES:
        capacity, tasks = random.randint(2, 4), []
        for _ in range(random.randint(4, 5)):
            est, duration = random.randint(0, 4), random.randint(1, 5)
            lct = est + duration + random.randint(1, 6)
            tasks.append(Task(est, lct, duration, random.randint(1, capacity)))
        tasks = propagate([], capacity, tasks)
        if tasks and propagate(["energetic"], capacity, tasks) != tasks:
            found.append((capacity, tasks))
    return found


@pytest.mark.parametrize("rule", FORMULAS)
def test_each_rule_reaches_the_fixpoint_of_its_formula(rule):
    pruned = 0
    for capacity, tasks in cases():
        expected = fixpoint([formulas.timetable, FORMULAS[rule]], capacity, tasks)
        assert propagate([rule], capacity, tasks) == expected, (capacity, tasks)
        pruned += expected != tasks
    assert pruned


def test_the_improvements_leave_nothing_to_their_formula_and_prune_more():
    rule, stronger = functools.partial(formulas.timetable_edge_finding, improved=True), 0
    for capacity, tasks in cases():
        left = propagate([IMPROVED], capacity, tasks)
        assert left is None or fixpoint([rule], capacity, left) == left, (capacity, tasks)
        stronger += left != propagate(["time-table-edge-finding"], capacity, tasks)
    assert stronger


def test_no_edge_finding_prunes_at_the_fixpoint_of_timetable_edge_finding():
    """Proposition 1 of Vilím 2011."""
    for capacity, tasks in cases():
        left = propagate(["time-table-edge-finding"], capacity, tasks)
        assert left is None or fixpoint([formulas.extended_edge_finding], capacity, left) == left


@pytest.mark.parametrize("rule", [*FORMULAS, IMPROVED])
@settings(max_examples=EXAMPLES // 10)
@given(randoms)
def test_each_rule_passes_the_kit(rule, random):
    for build in (tight_project, small_project):
        model = build(random, rules=[rule])
        check_propagation(model, seed=random.getrandbits(30), dives=4, monotonic=rule != IMPROVED)


@pytest.mark.parametrize("rule", [*FORMULAS, IMPROVED])
@settings(max_examples=EXAMPLES // 10)
@given(randoms)
def test_each_rule_is_solved_like_brute_force(rule, random):
    model = tight_project(random, rules=[rule], scale=random.choice([1, 1, 10**16 + 1]))
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))
