"""The store, for stepping through propagation by hand."""

from __future__ import annotations

from typing import NoReturn

import attrs

from cpkernel.engine.reasons import Reasons
from cpkernel.errors import Failure, ModelError
from cpkernel.expressions import BoolExpr, Expr, Sum, as_condition, postorder
from cpkernel.loading.constraint import Constraint, Holds
from cpkernel.loading.loader import Loader
from cpkernel.user.domains import Domains
from cpkernel.user.reversible import Reversible
from cpkernel.view import View


@attrs.frozen(eq=False)
class Change:
    """One move of a bound. ``constraint`` is None for one made through the store itself."""

    variable: Expr
    bound: str  # "min" or "max"
    old: int
    new: int
    constraint: Constraint | None

    def __str__(self) -> str:
        relation = ">=" if self.bound == "min" else "<="
        cause = "set by hand" if self.constraint is None else f"by {self.constraint!r}"
        return f"{self.variable!r} {relation} {self.new} (was {self.old}), {cause}"


class Store(Domains):
    """The state of one propagation of a model. Changes take full effect at ``propagate``.

    After a ``Failure``, everything but ``trace`` and ``pop`` raises it again.
    """

    def __init__(self, loader: Loader) -> None:
        super().__init__(loader.model)
        self._loader = loader
        self._trail = loader.trail
        # The level of the last `push`, and where its entries start. A search has levels of its own.
        self._pushed = Reversible(self._trail, (0, 0))
        self._cut_short = self._trail.add_cell(0)
        self._added: list[Constraint] = []  # those past the cell's value have been undone
        self._added_cell = self._trail.add_cell(0)

    def add(self, condition: BoolExpr | bool) -> None:
        """Require a condition until the current level is popped."""
        condition = as_condition(condition, "what is added to a store")
        self._own(condition)
        self._check_usable()
        self._loader.check_known(condition)
        del self._added[self._trail.cell(self._added_cell) :]
        self._trail.author = len(self._loader.constraints) + len(self._added)
        self._added.append(Holds(condition))
        self._trail.set_cell(self._added_cell, len(self._added))
        condition.require(self._loader)
        self._check_usable()

    def fail(self) -> NoReturn:
        self._trail.author = -1
        self._trail.fail()
        super().fail()

    def propagate(self) -> None:
        """Reach the fixpoint, or raise ``Failure``."""
        self._check_usable()
        try:
            self._loader.engine.propagate()
        except BaseException:
            self._trail.set_cell(self._cut_short, 1)
            raise
        self._check_usable()

    def push(self) -> None:
        """Propagate, then open a level that ``pop`` undoes."""
        self.propagate()
        self._loader.engine.push()
        self._pushed.value = self._trail.level, self._trail.size

    def pop(self) -> None:
        """Undo everything since the matching ``push``, a failure included."""
        level = self._trail.level
        if level == 0 or self._pushed.value[0] != level:
            raise ModelError("this pop has no matching push")
        self._loader.engine.backtrack(level - 1)

    def trace(self) -> list[Change]:
        """How the model's variables have moved since the last ``push``, oldest first."""
        trail, variables = self._trail, self._loader.variables
        slots, olds, news = trail.slots.tolist(), trail.olds.tolist(), trail.news.tolist()
        authors = [*self._loader.constraints, *self._added, None]
        reasons, changes = Reasons(self._loader.engine), []
        for entry in range(self._pushed.value[1], trail.size):
            index = (slots[entry] >> 1) - 1
            if 0 <= index < len(variables):
                bound, sign = ("max", -1) if slots[entry] & 1 else ("min", 1)
                old, new, author = sign * olds[entry], sign * news[entry], reasons.author(entry)
                changes.append(Change(variables[index], bound, old, new, authors[author]))
        return changes

    def _least(self, expression: Expr, sign: int) -> int:
        self._check_usable()
        if isinstance(expression, Sum) and not self._loader.has_view(expression):
            # A goal may ask about a new sum at every node, so leave nothing behind.
            return sign * expression.constant + sum(
                abs(a) * self._loader.min(self._view(operand, sign * a))
                for a, operand in expression.terms
            )
        return self._loader.min(self._view(expression, sign))

    def _raise(self, expression: Expr, sign: int, value: int) -> None:
        self._check_usable()
        view = self._view(expression, sign)
        self._trail.author = -1
        if not self._loader.set_min(view, value):
            relation = ">=" if sign > 0 else "<="
            raise Failure(f"no value is left for {expression!r} {relation} {sign * value}")

    def _view(self, expression: Expr, sign: int) -> View:
        if not self._loader.has_view(expression):
            self._loader.check_known(expression)
            self._check_defined(expression)
            self._trail.author = -1
        view = self._loader.view(expression)
        return view if sign > 0 else view.negated()

    def _check_defined(self, expression: Expr) -> None:
        """Loading imposes preconditions, and asking a question must not lose solutions."""
        for node in postorder(expression) if expression.partial else ():
            for condition in () if self._loader.has_view(node) else node.preconditions():
                if not self.min(condition):
                    raise ModelError(f"{node!r} has a value only if {condition!r}, not yet sure")

    def _check_usable(self) -> None:
        if self._trail.conflict >= 0:
            raise Failure
        if self._trail.cell(self._cut_short):
            raise ModelError("an exception cut this store's propagation short; pop that level")
