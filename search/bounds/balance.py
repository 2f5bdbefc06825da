"""The search for the weights under which the cheapest modes load the resources most."""

from collections.abc import Sequence

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints

ROUNDS = 300
DECAY = 0.98  # of the rate, per round
FINEST = 1 << 20  # the weights that are given out add up to about this


class Balance:
    """Multiplicative weights on *rows*, each a resource or a budget.

    A row's load is its base plus what the chosen modes put on it. The first ``timed`` rows hold
    at most their size times the makespan, and the others at most 0. ``tasks`` has for each task
    and mode the pairs (row, load).
    """

    def __init__(
        self,
        tasks: Sequence[Sequence[Sequence[tuple[int, int]]]],
        bases: Sequence[int],
        sizes: Sequence[int],
        timed: int,
    ) -> None:
        self.task_stops, self.mode_stops, self.entries = Ints(), Ints(1, 0), Ints()
        for modes in tasks:
            for pairs in modes:
                for row, load in pairs:
                    self.entries.push(row)
                    self.entries.push(load)
                self.mode_stops.push(self.entries.size)
            self.task_stops.push(self.mode_stops.size - 1)
        self.bases, self.sizes, self.timed = Ints.of(bases), Ints.of(sizes), timed
        self.count = self.bases.size
        self.weights, self.best = Floats(self.count), Floats(self.count)
        self.loads = Floats(self.count)
        for row in range(self.count):
            self.weights.data[row] = self.best.data[row] = 1.0 / self.sizes.data[row]
        self.rate, self.value = 0.5, -1.0
        self.work = 20 + self.entries.size + 2 * self.mode_stops.size  # of a step

    def step(self) -> None:
        """Raise the weights of the rows that the cheapest modes overload, and lower the others."""
        weights, loads, sizes = self.weights.data, self.loads.data, self.sizes.data
        self._load()
        total = room = 0.0
        for row in range(self.count):
            total += weights[row] * loads[row]
            room += weights[row] * sizes[row] if row < self.timed else 0.0
        value = total / room
        if value > self.value:
            self.value = value
            for row in range(self.count):
                self.best.data[row] = weights[row]
        spread = mass = 0.0
        for row in range(self.count):
            loads[row] = loads[row] / sizes[row] - (value if row < self.timed else 0.0)
            spread += weights[row] * sizes[row] * abs(loads[row])
            mass += weights[row] * sizes[row]
        for row in range(self.count if spread > 0 else 0):
            excess = max(-1.0, min(0.5 * loads[row] * mass / spread, 1.0))
            weights[row] = max(weights[row] * (1 + self.rate * excess) / mass, 1e-9 / sizes[row])
        self.rate *= DECAY

    def rounded(self) -> list[int]:
        """The best weights."""
        total = 0.0
        for row in range(self.count):
            total += self.best.data[row]
        return [round(FINEST * self.best.data[row] / total) for row in range(self.count)]

    def _load(self) -> None:
        entries, stops, weights = self.entries.data, self.mode_stops.data, self.weights.data
        for row in range(self.count):
            self.loads.data[row] = self.bases.data[row]
        first = 0
        for task in range(self.task_stops.size):
            cheapest, least = first, 0.0
            for mode in range(first, self.task_stops.data[task]):
                price = 0.0
                for place in range(stops[mode], stops[mode + 1], 2):
                    price += weights[entries[place]] * entries[place + 1]
                if mode == first or price < least:
                    cheapest, least = mode, price
            for place in range(stops[cheapest], stops[cheapest + 1], 2):
                self.loads.data[entries[place]] += entries[place + 1]
            first = self.task_stops.data[task]
