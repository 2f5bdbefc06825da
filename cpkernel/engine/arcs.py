"""The precedence graph: conditional arcs between slots."""

from cpkernel.engine.constants import ARC, TRUE, VETO, WAVE
from cpkernel.engine.ints import Ints
from cpkernel.engine.rows import Rows
from cpkernel.engine.trail import Trail


class Arcs:
    """While its flag holds, an arc keeps ``bound[target] >= bound[source] + delay``.

    ``y >= x + d`` is two arcs, one for lower bounds and one for upper bounds. An arc that
    *vetoes* clears its flag when the bounds rule it out. That is sound only if the flag implies
    that the target is present.
    """

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.sources = Ints()
        self.targets = Ints()
        self.delays = Ints()
        self.flags = Ints()
        self.authors = Ints()
        self.leaving = Rows()  # per source: (flag, target, delay, 2 * arc + vetoes)
        self.enabled = Rows()  # per flag: (source, target, delay, arc)
        self.wave_flags, self.wave_sources = Ints(WAVE), Ints(WAVE)
        self.deductions = Ints()  # of the wave: (slot, value, reason)

    def resize(self, slots: int) -> None:
        self.leaving.resize(slots)
        self.enabled.resize(slots)

    def add(self, source: int, target: int, delay: int, flag: int, vetoes: bool) -> bool:
        arc = self.sources.size
        self.sources.push(source)
        self.targets.push(target)
        self.delays.push(delay)
        self.flags.push(flag)
        self.authors.push(self.trail.author)
        self._file(self.leaving, source, flag, 2 * arc + (1 if vetoes else 0))
        if flag != TRUE:
            self._file(self.enabled, flag, source, arc)
        value = self.trail.bound(source) + delay
        if self.trail.holds(flag):
            return self.trail.tighten(target, value, ARC + 8 * arc)
        if vetoes and value + self.trail.bound(target ^ 1) > 0:
            return self.trail.set_flag(flag ^ 1, VETO + 8 * arc)
        return True

    def remove_last(self) -> None:
        self.leaving.sizes.data[self.sources.pop()] -= 4
        flag = self.flags.pop()
        if flag != TRUE:
            self.enabled.sizes.data[flag] -= 4
        self.targets.pop()
        self.delays.pop()
        self.authors.pop()

    def simplify(self) -> None:
        """At the root, stop following the conditional arcs that can deduce nothing any more."""
        bounds, pool = self.trail.bounds.data, self.leaving.pool.data
        starts, sizes = self.leaving.starts.data, self.leaving.sizes.data
        for source in range(self.leaving.sizes.size):
            free = starts[source]
            for place in range(starts[source], starts[source] + sizes[source], 4):
                flag, target, delay = pool[place], pool[place + 1], pool[place + 2]
                is_met = delay - bounds[source ^ 1] <= bounds[target]
                if flag == TRUE or not (is_met or self.trail.holds(flag ^ 1)):
                    for field in range(4):
                        pool[free + field] = pool[place + field]
                    free += 4
            sizes[source] = free - starts[source]

    def follow(self, first: int, stop: int) -> bool:
        """Follow the arcs that a wave of entries enables, and those that leave their slots.

        Which arcs deduce something is close to random, and a mispredicted branch costs as much as
        several arcs. So each step writes down all that it meets, and counts only what it keeps.
        Rows are fetched ahead, as a wait for memory after such a branch overlaps with nothing.
        """
        slots, latest = self.trail.slots.data, self.trail.latest.data
        enabled, leaving = self.enabled.sizes.data, self.leaving.sizes.data
        flags, sources = self.wave_flags.data, self.wave_sources.data
        flag_count = source_count = room = 0
        for entry in range(first, stop):
            slot = flags[flag_count] = sources[source_count] = slots[entry]
            is_latest = latest[slot] == entry
            flag_count += is_latest & (enabled[slot] > 0)
            source_count += is_latest & (leaving[slot] > 0)
            room += is_latest * (enabled[slot] + leaving[slot])
            self.enabled.pool.prefetch(self.enabled.starts.data[slot])
            self.leaving.pool.prefetch(self.leaving.starts.data[slot])
        self._make_room(room)
        count = self._list_leaving(source_count)
        return self.trail.tighten_all(self.deductions, self._list_enabled(flag_count, count))

    def scan(self, source: int) -> bool:
        """Follow the arcs that leave one slot."""
        self.wave_sources.data[0] = source
        self._make_room(self.leaving.sizes.data[source])
        return self.trail.tighten_all(self.deductions, self._list_leaving(1))

    def _make_room(self, room: int) -> None:
        if self.deductions.size < room:
            self.deductions.resize(room, 0)

    def _list_leaving(self, source_count: int) -> int:
        """Begin the deductions with those of the wave's sources, and return their size."""
        bounds, pool, listed = self.trail.bounds.data, self.leaving.pool.data, self.deductions.data
        starts, sizes, count = self.leaving.starts.data, self.leaving.sizes.data, 0
        for index in range(source_count):
            source = self.wave_sources.data[index]
            bound = bounds[source]
            for place in range(starts[source], starts[source] + sizes[source], 4):
                flag, target, value = pool[place], pool[place + 1], bound + pool[place + 2]
                low, high = bounds[target], -bounds[target ^ 1]
                limit = low if bounds[flag] + (flag & 1) else high  # of a push, or else of a veto
                possible = bounds[flag ^ 1] - (flag & 1)  # all ones unless the flag is cleared
                listed[count], listed[count + 1] = place, value
                count += 3 & possible & (limit - value) >> 63
        for index in range(0, count, 3):
            place, value = listed[index], listed[index + 1]
            flag, target, arc = pool[place], pool[place + 1], pool[place + 3] >> 1
            unset = (bounds[flag] + (flag & 1) - 1) >> 63  # all ones for a veto, none for a push
            cleared = (flag & 1) + (pool[place + 3] & 1) - 1  # no news unless the arc vetoes
            listed[index] = target & ~unset | (flag ^ 1) & unset
            listed[index + 1] = value & ~unset | cleared & unset
            listed[index + 2] = (ARC & ~unset | VETO & unset) + 8 * arc
        return count

    def _list_enabled(self, flag_count: int, count: int) -> int:
        """Add the deductions of the wave's flags, and return the new size."""
        bounds, pool, listed = self.trail.bounds.data, self.enabled.pool.data, self.deductions.data
        starts, sizes = self.enabled.starts.data, self.enabled.sizes.data
        for index in range(flag_count):
            flag = self.wave_flags.data[index]
            for place in range(starts[flag], starts[flag] + sizes[flag], 4):
                target, value = pool[place + 1], bounds[pool[place]] + pool[place + 2]
                listed[count], listed[count + 1] = target, value
                listed[count + 2] = ARC + 8 * pool[place + 3]
                count += 3 & (bounds[target] - value) >> 63
        return count

    def _file(self, rows: Rows, row: int, key: int, label: int) -> None:
        """The last arc, with the first and the last of its four numbers in that row."""
        place = rows.extend(row, 4)
        pool, arc = rows.pool.data, self.sources.size - 1
        pool[place], pool[place + 1] = key, self.targets.data[arc]
        pool[place + 2], pool[place + 3] = self.delays.data[arc], label
