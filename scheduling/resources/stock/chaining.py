"""The arcs that keep a solution feasible on a stock."""

from collections.abc import Iterable, Sequence

from cpkernel.expressions import as_expr
from scheduling.resources.chaining import Chaining
from scheduling.resources.flow import Flow, Transfer
from scheduling.resources.partial_order import ORIGIN, PartialOrder

Limit = tuple[Sequence[Transfer], int]  # the changes, and how far from the limit the level starts


class StockChaining(Chaining):
    """A flow of goods from fills to drains, and one of room from drains to fills."""

    def __init__(self, limits: Iterable[Limit]) -> None:
        super().__init__((), False)
        self.flows = [
            Flow([Transfer(ORIGIN, False, as_expr(room)), *changes], False)
            for changes, room in limits
        ]

    def link(self, order: PartialOrder) -> None:
        for flow in self.flows:
            flow.link(order)
