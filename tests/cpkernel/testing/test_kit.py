"""The kit catches each kind of fault, with a small counter-example."""

import pickle
import re

import pytest

from cpkernel import Demon, Model, ModelError, UserPropagator
from cpkernel.testing import Counterexample, brute_force, check_propagation, kit


class AtMost(UserPropagator):
    """x <= y, done right. Each subclass has one fault."""

    def __init__(self, x, y):
        super().__init__(x, y)
        self.x, self.y = x, y

    def propagate(self, store):
        store.set_min(self.y, store.min(self.x), because=[self.x >= store.min(self.x)])
        store.set_max(self.x, store.max(self.y))

    def is_satisfied(self, store):
        return store.value(self.x) <= store.value(self.y)


class PrunesTooMuch(AtMost):
    def propagate(self, store):
        super().propagate(store)
        if store.min(self.x) >= 3 and not store.is_fixed(self.y):
            store.set_min(self.y, 4)


class RejectsASolution(AtMost):
    def propagate(self, store):
        store.set_min(self.y, store.min(self.x) + 1)


class NeverFails(AtMost):
    def propagate(self, store):
        pass


class ExplainsTooLittle(AtMost):
    def propagate(self, store):
        store.set_min(self.y, store.min(self.x), because=[self.x >= store.min(self.x) - 1])


class RemembersForEver(AtMost):
    def setup(self, store):
        self.done = set()

    def propagate(self, store):
        if store.is_fixed(self.x) and store.is_fixed(self.y):
            super().propagate(store)
        elif store.min(self.x) not in self.done:
            self.done.add(store.min(self.x))
            store.set_min(self.y, store.min(self.x))


class KeepsADeadBound(AtMost):
    def setup(self, store):
        self.least = 0

    def propagate(self, store):
        self.least = max(self.least, store.min(self.x))
        store.set_min(self.y, self.least)


class TiresOfNarrowRanges(AtMost):
    def propagate(self, store):
        if store.max(self.x) == 5 or (store.is_fixed(self.x) and store.is_fixed(self.y)):
            store.set_min(self.y, store.min(self.x))


class LooksOnlyOnce(AtMost):
    """Whether it prunes depends on whether it runs before the demon of the model."""

    def setup(self, store):
        self.first = store.reversible(True)

    def propagate(self, store):
        if self.first.value or (store.is_fixed(self.x) and store.is_fixed(self.y)):
            self.first.value = False
            store.set_min(self.y, store.min(self.x))


def model_with(kind):
    model = Model()
    x, y, _ = (model.int_var(0, 5, name=name) for name in "xyz")
    model.add(kind(x, y))
    if kind is LooksOnlyOnce:
        model.add(Demon(lambda store: store.set_min(x, 2), x))
    return model


def test_a_right_propagator_passes():
    check_propagation(model_with(AtMost))
    assert len(brute_force(model_with(AtMost))) == 21 * 6


@pytest.mark.parametrize(
    ("kind", "fault", "most"),
    [
        (PrunesTooMuch, "soundness", 1),
        (RejectsASolution, "soundness", 0),
        (NeverFails, "checking", 6),
        (ExplainsTooLittle, "explanation", 1),
        (RemembersForEver, "restoration", 1),
        (KeepsADeadBound, "restoration", 2),
        (TiresOfNarrowRanges, "monotonicity", 2),
        (LooksOnlyOnce, "order", 0),
    ],
)
def test_each_fault_is_caught_with_few_decisions(kind, fault, most):
    with pytest.raises(Counterexample) as caught:
        check_propagation(model_with(kind), dives=50)
    assert caught.value.fault == fault
    given = re.match(r"\w+: given ((\w [<>]= \d, )*)", str(caught.value))[1]
    assert given.count(",") <= most
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_rule_can_be_excused_from_monotonicity():
    check_propagation(model_with(TiresOfNarrowRanges), monotonic=False)


def test_every_order_of_the_queue_is_tried_with_and_without_priorities(monkeypatch):
    tried = set()

    class Spy(kit.Probe):
        def __init__(self, model, learning, order=None, **options):
            super().__init__(model, learning, order, **options)
            tried.add(order and order[:2])

    monkeypatch.setattr(kit, "Probe", Spy)
    check_propagation(model_with(AtMost))
    assert tried == {None, *((n, p) for n in ("fifo", "lifo", "shuffled") for p in (False, True))}


def test_bad_arguments_are_refused():
    for call in (check_propagation, brute_force):
        with pytest.raises(ModelError, match="not a model"):
            call(AtMost)
    with pytest.raises(ModelError, match="at least 1"):
        check_propagation(Model(), dives=0)
