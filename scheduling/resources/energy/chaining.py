"""The dates that keep a solution feasible on an energy resource, where no order can."""

from collections.abc import Sequence

from scheduling.resources.chaining import Amounts, Chaining
from scheduling.resources.partial_order import PartialOrder
from scheduling.resources.resource import Requirement


class EnergyChaining(Chaining):
    """No user gains time in any period: it moves within its only one, or else can only shrink."""

    def __init__(self, uses: Sequence[Requirement], period: int) -> None:
        super().__init__([each.activity for each in uses], False)
        self.amounts = Amounts([each.amount for each in uses])
        self.period = period

    def link(self, order: PartialOrder) -> None:
        self.amounts.read(order)
        for user in range(self.rows.size):
            row = self.rows.data[user]
            if order.kept.data[row] and self.amounts.values.data[user]:
                order.forbid_growth(row)
                if order.length(row):
                    self._confine(order, row)

    def _confine(self, order: PartialOrder, row: int) -> None:
        start, end = order.times.data[2 * row], order.times.data[2 * row + 1]
        opening = start - start % self.period
        if end <= opening + self.period:
            start, end = opening, opening + self.period
        order.confine(2 * row, start, end)
        order.confine(2 * row + 1, start, end)
