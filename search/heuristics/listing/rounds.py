"""The length of the rounds of an annealing that does not know how long it has."""

import math
import time

from search.runtime.run import Run

GROWTH = 3  # from one round to the next
ENDING = 0.95  # of the time that is left, for the last round


class Rounds:
    """Rounds are measured in work, and grow. One that would leave too little for the next is made
    the last: it goes by the clock, or by the run's work if that is limited, and ends in time."""

    def __init__(self, run: Run, length: int) -> None:
        self.run = run
        self.length = length
        self.done = 0
        self.last: tuple[float, float] | None = None  # its start and its end

    def begin(self, longer: bool) -> None:
        if longer and self.last is None:
            self.length *= GROWTH
        now, left = self._clock()
        pace = (
            1.0 if self.run.work_limit else (now - self.run.started) / (self.run.total_work() + 1)
        )
        is_last = longer and left < 2 * (1 + GROWTH) * self.length * pace
        self.done, self.last = 0, (now, now + ENDING * left) if is_last else None

    def progress(self) -> float:
        """From 0, and 1 or more at the end of the round."""
        if self.last is None:
            return self.done / self.length
        start, end = self.last
        return (self._clock()[0] - start) / (end - start) if end > start else 1.0

    def _clock(self) -> tuple[float, float]:
        run = self.run
        if run.work_limit:
            return run.total_work(), run.work_limit - run.total_work()
        now = time.monotonic()
        return now, math.inf if run.expected_end is None else run.expected_end - now
