import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cpkernel import ModelError
from scheduling.time.steps import Steps


@given(st.dictionaries(st.integers(0, 9), st.integers(0, 3), min_size=1), st.integers(0, 12))
def test_steps_hold_each_value_until_the_next(changes, until):
    steps = pickle.loads(pickle.dumps(Steps(changes, "it")))
    values = [changes.get(max(each for each in [0, *changes] if each <= t), 0) for t in range(12)]
    assert [steps.at(time) for time in range(12)] == values
    pieces = steps.pieces(until)
    assert [value for start, end, value in pieces for _ in range(start, end)] == values[:until]
    assert (steps.lowest, steps.highest, steps.final) == (min(values), max(values), values[-1])
    assert steps.last_change == max(t for t in range(12) if t == 0 or values[t] != values[t - 1])


def test_a_number_is_one_step():
    assert list(Steps(4, "it").pieces(10)) == [(0, 10, 4)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (-1, "the budget cannot be negative"),
        (2.5, "the budget must be an integer"),
        ({}, "the budget is empty"),
        ({-1: 2}, "time starts at 0"),
        ({0.5: 2}, "a time in the budget must be an integer"),
        ({3: -2}, "the budget at time 3 cannot be negative"),
        ({3: 101}, "beyond the supported"),
    ],
)
def test_bad_steps_are_refused(given, message):
    with pytest.raises(ModelError, match=message):
        Steps(given, "the budget", 100)
