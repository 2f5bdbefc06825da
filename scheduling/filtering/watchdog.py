"""Noticing that one propagation runs long."""

from collections.abc import Callable, Sequence

from cpkernel.engine.constants import CONSTANT
from cpkernel.engine.engine import Engine
from cpkernel.engine.propagator import Propagator


class Watchdog(Propagator):
    """Calls ``alarm``, which returns False on a conflict, when the watched slots keep moving with
    no decision in between, and again at growing intervals."""

    def __init__(
        self, engine: Engine, watched: Sequence[int], patience: int, alarm: Callable[[], bool]
    ) -> None:
        super().__init__(engine.trail, watched, CONSTANT, 1)
        self.engine = engine
        self.alarm = alarm
        self.patience = patience
        self.decisions, self.calls, self.limit = -1, 0, 0

    def propagate(self) -> bool:
        if self.decisions != self.engine.decisions:
            self.decisions, self.calls, self.limit = self.engine.decisions, 0, self.patience
        self.calls += 1
        if self.calls < self.limit:
            return True
        self.limit += self.limit
        return self.alarm()
