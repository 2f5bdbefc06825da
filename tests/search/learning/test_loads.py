from hypothesis import given

from scheduling import Model
from search.learning.prover import Prover
from search.runtime.run import Run
from tests.search.heuristics.test_listing import optimum
from tests.search.shops import random_shop
from tests.support import randoms


def bound_with_loads(model):
    prover = Prover(Run(model), 0, 0)
    prover.strengthen(10**18)
    assert prover.engine.propagate()
    return prover.loader.min(prover.cost)


@given(randoms)
def test_the_bound_from_loads_never_passes_the_optimum(random):
    model = random_shop(random, jobs=5, machines=2)
    assert bound_with_loads(model) <= optimum(model)


def test_the_weights_reach_the_bound_of_the_linear_relaxation():
    model = Model()
    fast, slow = model.unary(), model.unary()
    for _ in range(12):
        model.flexible_activity({fast: 2, slow: 6}, release=5).precedes(model.activity(3))
    model.minimize(model.makespan())
    assert bound_with_loads(model) == 5 + 9 * 2 + 3


def test_work_and_a_total_of_setups_fit_within_the_makespan():
    model = Model()
    machine = model.unary(setups={(a, b): 1 + 9 * (a < b) for a in range(3) for b in range(3)})
    for family in range(3):
        model.activity(5).requires(machine, family=family)
    model.add(machine.total_setup() >= 11)
    model.minimize(model.makespan())
    assert bound_with_loads(model) == 15 + 11 == optimum(model)
