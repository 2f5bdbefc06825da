"""The arcs that keep a solution feasible on a batch resource."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.activities.timed import Timed
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.chaining import Chaining
from scheduling.resources.partial_order import PartialOrder


class BatchChaining(Chaining):
    """The members of a batch start together, and the batches keep their order and their setups."""

    def __init__(
        self, users: Sequence[Timed], families: Sequence[int], setups: Changeovers
    ) -> None:
        super().__init__(users, False)
        self.families = Ints.of(families)
        self.setups = setups

    def link(self, order: PartialOrder) -> None:
        self.list_kept(order)
        last, last_row = self.rows.size, 0
        for place in range(self.listed.size):
            user = self.listed.data[place]
            row = self.rows.data[user]
            if last_row and order.times.data[2 * last_row] == order.times.data[2 * row]:
                order.add(2 * last_row, 2 * row, 0)
                order.add(2 * row, 2 * last_row, 0)
            else:
                order.add(2 * last_row + 1, 2 * row, self.setups.direct(last, user))
            last, last_row = user, row

    def gap(self, before: int, after: int) -> int:
        if self.families.data[before] == self.families.data[after]:
            return -1
        return self.setups.least(before, after)
