import itertools

import pytest
from hypothesis import given, settings

from cpkernel import ModelError
from cpkernel.testing.brute_force import assignments
from scheduling import Model
from search import solutions
from tests.scheduling.models import small_shop
from tests.support import randoms


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_solutions_are_those_of_brute_force_in_the_same_order(random):
    model = small_shop(random, count=3, horizon=6)
    assert [each.values for each in solutions(model)] == list(assignments(model))


def test_an_absent_activity_counts_once():
    model = Model(horizon=4)
    activity = model.activity(2, optional=True)
    assert [each[activity].start for each in solutions(model)] == [None, 0, 1, 2]


def test_an_empty_model_has_one_solution():
    assert len(list(solutions(Model()))) == 1


def test_enumeration_is_lazy_and_derives_no_horizon():
    model = Model()
    activity = model.activity(2)
    first = itertools.islice(solutions(model), 100)
    assert [each[activity].start for each in first] == list(range(100))


def test_a_model_with_an_objective_is_refused_at_the_call():
    model = Model()
    model.minimize(model.makespan())
    with pytest.raises(ModelError, match="without an objective"):
        solutions(model)


def test_changing_the_model_midway_is_refused():
    model = Model()
    x = model.int_var(0, 5)
    stream = solutions(model)
    next(stream)
    model.add(x >= 3)
    with pytest.raises(ModelError, match="was changed"):
        next(stream)
