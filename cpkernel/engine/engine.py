"""The engine: propagation to a fixpoint, and decision levels."""

from collections.abc import Callable

from cpkernel.engine.arcs import Arcs
from cpkernel.engine.clauses import Clauses
from cpkernel.engine.constants import DECISION, SUSPENDED, TRUE, UNRATIONED, WAVE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.queue import Queue
from cpkernel.engine.rows import Rows
from cpkernel.engine.sweep import Sweep
from cpkernel.engine.trail import Trail


class Engine:
    """Runs arcs on each *wave* of trail entries, then clauses, then propagators by priority.

    Arcs and propagators added above the root go away when their level is undone. ``poll`` is
    called every so much work; it stops a run by raising, after which ``backtrack`` makes the
    engine usable again. ``alarm``, which returns False on a conflict, is called when propagators
    have made ``patience`` changes per slot in one propagation, and again at each doubling.
    """

    def __init__(self, poll: Callable[[], object]) -> None:
        self.trail = Trail()
        self.arcs = Arcs(self.trail)
        self.sweep = Sweep(self.trail, self.arcs)
        self.clauses = Clauses(self.trail)
        self.queue = Queue()
        self.propagators: list[Propagator] = []
        self.watchers = Rows()  # per slot: propagators
        self.moves = Ints()  # see `Trail.list_moves`
        self.scopes = Rows()  # per propagator: variables
        self.temporaries = Ints()  # (level, whether an arc) pairs
        self.arc_followers = Ints()  # propagators
        self.arcs_changed = False  # since those were last woken
        self.head = 0  # the first entry not yet propagated
        self.poll = poll
        self.alarm: Callable[[Engine], bool] | None = None
        self.patience = 0
        self.work = 0  # a clock that does not depend on the machine
        self.next_poll = 0
        self.simplified = 0  # the work at the last time
        self.propagations = 0
        self.decisions = 0
        self.rationing = UNRATIONED  # when redundant propagators run
        self.add_variable(0, 0, TRUE)

    def add_variable(self, low: int, high: int, guard: int) -> int:
        slot = self.trail.add_variable(low, high, guard)
        self.arcs.resize(slot + 2)
        self.clauses.watches.add_slot()
        self.clauses.watches.add_slot()
        self.watchers.resize(slot + 2)
        return slot

    def add_arc(self, source: int, target: int, delay: int, flag: int, vetoes: bool) -> bool:
        self._note_temporary(1)
        self.arcs_changed = True
        return self.arcs.add(source, target, delay, flag, vetoes)

    def add_lag(self, before: int, after: int, delay: int, flag: int) -> None:
        """The two arcs for ``after >= before + delay`` while the flag holds. Both veto."""
        self.add_arc(before, after, delay, flag, True)
        self.add_arc(after ^ 1, before ^ 1, delay, flag, True)

    def add_nogood(self, literals: list[tuple[int, int]]) -> None:
        """At the root, forbid two or more open literals, on distinct slots, from all holding."""
        self.clauses.add(Ints.of([part for literal in literals for part in literal]), 0)

    def add_propagator(self, propagator: Propagator) -> int:
        self._note_temporary(0)
        index = self.scopes.sizes.size
        self.propagators.append(propagator)
        self.scopes.resize(index + 1)
        for slot in propagator.watched:
            self.watchers.push(slot, index)
            self.extend_scope(index, slot)
        if propagator.follows_arcs:
            self.arc_followers.push(index)
        self.queue.add_propagator(propagator.priority)
        self.queue.push(index)
        return index

    def extend_scope(self, propagator: int, slot: int) -> None:
        """Make a variable part of a propagator's default reason, without watching it."""
        self.scopes.push(propagator, slot >> 1)
        if self.trail.guard(slot) != TRUE:
            self.scopes.push(propagator, self.trail.guard(slot) >> 1)

    def push(self) -> None:
        """Open a level. The engine must be at a fixpoint."""
        self.trail.push()

    def decide(self, slot: int, value: int) -> bool:
        """Open a level with a literal."""
        self.decisions += 1
        self.trail.push()
        return self.trail.tighten(slot, value, DECISION)

    def backtrack(self, level: int) -> None:
        if level < self.trail.level:
            self.trail.backtrack(level)
            self.head = min(self.head, self.trail.size)
            self.queue.clear()
            while (
                self.temporaries.size and self.temporaries.data[self.temporaries.size - 2] > level
            ):
                self._remove_temporary()

    def simplify(self) -> None:
        """At the root's fixpoint, drop what is settled for good, if that is a small part of the
        work since the last time."""
        if self.trail.level == 0 and self.work >= self.simplified + 200 * self.arcs.flags.size:
            self.simplified = self.work
            self.arcs.simplify()

    def spend(self, work: int) -> None:
        self.work += work
        if self.work >= self.next_poll:
            self.next_poll = self.work + 50000
            self.poll()

    def propagate(self) -> bool:
        """Reach the fixpoint; False on a conflict."""
        if self.trail.conflict >= 0:
            return False
        changes, limit = 0, self.patience * (self.trail.bounds.size + 100)
        while self._follow_entries():
            if self.trail.is_crowded():
                self.trail.condense()
                self.head = self.trail.size
            if self.queue.size == 0:
                return True
            if changes > limit and self.alarm is not None:
                limit = 2 * changes
                if not self.alarm(self):
                    break
            elif not self._run(self.queue.pop()):
                break
            changes += self.trail.size - self.head
        return False

    def _follow_entries(self) -> bool:
        """Arcs move a bound many times, so clauses and watchers wait until those have settled."""
        trail = self.trail
        start, patience = self.head, self.sweep.patience
        while self.head < trail.size:
            if self.head - start >= patience:
                patience *= 2
                self.spend(4 * (trail.size - self.head))
                if not self.sweep.run(self.head):
                    return False
            first = self.head
            if not self._follow_arcs(start + patience):
                return False
            trail.list_moves(first, self.head, self.moves)
            if self.clauses.pool.size and not self.clauses.propagate(self.moves):
                return False
            self._wake()
        if self.arc_followers.size:
            self._wake_arc_followers(start)
        self.spend(1 + 8 * (self.head - start))
        return True

    def _follow_arcs(self, stop: int) -> bool:
        """Wave by wave, until they have settled or the head has passed ``stop``."""
        while True:
            first, self.head = self.head, min(self.trail.size, self.head + WAVE)
            if not self.arcs.follow(first, self.head):
                return False
            if self.head >= min(self.trail.size, stop):
                return True

    def _wake_arc_followers(self, start: int) -> None:
        """If an arc was added, or an entry from ``start`` on enabled one."""
        for entry in range(start, self.trail.size):
            if self.arcs.enabled.sizes.data[self.trail.slots.data[entry]]:
                self.arcs_changed = True
        if self.arcs_changed:
            self.arcs_changed = False
            for index in range(self.arc_followers.size):
                self.queue.push(self.arc_followers.data[index])

    def _wake(self) -> None:
        """Queue the watchers of the slots in ``moves``, which is used up."""
        slots, moves, count = self.trail.slots.data, self.moves.data, 0
        watchers, following = self.watchers.pool.data, self.queue.following.data
        starts, sizes = self.watchers.starts.data, self.watchers.sizes.data
        for index in range(self.moves.size):
            slot = moves[count] = slots[moves[index]]
            count += sizes[slot] > 0
        for index in range(count):
            slot = moves[index]
            for place in range(starts[slot], starts[slot] + sizes[slot]):
                if following[watchers[place]] == -2:
                    self.queue.push(watchers[place])

    def _run(self, index: int) -> bool:
        propagator = self.propagators[index]
        if propagator.redundant and self.rationing:
            return self.rationing == SUSPENDED or self._run_if_paying(propagator, index)
        return self._call(propagator, index)

    def _run_if_paying(self, propagator: Propagator, index: int) -> bool:
        """A call costs 16 credits. A fruitful one earns 8 calls, up to 512 in all, and a skip earns
        one credit, so that an idle rule still gets tried."""
        if propagator.credit < 0:
            propagator.credit += 1
            return True
        size = self.trail.size
        consistent = self._call(propagator, index)
        propagator.credit -= 16
        if self.trail.size > size:
            propagator.credit = min(propagator.credit + 8 * 16, 512 * 16)
        return consistent

    def _call(self, propagator: Propagator, index: int) -> bool:
        self.trail.running = index
        self.trail.author = propagator.author
        self.propagations += 1
        self.work += propagator.cost
        return propagator.propagate()

    def _note_temporary(self, is_arc: int) -> None:
        if self.trail.level > 0:
            self.temporaries.push(self.trail.level)
            self.temporaries.push(is_arc)

    def _remove_temporary(self) -> None:
        self.temporaries.size -= 2
        if self.temporaries.data[self.temporaries.size + 1]:
            self.arcs.remove_last()
        else:
            for slot in self.propagators.pop().watched:
                self.watchers.sizes.data[slot] -= 1
            self.scopes.resize(self.scopes.sizes.size - 1)
            followers = self.arc_followers
            followers.size = followers.count_below(self.scopes.sizes.size, followers.size)
            self.queue.remove_last()
