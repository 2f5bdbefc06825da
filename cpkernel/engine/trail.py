"""The trail: bounds, and the reversible record of how and why they changed."""

from cpkernel.engine.constants import DECISION, LISTED, SCOPE, TRUE
from cpkernel.engine.ints import Ints

ROOM = 1 << 18  # entries, or their like in reasons, before any level is condensed


class Trail:
    """The bounds of all variables, with one *entry* per change.

    A variable may have a *guard*, the flag of its presence. Its literals then mean "absent, or
    the bound holds": crossing its bounds clears the guard instead of failing, and the negation of
    such a literal also asserts the guard, which is why negating goes through ``refute``.

    A propagator lists a reason with the ``because`` methods and closes it with ``deduce``,
    ``deduce_flag`` or ``fail``. Methods that change a bound return False on a conflict.
    """

    def __init__(self) -> None:
        self.bounds = Ints()
        self.latest = Ints()  # per slot: its last entry, or -1
        self.guards = Ints()  # per variable

        self.size = 0
        self.slots = Ints()
        self.olds = Ints()
        self.news = Ints()
        self.previous = Ints()  # the entry before this one on the same slot, or -1
        self.reasons = Ints()
        self.levels = Ints()

        self.listed = Ints()  # per reason: (2 * slot + relative, value) pairs, then (start, author)
        self.opened = 0  # where the reason being listed starts
        self.cells = Ints()  # reversible integers
        self.saved = Ints()  # (cell, old value) pairs
        self.marks = Ints()  # per level: the sizes of the entries, `listed` and `saved`

        self.level = 0
        self.base = 0  # the levels up to this one count as the root for learning
        self.conflict = -1  # the entry that crossed the bounds of a present variable
        self.learning = False
        self.explaining = False  # reasons are kept only when learning, and not at the root
        self.author = -1  # the constraint at work, as an index into the model's
        self.running = -1  # the propagator at work

    def add_variable(self, low: int, high: int, guard: int) -> int:
        """Return the slot of the new variable's lower bound."""
        self.bounds.push(low)
        self.bounds.push(-high)
        self.latest.push(-1)
        self.latest.push(-1)
        self.guards.push(guard)
        return self.bounds.size - 2

    def bound(self, slot: int) -> int:
        return self.bounds.data[slot]

    def guard(self, slot: int) -> int:
        return self.guards.data[slot >> 1]

    def holds(self, flag: int) -> bool:
        return self.bounds.data[flag] + (flag & 1) > 0

    def is_settled(self, slot: int) -> bool:
        """Whether the variable is fixed or absent."""
        bounds = self.bounds.data
        return bounds[slot] + bounds[slot ^ 1] >= 0 or self.holds(self.guard(slot) ^ 1)

    def tighten(self, slot: int, value: int, reason: int) -> bool:
        bounds = self.bounds.data
        if value <= bounds[slot]:
            return True
        guard = self.guards.data[slot >> 1]
        if guard != TRUE and self.holds(guard ^ 1):
            return True
        if value + bounds[slot ^ 1] > 0:
            return self._cross(slot, guard, reason)
        self._record(slot, value, reason)
        return True

    def tighten_all(self, deductions: Ints, size: int) -> bool:
        """``tighten`` for each (slot, value, reason) up to a size, with no branch on whether it is
        news: each is written as an entry, which counts only if so."""
        if self.size + size >= self.slots.size:
            self._grow(2 * self.size + size + 64)
        listed, bounds, latest = deductions.data, self.bounds.data, self.latest.data
        slots, olds, news, guards = (
            self.slots.data,
            self.olds.data,
            self.news.data,
            self.guards.data,
        )
        previous, reasons, levels = self.previous.data, self.reasons.data, self.levels.data
        entry, level = self.size, self.level
        for place in range(0, size, 3):
            slot, value = listed[place], listed[place + 1]
            if value + bounds[slot ^ 1] > 0 or guards[slot >> 1] != TRUE:
                self.size = entry
                if not self.tighten(slot, value, listed[place + 2]):
                    return False
                entry = self.size
                continue
            old, earlier = bounds[slot], latest[slot]
            slots[entry], olds[entry], news[entry] = slot, old, value
            previous[entry], reasons[entry], levels[entry] = earlier, listed[place + 2], level
            is_news = (old - value) >> 63  # all ones or none
            bounds[slot], latest[slot] = max(old, value), earlier + (entry - earlier & is_news)
            entry -= is_news
        self.size = entry
        return True

    def set_flag(self, flag: int, reason: int) -> bool:
        return self.tighten(flag, 1 - (flag & 1), reason)

    def refute(self, slot: int, value: int, reason: int) -> bool:
        """Assert the negation of a literal."""
        guard = self.guards.data[slot >> 1]
        if guard != TRUE and not self.set_flag(guard, reason):
            return False
        return self.tighten(slot ^ 1, 1 - value, reason)

    def because(self, slot: int, value: int) -> None:
        """Add a literal, which must hold now, to the reason being listed."""
        if self.explaining and slot > TRUE:
            self.listed.push(2 * slot)
            self.listed.push(value)

    def because_bound(self, slot: int) -> None:
        self.because(slot, self.bounds.data[slot])

    def because_flag(self, flag: int) -> None:
        self.because(flag, 1 - (flag & 1))

    def because_relative(self, slot: int, offset: int) -> None:
        """Add ``(slot, k + offset)``, where k is as much of the deduced bound as gets used."""
        if self.explaining and slot > TRUE:
            self.listed.push(2 * slot + 1)
            self.listed.push(offset)

    def deduce(self, slot: int, value: int) -> bool:
        """Tighten a bound for the reason just listed."""
        if value <= self.bounds.data[slot] or self.holds(self.guard(slot) ^ 1):
            self.listed.size = self.opened
            return True
        reason = LISTED + 8 * self.listed.size
        self.listed.push(self.opened)
        self.listed.push(self.author)
        self.opened = self.listed.size
        return self.tighten(slot, value, reason)

    def deduce_flag(self, flag: int) -> bool:
        return self.deduce(flag, 1 - (flag & 1))

    def fail(self) -> bool:
        """Report that the reason just listed cannot hold. Always False."""
        return self.deduce(0, 1)

    def infer(self, slot: int, value: int) -> bool:
        """Tighten a bound and leave the reason to the running propagator's ``explain``.

        By default that is all bounds in the propagator's scope. ``infer(FALSE, 1)`` fails.
        """
        return self.tighten(slot, value, SCOPE + 8 * self.running)

    def add_cell(self, value: int) -> int:
        """Make a reversible integer."""
        self.cells.push(value)
        return self.cells.size - 1

    def cell(self, cell: int) -> int:
        return self.cells.data[cell]

    def set_cell(self, cell: int, value: int) -> None:
        if self.level > 0 and self.cells.data[cell] != value:
            self.saved.push(cell)
            self.saved.push(self.cells.data[cell])
        self.cells.data[cell] = value

    def push(self) -> None:
        self.marks.push(self.size)
        self.marks.push(self.opened)
        self.marks.push(self.saved.size)
        self.level += 1
        self.explaining = self.learning and self.level > self.base

    def end_of(self, level: int) -> int:
        """The number of entries up to and on a level."""
        return self.marks.data[3 * level] if level < self.level else self.size

    def backtrack(self, level: int) -> None:
        """Undo all levels above ``level``, which must be below the current one."""
        marks = self.marks.data
        bounds, latest = self.bounds.data, self.latest.data
        slots, olds, previous = self.slots.data, self.olds.data, self.previous.data
        size = marks[3 * level]
        for entry in range(self.size - 1, size - 1, -1):
            bounds[slots[entry]] = olds[entry]
            latest[slots[entry]] = previous[entry]
        self.size = size
        self.opened = marks[3 * level + 1]
        self.listed.size = self.opened
        while self.saved.size > marks[3 * level + 2]:
            value = self.saved.pop()
            self.cells.data[self.saved.pop()] = value
        self.marks.size = 3 * level
        self.level = level
        self.explaining = self.learning and level > self.base
        if self.conflict >= size:
            self.conflict = -1

    def is_crowded(self) -> bool:
        """Whether it is large, and the current level far larger than it need be."""
        used = self.size + ((self.listed.size + self.saved.size) >> 2)
        if self.level == 0 or used < ROOM:
            return self.level == 0 and used > 1 << 16
        marks, mark = self.marks.data, 3 * self.level - 3
        used -= marks[mark] + ((marks[mark + 1] + marks[mark + 2]) >> 2)
        return used > 4 * self.bounds.size + self.cells.size + 2 * self.level + 1000

    def condense(self) -> None:
        """Keep one entry for each slot that the current level has moved, so that memory stays
        bounded while a bound creeps. Their reason is all decisions so far, which is true but weak.
        """
        if self.level == 0:
            self._forget()
        else:
            self._merge_entries()
            self._merge_saved()

    def bound_before(self, slot: int, entry: int) -> int:
        """The bound that a slot had just before an entry was made."""
        value = self.bounds.data[slot]
        later = self.latest.data[slot]
        while later >= entry:
            value = self.olds.data[later]
            later = self.previous.data[later]
        return value

    def list_moves(self, first: int, stop: int, moves: Ints) -> None:
        """Fill ``moves`` with the earliest of these entries on each slot."""
        moves.resize(stop - first, 0)
        listed, previous, count = moves.data, self.previous.data, 0
        for entry in range(first, stop):
            listed[count] = entry
            count += previous[entry] < first
        moves.size = count

    def _forget(self) -> None:
        """Drop the entries of the root, which nothing will undo or explain."""
        for entry in range(self.size):
            self.latest.data[self.slots.data[entry]] = -1
        self.size = 0
        self.opened = 0
        self.listed.size = 0

    def _merge_entries(self) -> None:
        first = self.marks.data[3 * self.level - 3]
        self.opened = self.marks.data[3 * self.level - 2]
        for entry in range(first, self.size if self.explaining else first):
            if self.reasons.data[entry] == DECISION:
                first = entry + 1
        stop, self.size = self.size, first
        reason = self._list_decisions(first)
        for entry in range(first, stop):
            slot, earlier = self.slots.data[entry], self.previous.data[entry]
            if earlier < first:
                value = self.bounds.data[slot]
                self.bounds.data[slot], self.latest.data[slot] = self.olds.data[entry], earlier
                self._record(slot, value, reason)

    def _list_decisions(self, stop: int) -> int:
        """Drop the lists that no entry before ``stop`` needs, and return a reason that lists the
        decisions among those entries."""
        reasons = self.reasons.data
        for entry in range(self.marks.data[3 * self.level - 3], stop):
            if reasons[entry] & 7 == LISTED:
                self.opened = max(self.opened, (reasons[entry] >> 3) + 2)
        self.listed.size = self.opened
        for entry in range(stop if self.explaining else 0):
            if reasons[entry] == DECISION and self.levels.data[entry] > self.base:
                self.because(self.slots.data[entry], self.news.data[entry])
        self.listed.push(self.opened)
        self.listed.push(-1)
        self.opened = self.listed.size
        return LISTED + 8 * (self.opened - 2)

    def _merge_saved(self) -> None:
        """Keep the oldest value of each cell that the current level has changed."""
        saved, seen = self.saved.data, Ints(self.cells.size)
        free = self.marks.data[3 * self.level - 1]
        for place in range(free, self.saved.size, 2):
            if not seen.data[saved[place]]:
                seen.data[saved[place]] = 1
                saved[free], saved[free + 1] = saved[place], saved[place + 1]
                free += 2
        self.saved.size = free

    def _cross(self, slot: int, guard: int, reason: int) -> bool:
        """Record the weakest bound that empties the domain, then fail or clear the guard."""
        if self.conflict >= 0:
            return False
        self._record(slot, 1 - self.bounds.data[slot ^ 1], reason)
        if self.holds(guard):
            self.conflict = self.size - 1
            return False
        self.because_bound(slot)
        self.because_bound(slot ^ 1)
        return self.deduce_flag(guard ^ 1)

    def _record(self, slot: int, value: int, reason: int) -> None:
        entry = self.size
        if entry == self.slots.size:
            self._grow(2 * entry + 64)
        self.slots.data[entry] = slot
        self.olds.data[entry] = self.bounds.data[slot]
        self.news.data[entry] = value
        self.previous.data[entry] = self.latest.data[slot]
        self.reasons.data[entry] = reason
        self.levels.data[entry] = self.level
        self.bounds.data[slot] = value
        self.latest.data[slot] = entry
        self.size = entry + 1

    def _grow(self, room: int) -> None:
        self.olds.resize(room, 0)
        self.news.resize(room, 0)
        self.previous.resize(room, 0)
        self.reasons.resize(room, 0)
        self.levels.resize(room, 0)
        self.slots.resize(room, 0)
