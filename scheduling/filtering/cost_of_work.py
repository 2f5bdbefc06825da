"""The cost under a tariff of work whose length is open."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.trail import Trail
from cpkernel.propagators.on_curve import OnCurve
from cpkernel.propagators.polyline import Curve, Polyline
from cpkernel.view import View


class Envelope(Curve):
    """By the start, the costs of all lengths from ``shortest`` to ``longest``."""

    def __init__(self, surcharge: Polyline, final: int) -> None:
        self.surcharge, self.final = surcharge, final
        self.shortest = self.longest = 0

    def lowest(self, x: int, sign: int) -> int:
        line, end, last = self.surcharge, x + self.shortest, x + self.longest
        least = sign * (line.at(last) + self.final * self.longest)
        while end < last:
            least = min(least, sign * (line.at(end) + self.final * (end - x)))
            end = line.corner(end, 1)
        return least - sign * line.at(x)

    def corner(self, x: int, step: int) -> int:
        nearest = min(self._ahead(x, step, self.shortest), self._ahead(x, step, self.longest))
        return step * min(nearest, self._ahead(x, step, 0))

    def _ahead(self, x: int, step: int, length: int) -> int:
        """Times the step: the next start at which the rate changes so long after it."""
        corner = self.surcharge.corner(x + length, step)
        return INFINITY if corner == step * INFINITY else step * (corner - length)


class CostOfWork(OnCurve):
    """Bounds the cost by the start and the start by the cost, over all lengths that are left.

    O(changes of rate, times those within one length), monotonic. No number of steps depends on the
    horizon. ``rates`` are the lowest and the highest, and all three variables share a guard.
    """

    def __init__(
        self,
        trail: Trail,
        envelope: Envelope,
        rates: tuple[int, int],
        start: View,
        work: int,
        result: int,
    ) -> None:
        super().__init__(trail, envelope, start, result)
        self.watched = [*self.watched, work, work ^ 1]
        self.envelope, self.length = envelope, work
        self.cheapest, self.dearest = rates

    def propagate(self) -> bool:
        self.envelope.shortest = self.trail.bound(self.length)
        self.envelope.longest = -self.trail.bound(self.length ^ 1)
        return OnCurve.propagate(self)

    def _because_end(self, end: int, sign: int, level: int) -> None:
        """A bound on the length is no reason if passing it could only add to the cost."""
        OnCurve._because_end(self, end, sign, level)
        if max(sign * self.cheapest, sign * self.dearest) > 0:
            self.trail.because(self.length, self.envelope.shortest)
        if min(sign * self.cheapest, sign * self.dearest) < 0:
            self.trail.because(self.length ^ 1, -self.envelope.longest)
