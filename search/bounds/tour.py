"""Held and Karp's bound on the shortest tour, with directions."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from search.bounds.ascent import Ascent

SCALE = 1024  # multipliers are in so many parts of a unit


class Tour:
    """A tour is a tree on all places but 0, with an arc from 0 and one to it, in which one arc
    leaves each place and one enters it. Pricing these two conditions leaves a minimum spanning tree
    (Held and Karp 1971). At the best prices that is no weaker than the assignment bound.

    ``lengths`` is a square matrix of at least two places. O(n²) a step.
    """

    def __init__(self, lengths: Ints, count: int) -> None:
        self.lengths, self.count = lengths, count
        longest = max(1, *map(abs, lengths.tolist()))
        # Per place, two prices: on the arcs that meet it, and on those that leave less that enter.
        self.ascent = Ascent(
            2 * count, SCALE * longest / 200, -4 * SCALE * longest, 4 * SCALE * longest
        )
        self.leaving, self.entering = Ints(count), Ints(count)
        self.nearest, self.arcs, self.open = Ints(count), Ints(count), Ints(count)
        self.work = 3 * count * count + 100  # of a step

    def bound(self) -> int:
        return -(-self.ascent.value // SCALE)

    def step(self) -> None:
        count, prices, slopes = self.count, self.ascent.trial.data, self.ascent.slopes.data
        value = 0
        for place in range(count):
            self.leaving.data[place] = prices[2 * place] + prices[2 * place + 1]
            self.entering.data[place] = prices[2 * place] - prices[2 * place + 1]
            slopes[2 * place], slopes[2 * place + 1] = -2.0, 0.0
            value -= 2 * prices[2 * place]
        first = last = 1
        for place in range(2, count):
            first = place if self._cost(0, place) < self._cost(0, first) else first
            last = place if self._cost(place, 0) < self._cost(last, 0) else last
        self.ascent.note(value + self._take(0, first) + self._take(last, 0) + self._span())

    def _cost(self, before: int, after: int) -> int:
        length = SCALE * self.lengths.data[before * self.count + after]
        return length + self.leaving.data[before] + self.entering.data[after]

    def _take(self, before: int, after: int) -> int:
        slopes = self.ascent.slopes.data
        slopes[2 * before] += 1
        slopes[2 * after] += 1
        slopes[2 * before + 1] += 1
        slopes[2 * after + 1] -= 1
        return self._cost(before, after)

    def _span(self) -> int:
        """Prim's algorithm, on the cheaper direction between each two."""
        count, nearest, arcs, waiting = (
            self.count,
            self.nearest.data,
            self.arcs.data,
            self.open.data,
        )
        for place in range(2, count):
            waiting[place - 2], nearest[place] = place, INFINITY
        newest, total = 1, 0
        for left in range(count - 2, 0, -1):
            best = 0
            for index in range(left):
                place = waiting[index]
                there, back = self._cost(newest, place), self._cost(place, newest)
                if min(there, back) < nearest[place]:
                    nearest[place] = min(there, back)
                    arcs[place] = (
                        newest * count + place if there <= back else place * count + newest
                    )
                if nearest[place] < nearest[waiting[best]]:
                    best = index
            newest, waiting[best] = waiting[best], waiting[left - 1]
            total += self._take(arcs[newest] // count, arcs[newest] % count)
        return total
