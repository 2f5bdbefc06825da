"""The precedence graph: conditional arcs between slots."""

from cpkernel.engine.constants import ARC, TRUE, VETO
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
        self.vetoes = Ints()
        self.authors = Ints()
        self.leaving = Rows()  # per source: (flag, target, delay, arc), side by side for speed
        self.enabled = Rows()  # per flag: (source, target, delay, arc)

    def resize(self, slots: int) -> None:
        self.leaving.resize(slots)
        self.enabled.resize(slots)

    def add(self, source: int, target: int, delay: int, flag: int, vetoes: bool) -> bool:
        arc = self.sources.size
        self.sources.push(source)
        self.targets.push(target)
        self.delays.push(delay)
        self.flags.push(flag)
        self.vetoes.push(1 if vetoes else 0)
        self.authors.push(self.trail.author)
        self._file(self.leaving, source, flag, arc)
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
        self.vetoes.pop()
        self.authors.pop()

    def enable(self, flag: int) -> bool:
        """Follow the arcs of a flag that has come to hold."""
        bounds, pool = self.trail.bounds.data, self.enabled.pool.data
        first = self.enabled.starts.data[flag]
        for place in range(first, first + self.enabled.sizes.data[flag], 4):
            target, value = pool[place + 1], bounds[pool[place]] + pool[place + 2]
            if value > bounds[target] and not self.trail.tighten(
                target, value, ARC + 8 * pool[place + 3]
            ):
                return False
        return True

    def scan(self, source: int) -> bool:
        """Follow the arcs that leave a slot."""
        bounds, pool = self.trail.bounds.data, self.leaving.pool.data
        first = self.leaving.starts.data[source]
        bound = bounds[source]
        for place in range(first, first + self.leaving.sizes.data[source], 4):
            flag, target, value = pool[place], pool[place + 1], bound + pool[place + 2]
            # A difference is negative where its test holds, and signs combine without branches.
            unset = bounds[flag] + (flag & 1) - 1
            pushes = (bounds[target] - value) & ~unset
            violated = (-bounds[target ^ 1] - value) & (bounds[flag ^ 1] - (flag & 1)) & unset
            if pushes | violated >= 0:
                continue
            arc = pool[place + 3]
            if unset >= 0:
                if not self.trail.tighten(target, value, ARC + 8 * arc):
                    return False
            elif self.vetoes.data[arc]:
                self.trail.tighten(flag ^ 1, flag & 1, VETO + 8 * arc)
        return True

    def _file(self, rows: Rows, row: int, key: int, arc: int) -> None:
        place = rows.extend(row, 4)
        pool = rows.pool.data
        pool[place], pool[place + 1] = key, self.targets.data[arc]
        pool[place + 2], pool[place + 3] = self.delays.data[arc], arc
