"""Clauses over bound literals, with two watches each."""

from cpkernel.engine.constants import AUTHOR, BODY, CLAUSE, END, GLUE, USED
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.rows import Rows
from cpkernel.engine.trail import Trail


class Clauses:
    """Each clause is stored as its *nogood*: literals, one per slot, that cannot all hold.

    The first two are watched. Once all but one hold, that one is moved to the front and refuted.
    """

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.pool = Ints()
        self.watches = Rows()  # per slot: (threshold, blocker slot, blocker value, clause)
        self.learned = 0
        self.clock = 0  # conflicts so far

    def add(self, nogood: Ints, glue: int) -> int:
        """Store two or more literals, watch the first two, and return the clause as a reason."""
        clause = self.pool.size
        self.pool.push(BODY + nogood.size)
        self.pool.push(glue)
        self.pool.push(self.clock)
        self.pool.push(-1 if glue else self.trail.author)
        for index in range(nogood.size):
            self.pool.push(nogood.data[index])
        self._watch(clause, clause + BODY, clause + BODY + 2)
        self._watch(clause, clause + BODY + 2, clause + BODY)
        if glue:
            self.learned += 1
        return CLAUSE + 8 * clause

    def propagate(self, slot: int) -> bool:
        """Visit the clauses whose watched literal on this slot now holds."""
        bounds, watches = self.trail.bounds.data, self.watches.pool.data
        first = self.watches.starts.data[slot]
        place, stop = first, first + self.watches.sizes.data[slot]
        bound = bounds[slot]
        consistent = True
        while place < stop:
            if watches[place] > bound or bounds[watches[place + 1]] >= watches[place + 2]:
                place += 4
                continue
            clause = watches[place + 3]
            other, value = self._other_watch(clause, slot), self.pool.data[clause + BODY + 1]
            refuted = bounds[other ^ 1] > -value
            if not refuted and self._move_watch(clause):
                watches = self.watches.pool.data
                stop -= 4
                for field in range(4):
                    watches[place + field] = watches[stop + field]
                continue
            watches[place + 1], watches[place + 2] = other ^ 1, 1 - value
            place += 4
            if not refuted and not self.trail.refute(other, value, CLAUSE + 8 * clause):
                consistent = False
                break
        self.watches.sizes.data[slot] = stop - first
        return consistent

    def reduce(self) -> None:
        """At the root's fixpoint, drop the worse half of the learned clauses of glue above 3."""
        pool = self.pool.data
        candidates, worth = Ints(), Ints()
        clause = 0
        while clause < self.pool.size:
            if pool[clause + GLUE] > 3:
                candidates.push(clause)
                worth.push(pool[clause + USED] - 100 * pool[clause + GLUE])
            clause += pool[clause + END]
        ranking = Ranking(candidates.size)
        ranking.sort(worth)
        for rank in range(candidates.size >> 1):
            pool[candidates.data[ranking.order.data[rank]] + GLUE] = -1
        self._compact()

    def truncate(self, size: int) -> None:
        """Drop the clauses added since the pool had this size. None may be a reason."""
        pool = self.pool.data
        clause = size
        while clause < self.pool.size:
            self._unwatch(pool[clause + BODY], size)
            self._unwatch(pool[clause + BODY + 2], size)
            if pool[clause + GLUE]:
                self.learned -= 1
            clause += pool[clause + END]
        self.pool.size = size

    def _unwatch(self, slot: int, first_dropped: int) -> None:
        watches, first = self.watches.pool.data, self.watches.starts.data[slot]
        free = first
        for place in range(first, first + self.watches.sizes.data[slot], 4):
            if watches[place + 3] < first_dropped:
                for field in range(4):
                    watches[free + field] = watches[place + field]
                free += 4
        self.watches.sizes.data[slot] = free - first

    def _compact(self) -> None:
        """Rebuild the pool without dropped clauses, satisfied clauses and settled literals."""
        old, nogood = self.pool, Ints()
        self.pool = Ints()
        self.watches.clear()
        self.learned = 0
        clause = 0
        while clause < old.size:
            if old.data[clause + GLUE] >= 0 and self._open_literals(old, clause, nogood):
                new = self.add(nogood, old.data[clause + GLUE]) >> 3
                self.pool.data[new + USED] = old.data[clause + USED]
                self.pool.data[new + AUTHOR] = old.data[clause + AUTHOR]
            clause += old.data[clause + END]

    def _open_literals(self, pool: Ints, clause: int, nogood: Ints) -> bool:
        """Collect the literals that do not hold yet; False if the clause has no more use."""
        bounds = self.trail.bounds.data
        nogood.size = 0
        for place in range(clause + BODY, clause + pool.data[clause + END], 2):
            slot, value = pool.data[place], pool.data[place + 1]
            if bounds[slot ^ 1] > -value:
                return False
            if bounds[slot] < value:
                nogood.push(slot)
                nogood.push(value)
        return nogood.size >= 4

    def _other_watch(self, clause: int, slot: int) -> int:
        """Put the watched literal on ``slot`` second, and return the slot of the first."""
        if self.pool.data[clause + BODY] == slot:
            self._swap(clause + BODY, clause + BODY + 2)
        return self.pool.data[clause + BODY]

    def _move_watch(self, clause: int) -> bool:
        """Replace the second watch by a literal that does not hold, if there is one."""
        bounds, pool = self.trail.bounds.data, self.pool.data
        second = clause + BODY + 2
        for place in range(second + 2, clause + pool[clause + END], 2):
            if bounds[pool[place]] < pool[place + 1]:
                self._swap(second, place)
                self._watch(clause, second, clause + BODY)
                return True
        return False

    def _swap(self, one: int, other: int) -> None:
        pool = self.pool.data
        pool[one], pool[other] = pool[other], pool[one]
        pool[one + 1], pool[other + 1] = pool[other + 1], pool[one + 1]

    def _watch(self, clause: int, watched: int, blocker: int) -> None:
        pool = self.pool.data
        place = self.watches.extend(pool[watched], 4)
        watches = self.watches.pool.data
        watches[place] = pool[watched + 1]
        watches[place + 1] = pool[blocker] ^ 1
        watches[place + 2] = 1 - pool[blocker + 1]
        watches[place + 3] = clause
