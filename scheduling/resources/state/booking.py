"""The booking of a state resource."""

from collections.abc import Mapping

from scheduling.resources.booking import Claim
from scheduling.resources.lineup import Lineup


class Stays(Lineup):
    """Entries of one state may overlap. A claim's kind is its state, an entry's last number the
    latest end up to it."""

    def __init__(self, transitions: Mapping[tuple[int, int], int], count: int) -> None:
        super().__init__(None)
        self.exclusive = False
        self.count = count
        self.transitions = {count * a + b: time for (a, b), time in transitions.items()}
        self.exact = not any(transitions.values())  # a stay between two others may shorten one

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        if start == end:
            return start
        entries, place = self.entries.data, self.first_gap(start + 1)
        while True:
            start = max(start, entries[place])
            if place and entries[place + 2] != claim.kind:
                change = self._transition(entries[place + 2], claim.kind)
                start = max(start, entries[place + 4] + change)
            self.blocker = entries[place + 3]
            other = place + 5
            if entries[other] > start:
                other = self._first_in_the_way(claim.kind, other, max(start + length, end))
                if other == 0:
                    return start
            place = other

    def book(self, claim: Claim, start: int, end: int) -> int:
        if start < end:
            self._spread_ends(self.insert(claim, start, end))
        return 0

    def release(self, claim: Claim, start: int, end: int) -> None:
        if start < end:
            place = self.undo.data[self.undo.size - 2]
            self.remove()
            self._spread_ends(place)

    def _first_in_the_way(self, state: int, place: int, end: int) -> int:
        """The first entry of another state from a place on, if it starts too soon; else 0."""
        entries = self.entries.data
        while entries[place + 2] == state:
            place += 5
        if entries[place + 2] < 0:
            return 0
        return place if end + self._transition(state, entries[place + 2]) > entries[place] else 0

    def _transition(self, before: int, after: int) -> int:
        return self.transitions.get(self.count * before + after, 0)

    def _spread_ends(self, first: int) -> None:
        entries = self.entries.data
        for place in range(first, self.entries.size - 5, 5):
            entries[place + 4] = max(entries[place - 1], entries[place + 1])
