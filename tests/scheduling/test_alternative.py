import pytest
from hypothesis import given, settings

from cpkernel import Failure, ModelError
from cpkernel.testing import check_propagation
from scheduling import Model
from search import Status, solve
from tests.scheduling.models import add_objective, flexible_shop, grouped_activities
from tests.support import assert_solved_like_brute_force, randoms


@pytest.mark.parametrize("build", [flexible_shop, grouped_activities])
@settings(max_examples=settings().max_examples // 3)
@given(random=randoms)
def test_alternatives_and_spans_pass_the_kit(build, random):
    model = build(random)
    model.add(model.makespan() >= random.randint(0, 4))
    check_propagation(model, seed=random.getrandbits(30), dives=3)


@pytest.mark.parametrize("build", [flexible_shop, grouped_activities])
@given(random=randoms)
def test_alternatives_and_spans_are_solved_like_brute_force(build, random):
    model = build(random)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))
