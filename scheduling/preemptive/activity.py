"""Interruptible activities, and the two ways in which they get their pieces."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from cpkernel import Constraint, Expr, ModelError
from cpkernel.arguments import is_iterable
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.activities.usable import Usable
from scheduling.preemptive.chain import Chain
from scheduling.preemptive.interruptions import MAX_PIECES, Interruptions
from scheduling.preemptive.jackson import free_pieces
from scheduling.preemptive.pieces import Piece, Pieced
from scheduling.time.times import MAX_TIME, Stretch, merged

SPARE_PIECES = 7  # beyond those that an activity is seen to need, where nothing bounds them


class Interruptible(Pieced):
    """May stop and resume at any time, and releases the resources that it does not keep.

    While it is *free*, its start and end are all that a solution holds, and Jackson's schedule
    gives its pieces. Otherwise it has a *chain*: ``parts``, optional activities that are its pieces
    in order and use its resources for it. The chain grows as the model calls for more of them.
    """

    chain: Chain | None = None

    def refresh(self) -> None:
        if self.chain is None and not self._can_be_free():
            self.chain = self.model.add(Chain(self))
        while self.chain is not None and len(self.parts) < self._pieces_wanted():
            self.parts.append(Piece(self))
            self.parts[-1].enter()
        for use in self.releases:
            use.resource.accept_pieces(self)

    def check_use(self, resource: Usable[Activity], family: Hashable) -> None:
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
            and not (self.required or self.splits)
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
        needed += len(self.past) + min(len(calendar.closed) + self.splits, SPARE_PIECES)
        return min(self.most_runs(), needed + SPARE_PIECES, MAX_PIECES)

    def _own_pieces(self, values: Sequence[int]) -> list[Stretch]:
        # A solution may date from before the chain, or from before it grew.
        if self.chain is None or (self.parts and self.parts[0].start.index >= len(values)):
            return free_pieces(self, values)
        solved = (part for part in self.parts if part.start.index < len(values))
        return [part.times(values) for part in solved if part.is_present(values)]

    def _use(
        self, resource: Usable[Activity], amount: object, family: Hashable, keep: bool
    ) -> Constraint:
        if keep or not resource.allows_pauses:
            return super()._use(resource, amount, family, keep)
        requirement: Constraint = resource.accept_interruptible(self, amount, family)
        self.releases.append(requirement)
        return requirement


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
