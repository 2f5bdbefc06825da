import functools
from random import Random

import pytest
from hypothesis import settings

from cpkernel import Failure
from cpkernel.engine.constants import DECISION
from cpkernel.engine.reasons import Reasons
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from scheduling import Model
from search import Status, solve
from tests.scheduling.models import add_objective
from tests.scheduling.resources.cumulative import formulas
from tests.scheduling.resources.cumulative.formulas import Task, fixpoint
from tests.scheduling.resources.cumulative.models import small_project, tight_project
from tests.support import assert_solved_like_brute_force

IMPROVED = "time-table-edge-finding-improved"
FORMULAS = {
    "overload": functools.partial(formulas.timetable_edge_finding, pushing=False),
    "time-table-edge-finding": formulas.timetable_edge_finding,
    "edge-finding": formulas.edge_finding,
    "extended-edge-finding": formulas.extended_edge_finding,
    "not-first-not-last": formulas.not_first,
    "task-intervals": formulas.task_intervals,
    "energetic": formulas.energetic,
}
OVERLOADED = [Task(0, 6, 4, 1), Task(1, 5, 1, 2), *[Task(1, 5, 2, 1)] * 2, Task(1, 5, 1, 1)]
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
    # Random tasks seldom need the position Left, so two cases of it come first.
    crowd = [*[Task(2, 6, 2, 1)] * 3, Task(2, 6, 1, 1)]
    random, found = Random(0), [(2, [*crowd, Task(0, lct, 4, 1)]) for lct in (6, 12)]
    while len(found) < max(EXAMPLES // 2, 25):
        capacity, tasks = random.randint(2, 4), []
        for _ in range(random.randint(4, 5)):
            est, duration = random.randint(0, 4), random.randint(1, 5)
            lct = est + duration + random.randint(1, 6)
            tasks.append(Task(est, lct, duration, random.randint(1, capacity)))
        tasks = propagate([], capacity, tasks)
        if tasks and propagate(["energetic"], capacity, tasks) != tasks:
            found.append((capacity, tasks))
    return found


def test_overload_checking_counts_the_timetable():
    assert propagate([], 2, OVERLOADED) is not None
    assert propagate(["overload"], 2, OVERLOADED) is None


@pytest.mark.parametrize("rule", [*sorted(FORMULAS.keys() - {"overload"}), IMPROVED])
@pytest.mark.parametrize(("duration", "may_run"), [(2, True), (3, False)])
def test_an_option_within_a_window_is_absent_if_the_window_cannot_hold_it(rule, duration, may_run):
    model = Model()
    resource = model.cumulative(2, rules=[rule])
    for _ in range(5):
        model.activity(2, deadline=6).requires(resource)
    option = model.activity(duration, deadline=6, optional=True)
    option.requires(resource)
    assert model.propagate().max(option.present) == may_run


@pytest.mark.parametrize(
    ("before", "after"), [((0, 6), (0, 3)), ((2, 9), (5, 9)), ((1, 9), (5, 9))]
)
def test_a_task_that_sticks_out_of_a_task_interval_keeps_within_its_slack(before, after):
    crowd, task = [Task(2, 6, 1, 1)] * 7, Task(*before, 3, 1)
    assert propagate([], 2, [*crowd, task])[-1] == task
    assert propagate(["task-intervals"], 2, [*crowd, task])[-1] == Task(*after, 3, 1)


@pytest.mark.parametrize("rule", FORMULAS)
def test_each_rule_reaches_the_fixpoint_of_its_formula(rule):
    pruned = 0
    for capacity, tasks in cases():
        expected = fixpoint([formulas.timetable, FORMULAS[rule]], capacity, tasks)
        assert propagate([rule], capacity, tasks) == expected, (capacity, tasks)
        pruned += expected != tasks
    assert pruned or rule == "overload"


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
def test_each_rule_passes_the_kit(rule):
    for seed in range(EXAMPLES // 14):
        random = Random(f"{rule} {seed}")
        model = tight_project(random, [rule], scale=random.choice([1, 1, 10**16 + 1]))
        check_propagation(model, seed=seed, dives=4, monotonic=rule != IMPROVED)


@pytest.mark.parametrize("rule", [*FORMULAS, IMPROVED])
def test_each_rule_is_solved_like_brute_force(rule):
    for seed in range(EXAMPLES // 14):
        random = Random(f"{seed} {rule}")
        model = tight_project(random, [rule]) if seed % 3 else small_project(random, rules=[rule])
        add_objective(model, random)
        assert_solved_like_brute_force(model, seed)


def is_refuted(literals, activities, amounts, capacity, view):
    """Whether the literals leave no schedule, even for the least sizes that they allow."""

    def least(expression, sign=1):
        slot = view(expression).slot + (sign < 0)
        stated = [value for each, value in literals if each == slot]
        return sign * max([expression.low if sign > 0 else -expression.high, *stated])

    model = Model(horizon=40)
    resource = model.cumulative(least(capacity, -1), rules=[])
    for each, amount in zip(activities, amounts, strict=True):
        if least(each.present):
            dates = {"release": least(each.start), "deadline": least(each.end, -1)}
            model.activity(least(each.duration), **dates).requires(resource, least(amount))
    return solve(model, workers=1).status is Status.INFEASIBLE


@pytest.mark.parametrize("rule", [*FORMULAS, IMPROVED])
def test_each_reason_suffices_where_the_rules_prune(rule):
    checked = 0
    for most, tasks in [*cases()[: EXAMPLES // 4], (2, OVERLOADED)]:
        model = Model(horizon=40)
        capacity = model.int_var(0, 9)
        activities = [model.activity((0, 9), optional=True) for _ in tasks]
        amounts = [model.int_var(0, 9) for _ in tasks]
        resource = model.cumulative(capacity, rules=[rule])
        for activity, amount in zip(activities, amounts, strict=True):
            activity.requires(resource, amount)
        probe = Probe(model, learning=False)
        view, trail = probe.loader.view, probe.trail
        decisions = [view(capacity).at_most(most)]
        for task, each, amount in zip(tasks, activities, amounts, strict=True):
            decisions += [view(each.start).at_least(task.est + 10), view(each.present).at_least(1)]
            decisions += [view(each.end).at_most(task.lct + 10), view(amount).at_least(task.amount)]
            decisions += [view(each.duration).at_least(task.duration)]
        first, reasons = trail.size, Reasons(probe.engine)
        probe.step(decisions)
        pushed = {0} | {view(e.start).slot for e in activities}
        pushed |= {view(each.end).slot ^ 1 for each in activities}
        slots, news, kinds = trail.slots.tolist(), trail.news.tolist(), trail.reasons.tolist()
        for entry in range(first, trail.size):
            slot = slots[entry]
            if kinds[entry] == DECISION or slot not in pushed:
                continue
            if model.constraints[reasons.author(entry)] is not resource:
                continue
            literals = reasons.premises(entry, news[entry])
            assert all(trail.bound_before(each, entry) >= value for each, value in literals)
            for each in activities:
                start, end, duration = (view(x).slot for x in (each.start, each.end, each.duration))
                if slot in (start, end ^ 1):
                    length = max([0, *(value for s, value in literals if s == duration)])
                    literals.append(view(each.present).at_least(1))
                    literals.append((slot ^ start ^ end ^ 1, 1 - news[entry] - length))
            # Timetabling, which the kit covers, is alone in speaking of an lst or an ect.
            if not any(each ^ 1 in pushed for each, _ in literals):
                assert is_refuted(literals, activities, amounts, capacity, view), (most, tasks)
                checked += 1
    assert checked
