"""The sweep: cycle detection and a topological pass, for when propagation along arcs runs long."""

from cpkernel.engine.arcs import Arcs
from cpkernel.engine.constants import ARC, INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail

EAGER, LAZY = 256, 4096  # its patience just after it has found a cycle, and long after


class Sweep:
    """Ends the two ways in which arcs can be slow, for no cost in a short propagation.

    A positive cycle would climb to the horizon; it shows as a cycle among the arcs that last
    moved each slot. A chain met in the wrong order would take quadratic time; one pass in
    topological order of the tight and violated arcs settles it (Goldberg and Radzik's heuristic).
    """

    def __init__(self, trail: Trail, arcs: Arcs) -> None:
        self.trail = trail
        self.arcs = arcs
        self.visits = Ints()  # per slot: the last walk that met it
        self.walk = 0
        self.patience = EAGER  # the entries of one propagation before it is worth running
        self.stack = Ints()  # (slot, next place in its row) pairs
        self.finished = Ints()

    def run(self, head: int) -> bool:
        """Deal with the entries from ``head`` on, which are still to be propagated."""
        self.visits.resize(self.trail.bounds.size, 0)
        stop, first_walk = self.trail.size, self.walk + 1
        for entry in range(head, stop):
            if not self._check_ancestors(self.trail.slots.data[entry], first_walk):
                self.patience = EAGER
                return False
        self.patience = min(self.patience + 16, LAZY)
        self.walk += 1
        for entry in range(head, stop):
            self._visit_descendants(self.trail.slots.data[entry])
        while self.finished.size:
            if not self.arcs.scan(self.finished.pop()):
                self.finished.size = 0
                return False
        return True

    def _last_arc(self, slot: int) -> int:
        """The arc that gave a slot its bound, or -1."""
        entry = self.trail.latest.data[slot]
        if entry < 0 or self.trail.reasons.data[entry] & 7 != ARC:
            return -1
        return self.trail.reasons.data[entry] >> 3

    def _check_ancestors(self, slot: int, first_walk: int) -> bool:
        visits = self.visits.data
        self.walk += 1
        while visits[slot] < first_walk:
            visits[slot] = self.walk
            arc = self._last_arc(slot)
            if arc < 0:
                return True
            slot = self.arcs.sources.data[arc]
        return visits[slot] != self.walk or self._refute_cycle(slot)

    def _refute_cycle(self, start: int) -> bool:
        """The cycle is positive, as its newest arc raised a bound that its next arc had used."""
        slot = start
        while True:
            arc = self._last_arc(slot)
            self.trail.because_flag(self.arcs.flags.data[arc])
            slot = self.arcs.sources.data[arc]
            if slot == start:
                self.trail.author = self.arcs.authors.data[arc]
                return self.trail.deduce(start, INFINITY)

    def _visit_descendants(self, root: int) -> None:
        bounds, pool = self.trail.bounds.data, self.arcs.leaving.pool.data
        starts, sizes = self.arcs.leaving.starts.data, self.arcs.leaving.sizes.data
        self._enter(root)
        while self.stack.size:
            slot, place = self.stack.data[self.stack.size - 2], self.stack.data[self.stack.size - 1]
            if place == starts[slot] + sizes[slot]:
                self.stack.size -= 2
                self.finished.push(slot)
                continue
            self.stack.data[self.stack.size - 1] = place + 4
            target = pool[place + 1]
            if self.trail.holds(pool[place]) and bounds[slot] + pool[place + 2] >= bounds[target]:
                self._enter(target)

    def _enter(self, slot: int) -> None:
        if self.visits.data[slot] != self.walk:
            self.visits.data[slot] = self.walk
            self.stack.push(slot)
            self.stack.push(self.arcs.leaving.starts.data[slot])
