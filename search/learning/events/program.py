"""The linear program of a node: the arcs and the linear inequalities that now hold in an engine."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from cpkernel.engine.constants import TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.propagators.inequality import merge_terms
from cpkernel.propagators.linear import Linear
from cpkernel.view import View
from search.learning.events.simplex import EMPTY, SOLVED, Simplex

EARLINESS = 1e-6  # the weight of each column, beside those of the cost
EXACT = 1 << 52  # the sums that a float holds exactly
COMMON = 720720 << 10  # a common denominator for the weights of a proof


def linear_variables(engine: Engine) -> set[int]:
    """The slots of the lower bounds of all variables in arcs and in linear inequalities."""
    slots = {*engine.arcs.sources.tolist(), *engine.arcs.targets.tolist()}
    for each in engine.propagators:
        slots.update(each.slots.tolist() if isinstance(each, Linear) else ())
    return {slot & ~1 for slot in slots if slot > TRUE}


class Program:
    """A row is in force while its flag holds and its variables are present; otherwise it asks no
    more than their bounds do. Floats only suggest a conflict, which integers must then confirm."""

    def __init__(self, engine: Engine, slots: Sequence[int]) -> None:
        self.engine, self.trail = engine, engine.trail
        self.slots = Ints.of(slots)
        self.columns = {slot: column for column, slot in enumerate(slots)}
        self.box = Ints.of([self.trail.bound(slot ^ upper) for slot in slots for upper in (0, 1)])
        self.magnitudes = [max(-self.trail.bound(s), -self.trail.bound(s + 1)) for s in slots]
        # Values that differ by less than this count as equal.
        self.margin = min(1e-4 + 1e-13 * max(self.magnitudes, default=0), 0.1)
        self.simplex = Simplex(len(slots), self.margin / 10)
        self.rows: list[tuple[list[tuple[int, int]], int, list[int]]] = []  # terms, side, flags
        self.known: set[object] = set()
        self.sides, self.starts, self.flags = Ints(), Ints(1), Ints()  # the same, as arrays
        self.waiting = Ints.of(range(engine.arcs.sources.size))  # arcs that have not yet held
        self.sound = True  # whether the last solve gave values or a conflict
        self.solved = False  # whether the values satisfy all rows
        for each in engine.propagators:
            if isinstance(each, Linear):
                terms = zip(each.weights.tolist(), each.slots.tolist(), strict=True)
                self.add([(-weight, View(slot)) for weight, slot in terms], -each.limit, each.flag)

    def add(self, terms: Iterable[tuple[int, View]], least: int, *given: int) -> bool:
        """If the flags hold and all are present, the sum of the terms is at least ``least``.
        Whether that makes a new row."""
        merged, constant = merge_terms(terms, 0)
        row = sorted([(-a if slot & 1 else a, self.columns[slot & ~1]) for a, (slot, _) in merged])
        side = least - constant
        size = sum([abs(a) * self.magnitudes[column] for a, column in row])
        if not row or size + abs(side) > EXACT or (*row, side, given) in self.known:
            return False
        self.known.add((*row, side, given))
        flags = sorted({*given, *[self.trail.guard(view.slot) for _, view in merged]} - {TRUE})
        self.rows.append((row, side, flags))
        self.simplex.add_row(row, side)
        self.sides.push(side)
        for each in flags:
            self.flags.push(each)
        self.starts.push(self.flags.size)
        return True

    def minimise(self, weights: Mapping[int, float], dice: random.Random) -> None:
        """Set the cost, by slot. All else is to be low, by weights that differ so that ties are
        rare."""
        costs = [EARLINESS * (1 + dice.random()) for _ in self.columns]
        for slot, weight in weights.items():
            if slot & ~1 in self.columns:
                costs[self.columns[slot & ~1]] = -weight if slot & 1 else weight
        self.simplex.reset(costs)

    def solve(self) -> bool:
        """Call it at a fixpoint. False on a conflict, which is then on the trail."""
        self._take_arcs()
        self._set_sides()
        consistent = self._run()
        if consistent and self.sound and not self.solved:  # rounding errors may have built up
            self.simplex.reset(self.simplex.costs)
            consistent = self._run()
        self.sound = self.solved or not consistent
        return consistent

    def _run(self) -> bool:
        simplex = self.simplex
        outcome = simplex.solve()
        self.solved = outcome == SOLVED
        work, simplex.work = simplex.work, 0
        self.engine.spend(work + self.waiting.size // 4 + simplex.sides.size)
        return outcome != EMPTY or self._confirm()

    def value(self, view: View) -> float:
        """In the last solution; the lower bound, for a variable that is in no row."""
        column = self.columns.get(view.slot & ~1)
        if column is None or not self.solved:
            return self.trail.bound(view.slot) + view.offset
        value = self.simplex.value(column)
        return (-value if view.slot & 1 else value) + view.offset

    def _take_arcs(self) -> None:
        arcs, waiting = self.engine.arcs, self.waiting
        for index in range(waiting.size - 1, -1, -1):
            arc = waiting.data[index]
            if self.trail.holds(arcs.flags.data[arc]):
                terms = [(1, View(arcs.targets.data[arc])), (-1, View(arcs.sources.data[arc]))]
                self.add(terms, arcs.delays.data[arc], arcs.flags.data[arc])
                self.engine.work += 500
                waiting.size -= 1
                waiting.data[index] = waiting.data[waiting.size]

    def _set_sides(self) -> None:
        trail, simplex = self.trail, self.simplex
        sides, first = simplex.sides.data, 2 * simplex.size
        simplex.checked.size = 0
        for row in range(first):
            slot = self.slots.data[row >> 1] + (row & 1)
            sides[row] = trail.bound(slot) if trail.holds(trail.guard(slot)) else self.box.data[row]
            simplex.checked.push(row)
        for row in range(self.sides.size):
            if self._is_in_force(row):
                sides[first + row] = self.sides.data[row]
                simplex.checked.push(first + row)
        for place in range(simplex.live.size):
            row = simplex.basis.data[place]
            if row >= first and not self._is_in_force(row - first):
                sides[row] = 0
                for term in range(simplex.starts.data[row], simplex.starts.data[row + 1]):
                    weight, column = simplex.coefficients.data[term], simplex.columns.data[term]
                    sides[row] += abs(weight) * sides[2 * column + (0 if weight > 0 else 1)]

    def _is_in_force(self, row: int) -> bool:
        for place in range(self.starts.data[row], self.starts.data[row + 1]):
            if not self.trail.holds(self.flags.data[place]):
                return False
        return True

    def _confirm(self) -> bool:
        """Add up the rows of the proof, and fail if the bounds cannot meet that sum."""
        trail, total, least, flags = self.trail, Counter[int](), 0, set()
        for share, number in self.simplex.proof():
            row = number - 2 * self.simplex.size
            if row >= 0 and self._is_in_force(row):
                (terms, side, conditions), weight = self.rows[row], round(share * COMMON)
                least += weight * side
                flags.update(conditions)
                for coefficient, column in terms:
                    total[self.slots.data[column]] += weight * coefficient
        self.engine.work += 300 * len(total)
        # Each term is greatest at the bound of this slot.
        limits = [(abs(weight), slot + (weight > 0)) for slot, weight in total.items() if weight]
        excess = least - 1 + sum([weight * trail.bound(slot) for weight, slot in limits])
        if excess < 0:
            return True
        for flag in sorted(flags):
            trail.because_flag(flag)
        for weight, slot in sorted(limits):
            rise = trail.bound(slot) - self.box.data[2 * self.columns[slot & ~1] + (slot & 1)]
            spared = min(rise, excess // weight)
            excess -= spared * weight
            trail.because(slot, trail.bound(slot) - spared)
        return trail.fail()
