"""Setups that bind neighbours more than they bind other pairs, without order literals."""

from cpkernel.engine.constants import FALSE, INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.placed import Placed


class Neighbours(Placed):
    """A task that comes after a fixed one waits for the full setup, or for the end of some task
    that can follow the fixed one directly. So the earliest task can always be the next.

    O(n log n), plus O(n) per fixed task that a successor is too close to. Monotonic, with the
    default reason.
    """

    def __init__(self, tasks: Tasks, setups: Changeovers) -> None:
        super().__init__(tasks)
        self.setups = setups
        self.relays = Ints()  # per task and the origin: `_relay`, or -1 until that is needed

    def filter(self) -> bool:
        tasks, chain = self.tasks, self.chain.data
        if self.frontier == INFINITY:
            return self._check()
        self.relays.size = 0
        self.relays.resize(tasks.size + 1, -1)
        tasks.by_ect.sort(tasks.ect)
        passed = 0
        for rank in range(tasks.size):
            task = tasks.by_ect.order.data[rank]
            while passed < self.chain.size and tasks.est.data[chain[passed]] < tasks.ect.data[task]:
                passed += 1
            if not tasks.absent.data[task] and not self._push(task, passed - 1):
                return False
        return True

    def _check(self) -> bool:
        before, end = self.setups.origin, 0
        for index in range(self.chain.size):
            task = self.chain.data[index]
            if self.tasks.est.data[task] < end + self.setups.direct(before, task):
                return self.trail.infer(FALSE, 1)
            before, end = task, self.tasks.ect.data[task]
        return True

    def _push(self, task: int, index: int) -> bool:
        """Of the chain up to ``index``, which precedes the task, only the last start matters."""
        tasks, chain = self.tasks, self.chain.data
        if index >= 0 and chain[index] == task:
            index -= 1
        if index < 0:
            return self.follow(task, self.setups.origin, 0)
        start = tasks.est.data[chain[index]]
        while index >= 0 and tasks.est.data[chain[index]] == start:
            if not self.follow(task, chain[index], tasks.ect.data[chain[index]]):
                return False
            index -= 1
        return True

    def follow(self, task: int, before: int, end: int) -> bool:
        ready = end + self.setups.direct(before, task)
        if ready <= self.tasks.est.data[task]:
            return True
        if self.relays.data[before] < 0:
            self.relays.data[before] = self._relay(before, end)
        return self.tasks.infer_est(task, min(ready, self.relays.data[before]))

    def _relay(self, before: int, end: int) -> int:
        """The earliest end of a task that directly follows ``before``."""
        tasks, earliest = self.tasks, INFINITY
        for task in range(tasks.size):
            if task != before and not tasks.absent.data[task]:
                start = max(tasks.est.data[task], end + self.setups.direct(before, task))
                if start <= tasks.lst.data[task]:
                    earliest = min(earliest, start + tasks.duration.data[task])
        return earliest
