"""Bookings: what a list scheduler has placed on a resource, and where more would fit."""

from collections.abc import Callable, Sequence

from cpkernel import Expr
from cpkernel.engine.ints import Ints

Evaluate = Callable[[Expr, int], int]  # an expression's value, or the default if it is not known


class Claim:
    """One task's use of a booking. Only that booking knows what ``amount`` and ``kind`` mean."""

    def __init__(
        self, booking: "Booking", amount: Expr | None = None, factor: int = 1, kind: int = 0
    ) -> None:
        self.booking = booking
        self.kind = kind
        self.amount = factor if amount is None else factor * amount.high
        self.varying = [] if amount is None or amount.low == amount.high else [(factor, amount)]
        self.steady = 0 if self.varying else self.amount
        self.variable = -1  # the index of a Boolean that is true if this claim is the one booked
        self.task = -1
        self.following: Claim | None = None  # the next claim of the same mode

    def copy_for(self, task: int) -> "Claim":
        claim = Claim(self.booking, None, self.steady, self.kind)
        claim.amount, claim.varying = self.amount, self.varying
        claim.variable, claim.task = self.variable, task
        return claim

    def absorb(self, other: "Claim") -> None:
        self.amount += other.amount
        self.steady += other.steady
        self.varying = self.varying + other.varying

    def refresh(self, evaluate: Evaluate) -> None:
        self.amount = self.steady + sum([n * evaluate(x, x.high) for n, x in self.varying])


class Booking:
    """Claims are released in the reverse of the order in which they were booked.

    No cost depends on the horizon. ``earliest`` and ``book`` also leave the setup time that the
    claim adds in ``added``, and ``earliest`` says in ``strain`` by how much it would break a limit
    that waiting cannot mend, and in ``blocker`` which task it waited for, or -1.
    """

    def __init__(self) -> None:
        self.exact = True  # whether bookings with no excess surely satisfy the resource
        self.exclusive = False  # whether it does one thing at a time
        self.reversible = True  # whether it means much the same with time running backwards
        self.supplied = False  # whether one claim can make room for another
        self.reach = 0  # behind how many of its latest claims it looks for a gap
        self.weight = 0.0  # the cost of a unit of its measure
        self.toll = 0.0  # the time that a unit of amount is worth, in the choice of a mode
        self.measure = self.added = self.strain = 0
        self.blocker = -1
        self.undo = Ints()

    def merge(self, claim: Claim, other: Claim) -> bool:
        """Let one claim of a task stand for a second as well; False if they stay two."""
        return False

    def expressions(self) -> Sequence[Expr]:
        """Those that its limits depend on."""
        return ()

    def refresh(self, evaluate: Evaluate) -> None:
        """Take up new values of those expressions, while nothing is booked."""

    def raise_toll(self, time: float) -> bool:
        """If what is booked overdraws a budget, make that dearer, and say so. All tasks together
        take about ``time``."""
        return False

    def gap(self, before: Claim, after: Claim) -> int:
        """The setup between two claims, if they were neighbours."""
        return 0

    def earliest(self, claim: Claim, start: int, length: int, end: int) -> int:
        """The first start from ``start`` on at which the claim fits, or INFINITY. It lasts for
        ``length``, or until ``end`` if that is longer."""
        raise NotImplementedError

    def book(self, claim: Claim, start: int, end: int) -> int:
        """Return by how much the excess over the resource's limits has changed."""
        raise NotImplementedError

    def release(self, claim: Claim, start: int, end: int) -> None:
        raise NotImplementedError

    def settle(self) -> None:
        """From now on, ``reach`` is not counted from what has been booked so far."""
        raise NotImplementedError
