import pickle

import pytest
from hypothesis import given, settings

from cpkernel import Failure, ModelError
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from scheduling import Calendar, Model
from search import Status, solve
from tests.cpkernel.engine.test_creeping import jumping
from tests.scheduling.models import (
    add_objective,
    add_precedences,
    assert_enumerated_like_brute_force,
    flexible_shop,
    grouped_activities,
)
from tests.support import assert_solved_like_brute_force, randoms

DAYS = Calendar(shifts=[(8, 16)], period=24)


@pytest.mark.parametrize("build", [flexible_shop, grouped_activities])
@settings(max_examples=settings().max_examples // 6)
@given(random=randoms)
def test_alternatives_and_spans_pass_the_kit(build, random):
    model = build(random)
    model.add(model.makespan() >= random.randint(0, 4))
    check_propagation(model, seed=random.getrandbits(30), dives=3)
    assert_enumerated_like_brute_force(model)


@pytest.mark.parametrize("build", [flexible_shop, grouped_activities])
@settings(max_examples=settings().max_examples // 5)
@given(random=randoms)
def test_alternatives_and_spans_are_solved_like_brute_force(build, random):
    model = build(random)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))


def two_machines(**keywords):
    model = Model(**keywords)
    return model, model.unary(name="fast"), model.unary(name="slow")


def test_bounds_flow_between_an_activity_and_its_options():
    model, fast, slow = two_machines(horizon=20)
    job = model.flexible_activity({fast: 3, slow: 5}, release=2)
    model.activity(6, deadline=6).requires(fast)
    store = model.propagate()
    assert store.min(job.options[fast].start) == 6
    assert (store.min(job.start), store.min(job.end), store.max(job.start)) == (2, 7, 17)
    store.set_max(job.end, 8)
    store.propagate()
    assert (store.value(job.options[slow].present), store.value(job.duration)) == (1, 5)


def test_one_option_is_a_plain_activity():
    model, fast, _ = two_machines()
    job = model.flexible_activity({fast: 3})
    assert job.options == {fast: job}
    assert model.activities == [job]


def test_options_are_choices_and_are_not_ordered_among_themselves():
    model, fast, _ = two_machines(horizon=9)
    options = [model.activity(duration, optional=True) for duration in (1, 2)]
    model.alternative(model.activity((1, 2)), options)
    for option in options:
        option.requires(fast)
    loader = Loader(model, learning=True)
    assert [each.flag for each in loader.choices] == [loader.flag(o.present) for o in options]


def test_many_options_on_any_resource_without_a_horizon():
    model = Model()
    crew, stock = model.cumulative(3), model.stock(19)
    for _ in range(2):
        modes = [model.activity(12 - effort, optional=True) for effort in range(12)]
        for effort, mode in enumerate(modes):
            mode.requires(crew, 2)
            mode.drains(stock, effort)
        model.alternative(model.activity((0, 12)), modes)
    model.minimize(model.makespan())
    assert solve(pickle.loads(pickle.dumps(model)), workers=1).objective == 5


def test_a_fallback_that_rewards_lateness_is_not_cut_off_by_a_derived_horizon():
    model = Model()
    late = model.activity(1, optional=True, deadline=10**6)
    model.maximize(late.start_or(5))
    assert solve(model, workers=1).objective == 10**6 - 1


def stretch_a_span(model, optional):
    whole = model.activity((0, 10**12), optional=optional)
    parts = [model.activity(duration, optional=optional) for duration in (1, 2)]
    model.span(whole, parts)
    for part in parts:
        part.ends_before_end(whole, 1)
    return whole


def loop_through_options(model, optional):
    whole = model.flexible_activity({model.unary(): 2, model.unary(): 3}, optional=optional)
    other = model.activity(1)
    whole.precedes(other)
    for option in whole.options.values():
        other.precedes(option)
    return whole


def squeeze_a_duration(model, optional):
    whole = model.activity((0, 9), optional=optional)
    model.alternative(whole, [model.activity(duration, optional=True) for duration in (5, 6)])
    whole.precedes(whole, -4)
    return whole


@pytest.mark.parametrize("build", [stretch_a_span, loop_through_options, squeeze_a_duration])
def test_a_cycle_ends_at_once_over_a_huge_horizon(build):
    model = Model(horizon=10**12)
    build(model, optional=False)
    assert solve(model, workers=1, time_limit=20).status is Status.INFEASIBLE
    with pytest.raises(Failure):
        model.propagate()
    model = Model(horizon=10**12)
    model.maximize(build(model, optional=True).present)
    result = solve(model, workers=1, time_limit=20)
    assert (result.status, result.objective) == (Status.OPTIMAL, 0)


def test_a_climb_jumps_to_the_option_that_ends_it():
    model = Model(horizon=10**12)
    whole, other = model.activity(2), model.activity(1)
    early, late = (model.activity(2, optional=True, release=date) for date in (0, 10**11))
    model.alternative(whole, [early, late])
    whole.precedes(other)
    other.precedes(early)
    store = model.propagate()
    assert store.min(whole.start) == 10**11


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_jumping_ahead_of_a_climb_keeps_the_fixpoint(random):
    model = grouped_activities(random, horizon=300)
    add_precedences(random, model.activities, 3)
    expected = Probe(model, learning=False).bounds()
    with jumping():
        assert Probe(model, learning=False).bounds() == expected


@settings(max_examples=settings().max_examples // 10)
@given(randoms)
def test_jumps_are_explained(random):
    model = grouped_activities(random, horizon=5)
    add_precedences(random, model.activities, 2)
    with jumping():
        check_propagation(model, seed=random.getrandbits(30), dives=3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m, a, r: m.alternative(a, []), "empty"),
        (lambda m, a, r: m.alternative(a, a), "list"),
        (lambda m, a, r: m.span(a, [a]), "twice"),
        (lambda m, a, r: m.span(a, [r]), "not an activity"),
        (lambda m, a, r: m.span(a, [Model().activity(1)]), "another model"),
        (lambda m, a, r: m.flexible_activity({}), "one or more"),
        (lambda m, a, r: m.flexible_activity({a: 1}), "not a resource"),
        (lambda m, a, r: m.flexible_activity({r: 1, Model().unary(): 1}), "another model"),
        (lambda m, a, r: m.flexible_activity({r: 2.5}, name="cut"), "'cut'"),
        (lambda m, a, r: m.flexible_activity({r: 1, m.resources[1]: 2}, family=[]), "hashable"),
        (lambda m, a, r: m.flexible_activity({r: 1}, calendar=DAYS, family=[]), "hashable"),
        (lambda m, a, r: a.start + 1, "start_or"),
        (lambda m, a, r: a.start_or(a.end), "start_or"),
        (lambda m, a, r: a.end_or(Model().int_var(0, 1)), "another model"),
    ],
)
def test_a_wrong_call_leaves_the_model_unchanged(call, message):
    model, fast, _ = two_machines()
    activity = model.activity(1, optional=True)
    before = pickle.dumps(model)
    with pytest.raises(ModelError, match=message):
        call(model, activity, fast)
    assert pickle.dumps(model) == before


@pytest.mark.parametrize("optional", [False, True])
def test_a_span_that_is_longer_than_its_only_part_fails_at_once(optional):
    model = Model(horizon=10**12)
    model.span(model.activity(2), [model.activity(1, optional=optional)])
    assert solve(model, workers=1, work_limit=10**7).status is Status.INFEASIBLE
