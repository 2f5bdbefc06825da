"""The grain: a coarser unit of time, in which learning first looks for schedules with pieces."""

import math
import statistics

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.loading.loader import Loader
from cpkernel.view import Literal, View
from scheduling.preemptive.pieces import Pieced
from scheduling.structure.structure import Structure
from search.learning.events.multiples import Multiples

FINE = 8  # one restart in so many does without the grain
FEWEST, MOST = 4, 100  # grains in a typical activity


class Grain:
    """While its flag holds, times are whole grains. If the model's own numbers are not, only the
    lengths of pieces are, and the first of each activity takes what is odd.

    Nothing ever sets the flag, so all that is learned from assuming it stays true.
    """

    def __init__(self, loader: Loader, structure: Structure) -> None:
        self.loader, self.flag, self.size = loader, FALSE, 1
        self.limit: int | None = None  # on the cost, when that was last rounded
        self.restarts = 0
        chained = [each for each in structure.activities if isinstance(each, Pieced) and each.parts]
        typical = statistics.median_low([each.duration.low for each in chained] or [0])
        if typical < 2 * FEWEST:
            return
        numbers = [n for mode in structure.modes for n in (mode.work[0], mode.window.release)]
        unit = math.gcd(*numbers, *(lag.delay for lag in structure.lags))
        self.size = min(unit * -(-typical // (unit * MOST)), typical // FEWEST)
        if self.size > 1:
            self.flag = loader.engine.add_variable(0, 1, TRUE)
            for each in chained:
                parts = [part.interval(loader) for part in each.parts]
                views = [part.duration for part in parts[1:]]
                if unit % self.size == 0:
                    views = [view for part in parts for view in part[:3]]
                slots = [slot for slot, offset in views if slot > TRUE and not offset]
                loader.add_propagator(Multiples(loader.trail, slots, self.size, self.flag))

    def assumptions(self, cost: View) -> list[Literal]:
        """At the root: mostly the flag, until it is refuted. It rounds the cost's limit too."""
        loader, high = self.loader, self.loader.max(cost)
        self.restarts += 1
        if loader.trail.holds(self.flag ^ 1) or self.restarts % FINE == 0:
            return []
        if high % self.size and high != self.limit:
            self.limit = high
            loader.add_arc(cost, View.of_constant(high - high % self.size), 0, self.flag)
        return [(self.flag, 1)]
