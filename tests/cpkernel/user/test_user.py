"""Predicates, demons and users' propagators."""

import contextlib
import itertools
import operator
import pickle

import pytest
from hypothesis import given, settings

import scheduling
from cpkernel import Demon, Failure, Model, ModelError, Predicate, UserPropagator
from cpkernel.engine.reasons import Reasons
from cpkernel.testing import check_propagation
from cpkernel.testing.probe import Probe
from search import Status, solutions, solve
from tests.support import assert_solved_like_brute_force, randoms

EVENTS = ("range", "min", "max", "fixed")


def three(high=3):
    model = Model()
    return model, *(model.int_var(0, high, name=name) for name in "xyz")


def enumerated(model):
    return sorted(each.values for each in solutions(model))


class Budget(UserPropagator):
    """The sum is at most a limit, with a running total as reversible state."""

    def __init__(self, items, limit):
        super().__init__(items, on="fixed")
        self.items, self.limit = items, limit

    def setup(self, store):
        self.counted = store.reversible(frozenset())
        self.total = store.reversible(0)

    def propagate(self, store):
        for index, item in enumerate(self.items):
            if index not in self.counted.value and store.is_fixed(item):
                self.counted.value |= {index}
                self.total.value += store.value(item)
        if self.total.value > self.limit:
            store.fail()


@settings(max_examples=settings().max_examples // 3)
@given(randoms)
def test_a_predicate_keeps_the_tuples_that_it_accepts(random):
    model, x, y, z = three()
    table = {each for each in itertools.product(range(7), repeat=2) if random.random() < 0.5}
    model.add(Predicate(lambda *pair: pair in table, x + y, z))
    model.add(Predicate(lambda *pair: pair not in table, [y, x]))
    triples = itertools.product(range(4), repeat=3)
    expected = [(a, b, c) for a, b, c in triples if (a + b, c) in table and (b, a) not in table]
    assert enumerated(model) == expected
    check_propagation(model, seed=random.getrandbits(30), dives=2)
    model.maximize(x - y + 2 * z)
    assert_solved_like_brute_force(model)


def test_a_predicate_moves_the_bounds_of_its_last_operand_unless_the_range_is_huge():
    model = Model()
    x, y = model.int_var(1, 900), model.int_var(0, 10**12)
    model.add(Predicate(lambda a, b: a % b == 0, x, 97))
    model.add(Predicate(lambda a: a < 5, y))
    store = model.propagate()
    assert (store.min(x), store.max(x), store.max(y)) == (97, 873, 10**12)


@pytest.mark.parametrize(
    ("event", "expected"), [("range", "1111"), ("min", "1100"), ("max", "1011"), ("fixed", "0001")]
)
def test_a_demon_is_called_at_its_event(event, expected):
    model, x, _, _ = three()
    calls = []
    model.add(Demon(calls.append, x, on=event))
    store = model.propagate()
    seen = [len(calls)]
    for change, value in [(store.set_min, 1), (store.set_max, 2), (store.set_max, 1)]:
        calls.clear()
        change(x, value)
        store.propagate()
        seen.append(len(calls))
    assert "".join(map(str, seen)) == expected


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_a_demon_decides_its_constraint_whatever_it_watches(random):
    model, *variables = three()
    expected = list(itertools.product(range(4), repeat=3))
    for _ in range(2):
        x, y, z = random.sample(variables, 3)
        gap = random.randint(-2, 1)

        def demon(store, x=x, y=y, z=z, gap=gap):
            if store.max(x) <= 1:
                store.set_min(2 * z, store.min(y + x) + gap)

        watched = random.sample(variables, random.randint(0, 2))
        model.add(Demon(demon, watched, on=random.choice(EVENTS)))
        i, j, k = x.index, y.index, z.index
        expected = [v for v in expected if v[i] > 1 or 2 * v[k] >= v[j] + v[i] + gap]
    assert enumerated(model) == expected
    model.minimize(sum(random.randint(-3, 3) * each for each in variables))
    assert_solved_like_brute_force(model, random.getrandbits(30))
    check_propagation(model, seed=random.getrandbits(30), dives=2, monotonic=False)


def test_a_variable_first_read_above_the_root_stays_watched_when_added_conditions_go():
    model, x, y, z = three()
    model.add(Demon(lambda s: s.set_max(z, s.max(y)) if s.min(x) else None, x, on="min"))
    store = model.propagate()
    for condition in (y != z, True):
        store.push()
        store.add(condition)
        store.set_value(x, 1)
        store.propagate()
        store.set_value(y, 2)
        store.propagate()
        assert store.max(z) == (2 if condition is True else 1)
        store.pop()


def test_reversible_state_backtracks_and_each_solve_starts_afresh():
    model, x, y, z = three()
    budget = model.add(Budget([x, y, z], 4))
    expected = [each for each in itertools.product(range(4), repeat=3) if sum(each) <= 4]
    assert enumerated(model) == enumerated(pickle.loads(pickle.dumps(model))) == expected
    check_propagation(model, dives=5)
    model.maximize(x + 2 * y + 3 * z)
    assert [solve(model).objective for _ in range(2)] == [11, 11]
    assert not hasattr(budget, "total")


def test_a_demon_on_optional_times():
    model = scheduling.Model(horizon=4)
    a, b = model.activity(2, optional=True), model.activity((1, 2), optional=True)

    def follow(store):
        if store.min(a.present):
            store.set_min(b.start, store.min(a.end), because=[a.present, a.end])

    model.add(Demon(follow, a.end, on="min"))
    model.add(Demon(follow, a.end, on="fixed"))
    check_propagation(model, dives=10)
    twin = scheduling.Model(horizon=4)
    twin.activity(2, optional=True).precedes(twin.activity((1, 2), optional=True))
    assert enumerated(model) == enumerated(twin)
    model.add(Demon(lambda store: store.min(a.start), a.start))
    model.add(~a.present)
    with pytest.raises(ModelError, match="has no bounds"):
        model.propagate()


@pytest.mark.parametrize(
    ("because", "premises"),
    [
        (lambda x, y: None, {"x >= 3", "x <= 3", "y >= 5", "y <= 9"}),
        (lambda x, y: [], set()),
        (lambda x, y: [x >= 2, 4 < y], {"x >= 2", "y >= 5"}),  # noqa: SIM300
        (lambda x, y: [x == 3, y != 1], {"x >= 3", "x <= 3", "y >= 2"}),
        (lambda x, y: (each for each in [y]), {"y >= 5", "y <= 9"}),
        (lambda x, y: [x < y], {"x <= 4", "y >= 5"}),
        (lambda x, y: [2 * x + y >= 8], {"x >= 2", "y >= 4"}),
    ],
)
def test_a_given_reason_replaces_the_default(because, premises):
    model, x, y, z = three(9)
    model.add(Demon(lambda s: s.set_min(z, 1, because=because(x, y)) if s.min(y) else None, x, y))
    probe = Probe(model, learning=True)
    probe.step([(2, 3), (3, -3), (4, 5)])
    assert set(map(probe.describe, Reasons(probe.engine).premises(3, 1))) == premises


@pytest.mark.parametrize(
    ("message", "misuse"),
    [
        (r"\(y >= 1\), which does not hold", lambda s, x, y: s.set_min(x, 1, because=[y >= 1])),
        ("does not hold", lambda s, x, y: s.fail(because=[x != y])),
        ("does not hold", lambda s, x, y: s.set_value(x, 1, because=[x <= y])),
        ("must be a list", lambda s, x, y: s.set_min(x, 1, because=y >= 0)),
        ("must be an integer", lambda s, x, y: s.set_min(x, 1, because=["y"])),
        (r"must watch \(x \* y\)", lambda s, x, y: s.min(x * y)),
        (r"must watch x \+ y", lambda s, x, y: s.set_max(x + y, 1)),
        ("must watch x3", lambda s, x, y: s.min(x.model.int_var(0, 1))),
        ("another model", lambda s, x, y: s.min(Model().int_var(0, 1))),
        ("beyond the supported", lambda s, x, y: s.set_min(x, 2**70)),
        ("call store.fail", lambda s, x, y: False),
    ],
)
def test_misuse_of_the_store_is_refused(message, misuse):
    model, x, y, _ = three()
    model.add(Demon(lambda store: misuse(store, x, y), x))
    with pytest.raises(ModelError, match=message):
        model.propagate()


def test_bad_constraints_are_refused():
    model, x, _, _ = three()
    optional = scheduling.Model().activity(1, optional=True)
    for message, make in {
        "must be a function": lambda: Demon(x, x),
        "watches must be one of .*, not 'domain'": lambda: Demon(print, x, on="domain"),
        "from 0 to 4": lambda: Demon(print, x, priority=9),
        "must be an integer": lambda: Predicate(operator.lt, x, 1.5),
        "another model": lambda: Predicate(operator.lt, x, Model().int_var(0, 1)),
        "fallback": lambda: Predicate(bool, optional.start),
    }.items():
        with pytest.raises(ModelError, match=message):
            model.add(make())
    assert model.constraints == []
    model.add(Predicate(lambda _: None, x))
    with pytest.raises(ModelError, match="returned None"):
        solve(model)


def test_a_store_that_is_kept_cannot_be_used_later():
    model, x, _, _ = three()
    kept = []
    model.add(Demon(kept.append, x))
    model.propagate()
    with pytest.raises(ModelError, match="only during a call"):
        kept[0].set_min(x, 1)


def test_a_failure_counts_whether_it_is_raised_or_swallowed():
    model, x, y, _ = three(1)

    def raises(store):
        if store.min(x):
            raise Failure

    def swallows(store):
        with contextlib.suppress(Failure):
            store.set_max(y, 0 if store.max(x) else -1 if store.min(y) else 1)

    model.add(Demon(raises, x))
    model.add(Demon(swallows, x, y))
    model.add(Predicate(lambda: True))
    assert enumerated(model) == [(0, 0, 0), (0, 0, 1)]


def test_an_exception_reaches_the_caller_and_the_model_stays_usable():
    model, x, y, _ = three()
    broken = [True]

    def fragile(store):
        if broken and store.min(x) == 3:
            raise KeyError("mine")
        store.set_min(y, store.min(x))

    model.add(Demon(fragile, x))
    model.maximize(2 * x - y)
    with pytest.raises(KeyError, match="mine") as caught:
        solve(model, workers=1)
    assert caught.traceback[-1].name == "fragile"
    store = model.propagate()
    store.push()
    store.set_min(x, 3)
    with pytest.raises(KeyError):
        store.propagate()
    with pytest.raises(ModelError, match="pop that level"):
        store.propagate()
    store.pop()
    assert store.min(x) == 0
    broken.clear()
    result = solve(model)
    assert (result.status, result.objective) == (Status.OPTIMAL, 3)
