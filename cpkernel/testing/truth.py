"""Truth tables: in which of a model's solutions a literal holds."""

from collections.abc import Iterable, Sequence

from cpkernel.testing.probe import Probe, fixing
from cpkernel.view import Literal


class Truth:
    """Sets of solutions are bit masks. Internal variables have the bounds that propagation gives
    them once a solution is fixed, so a literal on one may be neither true nor false."""

    def __init__(self, probe: Probe, solutions: Sequence[tuple[int, ...]]) -> None:
        self.solutions = solutions
        self.guards = probe.trail.guards.tolist()
        self.leaves: list[list[int]] = []
        self.rejected: tuple[int, ...] | None = None  # a solution that propagation fails on
        self._masks: dict[Literal, int] = {}
        for values in solutions:
            if not probe.step(fixing(values)) or probe.loader.values() != list(values):
                self.rejected = values
                return
            self.leaves.append(probe.trail.bounds.tolist())
            probe.undo(0)

    def satisfying(self, literals: Iterable[Literal]) -> int:
        mask = (1 << len(self.leaves)) - 1
        for literal in literals:
            mask &= self._reaching(literal) | self._flagged(self.guards[literal[0] >> 1] ^ 1)
        return mask

    def violating(self, literal: Literal) -> int:
        slot, value = literal
        return self._reaching((slot ^ 1, 1 - value)) & self._flagged(self.guards[slot >> 1])

    def example(self, mask: int) -> tuple[int, ...]:
        return self.solutions[(mask & -mask).bit_length() - 1]

    def _flagged(self, flag: int) -> int:
        return self._reaching((flag, 1 - (flag & 1)))

    def _reaching(self, literal: Literal) -> int:
        if literal not in self._masks:
            slot, value = literal
            bits = "".join("01"[leaf[slot] >= value] for leaf in reversed(self.leaves))
            self._masks[literal] = int(bits or "0", 2)
        return self._masks[literal]
