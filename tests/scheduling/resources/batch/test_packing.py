import pytest

from cpkernel.loading.loader import Loader
from scheduling import Model
from scheduling.resources.batch import packing


@pytest.mark.parametrize("capacity", range(1, 31))
def test_no_function_makes_a_batch_that_fits_exceed_one(capacity):
    for share in packing._functions(range(capacity + 1), capacity):
        assert share(0) == 0
        most = [0]  # per total amount
        for total in range(1, capacity + 1):
            most.append(max(most[total - last] + share(last) for last in range(1, total + 1)))
        assert max(most) <= packing.WHOLE


def test_amounts_that_pack_well_get_no_shares():
    assert packing.best_shares([0, 0, 0], [1, 2, 2], 5) is None
    assert packing.best_shares([0, 0], [0, 0], 0) is None


@pytest.mark.parametrize(("horizon", "fits"), [(9, False), (10, True)])
def test_learning_counts_the_room_that_batches_must_waste(horizon, fits):
    model = Model(horizon=horizon)
    oven = model.batch(11)
    for _ in range(20):
        model.activity(1).requires(oven, 4)
    assert Loader(model, learning=True).engine.propagate() == fits
