from hypothesis import given, settings

from cpkernel.testing import check_propagation
from tests.scheduling.models import add_objective, small_shop
from tests.support import assert_solved_like_brute_force, randoms


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_small_shops_pass_the_kit(random):
    model = small_shop(random)
    model.add(model.makespan() >= random.randint(0, 7))
    check_propagation(model, seed=random.getrandbits(30), dives=4)


@given(randoms)
def test_small_shops_are_solved_like_brute_force(random):
    model = small_shop(random)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))
