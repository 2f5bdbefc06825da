"""The arcs that keep a solution feasible on a state resource."""

from collections.abc import Mapping, Sequence

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from scheduling.activities.timed import Timed
from scheduling.resources.chaining import Amounts, Chaining
from scheduling.resources.partial_order import PartialOrder


class StateChaining(Chaining):
    """Each run of users in one state comes before the next run, by their transition.

    ``states`` gives the number of the state that each user takes. Where an arc for each pair of two
    runs would be too many, one keeps its last to end, and the other its first to start.
    """

    def __init__(
        self,
        users: Sequence[Timed],
        states: Sequence[Expr],
        transitions: Mapping[tuple[int, int], int],
    ) -> None:
        super().__init__(users, True)
        self.states = Amounts(states)
        self.transitions = transitions
        pairs = zip(users, states, strict=True)
        self.sure = Ints.of([s.low if a.duration.low and s.low == s.high else -1 for a, s in pairs])
        self.earlier, self.later = Ints(), Ints()  # the rows of two runs

    def link(self, order: PartialOrder) -> None:
        self.states.read(order)
        self.list_kept(order)
        self.earlier.size = self.later.size = 0
        state, delay = -1, 0
        for place in range(self.listed.size):
            user = self.listed.data[place]
            row, own = self.rows.data[user], self.states.values.data[user]
            if order.length(row) == 0:
                order.forbid_growth(row)
                continue
            if order.lengths.data[row] == 0:
                order.add(2 * row, 2 * row + 1, 1)  # or its run could vanish
            if own != state:
                self._part_runs(order, delay)
                self.earlier, self.later = self.later, self.earlier
                self.later.size = 0
                state, delay = own, self.transitions.get((state, own), 0)
            self.later.push(row)
        self._part_runs(order, delay)

    def gap(self, before: int, after: int) -> int:
        one, other = self.sure.data[before], self.sure.data[after]
        return 0 if one != other and min(one, other) >= 0 else -1

    def _part_runs(self, order: PartialOrder, delay: int) -> None:
        earlier, later = self.earlier, self.later
        if earlier.size * later.size <= 4 * (earlier.size + later.size):
            for one in range(earlier.size):
                for other in range(later.size):
                    order.add(2 * earlier.data[one] + 1, 2 * later.data[other], delay)
        else:
            self._part_by_two(order, delay)

    def _part_by_two(self, order: PartialOrder, delay: int) -> None:
        earlier, later = self.earlier, self.later
        last, first = 2 * earlier.data[0] + 1, 2 * later.data[0]
        for one in range(earlier.size):
            if order.times.data[2 * earlier.data[one] + 1] > order.times.data[last]:
                last = 2 * earlier.data[one] + 1
        for one in range(earlier.size):
            order.add(2 * earlier.data[one] + 1, last, 0)
        order.add(last, first, delay)
        for other in range(1, later.size):
            order.add(first, 2 * later.data[other], 0)
