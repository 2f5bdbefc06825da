"""Conflict analysis over bound literals."""

from cpkernel.engine.constants import DECISION, INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.reasons import Reasons


class Analysis:
    """Resolves a conflict back to its first unique implication point, and learns the result.

    A literal stands for the earliest entry that implies it, and each entry remembers the weakest
    bound that the conflict needs of it. Levels are read from those entries, so a propagator that
    deduces late, or is skipped for a while, does no harm.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.reasons = Reasons(engine)
        self.needs = Ints()  # per entry; -INFINITY unless it is part of the conflict
        self.kept = Ints()  # per slot: its entry in the nogood, or -1
        self.earlier = Ints()  # entries of the conflict from below its level
        self.level = 0
        self.first = self.first_of_level = 0  # the first entry above the root, and of that level
        self.open = 0  # how many entries of the conflict's level remain
        self.steps = 0  # along the entries of slots, since the last poll
        self.seen_levels = Ints()
        self.met = Ints()  # every literal of the last conflict, for the branching heuristic
        self.nogood = Ints()  # the implication point first, then the deepest other literal
        self.glue = 0
        self.target = 0  # the level at which the nogood refutes its first literal

    def analyse(self) -> bool:
        """Derive ``nogood`` from the trail's conflict; False if it holds at the root."""
        if self.trail.level <= self.trail.base:
            return False
        self._make_room()
        self.first = self.trail.end_of(self.trail.base)
        self.engine.clauses.clock += 1
        self.reasons.literals.size = 0
        self.reasons.explain_conflict()
        self.reasons.note_use(self.trail.conflict)
        self.level = self._deepest_level()
        if self.level == 0:
            return False
        self.first_of_level = self.trail.end_of(self.level - 1)
        point = self._resolve()
        self._keep_strongest(point)
        self._minimise()
        self._assemble(point)
        self.engine.spend(8 * self.met.size)
        return True

    def learn(self) -> None:
        """Jump back, store the nogood and refute its first literal."""
        self.engine.backtrack(self.target)
        reason = DECISION
        if self.nogood.size > 2:
            reason = self.engine.clauses.add(self.nogood, self.glue)
        self.trail.refute(self.nogood.data[0], self.nogood.data[1], reason)

    def levels_behind(self, slot: int, value: int) -> set[int]:
        """Those whose decisions together imply a literal that holds."""
        levels, needs, stack = set(), dict[int, int](), [(slot, value)]
        self.first = self.trail.end_of(self.trail.base)
        while stack:
            slot, value = stack.pop()
            entry = self._entry_of(slot, value)
            if entry >= 0 and needs.get(entry, -INFINITY) < value:
                needs[entry] = value
                if self.trail.reasons.data[entry] == DECISION:
                    levels.add(self.trail.levels.data[entry])
                else:
                    stack += self.reasons.premises(entry, value)
        self.engine.spend(30 * len(needs))
        return levels

    def _make_room(self) -> None:
        if self.needs.size < self.trail.size:
            self.needs.resize(self.trail.slots.size, -INFINITY)
        if self.kept.size < self.trail.bounds.size:
            self.kept.resize(self.trail.bounds.size, -1)
        if self.seen_levels.size <= self.trail.level:
            self.seen_levels.resize(2 * self.trail.level, 0)

    def _entry_of(self, slot: int, value: int) -> int:
        """The earliest entry that implies a literal, or -1 if it holds at the root."""
        entry = self.trail.latest.data[slot]
        while entry >= self.first and self.trail.olds.data[entry] >= value:
            entry = self.trail.previous.data[entry]
            self.steps += 1
        return entry if entry >= self.first else -1

    def _deepest_level(self) -> int:
        literals = self.reasons.literals
        level = 0
        for place in range(0, literals.size, 2):
            entry = self._entry_of(literals.data[place], literals.data[place + 1])
            if entry >= 0:
                level = max(level, self.trail.levels.data[entry])
        return level

    def _resolve(self) -> int:
        """Replace entries by their reasons, latest first, until one of this level is left."""
        needs = self.needs.data
        self.met.size = self.steps = 0
        self.earlier.size = 0
        self.open = 0
        entry = self.trail.conflict
        while True:
            self._take_literals()
            entry -= 1
            while needs[entry] == -INFINITY:
                entry -= 1
            if self.open == 1:
                return entry
            self.reasons.explain(entry, needs[entry])
            self.reasons.note_use(entry)
            needs[entry] = -INFINITY
            self.open -= 1
            if self.steps > 100_000:  # after a long climb, one analysis can outlast a time limit
                self.engine.spend(self.steps >> 1)
                self.steps = 0

    def _take_literals(self) -> None:
        literals, needs = self.reasons.literals.data, self.needs.data
        for place in range(0, self.reasons.literals.size, 2):
            slot, value = literals[place], literals[place + 1]
            entry = self._entry_of(slot, value)
            if entry < 0 or needs[entry] >= value:
                continue
            if needs[entry] == -INFINITY:
                self.met.push(slot)
                self.met.push(value)
                if entry >= self.first_of_level:
                    self.open += 1
                else:
                    self.earlier.push(entry)
            needs[entry] = value
        self.reasons.literals.size = 0

    def _keep_strongest(self, point: int) -> None:
        kept, slots = self.kept.data, self.trail.slots.data
        kept[slots[point]] = point
        for index in range(self.earlier.size):
            entry = self.earlier.data[index]
            kept[slots[entry]] = max(kept[slots[entry]], entry)

    def _minimise(self) -> None:
        """Drop literals one at a time, each on the strength of those still kept at that time.

        Judging them all against the original set would let two literals excuse each other.
        """
        kept, slots = self.kept.data, self.trail.slots.data
        for index in range(self.earlier.size):
            entry = self.earlier.data[index]
            if kept[slots[entry]] == entry:
                kept[slots[entry]] = -1
                if not self._is_implied(entry, self.needs.data[entry], 3):
                    kept[slots[entry]] = entry

    def _is_implied(self, entry: int, needed: int, depth: int) -> bool:
        if depth == 0 or self.trail.reasons.data[entry] == DECISION:
            return False
        first = self.reasons.literals.size
        self.reasons.explain(entry, needed)
        implied = True
        for place in range(first, self.reasons.literals.size, 2):
            slot, value = self.reasons.literals.data[place], self.reasons.literals.data[place + 1]
            keeper = self.kept.data[slot]
            if keeper >= 0 and self.needs.data[keeper] >= value:
                continue
            cause = self._entry_of(slot, value)
            if cause >= 0 and not self._is_implied(cause, value, depth - 1):
                implied = False
                break
        self.reasons.literals.size = first
        return implied

    def _assemble(self, point: int) -> None:
        self.nogood.size = 0
        self.glue = 0
        self.target = self.trail.base
        self._emit(point)
        for index in range(self.earlier.size):
            entry = self.earlier.data[index]
            if self.kept.data[self.trail.slots.data[entry]] == entry:
                self._emit(entry)
                if self.trail.levels.data[entry] > self.target:
                    self.target = self.trail.levels.data[entry]
                    nogood, last = self.nogood.data, self.nogood.size - 2
                    nogood[2], nogood[last] = nogood[last], nogood[2]
                    nogood[3], nogood[last + 1] = nogood[last + 1], nogood[3]
            self.needs.data[entry] = -INFINITY
        self.needs.data[point] = -INFINITY

    def _emit(self, entry: int) -> None:
        slot, level = self.trail.slots.data[entry], self.trail.levels.data[entry]
        self.nogood.push(slot)
        self.nogood.push(self.needs.data[entry])
        self.kept.data[slot] = -1
        if self.seen_levels.data[level] != self.engine.clauses.clock:
            self.seen_levels.data[level] = self.engine.clauses.clock
            self.glue += 1
