"""Labelling: fixing variables, by values or by halves."""

from collections.abc import Sequence

from cpkernel.engine.constants import DECISION, INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.view import View
from search.goals.agenda import Agenda
from search.goals.selectors import (
    EDGE,
    FIRST,
    MAX,
    MIDDLE,
    MIN,
    RANDOM,
    SMALLEST_DOMAIN,
    SMALLEST_MIN,
    UPPER,
)
from search.goals.step import Step


class Split(Step):
    """Cuts the domain of one variable after another in two, until all are fixed or absent.

    An optional variable is first made present, and on backtracking absent. Variables from
    ``first_internal`` on stand for expressions.
    """

    def __init__(
        self,
        agenda: Agenda,
        views: Sequence[View],
        first_internal: int,
        select: int,
        value: int,
        random: Random,
    ) -> None:
        super().__init__(agenda)
        self.slots = Ints.of([view.slot for view in views])
        self.offsets = Ints.of([view.offset for view in views])
        self.first_internal = first_internal
        self.select = select
        self.value = value
        self.random = random
        self.settled = self.trail.add_cell(0)  # how many leading variables are settled

    def run(self) -> None:
        index = self.pick()
        if index >= 0:
            slot = self.slots.data[index]
            if self.trail.holds(self.trail.guard(slot)):
                self.branch(slot, self.pivot(slot))
            else:
                self.decide_flag(self.trail.guard(slot))

    def pick(self) -> int:
        """The index of an open variable, or -1."""
        first, slots = self.trail.cell(self.settled), self.slots.data
        while first < self.slots.size and self.trail.is_settled(slots[first]):
            first += 1
        self.trail.set_cell(self.settled, first)
        if first == self.slots.size:
            return -1
        if self.select == FIRST:
            return first
        self.agenda.engine.work += self.slots.size - first
        best, least = first, INFINITY
        for index in range(first, self.slots.size):
            if not self.trail.is_settled(slots[index]):
                key = self._key(index)
                if key < least:
                    best, least = index, key
        return best

    def pivot(self, slot: int) -> int:
        """The greatest value of the lower part."""
        low, high = self.trail.bound(slot), -self.trail.bound(slot ^ 1)
        return low + ((high - low) >> (4 if self.value == EDGE else 1))

    def branch(self, slot: int, pivot: int) -> None:
        self._note_decision(slot)
        if self.value == UPPER or (self.value == RANDOM and self.random.below(2)):
            self.decide(slot, pivot + 1)
        else:
            self.decide(slot ^ 1, -pivot)

    def _note_decision(self, slot: int) -> None:
        if slot >= self.first_internal:
            self.trail.set_cell(self.agenda.reshaped, 1)

    def _key(self, index: int) -> int:
        slot, offset = self.slots.data[index], self.offsets.data[index]
        if self.select == SMALLEST_DOMAIN:
            return -self.trail.bound(slot ^ 1) - self.trail.bound(slot)
        if self.select == SMALLEST_MIN:
            return self.trail.bound(slot) + offset
        if self.select == RANDOM:
            return self.random.below(1 << 30)
        return self.trail.bound(slot ^ 1) - offset


class Instantiate(Split):
    """Tries one value, and on backtracking those below it, then those above it."""

    def pivot(self, slot: int) -> int:
        low, high = self.trail.bound(slot), -self.trail.bound(slot ^ 1)
        if self.value == MIN:
            return low
        if self.value == MAX:
            return high
        if self.value == MIDDLE:
            return low + ((high - low) >> 1)
        if high - low < 1 << 30:
            return low + self.random.below(high - low + 1)
        return low + self.random.below(1 << 30) * ((high - low) >> 30)

    def branch(self, slot: int, pivot: int) -> None:
        self._note_decision(slot)
        self.fork(slot, pivot)
        self.trail.tighten(slot, pivot, DECISION)
        self.trail.tighten(slot ^ 1, -pivot, DECISION)

    def resume(self, first: int, second: int) -> None:
        if first < 0:
            self.trail.tighten(-first, second + 1, DECISION)
        elif second == self.trail.bound(first):
            self.trail.tighten(first, second + 1, DECISION)
        else:
            # The refutation of a flag comes here too, as that of its greatest value.
            if second < -self.trail.bound(first ^ 1):
                self.agenda.fork(self, -first, second, 1)
            self.trail.tighten(first ^ 1, 1 - second, DECISION)
