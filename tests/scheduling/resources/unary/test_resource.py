from hypothesis import given, settings

from cpkernel.testing import check_propagation
from tests.scheduling.models import add_objective, assert_enumerated_like_brute_force, small_shop
from tests.support import assert_solved_like_brute_force, randoms


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_small_shops_pass_the_kit(random):
    model = small_shop(random, horizon=6)
    model.add(model.makespan() >= random.randint(0, 7))
    check_propagation(model, seed=random.getrandbits(30), dives=4)
    assert_enumerated_like_brute_force(model)


@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_small_shops_are_solved_like_brute_force(random):
    model = small_shop(random, horizon=6)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))
