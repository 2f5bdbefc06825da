"""Repeated overloads: the sets that the search meets at ever new times."""

from cpkernel.engine.ints import Ints
from scheduling.resources.cumulative.parts import Parts
from scheduling.resources.cumulative.usage import COVERS

BUCKETS = 1024


class Repeats:
    """Counts, for each set of tasks that reasons name, how often it came at a time outside all its
    earlier ones. That grows like a logarithm unless the search is crawling along the time axis.

    Sets share a small table, in which the frequent ones wear down the others. A set that passes
    ``max_repeats`` goes into ``found``, for ``scheduling.resources.cumulative.forbidden``.
    """

    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.named = Ints(parts.size + 1)  # 8 * task + role, for the reason being listed
        self.count = 0
        self.key = 0
        self.max_repeats = 0
        self.table = Ints()  # per bucket: key, count, first time, last time
        self.found: list[tuple[int, list[tuple[int, int, int]]]] = []

    def enable(self, max_repeats: int) -> None:
        self.max_repeats = max_repeats
        self.table.resize(4 * BUCKETS, 0)

    def clear(self) -> None:
        self.count, self.key = 0, 0

    def name(self, task: int, role: int) -> None:
        self.named.data[self.count] = code = 8 * task + role
        self.count += 1
        mixed = (code + 1) * 1597334677 & 2147483647
        self.key += mixed * mixed >> 24

    def note(self, time: int, capacity: int) -> None:
        """The tasks named since ``clear`` cannot all play their roles at one time."""
        if self.table.size:
            table, place = self.table.data, 4 * (self.key & (BUCKETS - 1))
            if table[place] != self.key:
                table[place + 1] -= 1
                if table[place + 1] < 0:
                    table[place], table[place + 1] = self.key, 0
                    table[place + 2], table[place + 3] = time, time
            elif not table[place + 2] <= time <= table[place + 3]:
                table[place + 1] += 1
                table[place + 2] = min(table[place + 2], time)
                table[place + 3] = max(table[place + 3], time)
                if table[place + 1] > self.max_repeats:
                    table[place + 1] = 0
                    self._report(capacity)

    def _report(self, capacity: int) -> None:
        """Keep the capacity and each task's (index, role, amount)."""
        members = []
        for place in range(self.count):
            task, role = self.named.data[place] >> 3, self.named.data[place] & 7
            amount = (
                self.parts.amounts.data[task] if role == COVERS else -self.parts.heights.data[task]
            )
            members.append((task, role, amount))
        if len(self.found) < BUCKETS:
            self.found.append((capacity, sorted(members)))
