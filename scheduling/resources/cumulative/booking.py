"""The booking of one cumulative resource, or of several at once."""

from collections.abc import Iterable, Sequence

from cpkernel import Expr
from cpkernel.engine.constants import INFINITY
from scheduling.resources.booking import Booking, Claim, Evaluate
from scheduling.resources.levels import Levels
from scheduling.resources.resource import Requirement

BITS = 63  # in a level
MOST_MERGED = 16  # claims of one task on one resource, by its nested options


class Occupancy(Levels):
    """A level is what is in use. Each resource has a *lane* of its bits, so that one subtraction
    tests them all: a lane's top bit is its guard, and is lost if its capacity is passed."""

    def __init__(self, changes: Iterable[tuple[int, int]] = ((0, 0),)) -> None:
        super().__init__(changes)
        self.lanes: list[tuple[int, Expr]] = []  # the value of its lowest bit, and its capacity
        self.width = 0
        self.guards = self.room = 0
        self.users: set[object] = set()

    def add_lane(self, capacity: Expr, bits: int) -> int:
        """Return the value of its lowest bit. It must have room for the guard, above both the
        capacity and what can be in use with one claim too many."""
        unit = 1 << self.width
        self.lanes.append((unit, capacity))
        self.width += bits
        self.guards += unit << (bits - 1)
        self.room += (unit << (bits - 1)) + unit * capacity.high
        return unit

    def merge(self, claim: Claim, other: Claim) -> bool:
        claim.absorb(other)
        return True

    def expressions(self) -> Sequence[Expr]:
        return [capacity for _, capacity in self.lanes if capacity.low < capacity.high]

    def refresh(self, evaluate: Evaluate) -> None:
        self.room = self.guards + sum([unit * evaluate(x, x.low) for unit, x in self.lanes])

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        if claim.amount <= 0 or start == end:
            return start
        steps, step = self.steps.data, self.locate_within_reach(start)
        room, guards, first = self.room - claim.amount, self.guards, step
        start = max(start, steps[step])
        while steps[step] < max(start + length, end):
            level, step = steps[step + 1], steps[step + 2]
            if (room - level) & guards != guards:
                if step == 0:
                    return INFINITY
                start, first = steps[step], step
        self.cursor, self.blocker = first, steps[first + 4]
        return start

    def book(self, claim: Claim, start: int, end: int) -> int:
        if start < end:
            self.begin(start)
            self.add(start, end, claim.amount, claim.task)
        return 0

    def release(self, claim: Claim, start: int, end: int) -> None:
        if start < end:
            self.add(start, end, -claim.amount, -1)
            self.end()


def share_lane(
    previous: Booking | None, capacity: Expr, uses: Sequence[Requirement]
) -> tuple[Occupancy, int]:
    """A lane in the previous booking if that has room and much the same users, or in a new one."""
    users = {use.activity for use in uses}
    amounts = [use.amount.high for use in uses]
    bits = (
        capacity.high + min(sum(amounts), MOST_MERGED * max(amounts, default=0))
    ).bit_length() + 1
    booking = previous if isinstance(previous, Occupancy) else Occupancy()
    if booking.width + bits > BITS or 2 * len(users & booking.users) < len(users):
        booking = Occupancy()
    booking.users.update(users)
    return booking, booking.add_lane(capacity, bits)
