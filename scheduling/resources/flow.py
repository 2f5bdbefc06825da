"""Resource flow: who takes over whose amounts (Artigues, Michelon and Reusser 2003)."""

from collections.abc import Sequence
from typing import NamedTuple

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.resources.chaining import Amounts
from scheduling.resources.partial_order import PartialOrder


class Transfer(NamedTuple):
    """An amount is taken, or given, at a point, or so long after it."""

    point: int
    takes: bool
    amount: Expr
    offset: int = 0


class Flow:
    """Keeps what is taken within what has been given, by an arc from each giver to its takers.

    What was given first is taken first, which leaves the arcs the most slack. O(n log n). With
    ``lasting``, an activity that takes no time has no part in it, and must go on taking none.
    """

    def __init__(self, transfers: Sequence[Transfer], lasting: bool) -> None:
        self.points = Ints.of([each.point for each in transfers])
        self.takes = Ints.of([each.takes for each in transfers])
        self.offsets = Ints.of([each.offset for each in transfers])
        self.amounts = Amounts([each.amount for each in transfers])
        self.lasting = lasting
        self.keys, self.ranking = Ints(len(transfers)), Ranking(len(transfers))
        self.givers, self.left = Ints(), Ints()  # a queue, and what each has still to give
        self.head = 0

    def link(self, order: PartialOrder) -> None:
        self.amounts.read(order)
        for transfer in range(self.points.size):
            point = self.points.data[transfer]
            time = order.times.data[point] + self.offsets.data[transfer]
            self.keys.data[transfer] = 2 * time + self.takes.data[transfer]
        self.ranking.sort(self.keys)
        self.givers.size = self.left.size = self.head = 0
        for place in range(self.points.size):
            transfer = self.ranking.order.data[place]
            row, amount = self.points.data[transfer] >> 1, self.amounts.values.data[transfer]
            if amount == 0 or not order.kept.data[row]:
                continue
            if self.lasting and row and order.length(row) == 0:
                order.forbid_growth(row)
            elif self.takes.data[transfer]:
                self._take(order, transfer, amount)
            else:
                self.givers.push(transfer)
                self.left.push(amount)

    def _take(self, order: PartialOrder, taker: int, amount: int) -> None:
        points, offsets = self.points.data, self.offsets.data
        while amount and self.head < self.givers.size:
            giver, share = self.givers.data[self.head], min(amount, self.left.data[self.head])
            if points[giver] or (offsets[giver] and points[taker]):
                order.add(points[giver], points[taker], offsets[giver] - offsets[taker])
            amount -= share
            self.left.data[self.head] -= share
            if self.left.data[self.head] == 0:
                self.head += 1
