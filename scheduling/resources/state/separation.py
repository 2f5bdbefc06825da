"""The separation rule, which keeps the activities of different states apart."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LOG_LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from cpkernel.view import View
from scheduling.filtering.views import Views
from scheduling.resources.state.stay import Stay
from scheduling.resources.state.transitions import Transitions


class Separation(Propagator):
    """A stay that cannot precede a present one of another state follows it (Baptiste 1994, 2.4.2).
    It does so by the direct transition time, unless a stay of a third state can lie between them.

    O(log n) for each stay and each change of state near it in time, and up to O(n) where a detour
    could be quicker. Linear memory, monotonic. ``mirrored`` runs time backwards.
    """

    def __init__(
        self, trail: Trail, stays: Sequence[Stay], transitions: Transitions, mirrored: bool
    ) -> None:
        intervals = [stay.interval.mirrored() if mirrored else stay.interval for stay in stays]
        self.size = size = len(stays)
        self.start = Views(trail, [each.start for each in intervals])
        self.end = Views(trail, [each.end for each in intervals])
        self.present = Views(trail, [View.of_flag(each.present) for each in intervals])
        watched = self.start.upper_slots + self.end.lower_slots + self.present.lower_slots
        if transitions.has_detours:
            watched += self.present.upper_slots
        super().__init__(trail, watched, LOG_LINEAR, 6 * size)
        self.states = Ints.of([stay.state for stay in stays])
        self.transitions = transitions
        self.mirrored = mirrored
        self.lst = Ints(size)  # INFINITY unless present
        self.by_lst = Ranking(size)
        self.ranked_lst = Ints(size)
        # Present stays that are next to each other in that order, in one state, form a run.
        self.leaders = Ints(size)  # per rank: the stay of its run so far with the greatest ect
        self.firsts = Ints()  # per run, and one past the last: its first rank
        self.reach = Ints()  # per run: the last time that those so far affect
        self.witnesses = Ints(size)  # per stay: the last detour that spared it a push

    def propagate(self) -> bool:
        self.cost = 6 * self.size
        self._rank_present()
        for stay in range(self.size):
            if self.present.max(stay) and not self._push(stay):
                return False
        return True

    def _rank_present(self) -> None:
        for stay in range(self.size):
            self.lst.data[stay] = self.start.max(stay) if self.present.min(stay) else INFINITY
        self.by_lst.sort(self.lst)
        self.firsts.size = self.reach.size = 0
        rank, leader, reach = 0, -1, -INFINITY
        while rank < self.size and self.lst.data[self.by_lst.order.data[rank]] < INFINITY:
            stay = self.by_lst.order.data[rank]
            if leader < 0 or self.states.data[stay] != self.states.data[leader]:
                self.firsts.push(rank)
                self.reach.push(reach)
                leader = stay
            elif self.end.min(stay) > self.end.min(leader):
                leader = stay
            reach = max(reach, self.end.min(stay) + self.transitions.longest)
            self.reach.data[self.reach.size - 1] = reach
            self.leaders.data[rank], self.ranked_lst.data[rank] = leader, self.lst.data[stay]
            rank += 1
        self.firsts.push(rank)

    def _push(self, stay: int) -> bool:
        passed = self.reach.count_below(self.start.min(stay) + 1, self.reach.size)
        for run in range(passed, self.reach.size):
            other = self.leaders.data[self.firsts.data[run]]
            ect = self.end.min(stay)
            if self.lst.data[other] >= ect + self.transitions.longest:
                break
            self.cost += 10
            if self.states.data[other] != self.states.data[stay]:
                other = self._leader_before(run, ect + self._least(stay, other))
                if other >= 0 and not self._follow(other, stay):
                    return False
        return True

    def _leader_before(self, run: int, time: int) -> int:
        """Of the run's stays with an lst before a time, the one with the greatest ect, or -1."""
        rank = self.ranked_lst.count_below(time, self.firsts.data[run + 1]) - 1
        return self.leaders.data[rank] if rank >= self.firsts.data[run] else -1

    def _follow(self, first: int, second: int) -> bool:
        ect, gap = self.end.min(first), self._least(first, second)
        if ect + gap > self.start.min(second):
            self._because_precedes(first, second)
            shift = self.start.offsets.data[second] - self.end.offsets.data[first] - gap
            self.trail.because_relative(self.end.slots.data[first], shift)
            if not self.start.raise_min(second, ect + gap):
                return False
        return self._follow_directly(first, second)

    def _follow_directly(self, first: int, second: int) -> bool:
        """By the direct transition time, or as soon as the best detour allows."""
        est = self.end.min(first) + self._direct(first, second)
        if est <= self.start.min(second) or not self.present.max(second):
            return True
        middle = self.witnesses.data[second]
        for _ in range(self.size):
            self.cost += 2
            if self._is_third(middle, first, second) and self._can_follow(first, middle):
                est = min(est, self.end.min(middle) + self._least(middle, second))
                if est <= self.start.min(second):
                    self.witnesses.data[second] = middle
                    return True
            middle = (middle or self.size) - 1
        if self.trail.explaining:
            self._because_precedes(first, second)
            self._because_no_detour(first, second, est)
        return self.start.raise_min(second, est)

    def _is_third(self, middle: int, first: int, second: int) -> bool:
        state = self.states.data[middle]
        return state != self.states.data[first] and state != self.states.data[second]

    def _can_follow(self, first: int, middle: int) -> bool:
        est = self.end.min(first) + self._least(first, middle)
        return self.present.max(middle) > 0 and self.start.max(middle) >= est

    def _because_precedes(self, first: int, second: int) -> None:
        lst = self.lst.data[first]
        self.present.because_min(first, 1)
        self.start.because_max(first, lst)
        self.end.because_min(second, lst + 1 - self._least(second, first))

    def _because_no_detour(self, first: int, second: int, est: int) -> None:
        ect = self.end.min(first)
        self.end.because_min(first, ect)
        for middle in range(self.size):
            if not self._is_third(middle, first, second):
                continue
            if not self.present.max(middle):
                self.present.because_max(middle, 0)
            elif self._can_follow(first, middle):
                self.end.because_min(middle, est - self._least(middle, second))
            else:
                self.start.because_max(middle, ect + self._least(first, middle) - 1)

    def _least(self, first: int, second: int) -> int:
        if self.mirrored:
            first, second = second, first
        return self.transitions.least(self.states.data[first], self.states.data[second])

    def _direct(self, first: int, second: int) -> int:
        if self.mirrored:
            first, second = second, first
        return self.transitions.direct(self.states.data[first], self.states.data[second])
