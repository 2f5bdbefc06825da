from hypothesis import given, settings

from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from scheduling import Model
from tests.support import assert_solved_like_brute_force, randoms


def with_modes(budget, prices, optional=False):
    """The dearer an option, the shorter it is."""
    model = Model(horizon=3)
    money = model.stock(budget)
    for own in prices:
        task = model.activity((1, 3), optional=optional)
        options = [model.activity(3 - rank, optional=True) for rank in range(len(own))]
        model.alternative(task, options)
        for option, price in zip(options, sorted(own), strict=True):
            option.drains(money, price)
    model.minimize(sum(option.end_or(0) for option in model.activities))
    return model, money


def test_the_cheapest_options_count_before_any_is_chosen():
    assert Loader(with_modes(9, [[3, 4]] * 3)[0], learning=True).engine.propagate()
    assert not Loader(with_modes(8, [[3, 4]] * 3)[0], learning=True).engine.propagate()


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_budgets_on_modes_agree_with_brute_force(random):
    prices = [[random.randint(0, 5) for _ in range(random.randint(2, 3))] for _ in range(2)]
    model, money = with_modes(random.randint(0, 10), prices, optional=random.random() < 0.2)
    model.activity(3, optional=random.random() < 0.5).drains(money, random.randint(0, 2))
    assert_solved_like_brute_force(model)
    check_propagation(model, dives=3)
