import pytest

from cpkernel import Failure
from cpkernel.loading.loader import Loader
from cpkernel.propagators.linear import Linear
from scheduling import Model
from scheduling.structure.horizon import derive_horizon
from scheduling.structure.structure import Structure
from search import Status, solve
from tests.scheduling.kinds import bounds
from tests.scheduling.refusals import assert_refused


@pytest.mark.parametrize("verb", ["fills", "drains"])
def test_a_stock_that_moves_one_way_is_one_inequality(verb):
    model = Model()
    budget = model.stock(7, maximum=14)
    modes = [model.activity(2, optional=True) for _ in range(4)]
    for amount, mode in enumerate(modes, 2):
        getattr(mode, verb)(budget, amount)
    loader = Loader(model, learning=True)
    assert [type(each) for each in loader.engine.propagators] == [Linear]
    assert not loader.choices
    assert derive_horizon(Structure(model)) == 8
    model.maximize(sum(mode.present for mode in modes))
    assert solve(model).objective == 2


def test_changes_at_one_time_count_together():
    model = Model()
    tank = model.stock(0, maximum=1)
    fill, drain = model.activity(3), model.activity(2)
    fill.fills(tank, 6)
    drain.drains(tank, 5)
    model.minimize(model.makespan())
    solution = solve(model).solution
    assert solution[drain].start == 3
    assert solution[tank] == [(0, 0), (3, 1)]


def test_a_consumer_waits_until_the_stock_can_bear_it_for_good():
    model = Model(horizon=50)
    stock = model.stock(2)
    model.activity(1, release=10, deadline=11).drains(stock, 2)
    model.activity(20).fills(stock, 2)
    late = model.activity(1)
    late.drains(stock, 1)
    assert bounds(model.propagate(), late.start) == (20, 49)


def test_a_needed_supplier_is_present_on_time_and_large_enough():
    model = Model(horizon=50)
    stock = model.stock(1)
    given, taken = model.int_var(0, 6), model.int_var(4, 9)
    supplier = model.activity(2, optional=True)
    supplier.fills(stock, given)
    model.activity(1, deadline=11).drains(stock, taken)
    store = model.propagate()
    assert store.min(supplier.present) == 1
    assert store.max(supplier.end) == 10
    assert (bounds(store, given), bounds(store, taken)) == ((3, 6), (4, 7))


def test_a_stock_that_runs_dry_fails():
    model = Model()
    stock = model.stock(1)
    model.activity(1, deadline=5).drains(stock, 2)
    model.activity(5).fills(stock, 9)
    with pytest.raises(Failure):
        model.propagate()


@pytest.mark.parametrize("count", [1, 2, 4])
def test_a_deadlock_is_refuted_whatever_the_horizon(count):
    model = Model(horizon=10**12)
    tools = model.stock(1)
    for _ in range(count):
        activity = model.activity(1)
        activity.drains(tools, 2)
        activity.fills(tools, 2)
    result = solve(model, workers=1, time_limit=10)
    assert result.status is Status.INFEASIBLE
    assert result.statistics.failures < 2000


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m, a, s: m.stock(1, minimum=2), "starts at 1, below its minimum of 2"),
        (lambda m, a, s: m.stock(3, maximum=2), "starts at 3, above its maximum of 2"),
        (lambda m, a, s: m.stock(0.5), "initial level of stock 'r1' must be an integer"),
        (lambda m, a, s: a.requires(s), "use fills or drains"),
        (lambda m, a, s: a.fills(s, 1), "'a0' already fills stock 'r0' at its end"),
        (lambda m, a, s: a.drains(s, -1), "'a0' drains stock 'r0' cannot be negative"),
        (lambda m, a, s: a.drains(s, 1.5), "'a0' drains stock 'r0' must be an integer"),
        (lambda m, a, s: a.drains(s, 1, at="middle"), "'start', 'end', not 'middle'"),
        (lambda m, a, s: a.drains(s, 1, at=10**5000), "must be one of"),
        (lambda m, a, s: a.drains(s, 2**60), "sum of its changes"),
        (lambda m, a, s: a.drains(s, Model().int_var(0, 1)), "another model"),
        (lambda m, a, s: Model().activity(1).drains(s, 1), "another model"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(call, message):
    model = Model()
    activity, stock = model.activity(1), model.stock()
    activity.fills(stock, 1)
    assert_refused(model, message, call, model, activity, stock)
