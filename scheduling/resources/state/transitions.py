"""The times between the states of a resource, as matrices."""

from collections.abc import Hashable, Mapping

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints


class Transitions:
    """States are numbered in the order of ``stays``, which gives the shortest activity of each.

    ``direct`` is the time between neighbours. ``least`` holds between any two activities, as it
    allows for detours, each of which must stay a while in the states on its way. O(k³) for the k
    states that have a transition time; all the others share row 0.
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
        self.directs, self.leasts = Ints(self.width * self.width), Ints(self.width * self.width)
        for (before, after), time in used.items():
            place = rows[before] * self.width + rows[after]
            self.directs.data[place] = self.leasts.data[place] = time
        self.has_detours = False
        plain = [stay for state, stay in stays.items() if state not in rows]
        shortest = [min(plain, default=INFINITY)] + [stays[state] for state in timed]
        for middle, stay in enumerate(shortest):
            self._allow_detours(middle, stay)
            engine.spend(self.width * self.width)

    def direct(self, before: int, after: int) -> int:
        return self.directs.data[self.rows.data[before] * self.width + self.rows.data[after]]

    def least(self, before: int, after: int) -> int:
        return self.leasts.data[self.rows.data[before] * self.width + self.rows.data[after]]

    def _allow_detours(self, middle: int, stay: int) -> None:
        leasts, width = self.leasts.data, self.width
        for before in range(1, width):
            reach = leasts[before * width + middle] + stay
            if reach < self.longest:
                for after in range(1, width):
                    if reach + leasts[middle * width + after] < leasts[before * width + after]:
                        leasts[before * width + after] = reach + leasts[middle * width + after]
                        self.has_detours = True
