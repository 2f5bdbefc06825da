"""Heuristics give up on work that no open time holds."""

from scheduling import Calendar, Model
from search import Status, solve


def test_work_that_fits_no_shift_is_refuted_beside_a_machine():
    model = Model(horizon=12)
    model.activity(3, calendar=Calendar(shifts=[(1, 3)], period=4))
    model.activity(2).requires(model.unary())
    model.minimize(sum(each.end for each in model.activities))
    assert solve(model, workers=1).status is Status.INFEASIBLE
