"""A model: variables, constraints and objectives, as plain data."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import Any, Protocol, SupportsIndex, TypeVar, overload

from cpkernel.arguments import as_arguments, as_option, as_seed
from cpkernel.errors import ModelError
from cpkernel.expressions import (
    BoolExpr,
    BoolVar,
    Expr,
    IntVar,
    all_nodes,
    all_preconditions,
    as_condition,
    as_expr,
)
from cpkernel.loading.constraint import Constraint, Holds
from cpkernel.loading.loader import QUEUE_ORDERS, Loader, QueueOrder
from cpkernel.modelling.all_different import AllDifferent
from cpkernel.modelling.source import Sources
from cpkernel.modelling.store import Store
from cpkernel.numbers import as_name, as_range
from cpkernel.text import quoted

C = TypeVar("C", bound=Constraint)


class Owned(Protocol):
    @property
    def model(self) -> object: ...


class Model:
    """A problem over integers. Solving never changes it, and it can be pickled."""

    _counted: tuple[str, ...] = ("variables", "constraints")  # the lists that its repr sizes

    def __init__(self) -> None:
        self.variables: list[IntVar] = []
        self.constraints: list[Constraint] = []
        self.costs: list[Expr] = []  # to minimise, most important first
        self.sense = 1  # an objective is its cost times this
        self.sources = Sources()
        self._places: dict[int, int] = {}  # by the id of a constraint, where it joined the list
        self._cost_preconditions: list[Constraint] = []

    def int_var(self, lo: SupportsIndex, hi: SupportsIndex, *, name: str | None = None) -> Expr:
        """An integer variable from ``lo`` to ``hi``, both included."""
        name = as_name(name, f"x{len(self.variables)}")
        return IntVar(self, *as_range((lo, hi), f"variable {name!r}"), name)

    def bool_var(self, *, name: str | None = None) -> BoolExpr:
        """A variable that is 0 or 1."""
        return BoolVar(self, as_name(name, f"b{len(self.variables)}"))

    @overload
    def add(self, constraint: C) -> C: ...
    @overload
    def add(self, constraint: BoolExpr | bool) -> Constraint: ...
    def add(self, constraint: object) -> Constraint:
        """Require a Boolean expression or a constraint, and return it as a constraint.

        One that the model already has, such as the result of ``requires``, is not added again.
        """
        if not isinstance(constraint, Constraint):
            constraint = Holds(as_condition(constraint, "what is added, if not a constraint,"))
        elif id(constraint) in self._places and self._still_has(constraint):
            return constraint
        expressions, partial = constraint.expressions(), False
        for expression in expressions:
            self.claim(expression)
            partial |= expression.partial
        # These go first, so that no checker meets an expression without a value.
        if partial:
            self._add_implied(all_preconditions(expressions))
        self._places[id(constraint)] = len(self.constraints)
        self.constraints.append(constraint)
        self.sources.note(constraint)
        return constraint

    def all_different(
        self, *operands: Expr | SupportsIndex | Iterable[Expr | SupportsIndex]
    ) -> Constraint:
        """Require distinct values of several expressions, or of one iterable of them."""
        parts = tuple(as_expr(each, "all_different") for each in as_arguments(operands))
        return self.add(AllDifferent(parts))

    def minimize(self, objective: Expr | SupportsIndex, *then: Expr | SupportsIndex) -> None:
        """Set the objective. Further ones break ties, in order."""
        self._set_objectives((objective, *then), 1)

    def maximize(self, objective: Expr | SupportsIndex, *then: Expr | SupportsIndex) -> None:
        """Like ``minimize``, for the greatest values."""
        self._set_objectives((objective, *then), -1)

    def propagate(self, *, order: str = "fifo", priorities: bool = True, seed: int = 0) -> Store:
        """A store at the root fixpoint. Raises ``Failure`` if that shows there is no solution.

        Waiting propagators run in the ``order`` "fifo", "lifo" or "shuffled" (by ``seed``), within
        each priority or, without ``priorities``, all alike.
        """
        order = as_option(order, QUEUE_ORDERS, "the order")
        policy = QueueOrder(order, bool(priorities), as_seed(seed))
        store = Store(Loader(self, constraints=self.certain_constraints(), order=policy))
        store.propagate()
        return store

    def claim(self, item: Owned) -> None:
        """Refuse what belongs to another model."""
        if item.model is not None and item.model is not self:
            raise ModelError(f"{item!r} belongs to another model")

    def prepare(self, loader: Loader) -> None:
        """Post what a subclass needs before any constraint."""

    def incompleteness(self) -> str | None:
        """Why a search may miss solutions, and so proves nothing; None if it misses none."""
        return None

    def certain_constraints(self) -> list[Constraint]:
        """All but those behind ``incompleteness``, so that what follows from them is true."""
        return self.constraints

    def confirm_infeasible(self, description: Any = None) -> None:
        """Raise ``ModelError`` if a limit on numbers, not the model, may be why nothing fits.

        A search that has read a ``description`` of the model gives it, to spare a second reading.
        """

    def violation(self, values: Sequence[int]) -> str | None:
        """The checker: what the values of all variables break, or None if they are a solution."""
        for variable, value in zip(self.variables, values, strict=True):
            if not variable.low <= value <= variable.high:
                return f"the range of {variable!r}"
        for constraint in self.constraints:
            if not constraint.check(values):
                return repr(constraint)
        return None

    def _still_has(self, constraint: Constraint) -> bool:
        """It is mostly where it joined the list, but removals may have moved it or taken it."""
        place = self._places[id(constraint)]
        listed = itertools.chain(self.constraints[place : place + 1], self.constraints)
        return any(each is constraint for each in listed)

    def _set_objectives(self, objectives: Sequence[object], sense: int) -> None:
        expressions = [as_expr(objective, "the objective") for objective in objectives]
        for expression in expressions:
            self.claim(expression)
        costs = [each if sense > 0 else -each for each in expressions]
        preconditions = all_preconditions(expressions)
        for constraint in self._cost_preconditions:
            self.constraints.remove(constraint)
        self._cost_preconditions = self._add_implied(preconditions)
        self.costs, self.sense = costs, sense

    def _add_implied(self, conditions: Iterable[BoolExpr]) -> list[Constraint]:
        added: list[Constraint] = []
        for condition in conditions:
            added.append(Holds(condition))
            self.sources.note(added[-1])
        self.constraints += added
        return added

    def __repr__(self) -> str:
        parts = [f"{name}={len(getattr(self, name))}" for name in self._counted]
        if self.costs:
            verb = "minimize" if self.sense > 0 else "maximize"
            shown = (cost if self.sense > 0 else -cost for cost in self.costs)
            parts.append(f"{verb} {' then '.join(map(repr, shown))}")
        return f"<Model {', '.join(parts)}>"

    def __getstate__(self) -> dict[str, Any]:
        """All nodes go first, operands before their users, so that pickling does not recurse."""
        roots = [root for each in self.constraints for root in each.expressions()]
        nodes = all_nodes(roots + self.costs)
        return {"nodes": nodes, "attributes": self.__dict__ | {"sources": None, "_places": None}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 0.1 could list a constraint twice."""
        self.__dict__.update(state["attributes"], sources=Sources())
        self.constraints[:] = {id(each): each for each in self.constraints}.values()
        self._places = {id(each): place for place, each in enumerate(self.constraints)}


def as_model(value: object) -> Model:
    if not isinstance(value, Model):
        raise ModelError(f"{quoted(value)} is not a model")
    return value
