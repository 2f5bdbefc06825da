"""The agenda: the goal stack and the choice points of a depth-first search."""

import time
from typing import Any

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints


class Agenda:
    """A stack of steps that backtracking restores, and the stack of choice points.

    The steps are a linked list within arrays, so a choice point keeps the whole of it by keeping
    its top, and nothing recurses, not even deallocation.

    ``losses`` counts the times that solutions may have been dropped unseen. A search that ends
    with none has proved something.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = trail = engine.trail
        self.steps: list[object] = []
        self.below = Ints()  # per step: the one to run after it, or -1
        self.top = -1
        self.kept = 0  # how many steps the last choice point needs
        self.owners: list[object] = []  # per choice point: the step to resume
        self.choices = Ints()  # per choice point: the seven numbers that `fork` pushes
        self.first = self.second = self.earlier_losses = 0  # of the choice point being resumed
        self.failures = self.restarts = self.losses = 0
        self.repeats = False  # whether two leaves may be the same solution
        self.ceiling_slot, self.ceiling = 0, -INFINITY  # a literal that outlives backtracking
        # Limits are cells, so each applies to the subtree in which it was set.
        self.last_failure = trail.add_cell(INFINITY)
        self.deadline = trail.add_cell(INFINITY)
        self.allowed = trail.add_cell(INFINITY)  # discrepancies, counted from the root
        self.taken = trail.add_cell(0)
        self.cuts = Ints()  # per number of discrepancies: the branches dropped for passing it
        self.reshaped = trail.add_cell(0)  # 1 below a decision that is not a bound or an order

    def then(self, step: object) -> None:
        """Run a step before those that already wait."""
        self.steps.append(step)
        self.below.push(self.top)
        self.top = self.below.size - 1

    def take(self) -> Any:
        place = self.top
        self.top = self.below.data[place]
        if place >= self.kept and place == self.below.size - 1:
            self.below.pop()
            return self.steps.pop()
        return self.steps[place]

    def fork(self, owner: object, first: int, second: int, discrepancy: int) -> None:
        """Open a level, at a fixpoint. Its undoing resumes ``owner`` with the two numbers."""
        self.owners.append(owner)
        self.kept = self.below.size
        self.choices.push(self.kept)
        self.choices.push(self.top)
        self.choices.push(self.trail.level)
        self.choices.push(self.losses)
        self.choices.push(discrepancy)
        self.choices.push(first)
        self.choices.push(second)
        self.engine.decisions += discrepancy
        self.engine.push()

    def retreat(self) -> Any:
        """Go back to the last choice point worth resuming, and return its owner or None."""
        choices = self.choices
        while choices.size:
            owner = self.owners.pop()
            self.second, self.first, discrepancy = choices.pop(), choices.pop(), choices.pop()
            self.earlier_losses = choices.pop()
            self.engine.backtrack(choices.pop())
            self.top = choices.pop()
            self._truncate(choices.pop())
            if self.ceiling + self.trail.bound(self.ceiling_slot ^ 1) > 0:
                self.losses = self.earlier_losses  # nothing below this node matters any more
            elif self._is_allowed(discrepancy):
                return owner
            else:
                self.losses += 1
        return None

    def skip(self) -> None:
        """Leave a choice point that turns out to have no branch left, counting no failure."""
        self.failures -= 1
        self.trail.fail()

    def clear(self) -> None:
        self.owners.clear()
        self.choices.size = self.losses = 0
        self.top = -1
        self._truncate(0)

    def is_late(self) -> bool:
        deadline = self.trail.cell(self.deadline)
        return deadline < INFINITY and time.monotonic_ns() >= deadline

    def lower(self, limit: int, value: int) -> None:
        """Lower one of the cells that hold limits."""
        self.trail.set_cell(limit, min(value, self.trail.cell(limit)))

    def cuts_at(self, allowed: int) -> int:
        if allowed >= self.cuts.size:
            self.cuts.resize(allowed + 1, 0)
        return self.cuts.data[allowed]

    def _is_allowed(self, discrepancy: int) -> bool:
        if self.failures >= self.trail.cell(self.last_failure) or self.is_late():
            return False
        taken, allowed = self.trail.cell(self.taken), self.trail.cell(self.allowed)
        if taken + discrepancy > allowed:
            cuts = self.cuts_at(allowed)
            self.cuts.data[allowed] = cuts + 1
            return False
        if allowed < INFINITY:
            self.trail.set_cell(self.taken, taken + discrepancy)
        return True

    def _truncate(self, size: int) -> None:
        while self.below.size > size:
            self.below.pop()
            self.steps.pop()
        self.kept = self.choices.data[self.choices.size - 7] if self.choices.size else 0
