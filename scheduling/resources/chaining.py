"""Chaining: how a resource turns a solution into arcs (Policella, Cesta, Oddi and Smith 2007)."""

from collections.abc import Sequence

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.activities.timed import Timed
from scheduling.resources.partial_order import PartialOrder, point_of


class Amounts:
    """The ``values`` of expressions, most of them constant, in the solution last read."""

    def __init__(self, expressions: Sequence[Expr]) -> None:
        self.values = Ints.of([each.low for each in expressions])
        self.varying = [(n, each) for n, each in enumerate(expressions) if each.low < each.high]

    def read(self, order: PartialOrder) -> None:
        for number, expression in self.varying:
            self.values.data[number] = expression.evaluate(order.values)


class Chaining:
    """What one resource knows about the order of its *users*, which go by their positions."""

    def __init__(self, users: Sequence[Timed], pairwise: bool) -> None:
        self.rows = Ints.of([point_of(each) >> 1 for each in users])
        self.pairwise = pairwise  # whether keeping every ``gap`` leaves it little else to ask
        self.listed, self.found = Ints(), Ints()
        self.keys, self.ranking = Ints(), Ranking(0)

    def link(self, order: PartialOrder) -> None:
        """Add arcs under which any times satisfy the resource, if every present row is kept and
        no other variable changes. Where the order cannot do that, arcs to the origin set dates."""
        raise NotImplementedError

    def gap(self, before: int, after: int) -> int:
        """The least time between two users in this order, or -1 if they might overlap."""
        return -1

    def list_kept(self, order: PartialOrder) -> None:
        """Fill ``listed`` with the kept users by start, then instants first, then by position."""
        self.found.size = self.keys.size = self.listed.size = 0
        for user in range(self.rows.size):
            row = self.rows.data[user]
            if order.kept.data[row]:
                self.found.push(user)
                self.keys.push(2 * order.times.data[2 * row] + min(order.length(row), 1))
        self.ranking.reset(self.found.size)
        self.ranking.sort(self.keys)
        for place in range(self.found.size):
            self.listed.push(self.found.data[self.ranking.order.data[place]])
