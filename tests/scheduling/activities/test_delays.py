"""Greatest delays, and durations with no upper limit."""

import pytest

from cpkernel import ModelError
from scheduling import Model
from search import solutions, solve

POINTS = {
    "precedes": ("end", "start"),
    "starts_before_start": ("start", "start"),
    "starts_before_end": ("start", "end"),
    "ends_before_end": ("end", "end"),
}


@pytest.mark.parametrize("method", POINTS)
@pytest.mark.parametrize(("delay", "max_delay"), [(1, 3), (0, 0), (-2, -1)])
def test_a_precedence_allows_exactly_the_distances_between_its_delays(method, delay, max_delay):
    model = Model(horizon=9)
    a, b = model.activity(2), model.activity((1, 2), optional=True)
    getattr(a, method)(b, delay, max_delay=max_delay)
    own, theirs = POINTS[method]
    found = [(each[a], each[b]) for each in solutions(model)]
    distances = {getattr(y, theirs) - getattr(x, own) for x, y in found if y.present}
    assert distances == set(range(delay, max_delay + 1))
    assert sum(not y.present for _, y in found) == 8


@pytest.mark.parametrize("max_delay", [1, 2.5, "3", 2**43])
def test_a_wrong_max_delay_is_refused_and_posts_nothing(max_delay):
    model = Model()
    a, b = model.activity(1, name="a"), model.activity(1, name="b")
    with pytest.raises(ModelError, match="max_delay from activity 'a' to activity 'b'"):
        a.precedes(b, 2, max_delay=max_delay)
    assert len(model.constraints) == 2


def test_a_duration_with_no_limit_takes_any_length_that_fits():
    model = Model(horizon=6)
    a = model.activity((4, None))
    assert sorted(each[a.duration] for each in solutions(model)) == [4, 4, 4, 5, 5, 6]


def test_a_duration_with_no_limit_stretches_as_far_as_it_must():
    model = Model()
    machine, other = model.unary(), model.unary()
    a = model.flexible_activity({machine: (4, None), other: 9})
    a.runs_during(1, 10**9)
    model.minimize(model.makespan())
    assert solve(model, workers=1).objective == 10**9
    assert "lasts 4 or more" in repr(model.constraints)


@pytest.mark.parametrize("duration", [(None, 4), (None, None), None, (-1, None)])
def test_only_the_longest_duration_can_be_left_open(duration):
    with pytest.raises(ModelError, match="duration of activity"):
        Model().activity(duration)
