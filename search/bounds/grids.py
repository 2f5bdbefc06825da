"""Grids of time, from coarse to fine, on which the charges are bounded by pricing the resources."""

from collections import defaultdict
from collections.abc import Iterator

from scheduling.activities.open_time import clocks
from scheduling.structure.polling import polled
from scheduling.time.calendar import ALWAYS
from search.bounds.charges import Charges, Piece
from search.bounds.demands import Demands
from search.bounds.pricing import Pricing

MAX_CELLS = 3_000_000  # over all ways and rows, for the finest grid
MAX_WIDTHS = 20_000  # cells along one grid
BLUR = 3  # mean lengths of work, over which prices move together
COARSEST = 7  # cells per mean length of work, on the first grid
ROOM = 1 << 58  # for any sum in the grid's integers
SCALE = 1 << 16


class Grids:
    """Lengths are rounded down to whole cells, so a coarse grid gives a weak bound, but soon gives
    the finer ones good prices to start from. All times from ``horizon`` on share a cell."""

    def __init__(self, charges: Charges, demands: Demands, horizon: int) -> None:
        self.charges, self.demands = charges, demands
        self.graph = graph = charges.graph
        tasks = graph.structure.tasks
        self.origin = min(graph.heads[::2])
        self.span = max(horizon - self.origin, 1)
        self.rows = {r: row for row, r in enumerate(r for r, x in enumerate(demands.users) if x)}
        ordered = set(graph.order)
        alone = (node for task in range(len(tasks)) for node in {2 * task, graph.ends[task][0]})
        self.nodes = [*graph.order, *(node for node in alone if node not in ordered)]
        self.numbers = {node: number for number, node in enumerate(self.nodes, 1)}
        self.children = defaultdict[int, list[int]](list)
        for node, (parent, _) in charges.forest.items():
            self.children[parent].append(self.numbers[node])
        held = [each for own in demands.of for each in own if each.work and not each.released]
        self.pausing = {each.resource for each in held if not each.solid}
        self.usual = sum(each.work for each in held) // max(len(held), 1)
        self.amounts = sum(each.amount for each in held) + sum(demands.ceilings)

    def widths(self) -> list[int]:
        """Those that are affordable and still resolve the work, each half the one before."""
        graph = self.graph
        size = len(graph.structure.modes) + len(self.nodes) // 2 + 8 * len(self.rows)
        finest = max(self.span * size // MAX_CELLS, self.span // MAX_WIDTHS) + 1
        if 2 * finest > max(self.usual, 2) or not self.usual:
            return []
        widths = [finest]
        while 2 * widths[0] * COARSEST <= self.usual:
            widths.insert(0, 2 * widths[0])
        return widths

    def pricings(self) -> Iterator[Pricing]:
        """One for each width, to start from where the caller has left the one before."""
        widths, coarser = self.widths(), None
        size, slope = self._magnitudes(self.origin + self.span + 2 * max(widths, default=0))
        scale = min(SCALE, ROOM // size)
        for width in widths if scale > 16 and slope else ():
            cells = self.span // width + 1
            pricing = Pricing(self.origin, width, cells, scale, self._supplies(width, cells))
            for node in polled(self.nodes, self.graph.poll):
                self._add_node(pricing, node)
            # A first step that makes a unit of work cost about what a unit of delay does.
            length = (
                coarser.ascent.length if coarser else scale * slope * width / len(self.rows) / 50
            )
            pricing.begin(length, ROOM // (cells * (self.amounts + 1)), BLUR * self.usual, coarser)
            yield (coarser := pricing)

    def _magnitudes(self, end: int) -> tuple[int, float]:
        """The most that charges add up to on the grid, and about their rise per unit of time."""
        graph, charges = self.graph, self.charges
        size = 1 + sum(map(abs, charges.prices.values()))
        slope = (size - 1) / self.span
        for node, curve in charges.curves.items():
            first = graph.heads[node]
            for piece in curve:
                far = max(first, end) if piece.weight * piece.sign > 0 else graph.lasts[node]
                values = [abs(piece.at(time)) for time in (first, max(first, end), far)]
                size += max(values) + abs(piece.weight)
                slope += max(values[:2]) / self.span
        return (size if max(graph.heads) < ROOM and min(graph.lasts) > -ROOM else ROOM), slope

    def _supplies(self, width: int, cells: int) -> list[list[int]]:
        """Work that pauses is taken to be in one piece, so its resources are taken to stay open."""
        rows, times = [], range(self.origin, self.origin + cells * width, width)
        for number in self.rows:
            self.graph.poll()
            supply, row = self.demands.supplies[number], [0] * cells
            assert supply is not None
            changes = [min(max(-(-(t - self.origin) // width), 0), cells) for t in supply.levels]
            for first, stop, level in zip(
                changes, [*changes[1:], cells], supply.levels.values(), strict=True
            ):
                row[first:stop] = [level] * (stop - first)
            calendar = self.graph.structure.resources[number].calendar
            if calendar != ALWAYS and number not in self.pausing:
                closing = clocks(calendar)[0].next_closed
                row = [level * (closing(t) > t) for level, t in zip(row, times, strict=True)]
            rows.append(row)
        return rows

    def _add_node(self, pricing: Pricing, node: int) -> None:
        graph, charges, width, cells = self.graph, self.charges, pricing.width, pricing.cells
        parent, delay = charges.forest.get(node, (-1, 0))
        head, last = graph.heads[node], graph.lasts[node]

        def add_way(price: int, first: int, last: int, delay: int, uses: list[int]) -> None:
            if first <= last:
                window = (min(-((self.origin - time) // width), cells) for time in (first, last))
                pricing.add_way([price, *window, min(delay // width, cells)], uses)

        if node & 1:
            add_way(0, head, last, delay, [])
        for number in () if node & 1 else graph.structure.tasks[node >> 1].modes:
            mode, uses = graph.structure.modes[number], list[int]()
            for each in self.demands.of[number]:
                if each.work >= width and not each.released:
                    uses += (self.rows[each.resource], each.amount, min(each.work // width, cells))
            window = max(head, mode.window.release), min(last, mode.window.latest_start)
            lead = max(delay, mode.length[0]) if parent == node + 1 else delay
            add_way(charges.prices.get(number, 0), *window, lead, uses)
        curve: list[Piece] = charges.curves.get(node, [])
        pricing.add_node(
            [self.numbers.get(parent, 0), not graph.is_sure(node >> 1), head, last],
            [number for piece in curve for number in piece],
            self.children.get(node, ()),
        )
