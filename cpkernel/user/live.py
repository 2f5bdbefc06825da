"""The live store: a user's constraint at work in an engine."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

from cpkernel.arguments import as_list
from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.errors import Failure, ModelError
from cpkernel.expressions import BoolExpr, Comparison, Expr, IntVar, Sum
from cpkernel.loading.loader import Loader
from cpkernel.user.store import Because, PropagatorStore, refuse_false
from cpkernel.user.trigger import Trigger
from cpkernel.view import Literal, View


class Subscriber(Protocol):
    """What the store needs of a user's constraint."""

    subscriptions: Sequence[tuple[Expr, str]]

    def expressions(self) -> Sequence[Expr]: ...
    def setup(self, store: PropagatorStore) -> None: ...
    def propagate(self, store: PropagatorStore) -> object: ...


class LiveStore(PropagatorStore):
    """Runs a copy of the constraint, so that the model keeps no state from one solve to the next.

    It never loads an expression during propagation, so the constraint can use only what it
    watches, the model's variables, and sums of these.
    """

    def __init__(self, loader: Loader, constraint: Subscriber, priority: int) -> None:
        super().__init__(loader.model, loader.trail)
        self._loader = loader
        self._constraint = copy.copy(constraint)
        self._active = False
        self._views = {id(each): loader.view(each) for each in constraint.expressions()}
        moving, fixing = set(), set()
        for expression, event in constraint.subscriptions:
            slot = self._views[id(expression)].slot
            guard = self._trail.guard(slot)
            if event == "fixed":
                fixing |= {slot & ~1, guard & ~1} if guard != TRUE else {slot & ~1}
            else:
                moving |= {"min": {slot}, "max": {slot ^ 1}, "range": {slot, slot ^ 1}}[event]
                moving |= {guard, guard ^ 1} if guard != TRUE else set()
        self._trigger = Trigger(loader.engine, sorted(moving), sorted(fixing), priority, self._run)

    def post(self) -> None:
        self._trigger.index = self._loader.add_propagator(self._trigger)
        if self._trail.conflict < 0:
            self._call(self._constraint.setup)

    def _run(self) -> bool:
        return self._call(self._constraint.propagate)

    def _call(self, method: Callable[[PropagatorStore], object]) -> bool:
        self._active = True
        try:
            refuse_false(self._constraint, method(self))
        except Failure:
            if self._trail.conflict < 0:
                self._tighten(0, 1)
        finally:
            self._active = False
        return self._trail.conflict < 0

    def _least(self, expression: Expr, sign: int) -> int:
        terms, constant = self._terms(expression, sign)
        for weight, view in terms:
            self._trigger.note_read(view.slot)
            constant += weight * self._loader.min(view)
        return constant

    def _deduce(self, expression: Expr, sign: int, value: int, because: Because) -> None:
        terms, constant = self._terms(expression, sign)
        if len(terms) > 1:
            raise ModelError(f"{self._constraint!r} must watch {expression!r} to change its bounds")
        weight, view = terms[0] if terms else (1, View(0))
        slot, least = view.at_least(-((constant - value) // weight))
        facts = [] if because is None else as_list(because, "`because`")
        literals = [literal for fact in facts for literal in self._literals(fact)]
        least = max(-INFINITY, min(least, INFINITY))
        for literal in literals:
            self._trail.because(*literal)
        if not (self._tighten(slot, least) if because is None else self._trail.deduce(slot, least)):
            raise Failure

    def _tighten(self, slot: int, value: int) -> bool:
        """With the default reason. During ``setup`` no propagator is running to take the blame."""
        return (self._trail.infer if self._trail.level else self._trail.deduce)(slot, value)

    def _terms(self, expression: Expr, sign: int) -> tuple[list[tuple[int, View]], int]:
        """``sign * expression`` as views with positive weights, and a constant."""
        if not self._active:
            raise ModelError(f"the store of {self._constraint!r} is valid only during a call to it")
        if self._trail.conflict >= 0:
            raise Failure
        if expression.model is None:
            return [], sign * expression.evaluate(())
        if isinstance(expression, Sum) and id(expression) not in self._views:
            terms = [(abs(a), self._view(x, sign * a)) for a, x in expression.terms if a]
            return terms, sign * expression.constant
        return [(1, self._view(expression, sign))], 0

    def _view(self, expression: Expr, sign: int) -> View:
        view = self._views.get(id(expression))
        if view is None:
            if not (isinstance(expression, IntVar) and self._loader.has_view(expression)):
                raise ModelError(f"{self._constraint!r} must watch {expression!r} to use it")
            view = self._loader.variable(expression)
        return view if sign > 0 else view.negated()

    def _literals(self, fact: object) -> Iterator[Literal]:
        """What a fact of an explanation rests on."""
        fact = self._own(fact)
        if isinstance(fact, Comparison) and id(fact) not in self._views:
            yield from self._comparison(fact)
        elif isinstance(fact, BoolExpr):
            yield from self._at_least(fact, 1, 1, fact)
        else:
            yield from self._at_least(fact, 1, self.min(fact), fact)
            yield from self._at_least(fact, -1, -self.max(fact), fact)

    def _comparison(self, fact: Comparison) -> Iterator[Literal]:
        left, right, relation = fact.left, fact.right, fact.relation
        if relation == "!=":
            relation = "<" if self._least(left, 1) < self._least(right, 1) else ">"
        strict = len(relation) == 1
        pairs = {"<": [(left, right)], ">": [(right, left)], "=": [(left, right), (right, left)]}
        for lower, upper in pairs[relation[0]]:
            # Split at the constant if there is one, which gives the weakest literal.
            constant = lower.model is None
            split = strict - self._least(lower, -1) if constant else self._least(upper, 1)
            yield from self._at_least(lower, -1, strict - split, fact)
            yield from self._at_least(upper, 1, split, fact)

    def _at_least(self, expression: Expr, sign: int, value: int, fact: Expr) -> Iterator[Literal]:
        slack = self._least(expression, sign) - value
        if slack < 0:
            raise ModelError(f"{self._constraint!r} gives the reason {fact!r}, which does not hold")
        for weight, view in self._terms(expression, sign)[0]:
            yield view.slot, self._trail.bound(view.slot) - slack // weight
            slack %= weight
