"""The probe: an engine that the kit steps through decisions and inspects."""

import random
from collections.abc import Iterable, Sequence

from cpkernel.engine.constants import DECISION
from cpkernel.loading.loader import Loader, QueueOrder
from cpkernel.modelling.model import Model
from cpkernel.view import Literal

Bounds = list[tuple[int, int] | None]  # per variable of the model; None if it is absent


class Probe:
    """A model loaded with reasons on. With an ``order`` for its queue, its constraints are posted
    in a random order too. ``learning`` loads it as that search does, and ``monotonic`` with
    sums that read only bounds."""

    def __init__(
        self, model: Model, learning: bool, order: QueueOrder | None = None, monotonic: bool = False
    ) -> None:
        constraints = list(model.constraints)
        if order:
            random.Random(order.seed).shuffle(constraints)
        self.loader = Loader(
            model, learning=learning, constraints=constraints, order=order, monotonic=monotonic
        )
        self.engine, self.trail = self.loader.engine, self.loader.trail
        self.trail.learning = True
        self.consistent = self.engine.propagate()

    def step(self, literals: Iterable[Literal]) -> bool:
        """Open a level with the literals, and propagate."""
        if self.consistent:
            self.engine.push()
            for slot, value in literals:
                self.trail.tighten(slot, value, DECISION)
            self.consistent = self.engine.propagate()
        return self.consistent

    def undo(self, level: int) -> None:
        if level < self.trail.level:
            self.engine.backtrack(level)
            self.consistent = True

    def bounds(self) -> Bounds | None:
        """None after a failure."""
        if not self.consistent:
            return None
        raw, trail = self.trail.bounds.tolist(), self.trail
        return [
            None if trail.holds(trail.guard(slot) ^ 1) else (raw[slot], -raw[slot + 1])
            for slot in range(2, 2 * len(self.loader.variables) + 2, 2)
        ]

    def describe(self, literal: Literal) -> str:
        slot, value = literal
        index, variables = (slot >> 1) - 1, self.loader.variables
        if index < 0:
            return "failure"
        name = repr(variables[index]) if index < len(variables) else f"<internal {index}>"
        return f"{name} <= {-value}" if slot & 1 else f"{name} >= {value}"

    def describe_bounds(self, bounds: Bounds | None, against: Bounds | None) -> str:
        """Those that differ from ``against``."""
        if bounds is None or against is None:
            return "failure" if bounds is None else "no failure"
        return ", ".join(
            f"{variable!r} absent" if own is None else f"{variable!r} in {own[0]}..{own[1]}"
            for variable, own, other in zip(self.loader.variables, bounds, against, strict=True)
            if own != other
        )


def fixing(values: Sequence[int]) -> list[Literal]:
    """The literals that give the model's variables these values."""
    return [
        literal
        for index, value in enumerate(values)
        for literal in ((2 * index + 2, value), (2 * index + 3, -value))
    ]
