"""Transition times between the states of a resource."""

from collections.abc import Hashable, Mapping

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.detours import allow_detours

SMALL = 100_000  # cells of a matrix that is affordable however few times are given
CELLS_PER_TIME = 4  # in a larger one


class Transitions:
    """States are numbered in the order of ``stays``, which gives the shortest activity of each.

    ``direct`` is the time between neighbours. ``least`` holds between any two activities, as it
    allows for detours, each of which must stay a while in the states on its way. The k states that
    have a transition time get a row each, and all the others share row 0.

    Memory is linear in the times given. A matrix, with exact detours in O(k³), is kept only if it
    is small or at least a quarter full. Otherwise the times are listed by their places in it, and
    a detour counts as the shortest stay of all.
    """

    def __init__(
        self,
        engine: Engine,
        times: Mapping[tuple[Hashable, Hashable], int],
        stays: Mapping[Hashable, int],
    ) -> None:
        used = {pair: time for pair, time in times.items() if time and stays.keys() >= set(pair)}
        timed = dict.fromkeys([state for pair in used for state in pair])
        rows = {state: row for row, state in enumerate(timed, 1)}
        self.rows = Ints.of([rows.get(state, 0) for state in stays])
        self.width = len(rows) + 1
        self.longest = max(used.values(), default=0)
        given = {rows[a] * self.width + rows[b]: time for (a, b), time in used.items()}
        self.has_detours = False
        self.places = Ints()  # empty for a matrix
        if self.width * self.width > max(SMALL, CELLS_PER_TIME * len(given)):
            self._list(given, min(stays.values()))
            return
        self.directs, self.leasts = Ints(self.width * self.width), Ints(self.width * self.width)
        for place, time in given.items():
            self.directs.data[place] = self.leasts.data[place] = time
        plain = [stay for state, stay in stays.items() if state not in rows]
        shortest = [min(plain, default=INFINITY)] + [stays[state] for state in timed]
        for middle, stay in enumerate(shortest):
            self.has_detours |= allow_detours(self.leasts, self.width, middle, stay, self.longest)
            engine.spend(self.width * self.width)

    def direct(self, before: int, after: int) -> int:
        return self.directs.data[self._cell(before, after)]

    def least(self, before: int, after: int) -> int:
        return self.leasts.data[self._cell(before, after)]

    def _cell(self, before: int, after: int) -> int:
        place = self.rows.data[before] * self.width + self.rows.data[after]
        if self.places.size == 0:
            return place
        cell = self.places.count_below(place + 1, self.places.size) - 1
        return cell if self.places.data[cell] == place else 0

    def _list(self, given: Mapping[int, int], shortest_stay: int) -> None:
        """Place 0, whose time is 0, stands for all that are not given."""
        places = [0, *sorted(given)]
        times = [given.get(place, 0) for place in places]
        self.places, self.directs = Ints.of(places), Ints.of(times)
        self.leasts = Ints.of([min(time, shortest_stay) for time in times])
        self.has_detours = shortest_stay < self.longest
