"""The all-different constraint."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from cpkernel.expressions import Expr
from cpkernel.expressions.operation import describe_list
from cpkernel.loading.constraint import Constraint
from cpkernel.loading.loader import Loader
from cpkernel.propagators.hall import HallIntervals


@attrs.frozen(eq=False, repr=False)
class AllDifferent(Constraint):
    """No two of the operands have the same value."""

    operands: tuple[Expr, ...]

    def check(self, values: Sequence[int]) -> bool:
        return len({each.evaluate(values) for each in self.operands}) == len(self.operands)

    def post(self, loader: Loader) -> None:
        views = [loader.view(each) for each in self.operands]
        if len(set(views)) < len(views):
            loader.trail.fail()
        elif len(views) > 1:
            loader.add_propagator(HallIntervals(loader.trail, views))
            loader.add_propagator(HallIntervals(loader.trail, [view.negated() for view in views]))

    def expressions(self) -> Sequence[Expr]:
        return self.operands

    def __repr__(self) -> str:
        return f"all_different({describe_list(self.operands)})"
