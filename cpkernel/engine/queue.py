"""The queue of propagators waiting to run."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random


class Queue:
    """One linked list per priority. A propagator waits at most once.

    The order is a policy: first in first out, last in first out, or shuffled, each with or
    without priorities. Monotonic propagators reach the same fixpoint under all of them.
    """

    def __init__(self) -> None:
        self.priorities = Ints()
        self.following = Ints()  # per propagator: the next in its list, -1 if last, -2 if idle
        self.firsts = Ints(32, -1)
        self.lasts = Ints(32, -1)
        self.lowest = 32  # no list below this one has anything in it
        self.size = 0
        self.set_policy(False, False, True, 0)

    def set_policy(self, lifo: bool, shuffled: bool, prioritised: bool, seed: int) -> None:
        self.lifo = lifo
        self.shuffled = shuffled
        self.prioritised = prioritised
        self.random = Random(seed)

    def add_propagator(self, priority: int) -> None:
        self.priorities.push(priority)
        self.following.push(-2)

    def remove_last(self) -> None:
        self.priorities.pop()
        self.following.pop()

    def push(self, propagator: int) -> None:
        following = self.following.data
        if following[propagator] != -2:
            return
        lane = 4 * self.priorities.data[propagator] if self.prioritised else 0
        in_front = self.lifo
        if self.shuffled:
            lane += self.random.below(4 if self.prioritised else 32)
            in_front = self.random.below(2) == 0
        first = self.firsts.data[lane]
        if first < 0 or in_front:
            following[propagator] = first
            self.firsts.data[lane] = propagator
        else:
            following[propagator] = -1
            following[self.lasts.data[lane]] = propagator
        if following[propagator] < 0:
            self.lasts.data[lane] = propagator
        self.lowest = min(self.lowest, lane)
        self.size += 1

    def pop(self) -> int:
        """The next propagator of a queue that is not empty."""
        firsts = self.firsts.data
        while firsts[self.lowest] < 0:
            self.lowest += 1
        propagator = firsts[self.lowest]
        firsts[self.lowest] = self.following.data[propagator]
        self.following.data[propagator] = -2
        self.size -= 1
        return propagator

    def clear(self) -> None:
        while self.size:
            self.pop()
