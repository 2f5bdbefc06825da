"""Reasons: the literals behind each entry of the trail."""

from cpkernel.engine.constants import (
    ARC,
    AUTHOR,
    BODY,
    CLAUSE,
    END,
    LISTED,
    SCOPE,
    TRUE,
    USED,
    VETO,
)
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints


class Reasons:
    """Appends (slot, value) pairs to ``literals``. Each held before the entry it explains."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.arcs = engine.arcs
        self.clauses = engine.clauses
        self.literals = Ints()

    def explain(self, entry: int, needed: int) -> None:
        """Append literals that imply a bound of ``needed``, which is at most the entry's."""
        reason = self.trail.reasons.data[entry]
        kind, index = reason & 7, reason >> 3
        if kind == ARC:
            self._add(self.arcs.sources.data[index], needed - self.arcs.delays.data[index])
            self._add_flag(self.arcs.flags.data[index])
        elif kind == VETO:
            self._explain_veto(entry, index)
        elif kind == CLAUSE:
            pool = self.clauses.pool.data
            for place in range(index + BODY + 2, index + pool[index + END], 2):
                self._add(pool[place], pool[place + 1])
        elif kind == LISTED:
            listed = self.trail.listed.data
            for place in range(listed[index], index, 2):
                self._add(listed[place] >> 1, listed[place + 1] + (listed[place] & 1) * needed)
        elif kind == SCOPE:
            propagator = self.engine.propagators[index]
            if not propagator.explain(entry, needed, self.literals):
                self._explain_scope(entry, index)

    def explain_conflict(self) -> None:
        """Append literals that cannot all hold."""
        entry = self.trail.conflict
        slot, value = self.trail.slots.data[entry], self.trail.news.data[entry]
        self.explain(entry, value)
        self._add(slot ^ 1, 1 - value)
        self._add_flag(self.trail.guard(slot))

    def note_use(self, entry: int) -> None:
        reason = self.trail.reasons.data[entry]
        if reason & 7 == CLAUSE:
            self.clauses.pool.data[(reason >> 3) + USED] = self.clauses.clock

    def premises(self, entry: int, needed: int) -> list[tuple[int, int]]:
        """The result of ``explain`` as a list, for code that is not compiled."""
        self.literals.size = 0
        self.explain(entry, needed)
        flat = self.literals.tolist()
        return list(zip(flat[::2], flat[1::2], strict=True))

    def author(self, entry: int) -> int:
        """The constraint behind an entry; -1 for a decision or a learned clause."""
        reason = self.trail.reasons.data[entry]
        kind, index = reason & 7, reason >> 3
        if kind in (ARC, VETO):
            return self.arcs.authors.data[index]
        if kind == CLAUSE:
            return self.clauses.pool.data[index + AUTHOR]
        if kind == LISTED:
            return self.trail.listed.data[index + 1]
        if kind == SCOPE:
            return self.engine.propagators[index].author
        return -1

    def _explain_veto(self, entry: int, arc: int) -> None:
        source, opposite = self.arcs.sources.data[arc], self.arcs.targets.data[arc] ^ 1
        low = self.trail.bound_before(source, entry)
        high = self.trail.bound_before(opposite, entry)
        slack = low + self.arcs.delays.data[arc] + high - 1
        share = slack >> 1
        self._add(source, low - share)
        self._add(opposite, high - (slack - share))

    def _explain_scope(self, entry: int, propagator: int) -> None:
        scopes = self.engine.scopes
        first = scopes.starts.data[propagator]
        self.engine.spend(8 * scopes.sizes.data[propagator])
        for place in range(first, first + scopes.sizes.data[propagator]):
            slot = 2 * scopes.pool.data[place]
            self._add(slot, self.trail.bound_before(slot, entry))
            self._add(slot + 1, self.trail.bound_before(slot + 1, entry))

    def _add_flag(self, flag: int) -> None:
        self._add(flag, 1 - (flag & 1))

    def _add(self, slot: int, value: int) -> None:
        if slot > TRUE:
            self.literals.push(slot)
            self.literals.push(value)
