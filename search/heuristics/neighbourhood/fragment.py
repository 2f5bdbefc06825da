"""Fragments: the parts of a solution that are searched again."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking
from scheduling.resources.chaining import Chaining
from scheduling.resources.partial_order import PartialOrder
from search.heuristics.neighbourhood.charges import Charges
from search.heuristics.neighbourhood.kinds import COSTLY, CRITICAL, JOBS, LINKED, RESOURCES, WINDOW
from search.heuristics.neighbourhood.units import Units

LARGEST_JOB = 32  # units, for it to be freed whole in a fragment of any size


class Fragment:
    """``free`` marks the units chosen. They are drawn from one window of the order of starts, which
    is as tight as can be for WINDOW and of a random width otherwise."""

    def __init__(
        self,
        units: Units,
        order: PartialOrder,
        chainings: Sequence[Chaining],
        charges: Charges,
        seed: int,
    ) -> None:
        self.units, self.order, self.chainings, self.charges = units, order, chainings, charges
        self.random = Random(seed)
        count = units.count
        self.free = Ints(count)
        self.times, self.by_time, self.ranks = Ints(count), Ranking(count), Ints(count)
        self.first = self.stop = 0  # the window, in ranks
        self.missing = 0  # how many more units to free
        self.charge = -1  # the one that must fall, if any
        self.last = 0  # a row that ends last
        self.stack, self.path = Ints(), Ints()
        self.causes = Ints(units.heads.size)  # per row of a task: one that holds it back, or 0

    def choose(self, shape: int, size: int) -> None:
        count = self.free.size
        self._rank()
        self.charge = self.charges.pick(self.random) if shape == COSTLY else -1
        self.missing = width = min(size, count)
        if shape != WINDOW:
            width = min(count, width << 1 + self.random.below(4))
        if shape == CRITICAL and count:
            self._take_critical()
        elif self.charge >= 0:
            unit = self.units.of_row.data[self.charges.row(self.charge)]
            rank = self._rank_at(self.times.data[unit] - self.charges.overshoot(self.charge))
            self._place_window(rank - self.random.below(width >> 1 | 1), width)
            self._take_job(unit)
            if self.random.below(2):
                shape = LINKED
        else:
            self._place_window(self.random.below(count + 1), width)
        for rank in range(self.first, self.stop if shape == WINDOW else 0):
            self._take(self.by_time.order.data[rank])
        for _ in range(4 * size):
            if self.missing <= 0:
                break
            unit = self.by_time.order.data[self.first + self.random.below(self.stop - self.first)]
            if shape == LINKED:
                self._take_linked(unit)
            elif shape == JOBS or shape == COSTLY:  # noqa: SIM109
                self._take_job(unit)
            elif shape == RESOURCES:
                self._take_users(self.random.below(self.units.users.firsts.size - 1))
            else:
                self._take(unit)

    def choose_around(self, seeds: Sequence[int], reach: int) -> None:
        """Free the jobs of some units, and what is within ``reach`` of each in order of start."""
        self._rank()
        self.charge = -1
        for unit in seeds:
            self._place_window(self.ranks.data[unit], min(2 * reach + 1, self.free.size))
            self.missing = reach + 1
            self._take_job(unit)
            for rank in range(self.first, self.stop):
                self._take(self.by_time.order.data[rank])

    def is_free(self, row: int) -> bool:
        return row > 0 and self.free.data[self.units.of_row.data[row]] != 0

    def time_of(self, row: int) -> int:
        """Where its task starts, or is imagined to."""
        head = self.units.heads.data[row]
        if self.order.present.data[head]:
            return self.order.times.data[2 * head]
        return self.times.data[self.units.of_row.data[row]]

    def time_beyond(self, time: int, ranks: int, otherwise: int) -> int:
        """The start of the unit so many ranks from a time, if there is one."""
        rank = self._rank_at(time) + ranks
        if 0 <= rank < self.free.size:
            return self.times.data[self.by_time.order.data[rank]]
        return otherwise

    def _rank(self) -> None:
        """An absent unit gets a random time, so that every shape of fragment can bring it back."""
        order, rows, dates = self.order, self.units.rows, self.units.dates.data
        self.last = 0
        for unit in range(self.free.size):
            self.free.data[unit], self.times.data[unit] = 0, -1
            for place in range(rows.firsts.data[unit], rows.firsts.data[unit + 1]):
                row = rows.items.data[place]
                if order.present.data[row]:
                    self.times.data[unit] = order.times.data[2 * row]
                    if order.times.data[2 * row + 1] > order.times.data[2 * self.last + 1]:
                        self.last = row
        for unit in range(self.free.size):
            if self.times.data[unit] < 0:
                room = min(dates[2 * unit + 1], order.times.data[2 * self.last + 1])
                room = max(room - dates[2 * unit], 0)
                self.times.data[unit] = dates[2 * unit] + (room * self.random.below(1025) >> 10)
        self.by_time.sort(self.times)
        for rank in range(self.free.size):
            self.ranks.data[self.by_time.order.data[rank]] = rank

    def _rank_at(self, time: int) -> int:
        rank = 0
        while rank < self.free.size and self.times.data[self.by_time.order.data[rank]] < time:
            rank += 1
        return rank

    def _place_window(self, middle: int, width: int) -> None:
        self.first = max(0, min(middle - (width >> 1), self.free.size - width))
        self.stop = self.first + width

    def _take(self, unit: int) -> None:
        """A span goes with any of its parts."""
        if not self.free.data[unit]:
            self.free.data[unit] = 1
            self.missing -= 1
            wholes = self.units.wholes
            for place in range(wholes.firsts.data[unit], wholes.firsts.data[unit + 1]):
                self.free.data[wholes.items.data[place]] = 1

    def _is_wanted(self, unit: int) -> bool:
        inside = self.first <= self.ranks.data[unit] < self.stop
        return inside and self.missing > 0 and not self.free.data[unit]

    def _take_linked(self, unit: int) -> None:
        links = self.units.links
        self.stack.push(unit)
        while self.stack.size:
            place = self.random.below(self.stack.size)
            unit, last = self.stack.data[place], self.stack.pop()
            self.stack.data[place] = last
            if self._is_wanted(unit):
                self._take(unit)
                for place in range(links.firsts.data[unit], links.firsts.data[unit + 1]):
                    self.stack.push(links.items.data[place])

    def _take_job(self, unit: int) -> None:
        jobs, job = self.units.jobs, self.units.job_of.data[unit]
        first, stop = jobs.firsts.data[job], jobs.firsts.data[job + 1]
        if stop - first > max(LARGEST_JOB, self.missing):
            self._take_linked(unit)
            self._take(unit)
        else:
            for place in range(first, stop):
                self._take(jobs.items.data[place])

    def _take_users(self, resource: int) -> None:
        users = self.units.users
        first, count = users.firsts.data[resource], users.firsts.data[resource + 1]
        count -= first
        turn = self.random.below(count + 1)
        for index in range(count):
            row = users.items.data[first + (index + turn) % count]
            if self.order.present.data[row] and self._is_wanted(self.units.of_row.data[row]):
                self._take(self.units.of_row.data[row])

    def _take_critical(self) -> None:
        """Up to half of the fragment, from the chain that leads to a charge or to the last end."""
        self._find_causes()
        charge = self.charges.pick(self.random) if self.charges.shapes.size else -1
        row = self.last if charge < 0 else self.units.heads.data[self.charges.row(charge)]
        self.path.size = 0
        while row:
            self.path.push(self.units.of_row.data[row])
            cause = self.causes.data[row]
            self.causes.data[row], row = 0, cause
        length = min(self.path.size, 1 + self.random.below(self.missing >> 1 | 1))
        first = self.random.below(self.path.size - length + 1)
        low, high = self.free.size, 0
        for place in range(first, first + length):
            self._take(self.path.data[place])
            rank = self.ranks.data[self.path.data[place]]
            low, high = min(low, rank), max(high, rank)
        width = min(max(high - low + 1, 2 * self.missing + length), self.free.size)
        self._place_window((low + high) >> 1, max(width, 1))

    def _find_causes(self) -> None:
        order, heads = self.order, self.units.heads.data
        order.clear()
        for chaining in self.chainings:
            chaining.link(order)
        for place in range(self.units.lags.size):
            order.arcs.push(self.units.lags.data[place])
        for row in range(self.causes.size):
            self.causes.data[row] = 0
        for place in range(0, order.arcs.size, 3):
            before, after = order.arcs.data[place], order.arcs.data[place + 1]
            tight = order.times.data[before] + order.arcs.data[place + 2] == order.times.data[after]
            if tight and order.present.data[before >> 1] and order.present.data[after >> 1]:
                row = heads[after >> 1]
                if self.causes.data[row] == 0 or self.random.below(2):
                    self.causes.data[row] = heads[before >> 1]
