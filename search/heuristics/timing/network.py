"""Convex costs on differences of times, minimised as the dual of a minimum-cost flow."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints


class Network:
    """Finds the best ``shifts`` of nodes, by successive shortest paths (Ahuja, Magnanti and Orlin
    1993, 9.7) with the shifts as potentials. Node 0 stays where it is, and absorbs any flow.

    All shifts start at 0, which must be feasible. A node with an excess gains by being later. Each
    path moves what lies nearer than its end, by as much as it can at once, so the work does not
    depend on the size of the times. Arcs come in pairs, each the reverse of the other.
    """

    def __init__(self, room: int) -> None:
        self.size = 0
        self.shifts, self.excesses = Ints(room), Ints(room)
        self.lows, self.highs = Ints(room), Ints(room)  # of the shifts
        self.firsts = Ints(room)  # per node: an arc that leaves it, or -1
        self.nexts, self.heads, self.slacks, self.residuals = Ints(), Ints(), Ints(), Ints()
        self.nearness = Ints(room, -INFINITY)  # minus the distance, as the heap wants it
        self.entries = Ints(room)  # the arc by which a node was reached
        self.scanned = Ints(room)
        self.heap = Heap(self.nearness)
        self.reached, self.level = Ints(), Ints()  # all, and those as near as the last scanned
        self.work = 0

    def reset(self, size: int, reach: int) -> None:
        """Have so many nodes, each free to move by ``reach`` either way."""
        self.size = size
        self.nexts.size = self.heads.size = self.slacks.size = self.residuals.size = 0
        for node in range(size):
            self.shifts.data[node] = self.excesses.data[node] = 0
            self.lows.data[node], self.highs.data[node] = -reach, reach
            self.firsts.data[node] = -1

    def require(self, before: int, after: int, slack: int) -> None:
        """The one may gain at most ``slack`` on the other."""
        if before == 0:
            self.lows.data[after] = max(self.lows.data[after], -slack)
        elif after == 0:
            self.highs.data[before] = min(self.highs.data[before], slack)
        elif before != after:
            self._add(before, after, slack, INFINITY, 0)

    def close_windows(self) -> None:
        """After the last ``require``."""
        for node in range(1, self.size):
            self._add(0, node, -self.lows.data[node], INFINITY, 0)
            self._add(node, 0, self.highs.data[node], INFINITY, 0)

    def charge(self, before: int, after: int, weight: int) -> None:
        """Each unit that the one gains on the other costs ``weight``."""
        self.excesses.data[before] -= weight
        self.excesses.data[after] += weight

    def charge_beyond(self, before: int, after: int, slack: int, weight: int) -> None:
        """The same, for a positive weight and only the units beyond ``slack``."""
        if self.shifts.data[before] - self.shifts.data[after] > slack:
            self.charge(before, after, weight)
            self._add(before, after, slack, 0, weight)
        else:
            self._add(before, after, slack, weight, 0)

    def minimise(self) -> None:
        """From then on only optimal shifts are feasible, so that a further cost can follow."""
        self._settle(0)
        self._settle(1)
        for arc in range(self.residuals.size):
            if self.residuals.data[arc]:
                self.residuals.data[arc] = INFINITY

    def shift_left(self) -> None:
        """Take the least feasible shifts."""
        self._search(0, 0)
        for node in range(self.size):
            self.shifts.data[node] += self.nearness.data[node]
        self._forget()

    def _add(self, tail: int, head: int, slack: int, forward: int, backward: int) -> None:
        self._add_arc(tail, head, slack, forward)
        self._add_arc(head, tail, -slack, backward)

    def _add_arc(self, tail: int, head: int, slack: int, residual: int) -> None:
        self.nexts.push(self.firsts.data[tail])
        self.firsts.data[tail] = self.heads.size
        self.heads.push(head)
        self.slacks.push(slack)
        self.residuals.push(residual)

    def _settle(self, backward: int) -> None:
        """Send off each excess, or ``backward``, fetch each deficit. A path serves all the nodes on
        it, so taking them from coarse to fine keeps a long chain from costing quadratic time."""
        stride = 1
        while 2 * stride < self.size:
            stride *= 2
        while stride:
            node = stride
            while node < self.size:
                while (1 - 2 * backward) * self.excesses.data[node] > 0:
                    self._augment(node, backward)
                node += 2 * stride
            stride >>= 1

    def _augment(self, source: int, backward: int) -> None:
        sink, sign = self._search(source, backward), 1 - 2 * backward
        nearness = self.nearness.data
        for place in range(self.reached.size):
            node = self.reached.data[place]
            self.shifts.data[node] += sign * max(nearness[node] - nearness[sink], 0)
        self._send(source, sink, backward)
        self._forget()

    def _send(self, source: int, sink: int, backward: int) -> None:
        """Each node on the path sends what there is room for, those nearest to the sink first."""
        residuals, excesses, sign = self.residuals.data, self.excesses.data, 1 - 2 * backward
        room, node = -sign * excesses[sink] if sink else INFINITY, sink
        self.level.size = 0  # (arc, what its tail sends) pairs
        while node != source:
            arc = self.entries.data[node]
            room, node = min(room, residuals[arc ^ backward]), self.heads.data[arc ^ 1]
            amount = min(room, sign * excesses[node])
            room -= amount
            excesses[node] -= sign * amount
            self.level.push(arc ^ backward)
            self.level.push(amount)
        amount = 0
        while self.level.size:
            amount += self.level.pop()
            arc = self.level.pop()
            residuals[arc] -= amount
            residuals[arc ^ 1] += amount
        if sink:
            excesses[sink] += sign * amount

    def _search(self, source: int, backward: int) -> int:
        """Dijkstra's algorithm, up to the nearest node that can take the flow, which it returns."""
        shifts, nearness, sign = self.shifts.data, self.nearness.data, 1 - 2 * backward
        sink, limit = -1, -INFINITY
        nearness[source] = 0
        self.reached.push(source)
        self.level.push(source)
        while self.level.size or self.heap.items.size:
            node = self.level.pop() if self.level.size else self.heap.pop()
            if self.scanned.data[node]:
                continue
            if nearness[node] <= limit:
                break
            self.scanned.data[node] = 1
            arc = self.firsts.data[node]
            while arc >= 0:
                self.work += 1
                if self.residuals.data[arc ^ backward]:
                    head = self.heads.data[arc]
                    slack = sign * (self.slacks.data[arc] + shifts[head] - shifts[node])
                    near = nearness[node] - slack
                    if near > nearness[head] and near > limit:
                        self._reach(head, arc, near, slack)
                        if head == 0 or sign * self.excesses.data[head] < 0:
                            sink, limit = head, near
                arc = self.nexts.data[arc]
        return sink

    def _reach(self, node: int, arc: int, near: int, slack: int) -> None:
        if self.nearness.data[node] == -INFINITY:
            self.reached.push(node)
        self.nearness.data[node], self.entries.data[node] = near, arc
        self.heap.lift(node)
        if slack:
            self.heap.insert(node)
        else:
            self.level.push(node)

    def _forget(self) -> None:
        self.work += 3 * self.reached.size
        self.heap.clear()
        self.level.size = 0
        while self.reached.size:
            node = self.reached.pop()
            self.nearness.data[node], self.scanned.data[node] = -INFINITY, 0
