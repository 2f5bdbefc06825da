"""The bounds of a model's variables, as users see and change them."""

from __future__ import annotations

from cpkernel.errors import Failure
from cpkernel.expressions import Expr
from cpkernel.loader import Loader


class Store:
    """The state of one propagation of a model."""

    def __init__(self, loader: Loader) -> None:
        self._loader = loader

    def min(self, expression: Expr) -> int:
        """The least value that is still possible; for an optional time, if it is present."""
        self._loader.model.claim(expression)
        return self._loader.min(self._loader.view(expression))

    def max(self, expression: Expr) -> int:
        self._loader.model.claim(expression)
        return self._loader.max(self._loader.view(expression))

    def propagate(self) -> None:
        """Reach the fixpoint, or raise ``Failure``."""
        if not self._loader.engine.propagate():
            raise Failure("the model has no solution within the current bounds")
