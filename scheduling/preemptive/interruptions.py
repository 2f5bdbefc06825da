"""Limits on how an activity is interrupted (Baptiste 1994, 3.1, points 4 to 6)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import SupportsIndex

from cpkernel import ModelError
from scheduling.time.times import MAX_TIME, Stretch, as_lengths

MAX_PIECES = 1000

Range = SupportsIndex | tuple[SupportsIndex, SupportsIndex | None]


class Interruptions:
    """How many interruptions there are, how long each lasts, and how long each piece of work does.

    Each is a number, or a ``(least, most)`` pair whose ``most`` may be None.
    """

    def __init__(
        self, *, count: Range = (0, None), length: Range = (1, None), piece: Range = (1, None)
    ) -> None:
        self.count = _as_limits(count, "the number of interruptions", 0)
        self.length = _as_limits(length, "the length of an interruption", 1)
        self.piece = _as_limits(piece, "the length of a piece", 1)

    def is_free(self) -> bool:
        return (self.count, self.length, self.piece) == ((0, MAX_TIME), *[(1, MAX_TIME)] * 2)

    def allow(self, pieces: Sequence[Stretch]) -> bool:
        gaps = [later[0] - earlier[1] for earlier, later in itertools.pairwise(pieces)]
        return (
            self.count[0] <= len(gaps) <= self.count[1]
            and all(self.length[0] <= gap <= self.length[1] for gap in gaps)
            and all(self.piece[0] <= end - start <= self.piece[1] for start, end in pieces)
        )

    def __repr__(self) -> str:
        limits = {"count": self.count, "length": self.length, "piece": self.piece}
        shown = (
            f"{k}=({low}, {None if hi == MAX_TIME else hi})" for k, (low, hi) in limits.items()
        )
        return f"Interruptions({', '.join(shown)})"


def fewest_pieces(rules: Interruptions, work: int) -> list[Stretch]:
    """Even pieces from time 0, as few and as close as the rules allow, if they allow any."""
    count = min(max(rules.count[0] + 1, -(-work // rules.piece[1])), work, MAX_PIECES)
    return [
        (work * n // count + n * rules.length[0], work * (n + 1) // count + n * rules.length[0])
        for n in range(count)
    ]


def _as_limits(given: object, what: str, floor: int) -> tuple[int, int]:
    if isinstance(given, tuple | list) and len(given) == 2 and given[1] is None:
        given = (given[0], MAX_TIME)
    low, high = as_lengths(given, what)
    if high < floor:
        raise ModelError(f"{what} must be able to reach {floor}, but is at most {high}")
    return max(low, floor), high
