import itertools

import pytest
from hypothesis import given, settings

from cpkernel import Failure, ModelError
from cpkernel.loader import Loader
from cpkernel.testing import check_propagation
from scheduling import Model
from search import solve
from tests.scheduling.models import add_objective, shop_with_setups
from tests.support import assert_solved_like_brute_force, randoms


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_setups_pass_the_kit(random):
    model, machine = shop_with_setups(random)
    if random.random() < 0.5:
        total, limit = machine.total_setup(), random.randint(0, 4)
        model.add(random.choice([total <= limit, total >= limit]))
    check_propagation(model, seed=random.getrandbits(30), dives=3)


@given(randoms)
def test_setups_are_solved_like_brute_force(random):
    model, machine = shop_with_setups(random)
    add_objective(model, random)
    model.minimize(model.costs[0] + random.choice([0, 0, 3, -2]) * machine.total_setup())
    assert_solved_like_brute_force(model, random.getrandbits(30))
