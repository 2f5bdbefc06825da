"""The arcs of each kind of resource, against its checker."""

import itertools
import random

import pytest

from cpkernel.testing.brute_force import assignments
from scheduling import Model
from scheduling.resources.partial_order import PartialOrder
from tests.scheduling.kinds import add_energy, add_state, add_stock, small_model, some_amount
from tests.scheduling.models import flexible_shop, grouped_activities, shop_with_setups


def add_cumulative(model, rng):
    steps = {time: rng.randint(1, 4) for time in (0, 2, 3)}
    crew = model.cumulative(rng.choice([3, steps, 1 + some_amount(model, rng)]))
    for each in model.activities:
        rng.choice([each.requires, each.requires, each.provides])(crew, some_amount(model, rng))


def with_batches(rng):
    model, lengths = Model(horizon=6), {"x": 1, "y": 2, "z": 0}
    setups = {("x", "y"): rng.randint(0, 2), ("y", "x"): 1}
    oven = model.batch(3, setups=setups, initial_setups={"x": rng.randint(0, 1)})
    for family in rng.choices("xxyyz", k=3):
        activity = model.activity(lengths[family], optional=rng.random() < 0.2)
        activity.requires(oven, rng.randint(1, 2), family=family)
    return model


MODELS = {
    "unary": lambda rng: shop_with_setups(rng, 3)[0],
    "flexible": flexible_shop,
    "groups": grouped_activities,
    "cumulative": lambda rng: small_model(rng, add_cumulative, horizon=5),
    "batch": with_batches,
    "state": lambda rng: small_model(rng, add_state),
    "energy": lambda rng: small_model(rng, add_energy),
    "stock": lambda rng: small_model(rng, add_stock, horizon=5),
}


def arcs_of(model, resource, values):
    order = PartialOrder(model.activities)
    order.read(list(values))
    resource.chaining().link(order)
    arcs = order.arcs.tolist()
    return list(zip(arcs[::3], arcs[1::3], arcs[2::3], strict=True))


def keeps(model, arcs, values):
    times = [0, 0, *(time for each in model.activities for time in each.times(values))]
    return all(times[before] + delay <= times[after] for before, after, delay in arcs)


@pytest.mark.parametrize("kind", [kind for kind in MODELS if kind not in ("groups", "flexible")])
@pytest.mark.parametrize("seed", range(25))
def test_any_times_that_keep_the_arcs_satisfy_the_resource(kind, seed):
    rng = random.Random(seed)
    model = MODELS[kind](rng)
    [resource] = model.resources
    model.constraints[:] = [each for each in model.constraints if each is not resource]
    times = {id(time) for a in model.activities for time in (a.start, a.end, a.duration)}
    others = [each.index for each in model.variables if id(each) not in times]
    groups = {}
    for values in itertools.islice(assignments(model), 1500):
        groups.setdefault(tuple(values[index] for index in others), []).append(values)
    for group in groups.values():
        feasible = [values for values in group if resource.check(values)]
        broken = set(group) - set(feasible)
        for values in rng.sample(feasible, min(len(feasible), 6)):
            arcs = arcs_of(model, resource, values)
            assert keeps(model, arcs, values)
            assert not any(keeps(model, arcs, other) for other in broken)


def test_long_runs_in_one_state_need_few_arcs_and_stay_apart():
    model = Model()
    oven = model.state(transitions={("hot", "cold"): 2})
    for state in ["hot"] * 20 + ["cold"] * 20:
        model.activity(3).requires_state(oven, state)
    values = [n % 5 for n in range(20)] + [9 + n % 3 for n in range(20)]
    arcs = arcs_of(model, oven, values)
    assert len(arcs) <= 40
    for moved, start in itertools.product(range(40), range(12)):
        other = [*values[:moved], start, *values[moved + 1 :]]
        assert oven.check(other) or not keeps(model, arcs, other)
