"""The booking of a batch resource."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.booking import Claim
from scheduling.resources.lineup import Lineup


class Lots(Lineup):
    """An entry is a batch, and its last number the load. A claim joins the first batch of its
    family that has room, unless it could open one sooner. ``families`` are numbers, by kind."""

    def __init__(self, setups: Changeovers | None, families: Sequence[int], capacity: int) -> None:
        super().__init__(setups)
        self.families = Ints.of(families)
        self.capacity = capacity

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        if claim.amount > self.capacity or start == end:
            self.added = 0
            return INFINITY if claim.amount > self.capacity else start
        first = Lineup.earliest(self, claim, start, length, end)
        entries, place = self.entries.data, self.first_gap(start)
        while entries[place] <= first:
            if entries[place] >= start and self._admits(place, claim):
                self.blocker, self.added = entries[place + 3], 0
                return entries[place]
            place += 5
        return first

    def book(self, claim: Claim, start: int, end: int) -> int:
        if start == end:
            self.added = 0
            return 0
        place, excess = self.last_by(start, end), 0
        if self.entries.data[place] == start:
            self.entries.data[place + 4] += claim.amount
            self.added = 0
        else:
            place, excess = 0, Lineup.book(self, claim, start, end)
        self.undo.push(place)
        return excess

    def release(self, claim: Claim, start: int, end: int) -> None:
        if start < end:
            place = self.undo.pop()
            if place:
                self.entries.data[place + 4] -= claim.amount
            else:
                Lineup.release(self, claim, start, end)

    def _admits(self, place: int, claim: Claim) -> bool:
        entries, families = self.entries.data, self.families.data
        alike = families[entries[place + 2]] == families[claim.kind]
        return alike and entries[place + 4] + claim.amount <= self.capacity
