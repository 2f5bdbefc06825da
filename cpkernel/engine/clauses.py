"""Clauses over bound literals, with two watches each."""

from cpkernel.engine.constants import AUTHOR, BODY, CLAUSE, DECISION, END, GLUE, USED
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from cpkernel.engine.watches import Watches


class Clauses:
    """Each clause is stored as its *nogood*: literals, one per slot, that cannot all hold.

    The first two are watched. Once all but one hold, that one is moved to the front and refuted.
    """

    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.pool = Ints()
        self.watches = Watches()
        self.rows = self.watches.rows
        self.learned = 0
        self.clock = 0  # conflicts so far

    def add(self, nogood: Ints, glue: int) -> int:
        """Store two or more literals, watch the first two, and return the clause as a reason."""
        clause = self.pool.size
        self.write(self.pool, nogood, glue)
        self._watch(clause, clause + BODY, clause + BODY + 2)
        self._watch(clause, clause + BODY + 2, clause + BODY)
        if glue:
            self.learned += 1
        return CLAUSE + 8 * clause

    def write(self, pool: Ints, nogood: Ints, glue: int) -> None:
        pool.push(BODY + nogood.size)
        pool.push(glue)
        pool.push(self.clock)
        pool.push(-1 if glue else self.trail.author)
        for index in range(nogood.size):
            pool.push(nogood.data[index])

    def adopt(self, pool: Ints, fresh: bool) -> bool:
        """At the root, add the clauses of another pool, less what is settled; False on a conflict.

        If ``fresh``, they count as just used.
        """
        nogood = Ints()
        clause = 0
        while clause < pool.size:
            if pool.data[clause + GLUE] >= 0 and self._open_literals(pool, clause, nogood):
                if nogood.size == 0:
                    return self.trail.fail()
                if nogood.size > 2:
                    new = self.add(nogood, pool.data[clause + GLUE]) >> 3
                    self.pool.data[new + USED] = self.clock if fresh else pool.data[clause + USED]
                    self.pool.data[new + AUTHOR] = pool.data[clause + AUTHOR]
                elif not self.trail.refute(nogood.data[0], nogood.data[1], DECISION):
                    return False
            clause += pool.data[clause + END]
        return True

    def propagate(self, moves: Ints) -> bool:
        """Visit the clauses with a watched literal that holds since one of these entries."""
        trail, size = self.trail, self.watches.meet(self.trail, moves)
        met = self.watches.met.data
        for place in range(0, size, 2):
            entry, row = met[place], met[place + 1]
            slot = trail.slots.data[entry]
            if not self._visit(row, slot, trail.olds.data[entry], trail.bounds.data[slot]):
                return False
        return True

    def _visit(self, row: int, slot: int, old: int, new: int) -> bool:
        bounds, watches = self.trail.bounds.data, self.rows.pool.data
        first = self.rows.starts.data[row]
        place, stop = first, first + self.rows.sizes.data[row]
        consistent = True
        while place < stop:
            # One branch on the signs of three differences is mispredicted less than three.
            idle = (new - watches[place]) | (watches[place] - old - 1)
            if idle | (watches[place + 2] - bounds[watches[place + 1]] - 1) < 0:
                place += 4
                continue
            clause = watches[place + 3]
            other, value = self._other_watch(clause, slot), self.pool.data[clause + BODY + 1]
            refuted = bounds[other ^ 1] > -value
            if not refuted and self._move_watch(clause):
                watches = self.rows.pool.data
                stop -= 4
                for field in range(4):
                    watches[place + field] = watches[stop + field]
                continue
            watches[place + 1], watches[place + 2] = other ^ 1, 1 - value
            place += 4
            if not refuted and not self.trail.refute(other, value, CLAUSE + 8 * clause):
                consistent = False
                break
        self.rows.sizes.data[row] = stop - first
        return consistent

    def reduce(self) -> None:
        """At the root's fixpoint, drop the worse half of the learned clauses of glue above 3.

        Those of less glue are kept until there are very many, as when a bound creeps.
        """
        pool = self.pool.data
        precious, clause = 0, 0
        while clause < self.pool.size:
            precious += 1 if 0 < pool[clause + GLUE] <= 3 else 0
            clause += pool[clause + END]
        candidates, worth = Ints(), Ints()
        clause = 0
        while clause < self.pool.size:
            if pool[clause + GLUE] > (3 if precious < 50_000 else 0):
                candidates.push(clause)
                worth.push(pool[clause + USED] - 100 * pool[clause + GLUE])
            clause += pool[clause + END]
        ranking = Ranking(candidates.size)
        ranking.sort(worth)
        for rank in range(candidates.size >> 1):
            pool[candidates.data[ranking.order.data[rank]] + GLUE] = -1
        old = self.pool
        self.pool = Ints()
        self.watches.clear(self.trail.bounds)
        self.learned = 0
        self.adopt(old, False)

    def truncate(self, size: int) -> None:
        """Drop the clauses added since the pool had this size. None may be a reason."""
        pool = self.pool.data
        clause = size
        while clause < self.pool.size:
            self._unwatch(clause + BODY, size)
            self._unwatch(clause + BODY + 2, size)
            if pool[clause + GLUE]:
                self.learned -= 1
            clause += pool[clause + END]
        self.pool.size = size

    def _unwatch(self, watched: int, first_dropped: int) -> None:
        row = self.watches.row(self.pool.data[watched], self.pool.data[watched + 1])
        watches, first = self.rows.pool.data, self.rows.starts.data[row]
        free = first
        for place in range(first, first + self.rows.sizes.data[row], 4):
            if watches[place + 3] < first_dropped:
                for field in range(4):
                    watches[free + field] = watches[place + field]
                free += 4
        self.rows.sizes.data[row] = free - first

    def _open_literals(self, pool: Ints, clause: int, nogood: Ints) -> bool:
        """Collect the literals that do not hold yet; False if one of them never will."""
        bounds = self.trail.bounds.data
        nogood.size = 0
        for place in range(clause + BODY, clause + pool.data[clause + END], 2):
            slot, value = pool.data[place], pool.data[place + 1]
            if bounds[slot ^ 1] > -value:
                return False
            if bounds[slot] < value:
                nogood.push(slot)
                nogood.push(value)
        return True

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
        place = self.rows.extend(self.watches.row(pool[watched], pool[watched + 1]), 4)
        watches = self.rows.pool.data
        watches[place] = pool[watched + 1]
        watches[place + 1] = pool[blocker] ^ 1
        watches[place + 2] = 1 - pool[blocker + 1]
        watches[place + 3] = clause
