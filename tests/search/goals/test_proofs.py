"""Every built-in goal claims only what is true, on models with all features mixed."""

from hypothesis import given, settings

from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model
from search import Status, goals, solve
from tests.scheduling.mixtures import Mixture
from tests.search.goals.support import METHODS
from tests.support import randoms


def complete_goals(model):
    starts = [activity.start for activity in model.activities]
    return [
        goals.succeed,
        goals.rank_first(),
        goals.rank_first(non_insertability=True),
        goals.rank_ends(),
        goals.build_batches(),
        goals.split(starts, select="smallest-min"),
        goals.instantiate(starts, value="middle"),
    ]


def assert_claims_hold(model, goal, optimum):
    """``optimum`` is None if there is no solution. Returns whether there was a proof."""
    result = solve(model, goal, work_limit=10**8)
    if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
        assert result.objective == optimum
    assert optimum is None or result.bound is None or result.bound <= optimum
    return result.status in (Status.OPTIMAL, Status.INFEASIBLE)


@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_each_goal_agrees_with_brute_force(random):
    model = Mixture(random, horizon=5).minimising(irregular=0.2)
    optimum = min(map(model.costs[0].evaluate, assignments(model)), default=None)
    method = random.choice(METHODS)
    assert_claims_hold(model, goals.optimize(goals.set_times(), method), optimum)
    for goal in complete_goals(model):
        proved = assert_claims_hold(model, goals.optimize(goal, method), optimum)
        assert proved or model.incompleteness()
        assert_claims_hold(model, goals.and_(goal, goals.set_times()), optimum)


@settings(max_examples=4 * settings().max_examples)
@given(randoms)
def test_set_times_agrees_with_learning_on_larger_models_with_few_twists(random):
    model = Mixture(random, horizon=12, count=4, rate=0.1).minimising(irregular=0.05)
    truth = solve(model, workers=1)
    if truth.status in (Status.OPTIMAL, Status.INFEASIBLE):
        before = random.choice([goals.succeed] * 3 + complete_goals(model)[1:5])
        assert_claims_hold(model, goals.and_(before, goals.set_times()), truth.objective)


def test_an_activity_and_its_option_on_one_resource_may_each_fit_alone_but_not_together():
    model = Model(horizon=12)
    crew = model.cumulative(3)
    for _ in range(2):
        whole, option = model.activity(2), model.activity(2, optional=True)
        model.alternative(whole, [option])
        whole.requires(crew, 1)
        option.requires(crew, 1)
    model.activity(1).requires(crew, 2)
    model.minimize(model.makespan())
    assert not assert_claims_hold(model, goals.set_times(), 5)


def test_set_times_ends_on_an_activity_that_pauses():
    model = Model(horizon=9)
    model.minimize(model.activity(3, calendar=Calendar(closed=[(1, 3)]), pausable=True).end)
    assert solve(model, goals.set_times(), work_limit=10**5).objective == 5
