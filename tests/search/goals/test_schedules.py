import pytest
from hypothesis import given, settings

import cpkernel
from cpkernel import ModelError, Predicate
from scheduling import Model
from scheduling.structure.structure import Structure
from search import Status, solutions, solve
from search.goals import (
    and_,
    branch,
    complete,
    instantiate,
    limit,
    optimize,
    rank_first,
    set_times,
)
from search.goals.dominance import early_starts_dominate
from tests.scheduling.models import (
    PRECEDENCES,
    add_activities,
    add_objective,
    flexible_shop,
    shop_with_setups,
    small_shop,
)
from tests.search.goals.support import METHODS, assert_enumerates, assert_sound, random_goal
from tests.search.shops import job_shop
from tests.support import randoms

fewer = settings(max_examples=settings().max_examples // 2)


def any_shop(random):
    kind = random.randrange(3)
    if kind == 0:
        return shop_with_setups(random, count=3, horizon=6)[0]
    return flexible_shop(random, count=2) if kind == 1 else small_shop(random, count=3, horizon=6)


def project(random, count=5, horizon=14):
    """Mostly within what set-times can prove, and now and then just outside."""
    model = Model(horizon=horizon)
    optional, variable = random.choice([0, 0.3]), random.choice([0, 0.3])
    activities = add_activities(model, random, count, optional, variable, longest=4)
    crew = model.cumulative(random.choice([2, 3, 3, 3, {0: 3, 3: 1, 5: 3}]))
    machine = model.unary(rules=random.choice([None, None, ["pairwise"], ["overload"]]))
    if random.random() < 0.3:
        activities.append(model.flexible_activity({machine: 2, model.unary(): 3}))
    for activity in activities:
        activity.requires(crew, random.randint(0, 2))
        if activity in activities[:count] and random.random() < (
            0.5 if activity.duration.low else 0.1
        ):
            activity.requires(machine)
    for _ in range(random.randint(0, 3)):
        one, other = random.sample(activities, 2)
        kind = random.choice(["precedes"] * 4 + list(PRECEDENCES))
        getattr(one, kind)(other, delay=random.choice([0, 0, 0, 1, 2, -1]))
    ends = sum(random.randint(0, 3) * each.end_or(9) for each in activities)
    model.minimize(random.choice([model.makespan() - 3 * sum(a.present for a in activities), ends]))
    return model


def assert_agrees_with_learning(model, goal):
    truth, result = solve(model, workers=1), solve(model, goal)
    if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
        assert (result.status, result.objective) == (truth.status, truth.objective)
    elif truth.solution is not None:
        assert result.bound <= truth.objective
    return result.status


@fewer
@given(randoms)
def test_ranking_is_complete(random):
    model = any_shop(random)
    criterion = random.choice(["slack", "backtracks"])
    goal = rank_first(resource=criterion, non_insertability=random.random() < 0.5)
    if random.random() < 0.3:
        goal = (lambda late: lambda store: late)(goal)
    assert_enumerates(model, goal)
    add_objective(model, random)
    assert_sound(model, optimize(goal, random.choice(METHODS)), complete=True)


@fewer
@given(randoms)
def test_non_insertability_keeps_every_solution_where_it_applies(random):
    model = Model(horizon=10)
    machine = model.unary(rules=random.choice([None, ["pairwise"]]))
    wide = model.activity(random.randint(1, 3), optional=random.random() < 0.2)
    wide.requires(machine)
    for _ in range(3):
        duration = random.choice([0, 1, 2, (1, 2)])
        dates = {"release": random.randint(2, 4), "deadline": random.randint(6, 8)}
        model.activity(duration, optional=random.random() < 0.2, **dates).requires(machine)
    found = sorted(each.values for each in solutions(model, rank_first(non_insertability=True)))
    assert found == [each.values for each in solutions(model)]


def test_non_insertability_orders_a_whole_set_in_one_decision():
    model = Model(horizon=30)
    machine = model.unary()
    wide = model.activity(5, release=1)
    narrow = [model.activity(2, release=8, deadline=16) for _ in range(3)]
    for activity in [wide, *narrow]:
        activity.requires(machine)
    dive = solve(model, limit(rank_first(non_insertability=True), failures=1))
    assert dive.solution[wide].start == 14  # after the set, where there is more room
    assert solve(model, rank_first()).solution[wide].start == 1


def test_ranking_takes_the_critical_resource_and_the_soonest_activity():
    model = Model(horizon=20)
    loose, tight = model.unary(), model.unary()
    a, b, c, d = (model.activity(duration) for duration in (1, 1, 4, 5))
    for activity, machine in [(a, loose), (b, loose), (c, tight), (d, tight)]:
        activity.requires(machine)
    orders = [
        (*each[tight], *each[loose])
        for each in solutions(model, limit(rank_first(), discrepancies=1))
    ]
    assert list(dict.fromkeys(orders)) == [(d, c, a, b), (d, c, b, a), (c, d, a, b)]


def loose_but_tricky():
    """On the looser machine the soonest activity must wait, which propagation does not see."""
    model = Model(horizon=20)
    tight, tricky = model.unary(), model.unary(rules=[])
    for duration in (9, 10):
        model.activity(duration).requires(tight)
    soonest = model.activity(3)
    soonest.requires(tricky)
    for _ in range(2):
        model.activity(3, release=1, deadline=8).requires(tricky)
    return model, tight, tricky


def test_ranking_by_backtracks_takes_the_resource_that_is_hardest_to_order():
    model, tight, tricky = loose_but_tricky()

    def second_order_changes(criterion):
        found = solutions(model, rank_first(resource=criterion))
        orders = list(dict.fromkeys((tuple(each[tight]), tuple(each[tricky])) for each in found))
        return [one != other for one, other in zip(*orders[:2], strict=True)]

    assert second_order_changes("slack") == [False, True]
    assert second_order_changes("backtracks") == [True, False]


def test_one_machine_problems_count_their_backtracks_and_keep_to_a_limit():
    model = Model(horizon=23)
    machine = model.unary(rules=[])
    for _ in range(8):
        model.activity(3).requires(machine)
    goal = rank_first(resource="backtracks")
    whole, cut = solve(model, goal), solve(model, limit(goal, failures=10))
    assert whole.status is Status.INFEASIBLE
    assert whole.statistics.failures == solve(model, rank_first()).statistics.failures > 100
    assert cut.status is Status.UNKNOWN
    assert cut.statistics.failures <= 20
    with pytest.raises(ModelError, match="'slack', 'backtracks'"):
        rank_first(resource="load")


RANKINGS = [rank_first(), rank_first(non_insertability=True), rank_first(resource="backtracks")]


@pytest.mark.slow
@pytest.mark.parametrize("goal", [*RANKINGS, set_times()])
@pytest.mark.parametrize("method", METHODS)
def test_job_shops_are_proved(goal, method):
    assert assert_agrees_with_learning(job_shop(6, 6), optimize(goal, method)) is Status.OPTIMAL


@given(randoms)
def test_set_times_proves_the_optimum_where_early_starts_dominate(random):
    model = project(random)
    status = assert_agrees_with_learning(model, optimize(set_times(), random.choice(METHODS)))
    assert status in (Status.OPTIMAL, Status.INFEASIBLE) or not early_starts_dominate(
        Structure(model)
    )


def assert_reaches_all_left_justified(model):
    every = {each.values for each in solutions(model)}
    reached = [each.values for each in solutions(model, set_times())]
    assert len(reached) == len(set(reached))
    for values in every.difference(reached):
        assert any(
            (*values[:index], earlier, *values[index + 1 :]) in every
            for index in (activity.start.index for activity in model.activities)
            for earlier in range(values[index])
        )


@given(randoms)
def test_set_times_reaches_every_schedule_in_which_nothing_can_start_earlier(random):
    model = Model(horizon=6)
    crew = model.cumulative(2)
    for _ in range(3):
        activity = model.activity(
            random.randint(0, 3), release=random.randint(0, 2), optional=random.random() < 0.15
        )
        activity.requires(crew, random.randint(1, 2))
    for _ in range(random.randint(0, 2)):
        one, other = random.sample(model.activities, 2)
        random.choice([one.precedes, one.starts_before_start])(other, delay=random.randint(0, 1))
    if early_starts_dominate(Structure(model)):
        assert_reaches_all_left_justified(model)


@pytest.mark.parametrize("kind", ["no duration", "optional", "start to start"])
def test_a_postponed_activity_may_be_waiting_for_a_predecessor(kind):
    model = Model(horizon=9)
    if kind == "optional":
        waiting = model.activity(1)
        model.activity(1, release=2, optional=True).precedes(waiting)
    elif kind == "no duration":
        waiting, before = model.activity(0, deadline=7), model.activity(0, deadline=7)
        crew, blocker, first = model.cumulative(1), model.activity(2), model.activity(1)
        for activity in (blocker, first):
            activity.requires(crew)
        first.precedes(before)
        before.precedes(waiting)
    else:
        waiting, before = model.activity(1, deadline=6), model.activity(3)
        crew, blocker = model.cumulative(1), model.activity(2, release=2)
        for activity in (blocker, before):
            activity.requires(crew)
        before.starts_before_start(waiting)
    assert early_starts_dominate(Structure(model))
    assert_reaches_all_left_justified(model)


def test_a_postponed_activity_without_duration_waits_for_one_that_may_start_with_it():
    model = Model(horizon=6)
    waiting, before = model.activity(0), model.activity((0, 2))
    before.precedes(waiting)
    model.add((before.duration == 1) | (before.duration == 2))  # moves no bound at first
    assert solve(model, set_times()).status is Status.OPTIMAL


@fewer
@given(randoms)
def test_set_times_claims_only_what_brute_force_confirms(random):
    model = any_shop(random)
    add_objective(model, random)
    assert_sound(model, set_times())


@given(randoms)
def test_set_times_claims_only_what_is_true_amid_other_goals(random):
    model = project(random, count=4, horizon=9)
    times = [each.start for each in model.activities if not each.optional] + [model.makespan()]
    extras = [set_times, rank_first, lambda: set_times(model.activities[1:])]
    before = random_goal(random, times, random.random() < 0.3, depth=1, extras=extras)
    assert_agrees_with_learning(model, and_(before, set_times()))


def maximum_delay(model, a, b):
    # Both can start at 0, but together only once `blocker` is out of the way.
    crew, blocker = model.cumulative(2), model.activity(3, deadline=3)
    for activity in (a, b, blocker):
        activity.requires(crew)
    a.starts_before_start(b)
    b.starts_before_start(a)


def stock(model, a, b):
    level = model.stock(0, maximum=1)
    for activity in (a, b):
        activity.fills(level, 1)
    for _ in range(2):
        model.activity(1, release=5).drains(level, 1)


OUTSIDE = {
    "maximum delay": maximum_delay,
    "negative delay": lambda model, a, b: a.precedes(b, -3),
    "stock": stock,
    "no duration": lambda model, a, b: model.activity(0).requires(model.unary()),
    "setups": lambda model, a, b: a.requires(model.unary(initial_setups={None: 1})),
    "weak rules": lambda model, a, b: a.requires(model.unary(rules=["overload"])),
    "calendar": lambda model, a, b: a.requires(model.cumulative({0: 1, 3: 2})),
    "provider": lambda model, a, b: a.provides(model.cumulative(0)),
    "span": lambda model, a, b: model.span(model.activity((0, 9)), [a, b]),
    "predicate": lambda model, a, b: model.add(Predicate(lambda t: t % 2 == 1, a.start)),
    "late condition": lambda model, a, b: model.add(a.start + b.start >= 5),
    "late objective": lambda model, a, b: model.maximize(a.start),
}


@pytest.mark.parametrize("name", OUTSIDE)
def test_set_times_is_not_trusted_outside_its_whitelist(name):
    model = Model(horizon=12)
    a, b = model.activity(2), model.activity(2)
    model.minimize(model.makespan())
    assert early_starts_dominate(Structure(model))
    OUTSIDE[name](model, a, b)
    assert not early_starts_dominate(Structure(model))
    assert_agrees_with_learning(model, set_times())


def test_set_times_does_not_call_a_model_infeasible_whose_schedules_it_misses():
    model = Model(horizon=12)
    maximum_delay(model, model.activity(2), model.activity(2))
    assert solve(model, set_times()).status is Status.UNKNOWN
    assert solve(model, complete(set_times())).status is Status.INFEASIBLE
    assert solve(model).status is Status.OPTIMAL


def test_set_times_is_not_trusted_below_a_decision_that_ties_times_together():
    model = Model(horizon=12)
    crew = model.cumulative(2)
    a, b, blocker = model.activity(2), model.activity(2), model.activity(3, deadline=3)
    for activity in (a, b, blocker):
        activity.requires(crew)
    assert solve(model, and_(complete(a.start == b.start), set_times())).status is Status.UNKNOWN


def test_dummies_without_duration_do_not_prevent_a_proof():
    model = Model()
    crew, source, sink = model.cumulative(4), model.activity(0), model.activity(0)
    for duration, amount in [(3, 2), (4, 3), (2, 2), (5, 1), (3, 2), (2, 3)]:
        activity = model.activity(duration)
        activity.requires(crew, amount)
        source.precedes(activity)
        activity.precedes(sink)
    model.minimize(sink.start)
    assert assert_agrees_with_learning(model, set_times()) is Status.OPTIMAL


def test_instantiate_decides_presence_first():
    model = Model(horizon=3)
    activity = model.activity(2, optional=True)
    for value in ("max", lambda store, end: store.max(end)):
        found = solutions(model, instantiate(activity.end, value=value))
        assert [each[activity].end for each in found] == [3, 2, None]


def test_wrong_goals_are_refused():
    model, other = Model(), Model()
    x, y = model.int_var(0, 3), model.int_var(0, 3)
    with pytest.raises(ModelError, match="orders unary resources"):
        rank_first([model.cumulative(2)])
    with pytest.raises(ModelError, match="takes activities"):
        set_times([x])
    with pytest.raises(ModelError, match="needs a scheduling model"):
        solve(cpkernel.Model(), set_times())
    for goal in (rank_first(other.unary()), set_times(other.activity(1))):
        with pytest.raises(ModelError, match="another model"):
            solve(model, goal)
    for goal in (instantiate(x // y), branch(x // y > 0)):
        with pytest.raises(ModelError, match="has a value only if"):
            solve(model, goal)
