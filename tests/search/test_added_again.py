"""Adding a constraint that a model already has changes nothing."""

import pickle
import random

import pytest

from scheduling import Model
from search import Status, explain, solve
from tests.search.heuristics.mixed import mixed_model


def crew_of_two(**options):
    model = Model()
    crew = model.cumulative(2)
    uses = [model.activity(3, **options).requires(crew) for _ in range(4)]
    model.minimize(model.makespan())
    return model, uses


def test_a_use_that_is_added_again_counts_once():
    model, uses = crew_of_two()
    assert [model.add(each) for each in uses] == uses
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 6)


def test_a_pickle_that_lists_uses_twice_counts_them_once():
    model, uses = crew_of_two()
    model.constraints += uses  # as `add` of version 0.1 did
    result = solve(pickle.loads(pickle.dumps(model)), workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, 6)


@pytest.mark.parametrize("pickled", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_every_kind_of_constraint_is_kept_once(seed, pickled):
    model = mixed_model(random.Random(seed))
    model = pickle.loads(pickle.dumps(model)) if pickled else model
    before = list(model.constraints)
    for each in before:
        model.add(each)
    assert model.constraints == before


def test_only_what_was_taken_out_of_the_list_comes_back():
    model, uses = crew_of_two()
    model.constraints.remove(uses[0])
    rest = list(model.constraints)
    for each in uses:
        model.add(each)
    assert model.constraints == [*rest, uses[0]]


def test_an_explanation_names_it_once():
    model, uses = crew_of_two(deadline=5)
    expected = str(explain(model))
    for each in uses:
        model.add(each)
    assert str(explain(model)) == expected
