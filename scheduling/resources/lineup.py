"""The booking of a resource whose claims form one sequence in time."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.booking import Booking, Claim


class Lineup(Booking):
    """One claim at a time, with setups between neighbours. A claim's kind is its number in those.

    ``entries`` has five numbers for each, in order of time and between two sentinels: start, end,
    kind, task, and one for subclasses. A *place* is where an entry begins.
    """

    def __init__(self, setups: Changeovers | None) -> None:
        super().__init__()
        self.exclusive = True
        self.setups = setups
        origin = 0 if setups is None else setups.origin
        self.entries = Ints.of([-1, 0, origin, -1, 0, INFINITY, INFINITY, -1, -1, 0])
        self.room = self.entries.size
        self.front = 0  # the place of the latest claim since `settle`

    def merge(self, claim: Claim, other: Claim) -> bool:
        self.exact = False  # neither of the two sees the other
        return False

    def gap(self, before: Claim, after: Claim) -> int:
        return self.setup(before.kind, after.kind)

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        entries, place, kind = self.entries.data, self.first_gap(end), claim.kind
        while True:
            before = self.setup(entries[place + 2], kind)
            first = max(start, entries[place + 1] + before)
            after = self.setup(kind, entries[place + 7])
            if max(first + length, end) + after <= entries[place + 5]:
                break
            place += 5
        self.blocker = entries[place + 3]
        self.added = before + after - self.setup(entries[place + 2], entries[place + 7])
        return first

    def book(self, claim: Claim, start: int, end: int) -> int:
        place = self.insert(claim, start, end)
        entries = self.entries.data
        before = self.setup(entries[place - 3], claim.kind)
        after = self.setup(claim.kind, entries[place + 7])
        former = self.setup(entries[place - 3], entries[place + 7])
        self.added = before + after - former
        self.measure += self.added
        self.undo.push(self.added)
        # A claim may be booked again before the one that kept its neighbours' setup short.
        ready, following = entries[place - 4], entries[place + 5]
        excess = max(ready + before - start, 0) + max(end + after - following, 0)
        return excess - max(ready + former - following, 0)

    def release(self, claim: Claim, start: int, end: int) -> None:
        self.measure -= self.undo.pop()
        self.remove()

    def settle(self) -> None:
        self.front = 0

    def setup(self, before: int, after: int) -> int:
        return 0 if self.setups is None or after < 0 else self.setups.direct(before, after)

    def first_gap(self, end: int) -> int:
        """The place of the first entry within reach whose successor starts at ``end`` or later."""
        entries, place = self.entries.data, self.front
        limit = max(place - 5 * self.reach, 0)
        while place > limit and entries[place] >= end:
            place -= 5
        while entries[place + 5] < end:
            place += 5
        return place

    def last_by(self, start: int, end: int) -> int:
        """The place of the last entry that does not come after these times."""
        entries, place = self.entries.data, self.front
        while entries[place + 5] <= start:
            place += 5
        while entries[place] > start or (entries[place] == start and entries[place + 1] > end):
            place -= 5
        return place

    def insert(self, claim: Claim, start: int, end: int) -> int:
        """Add an entry, and return its place."""
        place, size = self.last_by(start, end) + 5, self.entries.size
        if size + 5 > self.room:
            self.room = 2 * size
            self.entries.resize(self.room, 0)
        self.entries.size = size + 5
        entries = self.entries.data
        for other in range(size - 5, place - 1, -5):
            self._copy(other, other + 5)
        entries[place], entries[place + 1], entries[place + 2] = start, end, claim.kind
        entries[place + 3], entries[place + 4] = claim.task, claim.amount
        self.undo.push(place)
        self.undo.push(self.front)
        self.front = max(self.front + 5, place)
        return place

    def remove(self) -> None:
        """Undo the last ``insert``."""
        self.front = self.undo.pop()
        self.entries.size -= 5
        for place in range(self.undo.pop(), self.entries.size, 5):
            self._copy(place + 5, place)

    def _copy(self, origin: int, target: int) -> None:
        entries = self.entries.data
        for field in range(5):
            entries[target + field] = entries[origin + field]
