"""Time-indexed Lagrangian relaxation: resources have prices over time, and jobs plan alone."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.structure.records import Shape
from search.bounds.ascent import Ascent

LINEAR, HINGE = int(Shape.LINEAR), int(Shape.HINGE)
SHARP = 0.2  # the weight of a cell's own slope, beside the mean around it
NODE = 7  # numbers per node: parent, optional, earliest time, latest time, and three stops
WAY = 5  # per way: price, first cell, last cell, delay to the parent, and the stop of its uses


class Pricing:
    """Capacities give way to a price per resource and cell of time (Fisher 1973). Then each tree
    of nodes finds its cheapest times by dynamic programming, and all pay what they use. Less the
    worth of the supply, that is a bound. A step takes time linear in ways times cells.

    Cell ``k`` holds the times up to ``origin + k * width`` that no earlier one does, and capacity
    is checked at that time. The last cell holds all later times, and is free. Children come before
    their parents. A use is (row, amount, cells), and a piece is as in ``charges``. Costs are
    multiplied by ``scale``.
    """

    def __init__(
        self, origin: int, width: int, cells: int, scale: int, supplies: Sequence[Sequence[int]]
    ) -> None:
        self.origin, self.width, self.cells, self.scale = origin, width, cells, scale
        self.rows = len(supplies)
        self.supplies = Ints.of([level for row in supplies for level in row])
        self.ceilings = Ints.of([max(*row, 1) for row in supplies])
        self.nodes, self.ways = Ints.of([0, 0, 0, 0, WAY, 0, 0]), Ints(WAY)  # each after a blank
        self.uses, self.pieces, self.children = Ints(), Ints(), Ints()
        self.totals = Ints(self.rows * (cells + 1))  # per row: the prices before each cell
        self.changes = Ints(self.rows * (cells + 1))  # of the amount in use
        self.base, self.costs = Ints(cells + 2), Ints(cells + 1)
        self.arrivals, self.choices = Ints(cells + 1, INFINITY), Ints(cells + 1)
        self.stairs = Ints()  # (cell of the parent, cost, way and cell) where the cost falls
        self.stair_stops, self.placed = Ints(1, 0), Ints(1, 0)  # per node
        self.ascent = Ascent(0, 0, 0, 0)
        self.blur = 1.0  # the time over which slopes are spread
        self.work = 0  # of the last step

    def add_way(self, numbers: Sequence[int], uses: Sequence[int]) -> None:
        """To the next node."""
        for number in uses:
            self.uses.push(number)
        for number in (*numbers, self.uses.size):
            self.ways.push(number)

    def add_node(
        self, numbers: Sequence[int], pieces: Sequence[int], children: Sequence[int]
    ) -> None:
        """Nodes count from 1, and the parent 0 is none."""
        for number in pieces:
            self.pieces.push(number)
        for number in children:
            self.children.push(number)
        for number in (*numbers, self.ways.size, self.pieces.size, self.children.size):
            self.nodes.push(number)
        self.stair_stops.push(0)
        self.placed.push(0)

    def begin(self, length: float, highest: int, blur: int, coarser: "Pricing | None") -> None:
        """From no prices, or those of a grid with the same origin and wider cells."""
        self.ascent = Ascent(self.rows * self.cells, length, 0, highest)
        self.blur = blur
        if coarser is not None:
            self._inherit(coarser)

    def bound(self) -> int:
        return -(-self.ascent.value // self.scale)

    def step(self) -> None:
        self.work = 12 * self.totals.size
        value = -self._add_up_prices()
        self.stairs.size = 0
        for node in range(1, self.placed.size):
            self._plan(node)
        for node in range(self.placed.size - 1, 0, -1):
            value += self._place(node)
        for row in range(self.rows):
            self._measure(row)
            self._smooth(row)
        self.ascent.note(value)

    def _measure(self, row: int) -> None:
        """The slope is the excess over the supply, but a price of 0 cannot fall."""
        slopes, prices, used = self.ascent.slopes.data, self.ascent.trial.data, 0
        for cell in range(row * self.cells, (row + 1) * self.cells):
            used += self.changes.data[cell + row]
            excess = used - self.supplies.data[cell]
            slopes[cell] = (
                1.0 * excess / self.ceilings.data[row] if prices[cell] or excess > 0 else 0.0
            )

    def _smooth(self, row: int) -> None:
        """Prices that are right change slowly, so spread the slopes over time, both ways."""
        slopes, first = self.ascent.slopes.data, row * self.cells
        rate, mean = min(self.width / self.blur, 1.0), 0.0
        for cell in range(first, first + self.cells):
            mean += rate * (slopes[cell] - mean)
            slopes[cell] = SHARP * slopes[cell] + mean
        mean = 0.0
        for cell in range(first + self.cells - 1, first - 1, -1):
            mean += rate * (slopes[cell] - mean)
            slopes[cell] = SHARP * slopes[cell] + mean

    def _inherit(self, coarser: "Pricing") -> None:
        for row in range(self.rows):
            for cell in range(self.cells):
                wide = min(cell * self.width // coarser.width, coarser.cells - 1)
                price = coarser.ascent.best.data[row * coarser.cells + wide]
                self.ascent.trial.data[row * self.cells + cell] = (
                    price * self.width // coarser.width
                )

    def _add_up_prices(self) -> int:
        """Returns the worth of the supply. A multiplier is the price of a row's whole ceiling."""
        worth, totals = 0, self.totals.data
        for row in range(self.rows):
            first = row * (self.cells + 1)
            for cell in range(self.cells):
                price = self.ascent.trial.data[row * self.cells + cell] // self.ceilings.data[row]
                totals[first + cell + 1] = totals[first + cell] + price
                worth += price * self.supplies.data[row * self.cells + cell]
                self.changes.data[first + cell] = 0
            self.changes.data[first + self.cells] = 0
        return worth

    def _plan(self, node: int) -> None:
        """Find the least cost of its tree for each cell by which its parent may be reached."""
        nodes, ways, here = self.nodes.data, self.ways.data, node * NODE
        first, last = self.cells, 0
        for way in range(nodes[here - 3], nodes[here + 4], 5):
            first, last = min(first, ways[way + 1]), max(last, ways[way + 2])
        first = self._gather(node, first, last)
        for piece in range(nodes[here - 2], nodes[here + 5], 4):
            self._add_piece(node, piece, first, last)
        reach = -1
        for way in range(nodes[here - 3], nodes[here + 4], 5):
            reach = max(reach, self._try_way(way, max(first, ways[way + 1])))
        least, arrivals = INFINITY, self.arrivals.data
        for cell in range(first, reach + 1):
            if arrivals[cell] < least:
                least = arrivals[cell]
                self.stairs.push(cell)
                self.stairs.push(least)
                self.stairs.push(self.choices.data[cell])
            arrivals[cell] = INFINITY
        self.stair_stops.data[node] = self.stairs.size
        self.work += 40 + max(last - first, 0)

    def _gather(self, node: int, first: int, last: int) -> int:
        """Sum the children's costs in ``base``, and return the first cell that all can reach."""
        base, stairs, stops = self.base.data, self.stairs.data, self.stair_stops.data
        begin, end = self.nodes.data[node * NODE - 1], self.nodes.data[node * NODE + 6]
        for place in range(begin, end):
            child = self.children.data[place]
            reached = (
                stairs[stops[child - 1]] if stops[child - 1] < stops[child] else self.cells + 1
            )
            first = max(first, reached)
        for cell in range(first, last + 1):
            base[cell] = 0
        for place in range(begin, end if first <= last else begin):
            child, before = self.children.data[place], 0
            for stair in range(stops[child - 1], stops[child], 3):
                if stairs[stair] <= last:
                    base[max(stairs[stair], first)] += stairs[stair + 1] - before
                    before = stairs[stair + 1]
        for cell in range(first + 1, last + 1):
            base[cell] += base[cell - 1]
        return first

    def _add_piece(self, node: int, piece: int, first: int, last: int) -> None:
        """At its least in each cell."""
        pieces, base = self.pieces.data, self.base.data
        shape, weight, sign = pieces[piece], self.scale * pieces[piece + 1], pieces[piece + 2]
        earliest, latest = self.nodes.data[node * NODE + 2], self.nodes.data[node * NODE + 3]
        for cell in range(first, last + 1):
            time = self.origin + cell * self.width
            if weight * sign > 0:
                time = max(time - self.width + 1, earliest)
            elif cell == self.cells or time > latest:
                time = latest
            value = sign * time + pieces[piece + 3]
            if shape == LINEAR or (value > 0 and shape == HINGE):
                base[cell] += weight * value
            elif value > 0:
                base[cell] += weight
        self.work += max(last - first, 0)

    def _try_way(self, way: int, first: int) -> int:
        """Lower the ``arrivals``, and return the last cell among them that it may have set."""
        ways, uses, totals, costs = (
            self.ways.data,
            self.uses.data,
            self.totals.data,
            self.costs.data,
        )
        cells, base, arrivals = self.cells, self.base.data, self.arrivals.data
        price, last, delay = self.scale * ways[way], ways[way + 2], ways[way + 3]
        for cell in range(first, last + 1):
            costs[cell] = base[cell] + price
        for use in range(ways[way - 1], ways[way + 4], 3):
            row, amount, length = uses[use] * (cells + 1), uses[use + 1], uses[use + 2]
            for cell in range(first, last + 1):
                costs[cell] += amount * (
                    totals[row + min(cell + length, cells)] - totals[row + cell]
                )
        choices, code = self.choices.data, way * (cells + 1)
        for cell in range(first, last + 1):
            arrival = min(cell + delay, cells)
            if costs[cell] < arrivals[arrival]:
                arrivals[arrival], choices[arrival] = costs[cell], code + cell
        self.work += max(last - first, 0) * (3 + ways[way + 4] - ways[way - 1]) // 3
        return min(last + delay, cells)

    def _place(self, node: int) -> int:
        """Book its best way before its parent's cell, and for a root return the cost."""
        stairs, ways, parent = self.stairs.data, self.ways.data, self.nodes.data[node * NODE]
        limit = self.placed.data[parent] if parent else self.cells
        low, high = self.stair_stops.data[node - 1] // 3, self.stair_stops.data[node] // 3
        self.placed.data[node] = -1
        if low == high or stairs[3 * low] > limit:
            return 0
        while high - low > 1:
            middle = (low + high) >> 1
            if stairs[3 * middle] <= limit:
                low = middle
            else:
                high = middle
        cost, code = stairs[3 * low + 1], stairs[3 * low + 2]
        if parent == 0 and self.nodes.data[node * NODE + 1] and cost >= 0:
            return 0
        way, cell = code // (self.cells + 1), code % (self.cells + 1)
        self.placed.data[node] = cell
        for use in range(ways[way - 1], ways[way + 4], 3):
            row, amount = self.uses.data[use] * (self.cells + 1), self.uses.data[use + 1]
            self.changes.data[row + cell] += amount
            self.changes.data[row + min(cell + self.uses.data[use + 2], self.cells)] -= amount
        return 0 if parent else cost
