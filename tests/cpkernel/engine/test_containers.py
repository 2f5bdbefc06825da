import pickle

from hypothesis import given
from hypothesis import strategies as st

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking


@given(st.lists(st.integers(-(2**62), 2**62)), st.integers(0, 40))
def test_resizing_keeps_the_items_and_fills_the_rest(items, size):
    ints = Ints.of(items)
    ints.resize(size, 7)
    assert ints.tolist() == (items + [7] * size)[:size]


@given(st.lists(st.integers(-(2**63), 2**63 - 1)))
def test_a_pickled_array_has_the_same_items(items):
    assert pickle.loads(pickle.dumps(Ints.of(items))).tolist() == items


@given(st.randoms(use_true_random=True), st.sampled_from([0, 1, 5, 200]))
def test_ranking_is_a_stable_sort_from_its_last_order(random, size):
    ranking, expected = Ranking(size), list(range(size))
    for _ in range(3):
        keys = [random.randint(0, 30) for _ in range(size)]
        ranking.sort(Ints.of(keys))
        expected.sort(key=keys.__getitem__)
        assert ranking.order.tolist() == expected


def test_dice_follow_their_formula_in_either_build():
    dice, state = Random(5), 1 + (5 * 2654435761 + 12345) % 2147483646
    for limit in (1, 6, 1000, 2**31):
        state = state * 48271 % 2147483647
        assert dice.below(limit) == state * limit // 2**31
