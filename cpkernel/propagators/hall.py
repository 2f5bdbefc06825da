"""Bounds consistency for all-different."""

from collections.abc import Sequence

from cpkernel.engine.constants import LOG_LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from cpkernel.view import View


class HallIntervals(Propagator):
    """Raises least values out of *Hall intervals*, those that hold as many of the views as they
    have values. A fixed view is the smallest of them. Post it on the negated views as well.

    Views are taken by rising upper bound, and each gets the first value left (López-Ortiz, Quimper,
    Tromp and van Beek 2003). O(n log n), plus O(n) per explanation. Monotonic.
    """

    def __init__(self, trail: Trail, views: Sequence[View]) -> None:
        slots, size = [view.slot for view in views], len(views)
        super().__init__(trail, slots + [slot ^ 1 for slot in slots], LOG_LINEAR, 8 * size)
        self.slots = Ints.of(slots)
        self.offsets = Ints.of([view.offset for view in views])
        self.lows, self.stops = Ints(size), Ints(size)  # a stop is one past the upper bound
        self.by_low, self.by_stop = Ranking(size), Ranking(size)
        # The distinct lows and stops cut the values into *cells*; cell c starts at points[c].
        self.points = Ints(2 * size + 2)
        self.low_cells, self.stop_cells = Ints(size), Ints(size)
        self.room = Ints(2 * size + 2)  # per cell: its values that no view has been given
        self.next_free = Ints(2 * size + 2)  # links that lead to the next cell with room
        self.full_from = Ints(2 * size + 2)  # per cell with room: where the full ones before start
        self.next_open = Ints(2 * size + 2)  # links that lead out of Hall intervals

    def propagate(self) -> bool:
        self._cut_into_cells()
        room, full_from = self.room.data, self.full_from.data
        for rank in range(self.slots.size):
            item = self.by_stop.order.data[rank]
            low, stop = self.low_cells.data[item], self.stop_cells.data[item]
            cell = self._follow(self.next_free, low)
            if cell >= stop:
                first = self._because_full(self.lows.data[item], self.stops.data[item], item)
                self._because_within(item, first, self.stops.data[item])
                return self.trail.fail()
            if self.next_open.data[low] != low and not self._raise(item):
                return False
            room[cell] -= 1
            if room[cell] == 0:
                self.next_free.data[cell] = cell + 1
                following = self._follow(self.next_free, cell)
                full_from[following] = full_from[cell]
                if following == stop:
                    self._close(full_from[cell], stop)
        return True

    def _cut_into_cells(self) -> None:
        bounds, size = self.trail.bounds.data, self.slots.size
        lows, stops, points = self.lows.data, self.stops.data, self.points.data
        for item in range(size):
            lows[item] = self.offsets.data[item] + bounds[self.slots.data[item]]
            stops[item] = self.offsets.data[item] - bounds[self.slots.data[item] ^ 1] + 1
        self.by_low.sort(self.lows)
        self.by_stop.sort(self.stops)
        by_low, by_stop = self.by_low.order.data, self.by_stop.order.data
        cell, opened = 0, 0
        points[0] = lows[by_low[0]]
        for rank in range(size):
            item = by_stop[rank]
            while opened < size and lows[by_low[opened]] < stops[item]:
                cell = self._reach(cell, lows[by_low[opened]])
                self.low_cells.data[by_low[opened]] = cell
                opened += 1
            cell = self._reach(cell, stops[item])
            self.stop_cells.data[item] = cell
        for each in range(cell + 1):
            self.next_free.data[each] = self.next_open.data[each] = self.full_from.data[each] = each

    def _reach(self, cell: int, point: int) -> int:
        """The cell that starts at a point: the last one so far, or a new one."""
        if point == self.points.data[cell]:
            return cell
        self.room.data[cell] = point - self.points.data[cell]
        self.points.data[cell + 1] = point
        return cell + 1

    def _follow(self, links: Ints, cell: int) -> int:
        link = links.data
        while link[cell] != cell:
            link[cell] = link[link[cell]]
            cell = link[cell]
        return cell

    def _close(self, first: int, stop: int) -> None:
        cell = self._follow(self.next_open, first)
        while cell < stop:
            self.next_open.data[cell] = stop
            cell = self._follow(self.next_open, cell + 1)

    def _raise(self, item: int) -> bool:
        stop = self.points.data[self._follow(self.next_open, self.low_cells.data[item])]
        slot, offset = self.slots.data[item], self.offsets.data[item]
        self.trail.because(slot, self._because_full(self.lows.data[item], stop, item) - offset)
        return self.trail.deduce(slot, stop - offset)

    def _because_full(self, low: int, stop: int, skipped: int) -> int:
        """List the views that fill the shortest Hall interval that holds ``low`` and ends at
        ``stop``, and return its first value."""
        if not self.trail.explaining:
            return low
        by_low, lows, stops = self.by_low.order.data, self.lows.data, self.stops.data
        rank, count, first = self.slots.size, 0, low
        while count < stop - first:
            rank -= 1
            if stops[by_low[rank]] <= stop and by_low[rank] != skipped:
                count += 1
                first = min(first, lows[by_low[rank]])
        for later in range(rank, self.slots.size):
            if stops[by_low[later]] <= stop and by_low[later] != skipped:
                self._because_within(by_low[later], first, stop)
        return first

    def _because_within(self, item: int, first: int, stop: int) -> None:
        self.trail.because(self.slots.data[item], first - self.offsets.data[item])
        self.trail.because(self.slots.data[item] ^ 1, self.offsets.data[item] + 1 - stop)
