"""Interruptible activities, and the two ways in which they get their pieces."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from cpkernel import Constraint, Expr, ModelError
from cpkernel.arguments import is_iterable
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.preemptive.chain import Chain, Piece
from scheduling.preemptive.interruptions import MAX_PIECES, Interruptions
from scheduling.preemptive.jackson import free_pieces
from scheduling.preemptive.pausable import Pausable
from scheduling.resources.resource import Requirement, Resource
from scheduling.time.calendar import Calendar
from scheduling.time.times import MAX_TIME, Stretch, merged, total_length

if TYPE_CHECKING:
    from scheduling.model import Model

SPARE_PIECES = 7  # beyond those that an activity is seen to need, where nothing bounds them


class Interruptible(Pausable):
    """May stop and resume at any time, and releases the resources that it does not keep.

    While it is *free*, its start and end are all that a solution holds, and Jackson's schedule
    gives its pieces. Otherwise it has a *chain*: ``parts``, optional activities that are its pieces
    in order and use its resources for it. The chain grows as the model calls for more of them.
    """

    def __init__(
        self,
        model: Model,
        name: str,
        lengths: tuple[int, int],
        optional: bool,
        rules: Interruptions,
    ) -> None:
        super().__init__(model, name, lengths, optional)
        self.rules = rules
        self.releases: list[Requirement] = []
        self.chain: Chain | None = None
        self.parts: list[Piece] = []
        # What it did before the time `resumes`, if the model was frozen after it began.
        self.past: list[Stretch] = []
        self.resumes = 0
        self.ended = False

    def refresh(self) -> None:
        if self.chain is None and not self._can_be_free():
            self.chain = self.model.add(Chain(self))
        while self.chain is not None and len(self.parts) < self._pieces_wanted():
            self.parts.append(self.model.register(Piece(self)))
        for use in self.releases:
            for part in self.parts:
                own = Requirement(part, use.resource, use.amount, use.family)
                use.resource.requirements.setdefault(part, own)

    def works_throughout(self, calendar: Calendar) -> bool:
        return False

    def most_runs(self) -> int:
        """The most pieces that any schedule can give it."""
        known = max(merged(self.required), self.past, key=total_length)
        high = self.duration.high
        rest = max(high - total_length(known), 0)
        return min(self.rules.count[1] + 1, high // self.rules.piece[0], len(known) + rest)

    def check_use(self, resource: Resource, family: Hashable) -> None:
        super().check_use(resource, family)
        resource.released_requirement(self, 1, family)

    def check_delegation(self, options: Sequence[Activity]) -> None:
        if self.past or not self.rules.is_free():
            raise self._only_options()
        super().check_delegation(options)

    def _can_be_free(self) -> bool:
        """Earliest deadline first is exact only if all compete for the same open time. An instant
        on the machine would have to lie between pieces, which windows cannot say."""
        return (
            self.duration.low > 1
            and self.rules.is_free()
            and not self.required
            and len(self.releases) <= 1
            and all(
                use.resource.serves_windows() and use.resource.calendar == self.calendar
                for use in self.releases
            )
        )

    def _pieces_wanted(self) -> int:
        rules, calendar, high = self.rules, self.calendar, self.duration.high
        if rules.count[1] < MAX_TIME:
            return min(self.most_runs(), MAX_PIECES)
        if high == MAX_TIME:  # no limit, which is no reason to expect long work
            high = self.duration.low
        needed = max(rules.count[0] + 1, -(-high // rules.piece[1]), len(merged(self.required)))
        if calendar.period > 1:
            needed += high * len(calendar.shifts) // calendar.open_per_period()
        needed += len(self.past) + min(len(calendar.closed), SPARE_PIECES)
        return min(self.most_runs(), needed + SPARE_PIECES, MAX_PIECES)

    def _own_pieces(self, values: Sequence[int]) -> list[Stretch]:
        # A solution may date from before the chain, or from before it grew.
        if self.chain is None or (self.parts and self.parts[0].start.index >= len(values)):
            return free_pieces(self, values)
        solved = (part for part in self.parts if part.start.index < len(values))
        return [part.times(values) for part in solved if part.is_present(values)]

    def _use(self, resource: Resource, amount: object, family: Hashable, keep: bool) -> Constraint:
        if keep or not resource.allows_pauses:
            return super()._use(resource, amount, family, keep)
        self.releases.append(resource.accept_interruptible(self, amount, family))
        return self.releases[-1]


def as_interruptions(given: object, owner: str) -> Interruptions | None:
    if isinstance(given, Interruptions):
        return given
    # Comparing an expression or an array gives no truth value.
    if isinstance(given, Expr) or is_iterable(given) or given not in (True, False, None):
        raise ModelError(
            f"for {owner}, interruptible must be True, False or an Interruptions, "
            f"not {quoted(given)}"
        )
    return Interruptions() if given else None
