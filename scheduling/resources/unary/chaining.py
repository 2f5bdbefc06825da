"""The arcs that keep a solution feasible on a unary resource."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.activities.timed import Timed
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.chaining import Chaining
from scheduling.resources.partial_order import PartialOrder, point_of


class UnaryChaining(Chaining):
    """One chain, with the setups between neighbours. The ``pinned`` keep their times.

    With ``no_idle`` the chain is rigid, unless a user is left out that may come in between.
    """

    def __init__(
        self,
        users: Sequence[Timed],
        setups: Changeovers | None,
        pinned: Sequence[Timed],
        no_idle: bool,
    ) -> None:
        super().__init__(users, True)
        self.setups, self.no_idle = setups, no_idle
        self.pinned = Ints.of([point_of(each, end) for each in pinned for end in (False, True)])

    def link(self, order: PartialOrder) -> None:
        self.list_kept(order)
        last, last_row, rigid = self.rows.size, 0, self.no_idle
        for user in range(self.rows.size if rigid else 0):
            row = self.rows.data[user]
            rigid = rigid and order.kept.data[row] == order.present.data[row]
        for place in range(self.listed.size):
            user = self.listed.data[place]
            row = self.rows.data[user]
            setup = 0 if self.setups is None else self.setups.direct(last, user)
            if last_row or setup:
                order.add(2 * last_row + 1, 2 * row, setup)
            if last_row and rigid:
                order.add(2 * row, 2 * last_row + 1, -setup)
            if last_row > row and order.lengths.data[last_row] == order.lengths.data[row] == 0:
                order.add(2 * last_row, 2 * row + 1, 1)  # coinciding would swap them
            last, last_row = user, row
        for place in range(self.pinned.size):
            point = self.pinned.data[place]
            if order.kept.data[point >> 1]:
                order.confine(point, order.times.data[point], order.times.data[point])

    def gap(self, before: int, after: int) -> int:
        return 0 if self.setups is None else self.setups.least(before, after)
