"""Targets: the cost that each restart of the learning search asks for."""

from search.runtime.bisection import Bisection

# Both are for a proof that looks distant, and for one that looks near.
PROBING = 12, 90  # vain probes take one part in so many of the work
WAITING = 4_000_000, 40_000_000  # the work before the first

NARROW = 50  # a gap of one part in so many
AIM = 3  # which part of that the aim lies above the bound
CLOSE = 130  # within one part in so many of the best, an aim is about as hard to refute as that


class Targets:
    """Mostly a cost just below the best solution's. Two kinds of restart ask for less.

    A *probe* asks for little more than the bound, to raise it by a quick refutation. Once the gap
    is narrow, the search has an *aim* near the bound instead, and keeps it until it is met or
    refuted, or the best comes close. So low a target propagates far better, and is no longer much
    less likely to be met.
    """

    def __init__(self) -> None:
        self.bisection = Bisection()
        self.low = self.high = 0  # the costs that were open at the last restart
        self.aim: int | None = None
        self.probing = False
        self.vain = 0  # the work of probes that came to nothing

    def renew(self, low: int, high: int, work: int, is_near: bool) -> None:
        """At a restart, after so much ``work`` on a proof."""
        self.low, self.high = low, high
        if self.aim is None or not low <= self.aim < high:
            is_narrow = NARROW * (high - low) < abs(high) and work > WAITING[0]
            self.aim = low + (high - low) // AIM if is_narrow else None
        if self.aim is not None and CLOSE * (high - self.aim) < abs(high):
            self.aim = None
        self.probing = self.aim is None and PROBING[is_near] * self.vain + WAITING[is_near] < work

    def limit(self, aiming: bool) -> int:
        """The most that a solution of this restart may cost."""
        if self.probing:
            return self.bisection.from_below(self.low, self.high)
        if aiming and self.aim is not None:
            return self.aim
        return self.bisection.from_above(self.low, self.high)

    def missed(self, is_refuted: bool, work: int) -> None:
        """So much work on the target has found no solution."""
        if not self.probing:
            self.bisection.not_improved()
        elif is_refuted:
            self.bisection.refuted()
        else:
            self.vain += work
            self.bisection.not_refuted()

    def improved(self, cost: int, easily: bool) -> None:
        self.bisection.improved(self.high + 1 - cost, self.high - self.low, easily)
