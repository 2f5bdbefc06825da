"""The round limit, for rules whose deductions can feed each other in tiny steps."""

from cpkernel.engine.trail import Trail


class RoundLimit:
    """Counts the calls of a rule that pruned something on the current level. A rule that has run
    out must still check its constraint, and leaves the rest to the search. A limit of 0 is none."""

    def __init__(self, trail: Trail, limit: int) -> None:
        self.trail = trail
        self.limit = limit
        self.level_cell, self.calls_cell = trail.add_cell(0), trail.add_cell(0)
        self.calls = self.entries = 0

    def begin(self) -> bool:
        """Whether this call may prune."""
        trail = self.trail
        self.calls = (
            trail.cell(self.calls_cell) if trail.cell(self.level_cell) == trail.level else 0
        )
        self.entries = trail.size
        return self.limit == 0 or self.calls < self.limit

    def end(self) -> None:
        if self.limit and self.trail.size > self.entries:
            self.trail.set_cell(self.level_cell, self.trail.level)
            self.trail.set_cell(self.calls_cell, self.calls + 1)
