"""The refusals of the resources whose activities form no sequence."""

from collections.abc import Mapping
from typing import Any, SupportsIndex

from cpkernel import BoolExpr, Expr, ModelError
from scheduling.activities.activity import Activity

Value = Expr | SupportsIndex


class NoSequence:
    """Only a unary resource has these methods in earnest."""

    def next_is(self, a: Activity, b: Activity) -> BoolExpr:
        raise self._refusal("next_is")

    def is_first(self, a: Activity) -> BoolExpr:
        raise self._refusal("is_first")

    def is_last(self, a: Activity) -> BoolExpr:
        raise self._refusal("is_last")

    def of_previous(
        self, a: Activity, values: Mapping[Activity, Value], default: Value = 0
    ) -> Expr:
        raise self._refusal("of_previous")

    def of_next(self, a: Activity, values: Mapping[Activity, Value], default: Value = 0) -> Expr:
        raise self._refusal("of_next")

    def total_setup(self, costs: Mapping[tuple[Any, Any], SupportsIndex] | None = None) -> Expr:
        raise self._refusal("total_setup")

    def setup_before(self, a: Activity) -> Activity:
        raise self._refusal("setup_before")

    def _refusal(self, method: str) -> ModelError:
        return ModelError(f"{method} needs a unary resource, and {self!r} is not one")
