"""Watch lists: where clauses wait for a bound."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.rows import Rows
from cpkernel.engine.trail import Trail

MAX_BANDS = 32


class Watches:
    """Rows of (threshold, blocker slot, blocker value, clause).

    A slot with many watches has a row for each *band* of its domain, so that a change of its bound
    meets few besides those whose thresholds it passes.
    """

    def __init__(self) -> None:
        self.rows = Rows()
        self.layouts = Ints()  # per slot: first row, number of bands - 1, origin, log of the width
        self.met = Ints()  # (entry, row) pairs

    def add_slot(self) -> None:
        self._lay_out(1, 0, 0)

    def row(self, slot: int, value: int) -> int:
        layouts, place = self.layouts.data, 4 * slot
        band = (value - layouts[place + 2]) >> layouts[place + 3]
        return layouts[place] + (band & layouts[place + 1])

    def meet(self, trail: Trail, moves: Ints) -> int:
        """List in ``met`` the rows with watches that the bounds have passed since these entries,
        and return its size."""
        slots, olds, bounds = trail.slots.data, trail.olds.data, trail.bounds.data
        met, sizes, count = self.met.data, self.rows.sizes.data, 0
        for index in range(moves.size):
            if count + 2 * MAX_BANDS > self.met.size:
                self.met.resize(2 * count + 2 * MAX_BANDS, 0)
                met = self.met.data
            entry = moves.data[index]
            slot = slots[entry]
            for row in range(self.row(slot, olds[entry] + 1), self.row(slot, bounds[slot]) + 1):
                met[count], met[count + 1] = entry, row
                count += 2 & -sizes[row] >> 63
        return count

    def clear(self, bounds: Ints) -> None:
        """At the root, drop all watches, and choose bands that would have suited them."""
        counts = Ints(bounds.size)
        for slot in range(bounds.size):
            first = self.layouts.data[4 * slot]
            for row in range(first, first + self.layouts.data[4 * slot + 1] + 1):
                counts.data[slot] += self.rows.sizes.data[row] >> 2
        self.rows.clear()
        self.layouts.size = 0
        for slot in range(bounds.size):
            span = 1 - bounds.data[slot] - bounds.data[slot ^ 1]  # a bound can cross by one
            bands, shift = 1, 0
            while span > 2 and bands <= min(span, counts.data[slot] >> 3, MAX_BANDS >> 1):
                bands *= 2
            while span >> shift >= bands:
                shift += 1
            self._lay_out(bands, bounds.data[slot], shift)

    def _lay_out(self, bands: int, origin: int, shift: int) -> None:
        self.layouts.push(self.rows.sizes.size)
        self.layouts.push(bands - 1)
        self.layouts.push(origin)
        self.layouts.push(shift)
        self.rows.resize(self.rows.sizes.size + bands)
