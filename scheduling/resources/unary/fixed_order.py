"""The check that fixed tasks are in the same order on two resources, ties included."""

from collections.abc import Sequence

from cpkernel.engine.constants import LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.placed import Placed


class FixedOrder(Propagator):
    """Fails if two fixed pairs are in different orders, and deduces nothing. O(n log n), monotonic.

    Only the numbers of instants that coincide tell their order, so each side's tasks are numbered
    as their activities are, and come with the pair that each is in.
    """

    def __init__(
        self, first: Tasks, first_pairs: Sequence[int], second: Tasks, second_pairs: Sequence[int]
    ) -> None:
        super().__init__(first.trail, first.watched + second.watched, LINEAR, 12 * first.size)
        self.first, self.second = Placed(first), Placed(second)
        tasks = {pair: task for task, pair in enumerate(second_pairs)}
        self.partners = Ints.of([tasks[pair] for pair in first_pairs])  # per task of the first
        self.ranks = Ints(second.size)  # per task of the second; -1 unless it is fixed

    def propagate(self) -> bool:
        self.first.load()
        self._rank_second()
        ranks, partners, last = self.ranks.data, self.partners.data, -1
        for index in range(self.first.chain.size):
            task = self.first.chain.data[index]
            if ranks[partners[task]] < 0:
                continue
            if last >= 0 and ranks[partners[task]] < ranks[partners[last]]:
                self._because_fixed(self.first.tasks, last)
                self._because_fixed(self.first.tasks, task)
                self._because_fixed(self.second.tasks, partners[last])
                self._because_fixed(self.second.tasks, partners[task])
                return self.trail.fail()
            last = task
        return True

    def _rank_second(self) -> None:
        self.second.load()
        for task in range(self.ranks.size):
            self.ranks.data[task] = -1
        for rank in range(self.second.chain.size):
            self.ranks.data[self.second.chain.data[rank]] = rank

    def _because_fixed(self, tasks: Tasks, task: int) -> None:
        tasks.because_runs(task)
        tasks.because_est(task, tasks.est.data[task])
        tasks.because_lct(task, tasks.lct.data[task])
