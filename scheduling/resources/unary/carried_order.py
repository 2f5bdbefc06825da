"""Detectable precedences (Vilím 2007, 2.4.6), carried to a resource that has the same order."""

from cpkernel.engine.constants import LOG_LINEAR
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.round_limit import RoundLimit
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.theta_tree import ThetaTree

ROUNDS = 1000  # on one level; a cycle through this rule could climb to the horizon


class CarriedOrder(Propagator):
    """On one resource, a pair starts after all the present pairs that, on the other, must start
    before it can end. Task ``i`` of each side belongs to pair ``i``.

    O(n log n), and monotonic within its rounds. It rejects every difference between the orders of
    fixed tasks, except among instants that coincide.
    """

    def __init__(
        self, first: Tasks, first_mirrored: Tasks, second: Tasks, second_mirrored: Tasks
    ) -> None:
        super().__init__(first.trail, first.watched + second.watched, LOG_LINEAR, 24 * first.size)
        self.first, self.first_mirrored = first, first_mirrored
        self.second, self.second_mirrored = second, second_mirrored
        self.tree = ThetaTree(first.size)
        self.rounds = RoundLimit(self.trail, ROUNDS)
        self.pruning = True

    def propagate(self) -> bool:
        self.pruning = self.rounds.begin()
        if not (
            self._carry(self.first, self.second)
            and self._carry(self.second, self.first)
            and self._carry(self.first_mirrored, self.second_mirrored)
            and self._carry(self.second_mirrored, self.first_mirrored)
        ):
            return False
        self.rounds.end()
        return True

    def _carry(self, source: Tasks, target: Tasks) -> bool:
        source.load()
        target.load()
        source.by_ect.sort(source.ect)
        source.by_lst.sort(source.lst)
        self.tree.clear(target)
        queued = 0
        for rank in range(source.size):
            pair = source.by_ect.order.data[rank]
            if not source.present.data[pair] or target.absent.data[pair]:
                continue
            while queued < source.size:
                other = source.by_lst.order.data[queued]
                if source.lst.data[other] >= source.ect.data[pair]:
                    break
                if source.present.data[other] and target.present.data[other]:
                    self.tree.insert(target, other)
                queued += 1
            est = self.tree.ect_without(pair)
            if est > (target.est.data[pair] if self.pruning else target.lst.data[pair]):
                if self.trail.explaining:
                    self._explain(source, target, pair, est)
                if not target.raise_est(pair, est):
                    return False
        return True

    def _explain(self, source: Tasks, target: Tasks, pair: int, est: int) -> None:
        tree = self.tree
        tree.choose(target, est, -1, pair)
        lst = tree.chosen_lst(source)
        source.because_runs(pair)
        source.because_est(pair, lst + 1 - source.duration.data[pair])
        for index in range(tree.chosen.size):
            other = tree.chosen.data[index]
            source.because_runs(other)
            source.because_lct(other, lst + source.duration.data[other])
            target.because_runs(other)
            target.because_est_relative(other, pair, -tree.chosen_work)
