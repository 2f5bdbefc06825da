"""The ascent of a Lagrangian bound, by subgradients with momentum."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints

NOVELTY = 0.2  # the weight of the newest subgradient in the direction
GROWTH = 1.05  # of the step, after one that gained and could have gone further
SHRINKING = 0.7  # and after `PATIENCE` in a row that did not gain
PATIENCE = 15


class Ascent:
    """Moves the multipliers, within limits, by ``length`` times a moving mean of subgradients.

    The owner evaluates the whole numbers in ``trial``, exactly, fills ``slopes``, and calls
    ``note``. So floating point steers the search, and has no part in the bound.
    """

    def __init__(self, size: int, length: float, lowest: int, highest: int) -> None:
        self.size, self.length = size, length
        self.lowest, self.highest = lowest, highest
        self.trial, self.best = Ints(size), Ints(size)
        self.slopes, self.direction = Floats(size), Floats(size)
        self.value = 0  # that of `best`
        self.steps = self.failures = 0

    def note(self, value: int) -> None:
        self.failures += 1
        if value > self.value or self.steps == 0:
            self.value, self.failures = value, 0
            self._keep()
        elif self.failures % PATIENCE == 0:
            self.length *= SHRINKING
        self.steps += 1
        slopes, direction, trial = self.slopes.data, self.direction.data, self.trial.data
        novelty = max(NOVELTY, 1.0 / self.steps)
        for index in range(self.size):
            direction[index] += novelty * (slopes[index] - direction[index])
            moved = trial[index] + self.length * direction[index]
            trial[index] = int(max(1.0 * self.lowest, min(moved, 1.0 * self.highest)))

    def _keep(self) -> None:
        trial, best, agreement = self.trial.data, self.best.data, 0.0
        for index in range(self.size):
            agreement += self.slopes.data[index] * (trial[index] - best[index])
            best[index] = trial[index]
        if agreement > 0:
            self.length = min(GROWTH * self.length, 1.0 * self.highest)
