"""The derived horizon, for costs that are not regular and for long ranges of durations."""

from random import Random

import pytest
from hypothesis import given, settings

from cpkernel import ModelError, maximum, minimum
from scheduling import Calendar, Model
from scheduling.structure.horizon import derive_horizon
from scheduling.structure.structure import Structure
from search import Status, solve
from tests.scheduling.mixtures import Mixture
from tests.support import randoms

FAR = 1500


@settings(max_examples=3 * settings().max_examples)
@given(randoms)
def test_the_derived_horizon_keeps_the_optimum_of_a_far_one(random):
    seed = random.getrandbits(30)
    free, far = (Mixture(Random(seed), h, rate=0.2).minimising(0.7) for h in (None, FAR))
    if derive_horizon(Structure(free)) < FAR // 3:
        found, truth = (solve(model, workers=1, work_limit=10**7) for model in (free, far))
        if found.status in (Status.OPTIMAL, Status.INFEASIBLE):
            assert truth.objective is None or found.objective <= truth.objective
            assert truth.status is not Status.INFEASIBLE or found.solution is None


COSTS = {
    "earliness": lambda m, a, b, c: maximum(0, 30 - a.end),
    "distance from a date": lambda m, a, b, c: abs(b.start - 30),
    "distance between times": lambda m, a, b, c: abs(b.start - a.end - 30),
    "lead time": lambda m, a, b, c: c.end - a.start,
    "waiting": lambda m, a, b, c: c.end - b.start - b.duration - c.duration,
    "longest lead time": lambda m, a, b, c: maximum(c.end - a.start, c.end - b.start),
    "spread": lambda m, a, b, c: maximum(a.end, b.end) - minimum(a.start, b.start),
    "assembly": lambda m, a, b, c: c.start - maximum(a.end, b.end),
    "storage": lambda m, a, b, c: m.makespan() - a.end,
    "short of a duration": lambda m, a, b, c: b.duration < 30,
}


def assembly():
    model = Model()
    a, b, c = model.activity(2), model.activity((3, None)), model.activity(4)
    a.precedes(c)
    b.precedes(c, max_delay=5)
    return model, a, b, c


@pytest.mark.parametrize("name", COSTS)
def test_a_cost_that_is_bounded_below_gets_a_horizon(name):
    model, *activities = assembly()
    model.minimize(COSTS[name](model, *activities))
    assert derive_horizon(Structure(model)) < 100
    assert solve(model, workers=1).status is Status.OPTIMAL


def test_a_cost_that_falls_for_ever_gets_none():
    model, a, b, _ = assembly()
    model.minimize(a.end - b.start)
    assert derive_horizon(Structure(model)) == 2**42
    assert solve(model, workers=1).objective == 2 - (2**42 - 7)


@pytest.mark.parametrize("longest", [2**42, None])
@pytest.mark.parametrize(
    "kind",
    [
        {},
        {"pausable": True},
        {"interruptible": True},
        {"calendar": Calendar(shifts=[(0, 8)], period=24)},
    ],
)
def test_a_long_range_of_durations_leaves_an_infeasible_model_infeasible(longest, kind):
    model = Model()
    machine = model.unary()
    for deadline in (6, 6, None):
        model.activity((4, longest), deadline=deadline, **kind).requires(machine)
    assert solve(model, workers=1).status is Status.INFEASIBLE


def test_least_durations_that_pass_the_latest_time_are_refused():
    model = Model()
    model.activity((2**41 + 1, None)).precedes(model.activity((2**41, None)))
    with pytest.raises(ModelError, match="latest supported time"):
        solve(model, workers=1)
