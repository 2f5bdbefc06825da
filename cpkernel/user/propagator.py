"""The base of the constraints that users write."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence

from cpkernel.arguments import as_arguments, as_option
from cpkernel.engine.constants import CUBIC, LOG_LINEAR
from cpkernel.errors import Failure, ModelError
from cpkernel.expressions import Expr, as_expr
from cpkernel.expressions.operation import describe_list
from cpkernel.loading.constraint import Constraint
from cpkernel.loading.loader import Loader
from cpkernel.numbers import as_int, as_name
from cpkernel.user.live import LiveStore
from cpkernel.user.store import FixedStore, PropagatorStore, refuse_false

EVENTS = ("range", "min", "max", "fixed")


class UserPropagator(Constraint):
    """Subclass it, write ``propagate``, and give an instance to ``Model.add``.

    The instance is part of the model. Each solve works on a shallow copy, so state that changes
    belongs in ``setup``. Lower priorities run first, from 0 to 4.
    """

    subscriptions: Sequence[tuple[Expr, str]] = ()
    priority = LOG_LINEAR
    name: str | None = None

    def __init__(
        self,
        *watched: Expr | Iterable[Expr],
        on: str = "range",
        priority: int | None = None,
        name: str | None = None,
    ) -> None:
        if name is not None:
            self.name = as_name(name, "")
        if priority is not None:
            self.priority = priority
        self.watch(*watched, on=on)
        self._checked_priority()

    def watch(self, *watched: Expr | Iterable[Expr], on: str = "range") -> None:
        """Be called when a bound of one of these moves (``"range"``), when only the lower
        (``"min"``) or the upper (``"max"``) does, or when one becomes ``"fixed"``."""
        on = as_option(on, EVENTS, f"the event that {self._title()} watches")
        added = [
            (each if isinstance(each, Expr) else as_expr(each, self._title()), on)
            for each in as_arguments(watched)
        ]
        self.subscriptions = (*self.subscriptions, *added)

    def setup(self, store: PropagatorStore) -> None:
        """Make the state of one solve, with ``store.reversible`` for what must backtrack."""

    def propagate(self, store: PropagatorStore) -> object:
        """Tighten bounds. Once everything is fixed, it must fail unless the constraint holds."""
        raise NotImplementedError

    def is_satisfied(self, store: PropagatorStore) -> bool:
        """The checker, given fixed values. By default, whether ``propagate`` accepts them."""
        self.setup(store)
        refuse_false(self, self.propagate(store))
        return True

    def check(self, values: Sequence[int]) -> bool:
        store = FixedStore(values)
        try:
            return bool(copy.copy(self).is_satisfied(store)) and not store.failed
        except Failure:
            return False

    def post(self, loader: Loader) -> None:
        for expression in self.expressions():
            loader.model.claim(expression)
        LiveStore(loader, self, self._checked_priority()).post()

    def expressions(self) -> Sequence[Expr]:
        return [expression for expression, _ in self.subscriptions]

    def _checked_priority(self) -> int:
        priority = as_int(self.priority, f"the priority of {self!r}")
        if not 0 <= priority <= CUBIC:
            raise ModelError(f"the priority of {self!r} must be from 0 to {CUBIC}, not {priority}")
        return priority

    def _title(self) -> str:
        return self.name or type(self).__name__

    def __repr__(self) -> str:
        return f"{self._title()}({describe_list(self.expressions())})"
