"""Setups between fixed neighbours, on a resource too large to look at every pair."""

from scheduling.resources.unary.neighbours import Neighbours


class FixedNeighbours(Neighbours):
    """The unary resource's rule on the fixed batches: a task of another family waits for the whole
    setup after one, or for the end of some batch that can follow it directly.

    O(n log n), plus O(n) per fixed batch that a successor is too close to. Monotonic, with the
    default reason. It leaves overlaps, and pairs that need no setup, to the pairwise rule.
    """

    def propagate(self) -> bool:
        self.load()
        self._merge_batches()
        return self.filter()

    def follow(self, task: int, before: int, end: int) -> bool:
        if self.setups.direct(before, task) == 0:  # so the two may be in one batch
            return True
        return Neighbours.follow(self, task, before, end)

    def _merge_batches(self) -> None:
        """Keep one task per start in the chain."""
        est, chain, kept = self.tasks.est.data, self.chain.data, 0
        for index in range(self.chain.size):
            if kept == 0 or est[chain[index]] > est[chain[kept - 1]]:
                chain[kept] = chain[index]
                kept += 1
        self.chain.size = kept
