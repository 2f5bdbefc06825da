"""Charges: the terms of a cost that each bear on one or two activities."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from scheduling.resources.partial_order import ORIGIN, PartialOrder, point_of
from scheduling.structure.records import Cost, Shape
from scheduling.structure.structure import Structure
from search.heuristics.neighbourhood.kinds import ABSENT, PRESENT
from search.heuristics.timing.terms import HINGE, LINEAR, STEP


class Charges:
    """Each is a positive weight times a shape of ``plus - minus + offset``, its *argument*."""

    def __init__(self, structure: Structure, cost: Cost, order: PartialOrder) -> None:
        self.order = order
        self.shapes, self.weights, self.offsets = Ints(), Ints(), Ints()
        self.pluses, self.minuses = Ints(), Ints()
        for shape, weight, *points, offset in cost.terms:
            plus, minus = (
                point_of(structure.activity(p), p.at_end) if p else ORIGIN for p in points
            )
            if weight > 0:
                self._add(shape, weight, plus, minus, offset)
            elif weight < 0 and shape != Shape.HINGE:
                self._add(shape, -weight, minus, plus, (shape == Shape.STEP) - offset)
        for price, presence in cost.prices:
            point = point_of(structure.activity(presence))
            self._add(PRESENT if price > 0 else ABSENT, abs(price), point, ORIGIN, 0)

    def argument(self, charge: int) -> int:
        times = self.order.times.data
        plus, minus = self.pluses.data[charge], self.minuses.data[charge]
        return times[plus] - times[minus] + self.offsets.data[charge]

    def is_paid(self, charge: int) -> bool:
        present, shape = self.order.present.data, self.shapes.data[charge]
        if not (present[self.pluses.data[charge] >> 1] and present[self.minuses.data[charge] >> 1]):
            return shape == ABSENT
        return shape != ABSENT and (shape not in (HINGE, STEP) or self.argument(charge) > 0)

    def is_missed(self, charge: int) -> bool:
        """Whether it is the flat price of a missed date, so that being later still is free."""
        dated = self.shapes.data[charge] == STEP and self.minuses.data[charge] == 0
        return dated and self.is_paid(charge)

    def overshoot(self, charge: int) -> int:
        """How much earlier its activity must be for it to fall at all, if that is a leap."""
        return self.argument(charge) if self.is_missed(charge) else 0

    def row(self, charge: int) -> int:
        return (self.pluses.data[charge] or self.minuses.data[charge]) >> 1

    def pick(self, random: Random) -> int:
        """The costlier of two that are paid, or -1 if a few tries find none."""
        best, most, found = -1, -1.0, 0
        for _ in range(20):
            charge = random.below(self.shapes.size)
            if found < 2 and self.is_paid(charge):
                found += 1
                paid = 1.0 * self.weights.data[charge]
                if self.shapes.data[charge] == HINGE:
                    paid *= self.argument(charge)
                if paid > most:
                    best, most = charge, paid
        return best

    def cap(self, charge: int) -> int:
        """The greatest argument at which a charge on times costs no more than now."""
        if self.shapes.data[charge] == LINEAR:
            return self.argument(charge)
        return max(self.argument(charge), 0)

    def _add(self, shape: int, weight: int, plus: int, minus: int, offset: int) -> None:
        self.shapes.push(shape)
        self.weights.push(min(weight, 1 << 60))
        self.pluses.push(plus)
        self.minuses.push(minus)
        self.offsets.push(offset)
