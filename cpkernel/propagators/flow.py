"""Minimum-cost flow: the least value of a weighted sum under the arcs that now hold."""

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints


class Flow:
    """Minimises a sum with positive weights over the present variables, the arcs whose flags hold
    and the lower bounds of its terms. Call it at a fixpoint of the arcs.

    A path of length L from the opposite of one term to another term says that the two add up to at
    least L. The best way to combine such paths is a flow, in which each term's opposite supplies
    its weight and the term demands it. That counts each term twice, so the results are doubled.

    It takes successive shortest paths (Ahuja, Magnanti and Orlin 1993, 9.7). The potentials are the
    bounds plus ``lifts``, which start at 0 and rise only as far as they must. So the cost follows
    what a supply can push within its own range, and the optimum found is the earliest one. The
    arrays serve all sums of an engine, and hold the results of the last.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.arcs = engine.arcs
        self.users = 0  # the sums that share it
        self.lifts = Ints()  # this and the next five per slot
        self.demands = Ints()  # what no path has met
        self.spills = Ints()  # the supply that ends at its own bound; -1 if it is no supplier
        self.inflows = Ints()  # the first of a list of arcs into it that have had flow, or -1
        self.entries = Ints()  # the arc that the search came by, or -1 - arc against its direction
        self.visits = Ints()  # the last search that met it
        self.nearness = Ints()  # minus its distance in that search
        self.heap = Heap(self.nearness)
        self.searches = 0
        self.length = self.share = 0  # of the last path traced
        self.amounts = Ints()  # per arc: its flow, or -1 if it is in no list
        self.following = Ints()  # per arc: the next in its list
        self.used = Ints()  # the arcs that are in a list
        self.touched = Ints()  # slots to reset, with repeats
        self.settled = Ints()

    def connects(self, slots: Ints) -> bool:
        """Whether any flags at all could make a path from an opposite of a term to a term."""
        self._reset(slots)
        self.searches += 1
        visits, leaving, stack = self.visits.data, self.arcs.leaving, self.settled
        stack.size = 0
        for index in range(slots.size):
            self.demands.data[slots.data[index]] = 1
            stack.push(slots.data[index] ^ 1)
        while stack.size:
            slot = stack.pop()
            first, size = leaving.starts.data[slot], leaving.sizes.data[slot]
            self.engine.work += size >> 2
            for place in range(first, first + size, 4):
                target = leaving.pool.data[place + 1]
                if self.demands.data[target]:
                    return True
                if visits[target] != self.searches:
                    visits[target] = self.searches
                    stack.push(target)
        return False

    def successors(self, slot: int) -> list[tuple[int, int]]:
        """The (target, delay) of the arcs from a slot that have no condition and a sure target."""
        pool, first = self.arcs.leaving.pool.data, self.arcs.leaving.starts.data[slot]
        found = []
        for place in range(first, first + self.arcs.leaving.sizes.data[slot], 4):
            if pool[place] == TRUE and self.trail.guard(pool[place + 1]) == TRUE:
                found.append((pool[place + 1], pool[place + 2]))
        return found

    def solve(self, weights: Ints, slots: Ints) -> None:
        """The terms must be present, and on distinct variables."""
        self._reset(slots)
        for index in range(slots.size):
            self.demands.data[slots.data[index]] = weights.data[index]
            self.spills.data[slots.data[index] ^ 1] = 0
        for index in range(slots.size):
            supplier, supply = slots.data[index] ^ 1, weights.data[index]
            while supply:
                supply -= self._augment(supplier, self._search(supplier), supply)

    def rise(self, slot: int) -> int:
        """By how much a term's two values in the optimum exceed its lower bound, together."""
        width = -self.trail.bound(slot) - self.trail.bound(slot ^ 1)
        return min(self.lifts.data[slot], width) + width - self.lifts.data[slot ^ 1]

    def residue(self, slot: int) -> int:
        """The part of a term's doubled weight that rests on its own lower bound."""
        return self.demands.data[slot] + self.spills.data[slot ^ 1]

    def trace(self, slot: int) -> int:
        """Follow the heaviest flow into a slot back to a supplier, and return that, or -1.

        Sets the path's ``length``, and its ``share``: the least load on one of its arcs.
        """
        self.searches += 1
        self.length, self.share = 0, INFINITY
        while self.spills.data[slot] < 0:
            self.visits.data[slot] = self.visits.data[slot ^ 1] = self.searches
            best, most, arc = -1, 0, self.inflows.data[slot]
            while arc >= 0:
                if self.amounts.data[arc] > most:
                    best, most = arc, self.amounts.data[arc]
                arc = self.following.data[arc]
            # A path that met a variable twice might count an arc and its mirror image.
            if best < 0 or self.visits.data[self.arcs.sources.data[best]] == self.searches:
                return -1
            self.length += self.arcs.delays.data[best]
            self.share = min(self.share, self._load(best))
            self.engine.work += 2
            slot = self.arcs.sources.data[best]
        return slot

    def _load(self, arc: int) -> int:
        """The flow on an arc and on its mirror image, which states the same inequality."""
        arcs, total = self.arcs, self.amounts.data[arc]
        other = self.inflows.data[arcs.sources.data[arc] ^ 1]
        while other >= 0:
            mirrors = arcs.sources.data[other] == arcs.targets.data[arc] ^ 1
            if mirrors and other != arc and arcs.delays.data[other] == arcs.delays.data[arc]:
                total += self.amounts.data[other]
            other = self.following.data[other]
        return total

    def _reset(self, slots: Ints) -> None:
        count = self.trail.bounds.size
        if self.lifts.size < count:
            self.lifts.resize(count, 0)
            self.demands.resize(count, 0)
            self.spills.resize(count, -1)
            self.inflows.resize(count, -1)
            self.entries.resize(count, 0)
            self.visits.resize(count, 0)
            self.nearness.resize(count, 0)
            self.heap = Heap(self.nearness)
        if self.amounts.size < self.arcs.sources.size:
            self.amounts.resize(self.arcs.sources.size, -1)
            self.following.resize(self.arcs.sources.size, -1)
        while self.used.size:
            self.amounts.data[self.used.pop()] = -1
        while self.touched.size:
            slot = self.touched.pop()
            self.lifts.data[slot] = self.demands.data[slot] = 0
            self.spills.data[slot] = self.inflows.data[slot] = -1
        for index in range(slots.size):
            self.touched.push(slots.data[index])
            self.touched.push(slots.data[index] ^ 1)

    def _search(self, supplier: int) -> int:
        """Lift a supplier, with all that it pushes, until that meets a demand or the bound of some
        supplier. Return the slot at which it does."""
        self.searches += 1
        self.settled.size = 0
        self.heap.clear()
        self._reach(supplier, 0, 0)
        end, limit, work = supplier, self._headroom(supplier), 4
        while self.heap.items.size:
            slot = self.heap.pop()
            distance = -self.nearness.data[slot]
            if distance >= limit:
                break
            if self.demands.data[slot]:
                end, limit = slot, distance
                break
            if self.spills.data[slot] >= 0 and distance + self._headroom(slot) < limit:
                end, limit = slot, distance + self._headroom(slot)
            self.settled.push(slot)
            work += self._expand(slot, distance, limit)
        for index in range(self.settled.size):
            slot = self.settled.data[index]
            if self.lifts.data[slot] == 0:
                self.touched.push(slot)
            self.lifts.data[slot] += limit + self.nearness.data[slot]
        self.engine.spend(work)
        return end

    def _headroom(self, slot: int) -> int:
        return -self.trail.bound(slot ^ 1) - self.trail.bound(slot) - self.lifts.data[slot]

    def _expand(self, slot: int, distance: int, limit: int) -> int:
        """Reach the neighbours that are nearer than the limit, and return the work."""
        trail, leaving = self.trail, self.arcs.leaving
        bounds, lifts, pool = trail.bounds.data, self.lifts.data, leaving.pool.data
        first, size = leaving.starts.data[slot], leaving.sizes.data[slot]
        value = bounds[slot] + lifts[slot]
        for place in range(first, first + size, 4):
            if trail.holds(pool[place]):
                target = pool[place + 1]
                slack = bounds[target] + lifts[target] - value - pool[place + 2]
                if 0 <= slack < limit - distance and trail.holds(trail.guard(target)):
                    self._reach(target, distance + slack, pool[place + 3] >> 1)
        arc = self.inflows.data[slot]
        while arc >= 0:
            if self.amounts.data[arc]:
                self._reach(self.arcs.sources.data[arc], distance, -1 - arc)
            arc = self.following.data[arc]
        return 6 + (size >> 3)

    def _reach(self, slot: int, distance: int, entry: int) -> None:
        if self.visits.data[slot] != self.searches or -distance > self.nearness.data[slot]:
            self.visits.data[slot] = self.searches
            self.nearness.data[slot] = -distance
            self.entries.data[slot] = entry
            self.heap.insert(slot)
            self.heap.lift(slot)

    def _augment(self, supplier: int, end: int, supply: int) -> int:
        """Send as much as the path of the last search takes, and return how much that is."""
        entries, sources, targets = (
            self.entries.data,
            self.arcs.sources.data,
            self.arcs.targets.data,
        )
        amount = min(supply, self.demands.data[end] or supply)
        slot = end
        while slot != supplier:
            entry = entries[slot]
            if entry < 0:
                amount = min(amount, self.amounts.data[-1 - entry])
            slot = sources[entry] if entry >= 0 else targets[-1 - entry]
        if self.demands.data[end]:
            self.demands.data[end] -= amount
        else:
            self.spills.data[end] += amount
        slot = end
        while slot != supplier:
            entry = entries[slot]
            if entry < 0:
                self.amounts.data[-1 - entry] -= amount
            else:
                self._carry(entry, slot, amount)
            slot = sources[entry] if entry >= 0 else targets[-1 - entry]
        return amount

    def _carry(self, arc: int, target: int, amount: int) -> None:
        if self.amounts.data[arc] < 0:
            self.amounts.data[arc] = 0
            self.following.data[arc] = self.inflows.data[target]
            self.inflows.data[target] = arc
            self.used.push(arc)
            self.touched.push(target)
        self.amounts.data[arc] += amount
