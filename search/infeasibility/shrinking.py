"""Shrinking a set of constraints that cannot hold together."""

from collections.abc import Callable, Sequence

from cpkernel import Constraint


class Core:
    """Constraints known to conflict. It is valid at all times, so shrinking may be cut short."""

    def __init__(self, members: Sequence[Constraint]) -> None:
        self.members = list(members)
        self.untested = list(members)  # not yet shown to be needed

    def shrink(self, conflicts: Callable[[list[Constraint]], bool | None]) -> None:
        """Drop what is not needed, by halves: O(k log n) tests to find k members among n.

        A member stays untested if ``conflicts`` cannot decide, which it says by None.
        """
        blocks, undecided = [self.untested], []
        while blocks:
            block = blocks.pop()
            ids = set(map(id, block))
            rest = [each for each in self.members if id(each) not in ids]
            verdict = conflicts(rest)
            if verdict:
                self.members = rest
            elif len(block) > 1:
                blocks += [block[: len(block) // 2], block[len(block) // 2 :]]
            elif verdict is None:
                undecided += block
        self.untested = undecided
