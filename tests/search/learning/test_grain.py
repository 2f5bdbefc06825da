"""The coarser unit of time that learning first assumes."""

import random

import pytest

from cpkernel.loading.loader import Loader
from scheduling import Interruptions, Model
from search import Status
from search.learning.events import grain
from search.learning.events.multiples import Multiples
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.search.learning.test_events import alone


@pytest.mark.parametrize("seed", range(30))
def test_bounds_go_to_the_nearest_multiples_once_the_flag_holds(seed):
    dice, loader = random.Random(seed), Loader(Model())
    low, size = dice.randint(-20, 20), dice.randint(2, 9)
    high = low + dice.randint(0, 12)
    x, flag = loader.new_variable(low, high), loader.new_flag()
    loader.add_propagator(Multiples(loader.trail, [x.slot], size, flag))
    assert loader.engine.propagate()
    assert (loader.min(x), loader.max(x)) == (low, high)
    values = [value for value in range(low, high + 1) if value % size == 0]
    assert (loader.engine.decide(flag, 1) and loader.engine.propagate()) == bool(values)
    assert not values or (loader.min(x), loader.max(x)) == (values[0], values[-1])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_the_grain_loses_no_optimum_that_lies_between_its_multiples(seed, monkeypatch):
    dice, m = random.Random(seed), Model()
    crew, odd = m.cumulative(2), seed % 2
    for _ in range(3):
        work, rules = 4 * dice.randint(4, 6) + odd, Interruptions(count=(0, 1))
        m.activity(work, release=4 * dice.randint(0, 1), interruptible=rules).requires(crew)
    m.minimize(m.makespan())
    expected = alone(m, seed)
    monkeypatch.setattr(grain, "MOST", 6)
    result = alone(m, seed, Prover)
    assert Prover(Run(m), 0, seed).grain.size > 2
    assert (result.status, result.objective) == (Status.OPTIMAL, expected.objective)
