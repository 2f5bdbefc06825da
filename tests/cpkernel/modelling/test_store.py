"""Stepping by hand."""

import gc

import pytest

import scheduling
from cpkernel import Demon, Failure, Model, ModelError
from cpkernel.loading.loader import Loader


@pytest.fixture
def chain():
    model = Model()
    x, y, z = (model.int_var(0, 9, name=name) for name in "xyz")
    model.add(x + 2 <= y)
    model.add(2 * y <= z + x + 4)
    return model, x, y, z


def test_pop_undoes_what_came_after_push(chain):
    model, x, y, z = chain
    store = model.propagate()
    store.push()
    store.set_min(x, 5)
    assert store.min(y) == 2
    store.propagate()
    assert (store.min(y), store.is_fixed(y)) == (7, False)
    store.push()
    store.set_value(z, 5)
    store.propagate()
    assert [store.value(each) for each in (x, y, z, x + y, x * y)] == [5, 7, 5, 12, 35]
    store.pop()
    assert (store.max(x * y), store.max(z)) == (63, 9)
    store.pop()
    assert (store.min(x), store.min(y), store.min(x * y)) == (0, 2, 0)


def test_the_trace_says_which_constraint_moved_which_bound(chain):
    model, x, y, z = chain
    store = model.propagate()
    assert "y >= 2 (was 0), by (x + 2 <= y)" in map(str, store.trace())
    store.push()
    store.set_min(x, 1)
    store.add(z <= 3)
    store.propagate()
    trace = store.trace()
    assert list(map(str, trace[:3])) == [
        "x >= 1 (was 0), set by hand",
        "z <= 3 (was 9), by (z <= 3)",
        "y >= 3 (was 2), by (x + 2 <= y)",
    ]
    last = [each for each in trace if each.variable is y][-1]
    assert (last.bound, last.new, last.constraint) == ("max", 5, model.constraints[1])


def test_an_expression_made_at_one_level_is_defined_again_at_the_next(chain):
    model, x, y, _ = chain
    store, product = model.propagate(), x * y
    for least in (4, 1):
        store.push()
        store.set_value(x, least)
        store.set_max(product, 6 * least)
        store.propagate()
        assert store.max(y) == 6
        store.pop()


def test_asking_about_sums_leaves_nothing_behind(chain):
    model, x, y, _ = chain
    store = model.propagate()
    size = store._trail.bounds.size
    assert (store.min(3 * y - x + 1), store.max(3 * y - x + 1), store.min(7)) == (0, 28, 7)
    assert store._trail.bounds.size == size


def test_asking_about_a_quotient_never_removes_a_zero(chain):
    model, x, y, _ = chain
    store = model.propagate()
    with pytest.raises(ModelError, match=r"only if \(x != 0\)"):
        store.max(y // x)
    assert store.min(x) == 0
    store.set_min(x, 2)
    assert store.max(y // x) == 4


@pytest.mark.parametrize(
    "fail", [lambda s, x: s.set_min(x, 50), lambda s, x: s.fail(), lambda s, x: s.add(False)]
)
def test_a_failed_store_keeps_failing_until_it_is_popped(chain, fail):
    model, x, _, _ = chain
    store = model.propagate()
    store.push()
    with pytest.raises(Failure):
        fail(store, x)
    for use in (store.propagate, store.push, lambda: store.min(x), lambda: store.add(x > 0)):
        with pytest.raises(Failure):
            use()
    store.pop()
    assert store.min(x) == 0


def test_misuse_is_refused(chain):
    model, x, _, _ = chain
    store = model.propagate()
    newer = model.int_var(0, 1, name="newer")
    for message, misuse in {
        "no matching push": store.pop,
        "beyond the supported": lambda: store.set_min(x, 10**30),
        "must be an integer": lambda: store.set_max(x, 1.5),
        "x is not fixed": lambda: store.value(x),
        "another model": lambda: store.min(Model().int_var(0, 1)),
        "not 'x'": lambda: store.max("x"),
        "must be a condition": lambda: store.add(x),
        "newer depends": lambda: store.min(newer),
        "newer than": lambda: store.set_min(abs(x - newer), 1),
        "than this store": lambda: store.add(x + newer >= 1),
        "one of": lambda: model.propagate(order="random"),
        "the seed": lambda: model.propagate(seed=0.5),
    }.items():
        with pytest.raises(ModelError, match=message):
            misuse()
    assert store.min(x) == 0


def test_optional_times_and_newer_activities():
    model = scheduling.Model(horizon=9)
    activity = model.activity(3, optional=True)
    store = model.propagate()
    store.set_min(activity.end, 10)
    assert (store.value(activity.present), store.is_fixed(activity.start)) == (0, True)
    with pytest.raises(ModelError, match="has no value"):
        store.value(activity.start)
    model.activity(1)
    with pytest.raises(ModelError, match="makespan depends on a variable newer"):
        store.min(model.makespan())


def test_the_order_of_the_queue_can_be_chosen():
    model, calls = Model(), []
    x = model.int_var(0, 1)
    for index in range(6):
        model.add(Demon(lambda _, index=index: calls.append(index), x, priority=index // 3))

    def order(**options):
        calls.clear()
        model.propagate(**options)
        return tuple(calls)

    assert order() == (0, 1, 2, 3, 4, 5)
    assert order(order="lifo") == (2, 1, 0, 5, 4, 3)
    assert order(order="lifo", priorities=False) == (5, 4, 3, 2, 1, 0)
    assert order(order="shuffled", seed=3) == order(order="shuffled", seed=3)
    within = {order(order="shuffled", seed=seed) for seed in range(20)}
    assert len(within) > 5
    assert all(set(each[:3]) == {0, 1, 2} for each in within)
    assert {order(order="shuffled", priorities=False, seed=s)[0] for s in range(20)} > {0, 1, 2}


@pytest.mark.parametrize("enabled", [False, True])
def test_loading_leaves_the_garbage_collector_as_it_was(enabled):
    def interrupt():
        raise KeyError

    (gc.enable if enabled else gc.disable)()
    try:
        with pytest.raises(KeyError):
            Loader(Model(), poll=interrupt)
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
