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
        self.enabled = Rows()  # per flag: arcs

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
        place = self.leaving.extend(source, 4)
        pool = self.leaving.pool.data
        pool[place], pool[place + 1], pool[place + 2], pool[place + 3] = flag, target, delay, arc
        if flag != TRUE:
            self.enabled.push(flag, arc)
        if self.trail.holds(flag):
            return self.relax(arc)
        if self.trail.bound(source) + delay + self.trail.bound(target ^ 1) > 0:
            return self._veto(arc)
        return True

    def remove_last(self) -> None:
        self.leaving.sizes.data[self.sources.pop()] -= 4
        flag = self.flags.pop()
        if flag != TRUE:
            self.enabled.sizes.data[flag] -= 1
        self.targets.pop()
        self.delays.pop()
        self.vetoes.pop()
        self.authors.pop()

    def propagate(self, slot: int) -> bool:
        """React to a new bound: follow the arcs that it enables and those that leave it."""
        first = self.enabled.starts.data[slot]
        for place in range(first, first + self.enabled.sizes.data[slot]):
            if not self.relax(self.enabled.pool.data[place]):
                return False
        return self.scan(slot)

    def relax(self, arc: int) -> bool:
        bounds, target = self.trail.bounds.data, self.targets.data[arc]
        value = bounds[self.sources.data[arc]] + self.delays.data[arc]
        return value <= bounds[target] or self.trail.tighten(target, value, ARC + 8 * arc)

    def scan(self, source: int) -> bool:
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
            if unset < 0:
                self._veto(pool[place + 3])
            elif not self.trail.tighten(target, value, ARC + 8 * pool[place + 3]):
                return False
        return True

    def _veto(self, arc: int) -> bool:
        if not self.vetoes.data[arc]:
            return True
        return self.trail.set_flag(self.flags.data[arc] ^ 1, VETO + 8 * arc)
