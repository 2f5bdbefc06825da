"""The arcs that keep a solution feasible on a cumulative resource."""

import itertools
from collections.abc import Sequence

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from cpkernel.expressions import as_expr
from scheduling.resources.chaining import Chaining
from scheduling.resources.flow import Flow, Transfer
from scheduling.resources.partial_order import ORIGIN, PartialOrder, point_of
from scheduling.resources.resource import Requirement
from scheduling.time.steps import Steps


class CumulativeChaining(Chaining):
    """A flow from the capacity, its rises, the starts of providers and the ends of users, to its
    falls, the ends of providers and the starts of users."""

    def __init__(
        self,
        uses: Sequence[Requirement],
        provisions: Sequence[Requirement],
        capacity: Steps | Expr,
        ceiling: int,
    ) -> None:
        super().__init__([each.activity for each in uses], False)
        self.ceiling = ceiling
        self.least = Ints.of([each.amount.low * (each.activity.duration.low > 0) for each in uses])
        transfers = _of_capacity(capacity)
        for group, takes_at_end in ((uses, False), (provisions, True)):
            for each, end in itertools.product(group, (False, True)):
                point = point_of(each.activity, end)
                transfers.append(Transfer(point, end == takes_at_end, each.amount))
        self.flow = Flow(transfers, True)

    def link(self, order: PartialOrder) -> None:
        self.flow.link(order)

    def gap(self, before: int, after: int) -> int:
        one, other = self.least.data[before], self.least.data[after]
        return 0 if one and other and one + other > self.ceiling else -1


def _of_capacity(capacity: Steps | Expr) -> list[Transfer]:
    if not isinstance(capacity, Steps):
        return [Transfer(ORIGIN, False, capacity)]
    levels = itertools.pairwise([(0, 0), *capacity.changes.items()])
    return [Transfer(ORIGIN, b < a, as_expr(abs(b - a)), time) for (_, a), (time, b) in levels]
