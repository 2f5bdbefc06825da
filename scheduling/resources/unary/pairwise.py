"""The disjunctive constraint on each pair (Baptiste & Le Pape 1996, section 2)."""

from cpkernel.engine.constants import LINEAR
from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks


class Pairwise(Rule):
    """A task that cannot come before a present one starts after it, setups included.

    O(n²), but each task meets only those near its earliest position. Monotonic.
    """

    def __init__(self, forward: Tasks, backward: Tasks, setups: Changeovers | None = None) -> None:
        super().__init__(forward, backward, LINEAR, 8 * forward.size)
        self.setups = setups
        self.longest = 0 if setups is None else setups.longest
        self.others = Ints()  # the tasks that can push, by lst

    def filter(self, tasks: Tasks) -> bool:
        tasks.by_lst.sort(tasks.lst)
        tasks.by_est.sort(tasks.est)
        self.others.size = 0
        for rank in range(tasks.size):
            if self.pushes(tasks, tasks.by_lst.order.data[rank]):
                self.others.push(tasks.by_lst.order.data[rank])
        others, first = self.others.data, 0
        for rank in range(tasks.size):
            task = tasks.by_est.order.data[rank]
            cleared = tasks.est.data[task] - self.longest
            while first < self.others.size and tasks.ect.data[others[first]] <= cleared:
                first += 1
            if not tasks.absent.data[task] and not self._push(tasks, task, first):
                return False
        return True

    def pushes(self, tasks: Tasks, task: int) -> bool:
        return tasks.present.data[task] == 1

    def _push(self, tasks: Tasks, task: int, first: int) -> bool:
        est, duration = tasks.est.data[task], tasks.duration.data[task]
        for index in range(first, self.others.size):
            other = self.others.data[index]
            lst = tasks.lst.data[other]
            if lst >= est + duration + self.longest or est > tasks.lst.data[task]:
                break
            if other == task:
                continue
            blocked = lst + 1 - duration - self._gap(tasks, task, other)
            delay = tasks.duration.data[other] + self._gap(tasks, other, task)
            if est >= blocked and est < tasks.est.data[other] + delay:
                est = tasks.est.data[other] + delay
                tasks.because_duration(task)
                tasks.because_est(task, blocked)
                tasks.because_runs(other)
                tasks.because_lct(other, tasks.lct.data[other])
                tasks.because_est_relative(other, task, -delay)
                if not tasks.raise_est(task, est):
                    return False
        return True

    def _gap(self, tasks: Tasks, before: int, after: int) -> int:
        if self.setups is None:
            return 0
        if tasks is self.forward:
            return self.setups.least(before, after)
        return self.setups.least(after, before)
