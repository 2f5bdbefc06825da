"""A model: variables, constraints and objectives, as plain data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, SupportsIndex, TypeVar, overload

from cpkernel.constraint import Constraint, Holds
from cpkernel.errors import ModelError
from cpkernel.expressions import BoolExpr, BoolVar, Expr, IntVar, Sum, as_expr
from cpkernel.loader import Loader
from cpkernel.numbers import as_name, as_range
from cpkernel.store import Store

C = TypeVar("C", bound=Constraint)


class Owned(Protocol):
    @property
    def model(self) -> Model | None: ...


class Model:
    """A problem over integers. Solving never changes it, and it can be pickled."""

    def __init__(self) -> None:
        self.variables: list[IntVar] = []
        self.constraints: list[Constraint] = []
        self.costs: list[Expr] = []  # to minimise, most important first
        self.sense = 1  # an objective is its cost times this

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
        """Require a Boolean expression or a constraint, and return it as a constraint."""
        if isinstance(constraint, bool):
            constraint = Sum([], int(constraint)) == 1
        if isinstance(constraint, BoolExpr):
            constraint = Holds(constraint)
        if not isinstance(constraint, Constraint):
            raise ModelError(f"{constraint!r} is neither a condition nor a constraint")
        for expression in constraint.expressions():
            self.claim(expression)
        self.constraints.append(constraint)
        return constraint

    def minimize(self, objective: Expr | SupportsIndex, *then: Expr | SupportsIndex) -> None:
        """Set the objective. Further ones break ties, in order."""
        self._set_objectives((objective, *then), 1)

    def maximize(self, objective: Expr | SupportsIndex, *then: Expr | SupportsIndex) -> None:
        """Like ``minimize``, for the greatest values."""
        self._set_objectives((objective, *then), -1)

    def propagate(self) -> Store:
        """A store at the root fixpoint. Raises ``Failure`` if that shows there is no solution."""
        store = Store(Loader(self))
        store.propagate()
        return store

    def claim(self, item: Owned) -> None:
        """Refuse what belongs to another model."""
        if item.model is not None and item.model is not self:
            raise ModelError(f"{item!r} belongs to another model")

    def prepare(self, loader: Loader) -> None:
        """Post what a subclass needs before any constraint."""

    def confirm_infeasible(self) -> None:
        """Raise ``ModelError`` if a limit on numbers, not the model, may be why nothing fits."""

    def violation(self, values: Sequence[int]) -> str | None:
        """The checker: what the values of all variables break, or None if they are a solution."""
        for variable, value in zip(self.variables, values, strict=True):
            if not variable.low <= value <= variable.high:
                return f"the range of {variable!r}"
        for constraint in self.constraints:
            if not constraint.check(values):
                return repr(constraint)
        return None

    def _set_objectives(self, objectives: Sequence[object], sense: int) -> None:
        expressions = [as_expr(objective, "the objective") for objective in objectives]
        for expression in expressions:
            self.claim(expression)
        self.costs = [each if sense > 0 else -each for each in expressions]
        self.sense = sense
