"""The booking of a unary resource on which neighbours matter."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.booking import Claim
from scheduling.resources.lineup import Lineup


class SequenceLineup(Lineup):
    """Knows the neighbours of its claims, by their kinds; ``count`` stands for none.

    A claim is *served* if its setup is an activity, which is placed along with it. No later claim
    may change that setup. With ``no_idle``, idle time is excess, and the list scheduler mends it by
    putting off the ``opening``, before which no claim starts.
    """

    def __init__(self, setups: Changeovers | None, served: Sequence[bool], no_idle: bool) -> None:
        super().__init__(setups)
        self.served, self.count, self.no_idle = Ints.of(served), len(served), no_idle
        self.exact, self.reversible = not any(served), not no_idle
        self.opening = 0
        self.before = self.after = 0  # the results of `look_around`
        self.befores, self.afters = Ints(self.count), Ints(self.count)  # and of `link`
        self.ranks = Ints(self.count)
        self.dislikes = Ints()  # if neighbours have a price: as a time, per two kinds

    def gap(self, before: Claim, after: Claim) -> int:
        setup = self.setup(before.kind, after.kind)
        if self.dislikes.size:
            setup += self.dislikes.data[before.kind * (self.count + 1) + after.kind]
        return setup

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        entries, kind = self.entries.data, claim.kind
        start = max(start, self.opening)
        place = self.first_gap(max(end, start + length))
        while True:
            before, following = self.setup(entries[place + 2], kind), entries[place + 7]
            after, former = self.setup(kind, following), self.setup(entries[place + 2], following)
            first = max(start, entries[place + 1] + before)
            if max(first + length, end) == first and self._would_swap(place, kind, first):
                first += 1
            if max(first + length, end) + after <= entries[place + 5] and (
                after == former or not self.served.data[following]
            ):
                break
            place += 5
        self.blocker, self.added = entries[place + 3], before + after - former
        return first

    def book(self, claim: Claim, start: int, end: int) -> int:
        excess = Lineup.book(self, claim, start, end)
        if self.no_idle:
            place = self.last_by(start, end)
            excess += self._idle(place - 5, place) + self._idle(place, place + 5)
            excess -= self._idle(place - 5, place + 5)
        return excess

    def look_around(self, start: int, end: int, booked: bool) -> None:
        """Find the neighbours of the claim at these times, or those that one would have there."""
        place = self.last_by(start, end)
        self.before, self.after = self._kind(place - 5 if booked else place), self._kind(place + 5)

    def setup_at(self, start: int, end: int) -> int:
        """The one before the claim that is booked at these times."""
        place = self.last_by(start, end)
        return self.setup(self.entries.data[place - 3], self.entries.data[place + 2])

    def link(self) -> None:
        """Find the neighbours of all claims; -1 for the kinds that are not booked."""
        for kind in range(self.count):
            self.befores.data[kind] = self.afters.data[kind] = -1
        for place in range(5, self.entries.size - 5, 5):
            kind = self.entries.data[place + 2]
            self.befores.data[kind] = self._kind(place - 5)
            self.afters.data[kind] = self._kind(place + 5)
            self.ranks.data[kind] = place // 5 - 1

    def booked(self) -> int:
        return self.entries.size // 5 - 2

    def idle(self) -> int:
        total = 0
        for place in range(5, self.entries.size - 10, 5):
            total += self._idle(place, place + 5)
        return total

    def first_start(self) -> int:
        return self.entries.data[5] if self.entries.size > 10 else 0

    def _would_swap(self, place: int, kind: int, time: int) -> bool:
        """Whether an instant right after an entry would be booked, or be read, on the other side of
        one at the same time. With ``no_idle`` it cannot wait, which leaves that to the checker."""
        entries = self.entries.data
        if self.no_idle:
            return False
        return entries[place + 6] == time or (entries[place] == time and entries[place + 2] > kind)

    def _kind(self, place: int) -> int:
        return self.entries.data[place + 2] if 0 < place < self.entries.size - 5 else self.count

    def _idle(self, one: int, other: int) -> int:
        entries = self.entries.data
        if one == 0 or other == self.entries.size - 5:
            return 0
        setup = self.setup(entries[one + 2], entries[other + 2])
        return max(entries[other] - entries[one + 1] - setup, 0)
