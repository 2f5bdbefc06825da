"""Order literals, cliques and forbidden sets."""

from random import Random

from hypothesis import given, settings

from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from cpkernel.testing.brute_force import assignments
from cpkernel.testing.probe import Probe, fixing
from scheduling import Model
from scheduling.resources.cumulative import forbidden
from tests.scheduling.models import add_activities, add_objective, add_precedences
from tests.scheduling.resources.cumulative.models import small_project
from tests.support import assert_solved_like_brute_force, randoms


def test_only_pairs_that_surely_clash_and_are_not_chained_get_an_order():
    model = Model(horizon=20)
    resource = model.cumulative(3)
    first, middle, last, free, light = (model.activity(2) for _ in range(5))
    first.precedes(middle)
    middle.precedes(last)
    for activity in (first, last, free, model.activity((0, 2))):
        activity.requires(resource, 2)
    light.requires(resource, model.int_var(1, 3))
    loader = Loader(model, learning=True)
    slots = [loader.view(each.start).slot for each in (first, last, free)]
    assert {choice[1:3] for choice in loader.choices} == {
        (slots[0], slots[2]),
        (slots[1], slots[2]),
    }
    assert not Loader(model, learning=True, light=True).choices


def test_a_clique_across_resources_is_a_unary_resource():
    model = Model(horizon=11)
    activities = [model.activity(4) for _ in range(3)]
    for index in range(3):
        resource = model.cumulative(1)
        activities[index].requires(resource)
        activities[index - 1].requires(resource)
    assert Probe(model, learning=False).consistent
    assert not Probe(model, learning=True).consistent


@settings(max_examples=settings().max_examples // 8)
@given(randoms)
def test_clashes_on_two_resources_pass_the_kit_and_are_solved_like_brute_force(random):
    model = Model(horizon=6)
    activities = add_activities(model, random, 4, optional=0.1, variable=0.05, longest=2)
    for _ in range(2):
        resource = model.cumulative(3)
        for activity in random.sample(activities, 3):
            activity.requires(resource, random.randint(1, 3))
    add_precedences(random, activities, 1)
    check_propagation(model, seed=random.getrandbits(30), dives=2)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))


def test_the_clauses_of_forbidden_sets_keep_every_solution(monkeypatch):
    monkeypatch.setattr(forbidden, "MAX_REPEATS", 0)
    clauses = 0
    for seed in range(max(settings().max_examples // 2, 20)):
        random = Random(seed)
        model = small_project(random, rules=[])
        probe = Probe(model, learning=True)
        if not probe.consistent:
            continue
        for _ in range(30):
            for index in random.sample(range(len(model.variables)), len(model.variables)):
                if probe.consistent and (bounds := probe.bounds()[index]):
                    value = random.randint(*bounds)
                    probe.step([(2 * index + 2, value), (2 * index + 3, -value)])
            probe.undo(0)
        sets = probe.loader.shared(forbidden.ForbiddenSets)
        sets.add_clauses()
        clauses += len(sets.added)
        probe.consistent = probe.engine.propagate()
        for values in assignments(model):
            assert probe.step(fixing(values)), (seed, values)
            probe.undo(0)
    assert clauses
