"""Pieces: the runs of work of an interruptible activity, past and to come."""

from __future__ import annotations

from typing import Any

from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.preemptive.interruptions import Interruptions
from scheduling.preemptive.pausable import Pausable
from scheduling.time.calendar import Calendar
from scheduling.time.times import Stretch, merged, total_length


class Pieced(Pausable):
    """What is known of an activity's pieces. ``Interruptible`` chooses how they are found."""

    def __init__(
        self,
        model: ModelBase,
        name: str,
        lengths: tuple[int, int],
        optional: bool,
        rules: Interruptions,
    ) -> None:
        super().__init__(model, name, lengths, optional)
        self.rules = rules
        self.releases: list[Any] = []  # its requirements of the resources that it releases
        self.parts: list[Piece] = []
        # What it did before the time `resumes`, if the model was frozen after it began.
        self.past: list[Stretch] = []
        self.resumes = 0
        self.ended = False

    def works_throughout(self, calendar: Calendar) -> bool:
        return False

    def most_runs(self) -> int:
        """The most pieces that any schedule can give it."""
        known = max(merged(self.required), self.past, key=total_length)
        high = self.duration.high
        rest = max(high - total_length(known), 0)
        return min(self.rules.count[1] + 1, high // self.rules.piece[0], len(known) + rest)


class Piece(Activity):
    """One run of work of an interruptible activity."""

    def __init__(self, whole: Pieced) -> None:
        shortest, longest = whole.rules.piece
        lengths = shortest, min(longest, whole.duration.high)
        super().__init__(whole.model, f"{whole.name}#{len(whole.parts) + 1}", lengths, True)
        self.whole = whole
