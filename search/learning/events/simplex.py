"""The dual simplex method, on inequalities whose right-hand sides come and go."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints

ZERO = 1e-6  # smaller entries of the inverse are rounding errors
ROUNDER = 1.5 * 2.0**52  # adding this leaves a float no fraction
SOLVED, EMPTY, STUCK = 0, 1, 2


class Simplex:
    """Minimises a linear cost over rows ``sum(coefficient * x[column]) >= side``, in floats.

    Rows ``2j`` and ``2j + 1`` are the lower and the upper bound of column j. A column lies at one
    of those until a pivot first needs it, and is *live* from then on. The *basis* has a tight row
    for each live column, and direction k of its dense inverse raises the k-th row by 1 and keeps
    the others. Other sides leave its prices valid, so each solve goes on from the last one.
    """

    def __init__(self, size: int, tolerance: float) -> None:
        """A row may be broken by the ``tolerance``."""
        self.size, self.tolerance = size, tolerance
        self.costs = [0.0] * size
        self.starts, self.columns, self.coefficients = Ints(1), Ints(), Ints()
        self.sides = Ints()
        self.checked = Ints()  # the rows that a solution must satisfy
        self.live, self.places = Ints(), Ints(size)  # columns; per column its place there, or -1
        self.basis, self.held = Ints(size), Ints(size)  # its rows, and the sides that `x` is for
        self.resting = Ints(size)  # per column: the bound that its cost favours
        self.inverse = Floats(size * size)
        self.x, self.prices, self.rates = Floats(size), Floats(size), Floats(size)
        self.support = Ints()
        self.broken = -1  # the row that the last pivot was for
        self.moves = self.work = 0
        for column in range(size):
            self.add_row([(1, column)], 0)
            self.add_row([(-1, column)], 0)

    def add_row(self, terms: list[tuple[int, int]], side: int) -> None:
        for coefficient, column in terms:
            self.coefficients.push(coefficient)
            self.columns.push(column)
        self.starts.push(self.columns.size)
        self.sides.push(side)

    def reset(self, costs: list[float]) -> None:
        """Start afresh, with each column at the bound that its cost favours."""
        self.costs, self.live.size = costs, 0
        for column in range(self.size):
            self.resting.data[column] = 2 * column + (1 if costs[column] < 0 else 0)
            self.places.data[column] = -1

    def solve(self) -> int:
        """SOLVED; EMPTY, for the reason that ``proof`` gives; or STUCK, on rounding or a cycle."""
        for column in range(self.size):
            if self.places.data[column] < 0:
                row = self.resting.data[column]
                bound = -self.sides.data[row] if row & 1 else self.sides.data[row]
                self.moves += 1 if self.x.data[column] != bound else 0
                self.x.data[column] = bound
        for place in range(self.live.size):
            side = self.sides.data[self.basis.data[place]]
            if side != self.held.data[place]:
                self._move(place, side - self.held.data[place])
                self.held.data[place] = side
        for _ in range(100 + 4 * self.size):
            shortfall = self._find_broken()
            if self.broken < 0:
                return SOLVED
            self._wake_columns()
            place = self._leaving()
            if place < 0:
                return EMPTY
            self._pivot(place)
            self._move(place, shortfall)
        return STUCK

    def value(self, column: int) -> float:
        return self.x.data[column]

    def proof(self) -> list[tuple[float, int]]:
        """(weight, row) pairs whose sum has no terms left, and a positive side (Farkas's lemma)."""
        weighted = [(1.0, self.broken)]
        for place in range(self.live.size):
            if self.rates.data[place] < -ZERO:
                weighted.append((-self.rates.data[place], self.basis.data[place]))
        return weighted

    def _move(self, place: int, distance: float) -> None:
        x, inverse, first = self.x.data, self.inverse.data, place * self.size
        for index in range(self.live.size):
            x[self.live.data[index]] += distance * inverse[first + index]
        self.moves += 1
        self.work += self.live.size >> 2

    def _find_broken(self) -> float:
        """Set ``broken`` to the row that falls shortest, or -1, and return by how much."""
        x, starts = self.x.data, self.starts.data
        self.broken, worst = -1, self.tolerance
        for index in range(self.checked.size):
            row = self.checked.data[index]
            shortfall = 1.0 * self.sides.data[row]
            for term in range(starts[row], starts[row + 1]):
                shortfall -= self.coefficients.data[term] * x[self.columns.data[term]]
            if shortfall > worst:
                self.broken, worst = row, shortfall
        self.work += self.checked.size >> 1
        return worst

    def _wake_columns(self) -> None:
        """Make those of the broken row live."""
        size, inverse = self.size, self.inverse.data
        for term in range(self.starts.data[self.broken], self.starts.data[self.broken + 1]):
            column, place = self.columns.data[term], self.live.size
            if self.places.data[column] < 0:
                for other in range(place):
                    inverse[place * size + other] = inverse[other * size + place] = 0.0
                row = self.resting.data[column]
                inverse[place * size + place] = -1.0 if row & 1 else 1.0
                self.basis.data[place], self.held.data[place] = row, self.sides.data[row]
                self.prices.data[place], self.places.data[column] = abs(self.costs[column]), place
                self.live.push(column)

    def _leaving(self) -> int:
        """The place of the direction that mends the broken row at the least price, or -1."""
        size, rates, inverse = self.size, self.rates.data, self.inverse.data
        first, stop = self.starts.data[self.broken], self.starts.data[self.broken + 1]
        best, least = -1, 0.0
        for place in range(self.live.size):
            rate = 0.0
            for term in range(first, stop):
                index = self.places.data[self.columns.data[term]]
                rate += self.coefficients.data[term] * inverse[place * size + index]
            rates[place] = rate
            if rate > ZERO and (best < 0 or self.prices.data[place] < least * rate):
                best, least = place, self.prices.data[place] / rate
        self.work += self.live.size * (stop - first)
        return best

    def _pivot(self, place: int) -> None:
        """Put the broken row into the basis."""
        size, inverse = self.size, self.inverse.data
        rates, prices = self.rates.data, self.prices.data
        first, self.support.size = place * size, 0
        for column in range(self.live.size):
            if inverse[first + column] != 0:
                inverse[first + column] = _tidy(inverse[first + column] / rates[place])
                self.support.push(column)
        prices[place] /= rates[place]
        for other in range(self.live.size):
            if other != place and abs(rates[other]) > ZERO:
                prices[other] = max(prices[other] - rates[other] * prices[place], 0.0)
                for index in range(self.support.size):
                    column = self.support.data[index]
                    entry = inverse[other * size + column] - rates[other] * inverse[first + column]
                    inverse[other * size + column] = _tidy(entry)
                self.work += self.support.size >> 1
        self.basis.data[place] = self.broken
        self.held.data[place] = self.sides.data[self.broken]
        self.work += self.live.size


def _tidy(entry: float) -> float:
    """Nearly all entries are simple fractions. Restoring those keeps errors from compounding."""
    simple = (60 * entry + ROUNDER - ROUNDER) / 60
    return simple if abs(entry - simple) < 1e-8 else entry
