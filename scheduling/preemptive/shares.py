"""The propagator that divides an activity's work among its pieces."""

from collections.abc import Sequence

from cpkernel.engine.constants import CUBIC, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.view import View
from scheduling.filtering.round_limit import RoundLimit
from scheduling.filtering.views import Views


class Shares(Propagator):
    """The durations of the present pieces add up to the work. The last view and flag are the
    work's, and each other flag implies that one.

    Work that moves from piece to piece can climb in steps of 1, so this runs after the rules on
    whole activities, and with ``RoundLimit``. O(n) per deduction; monotonic with no limit on that.
    """

    def __init__(
        self, trail: Trail, views: Sequence[View], flags: Sequence[int], max_rounds: int
    ) -> None:
        self.views = Views(trail, views)
        watched = [*self.views.lower_slots, *self.views.upper_slots, *flags]
        super().__init__(trail, watched + [flag ^ 1 for flag in flags], CUBIC, 4 * len(views))
        self.flags = Ints.of(flags)
        self.size = len(views) - 1
        self.lows, self.highs = Ints(self.size), Ints(self.size)
        self.rounds = RoundLimit(trail, max_rounds)

    def propagate(self) -> bool:
        trail, views, work = self.trail, self.views, self.size
        if trail.holds(self.flags.data[work] ^ 1):
            return True
        low = high = 0
        for piece in range(self.size):
            flag = self.flags.data[piece]
            self.lows.data[piece] = views.min(piece) if trail.holds(flag) else 0
            self.highs.data[piece] = 0 if trail.holds(flag ^ 1) else views.max(piece)
            low += self.lows.data[piece]
            high += self.highs.data[piece]
        if low > views.min(work):
            self._because_lows(work)
            return self._raise(work, low)
        if high < views.max(work):
            self._because_highs(work)
            return self._lower(work, high)
        if self.rounds.begin():
            for piece in range(self.size):
                if self.highs.data[piece] and not self._narrow(piece, low, high):
                    return False
        self.rounds.end()
        return True

    def _narrow(self, piece: int, low: int, high: int) -> bool:
        views, work, flag = self.views, self.size, self.flags.data[piece]
        most = views.max(work) - low + self.lows.data[piece]
        if most < views.max(piece):
            self._because_lows(piece)
            views.because_max(work, views.max(work))
            if not self._lower(piece, most):
                return False
        least = views.min(work) - high + self.highs.data[piece]
        if least > 0 and self.trail.holds(self.flags.data[work]) and not self.trail.holds(flag):
            self._because_needed(piece)
            self.trail.because_flag(self.flags.data[work])
            if not self.trail.deduce_flag(flag):
                return False
        if least <= views.min(piece):
            return True
        self._because_needed(piece)
        return self._raise(piece, least)

    def _raise(self, index: int, value: int) -> bool:
        """Like ``_lower``. A constant has no guard to clear, so its flag is cleared instead."""
        if self.views.slots.data[index] <= TRUE:
            return self.trail.deduce_flag(self.flags.data[index] ^ 1)
        return self.views.raise_min(index, value)

    def _lower(self, index: int, value: int) -> bool:
        if self.views.slots.data[index] <= TRUE:
            return self.trail.deduce_flag(self.flags.data[index] ^ 1)
        return self.views.lower_max(index, value)

    def _because_needed(self, piece: int) -> None:
        self._because_highs(piece)
        self.views.because_min(self.size, self.views.min(self.size))

    def _because_lows(self, skipped: int) -> None:
        for piece in range(self.size if self.trail.explaining else 0):
            if piece != skipped and self.lows.data[piece]:
                self.trail.because_flag(self.flags.data[piece])
                self.views.because_min(piece, self.lows.data[piece])

    def _because_highs(self, skipped: int) -> None:
        for piece in range(self.size if self.trail.explaining else 0):
            if piece != skipped and self.highs.data[piece]:
                self.views.because_max(piece, self.highs.data[piece])
            elif piece != skipped:
                self.trail.because_flag(self.flags.data[piece] ^ 1)
