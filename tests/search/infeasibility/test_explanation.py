import inspect
import os
import pickle
import signal

import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel import Demon, ModelError, Predicate
from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model
from scheduling.formats import Job, Operation, Shop
from search import Status, explain, solve
from search.infeasibility import explanation
from search.infeasibility.relaxation import is_droppable, relax
from tests.scheduling import kinds, models, unit_time
from tests.scheduling.resources.batch.models import small_oven
from tests.scheduling.resources.cumulative.models import small_project
from tests.support import randoms


def flexible(random):
    model = Model(horizon=3)
    one, other = model.unary(), model.unary()
    model.flexible_activity({one: random.randint(1, 3), other: random.randint(1, 3)})
    model.activity(random.randint(1, 2)).requires(one)
    model.activity(2).requires(other)
    return model


MAKERS = {
    "setups": lambda random: models.shop_with_setups(random, count=3, horizon=6)[0],
    "flexible": flexible,
    "groups": models.grouped_activities,
    "cumulative": lambda random: small_project(random, horizon=4),
    "batch": lambda random: small_oven(random, count=3, horizon=6),
    "stock": lambda random: kinds.small_model(random, kinds.add_stock, horizon=4),
    "state": lambda random: kinds.small_model(random, kinds.add_state, horizon=5),
    "energy": lambda random: kinds.small_model(random, kinds.add_energy, horizon=4),
}
fewer = settings(max_examples=settings().max_examples // 6)


def part(model, kept):
    return relax(model, kept, lambda: None)


def is_feasible(model):
    return next(assignments(model), None) is not None


def texts(facts):
    return [fact.text for fact in facts]


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
@fewer
@given(random=randoms)
def test_leaving_out_constraints_loses_no_solution(make, random):
    model = make(random)
    droppable = [each for each in model.constraints if is_droppable(each)]
    solutions = list(assignments(model))
    assert list(assignments(part(model, droppable))) == solutions
    for _ in range(4):
        relaxed = part(model, [each for each in droppable if random.random() < 0.6])
        assert all(relaxed.violation(values) is None for values in solutions[:300])


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
@fewer
@given(random=randoms)
def test_the_causes_conflict_and_each_is_needed(make, random):
    model = make(random)
    for _ in range(6):
        if is_feasible(model):
            assert explain(model).status is Status.FEASIBLE
            activity = random.choice(model.activities)
            model.add(activity.end_or(9) <= random.randint(2, 4))
    before = pickle.dumps(model)
    found = explain(model)
    assert pickle.dumps(model) == before
    assert (found.status is Status.FEASIBLE) == is_feasible(model)
    if found.status is Status.INFEASIBLE:
        causes = [fact.constraint for fact in found.causes]
        assert found.minimal
        assert not is_feasible(part(model, causes))
        for cause in causes:
            assert is_feasible(part(model, [each for each in causes if each is not cause]))


def test_it_names_single_requirements_and_the_lines_that_posted_them(monkeypatch):
    monkeypatch.chdir(os.path.dirname(__file__))
    model = Model()
    lathe = model.unary(name="lathe")
    for number in range(20):
        model.activity(2, name=f"other {number}").requires(lathe)
    line = inspect.currentframe().f_lineno
    cut = model.activity(3, name="cut", deadline=4)
    turn = model.activity(3, name="turn", deadline=5)
    cut.requires(lathe)
    turn.requires(lathe)
    assert str(explain(model)).replace("test_explanation.py", "").splitlines() == [
        "The model has no solution. These cannot all hold:",
        f"  activity 'cut' has the deadline 4  (:{line + 1})",
        f"  activity 'turn' has the deadline 5  (:{line + 2})",
        f"  activity 'cut' requires unary resource 'lathe'  (:{line + 3})",
        f"  activity 'turn' requires unary resource 'lathe'  (:{line + 4})",
        "given that:",
        f"  unary resource 'lathe' runs one activity at a time  (:{line - 3})",
        f"  activity 'cut' lasts 3  (:{line + 1})",
        f"  activity 'turn' lasts 3  (:{line + 2})",
    ]


def test_a_model_from_a_record_names_the_line_that_built_it():
    shop = Shop(1, [Job([Operation([(0, 3)])], deadline=2)])
    model, line = shop.build().model, inspect.currentframe().f_lineno
    _, *lines = str(explain(model)).replace("given that:\n", "").splitlines()
    assert {each.rpartition("test_explanation")[2] for each in lines} == {f".py:{line})"}


def test_a_supply_that_comes_too_late_is_blamed_not_the_empty_stock():
    model = Model()
    clay = model.stock(name="clay")
    model.activity(2, name="mix", release=5).fills(clay, 4)
    model.activity(1, name="shape", deadline=6).drains(clay, 3)
    found = explain(model)
    assert "activity 'mix' is released at 5" in texts(found.causes)
    assert "activity 'mix' fills stock 'clay' by 4 at its end" in texts(found.given)


def test_a_setup_that_another_activity_can_shorten_is_not_blamed():
    model = Model()
    machine = model.unary(setups={("a", "b"): 50, ("b", "a"): 50})
    for family in "ab":
        model.activity(1, deadline=3).requires(machine, family=family)
    rinse = model.activity(1, name="rinse", release=9)
    rinse.requires(machine)
    assert "activity 'rinse' is released at 9" in texts(explain(model).causes)


def test_a_total_setup_keeps_all_the_activities_of_its_machine():
    model = Model()
    machine = model.unary(name="m", setups={("a", "b"): 5, ("b", "a"): 5})
    for family in "ab":
        model.activity(1).requires(machine, family=family)
    model.add(machine.total_setup() <= 4)
    found = explain(model)
    assert texts(found.causes) == ["(m.total_setup() <= 4) holds"]
    assert "activity 'a1' requires unary resource 'm' in family 'b'" in texts(found.given)


def test_the_horizon_is_derived_anew_when_a_constraint_is_left_out():
    model = Model()
    activity = model.activity(1, deadline=5)
    late = model.add(activity.start >= 1000)
    found = explain(model)
    assert [fact.constraint for fact in found.causes][1:] == [late]
    assert found.minimal


def test_an_activity_longer_than_the_horizon_or_the_makespan_is_named():
    for horizon in (5, None):
        model = Model(horizon)
        model.activity(1)
        model.activity(9, name="long")
        model.add(model.makespan() <= 7)
        found = explain(model)
        assert len(found.causes) == (horizon is None)
        assert "activity 'long' lasts 9" in str(found)


def test_it_explains_expressions_and_users_constraints_with_the_ranges():
    model = cpkernel.Model()
    x, y, z = (model.int_var(0, 5, name=name) for name in "xyz")
    model.add(z // y >= 0)
    model.add(Predicate(lambda a, b: a == b + 3, x, y, name="apart"))
    model.add(Demon(lambda store: store.set_max(x, 3), x, name="cap"))
    found = explain(model)
    assert texts(found.causes) == ["(y != 0) holds", "apart(x, y)", "cap(x)"]
    assert texts(found.given) == ["y is from 0 to 5", "x is from 0 to 5"]


@given(random=randoms)
def test_parts_of_models_with_pauses_are_relaxations_and_explain_them(random):
    options = random.sample(sorted(unit_time.OPTIONS), random.randint(0, 3))
    problem = unit_time.draw(
        random, options, ("interruptible", "interruptible", "pausable", "solid")
    )
    model, activities = unit_time.build(problem)
    whole = solve(model, workers=1)
    for _ in range(3):
        kept = [each for each in model.constraints if is_droppable(each) and random.random() < 0.7]
        relaxed = part(model, kept)
        if whole.solution is not None:
            assert relaxed.violation(whole.solution.values) is None
            assert solve(relaxed, workers=1).solution is not None
    for activity in activities:
        model.add(activity.end_or(99) <= random.randint(3, 7))
    found = explain(model)
    assert (found.status is Status.INFEASIBLE) == (
        solve(model, workers=1).status is Status.INFEASIBLE
    )
    if found.status is Status.INFEASIBLE:
        assert found.minimal
        causes = [fact.constraint for fact in found.causes]
        assert solve(part(model, causes), workers=1).status is Status.INFEASIBLE


def test_only_the_interruptible_activities_that_compete_are_named():
    model = Model()
    machine = model.unary(name="m")
    for name, deadline in (("x", 5), ("idle", 50), ("y", 5)):
        model.activity(3, name=name, deadline=deadline, interruptible=True).requires(machine)
    found = explain(model)
    assert len(found.causes) == 4
    assert "idle" not in str(found)


def test_an_activity_that_fits_no_shift_is_named_with_its_calendar():
    model = Model()
    model.activity(50, name="long")
    machine = model.unary(calendar=Calendar(shifts=[(8, 16)], period=24))
    model.activity(20, name="pausing", pausable=True).requires(machine)
    model.activity(9, name="solid").requires(machine)
    text = str(explain(model))
    assert "'solid' works only in the open time of Calendar(shifts=[(8, 16)], period=24)" in text
    assert "long" not in text
    assert "pausing" not in text


def test_a_search_that_may_miss_solutions_proves_nothing():
    model = Model(horizon=40)
    machine = model.cumulative({time: 1 - time % 2 for time in range(40)})
    model.activity(20, interruptible=True).requires(machine)
    assert model.incompleteness() is not None
    assert explain(model, time_limit=0.5).status is not Status.INFEASIBLE
    model.add(model.activities[0].end <= 19)
    assert texts(explain(model).causes) == ["(a0.end <= 19) holds"]


def test_an_end_is_shown_as_it_was_written():
    model = Model()
    model.add(model.activity(3, name="cut").end <= 2)
    assert texts(explain(model).causes) == ["(cut.end <= 2) holds"]


def test_namesakes_are_told_apart():
    model = Model()
    one, other = model.activity(1, name="a"), model.activity(1, name="a")
    one.precedes(other)
    other.precedes(one)
    assert "'a' is model.activities[1]" in str(explain(model))


def pigeons(count):
    model = cpkernel.Model()
    holes = [model.int_var(1, count - 1) for _ in range(count)]
    for place, one in enumerate(holes):
        for other in holes[:place]:
            model.add(one != other)
    return model


def test_without_a_proof_nothing_is_claimed():
    found = explain(pigeons(30), time_limit=0.05)
    assert (found.status, found.causes) == (Status.UNKNOWN, ())


def test_a_hard_part_does_not_hold_up_an_easy_conflict():
    model = pigeons(20)
    model.add(model.variables[0] <= 0)
    found = explain(model)
    assert (texts(found.causes), found.minimal) == (["(x0 <= 0) holds"], True)


def test_ctrl_c_gives_what_is_proved_so_far(monkeypatch):
    minimise = explanation._minimise

    def interrupted(*arguments):
        os.kill(os.getpid(), signal.SIGINT)
        minimise(*arguments)

    monkeypatch.setattr(explanation, "_minimise", interrupted)
    found = explain(pigeons(3))
    assert (found.status, len(found.causes), found.minimal) == (Status.INFEASIBLE, 3, False)
    assert "not yet minimal" in str(found)


def test_a_model_that_needs_later_times_than_are_supported_is_not_called_infeasible():
    model = Model()
    model.activity(1 << 42).precedes(model.activity(1 << 42))
    with pytest.raises(ModelError, match="coarser time unit"):
        explain(model)
