"""Meters: bookings that are never in the way, and add up a cost as tasks are placed."""

from cpkernel.engine.ints import Ints
from cpkernel.propagators.polyline import Polyline
from scheduling.filtering.clock import Clock
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.unary.booking import SequenceLineup


class Meter(Booking):
    """Its ``measure`` is the total. To the choice of a way, a price counts as added time."""

    def __init__(self, weight: float, rate: float) -> None:
        super().__init__()
        self.weight, self.reversible = weight, False
        self.exchange = 2 * weight / rate

    def price(self, claim: Claim, start: int, end: int, booked: bool) -> int:
        raise NotImplementedError

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        time = self.exchange * self.price(claim, start, end, False)
        self.added = int(max(-1e15, min(time, 1e15)))
        return start

    def book(self, claim: Claim, start: int, end: int) -> int:
        self.added = self.price(claim, start, end, True)
        self.measure += self.added
        self.undo.push(self.added)
        return 0

    def release(self, claim: Claim, start: int, end: int) -> None:
        self.measure -= self.undo.pop()

    def settle(self) -> None:
        pass


class TariffMeter(Meter):
    """Work under a tariff, given by its ``surcharge`` and its ``final`` rate, times the claim's
    amount. With a ``clock`` the work pauses, and the tariff is in open time."""

    def __init__(
        self, weight: float, rate: float, surcharge: Polyline, final: int, clock: Clock | None
    ) -> None:
        super().__init__(weight, rate)
        self.surcharge, self.final, self.clock = surcharge, final, clock

    def price(self, claim: Claim, start: int, end: int, booked: bool) -> int:
        if self.clock is not None:
            start, end = self.clock.count(start), self.clock.count(end)
        extra = self.surcharge.at(end) - self.surcharge.at(start)
        return claim.amount * (extra + self.final * (end - start))


class NeighbourMeter(Meter):
    """A price for each two neighbours on a machine, whose own claims must be booked first.

    Each kind of claim there, and then the ends of the sequence, has one of ``count`` *classes*.
    """

    def __init__(
        self, weight: float, rate: float, lineup: SequenceLineup, classes: Ints, prices: Ints
    ) -> None:
        super().__init__(weight, rate)
        self.lineup, self.classes, self.prices = lineup, classes, prices
        self.count = self.classes.data[lineup.count] + 1

    def price(self, claim: Claim, start: int, end: int, booked: bool) -> int:
        self.lineup.look_around(start, end, booked)
        before, after = self.lineup.before, self.lineup.after
        former = self.between(before, after)
        return self.between(before, claim.kind) + self.between(claim.kind, after) - former

    def between(self, before: int, after: int) -> int:
        return self.prices.data[self.classes.data[before] * self.count + self.classes.data[after]]

    def guide_moves(self) -> None:
        """Have the moves that look for short setups look for low prices too."""
        lineup, least = self.lineup, min(self.prices.tolist())
        lineup.dislikes.resize((lineup.count + 1) * (lineup.count + 1), 0)
        for before in range(lineup.count):
            for after in range(lineup.count):
                time = min(self.exchange * (self.between(before, after) - least), 1e15)
                lineup.dislikes.data[before * (lineup.count + 1) + after] += int(time)
