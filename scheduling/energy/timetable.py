"""Timetabling by periods for an energy resource."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.energy.budgets import Budgets
from scheduling.energy.rule import EnergyRule
from scheduling.energy.usage import Usage


class EnergyTimetable(EnergyRule):
    """No period has more compulsory work than budget, and each task's start, duration and amount
    fit what the others leave of each period (Baptiste 1994, 2.4.2). Monotonic.

    A task's compulsory work differs only in its first and last period, so n tasks and s changes
    of budget cut time into at most 4n + s *steps* of like periods. A call sorts those and takes
    each task through the steps that it would touch: O(n (n + s)) however many periods there are.
    """

    def __init__(self, usage: Usage, budgets: Budgets, patience: int) -> None:
        super().__init__(usage, usage.watched, patience)
        self.period = budgets.period
        self.far = budgets.edges[-1]
        values = budgets.values
        rises = [after - before for before, after in zip([0, *values], values, strict=False)]
        # Changes of the reserve: four per task, then those of the budget.
        self.dates = Ints.of([0] * (4 * usage.size) + budgets.edges[:-1])
        self.changes = Ints.of([0] * (4 * usage.size) + rises)
        self.by_date = Ranking(self.dates.size)
        self.begins, self.budgets, self.reserves = Ints(), Ints(), Ints()  # per step

    def propagate(self) -> bool:
        usage = self.usage
        usage.load(self.trail.size)
        self.cost = 4 * self.dates.size
        for task in range(usage.size):
            self._list_changes(task)
        self._build_profile()
        for step in range(self.reserves.size):
            if not self._focus_step(step):
                return False
        if self.patience.begin():
            for task in range(usage.size):
                if usage.present.max(task) and not self._fit_steps(task):
                    return False
            self.patience.end()
        return True

    def _list_changes(self, task: int) -> None:
        """A task with no work yet gets its steps too: its amount or duration may need them."""
        usage, period, dates, place = self.usage, self.period, self.dates.data, 4 * task
        first = usage.lst.data[task] // period * period
        last = (usage.ect.data[task] - 1) // period * period
        if first > last or not usage.present.max(task):
            for index in range(place, place + 4):
                dates[index] = self.far
        else:
            dates[place], dates[place + 1] = first, first + period
            dates[place + 2], dates[place + 3] = max(last, first + period), last + period
            before = 0
            for index in range(place, place + 4):
                work = usage.work(task, dates[index], period)
                self.changes.data[index] = before - work
                before = work

    def _build_profile(self) -> None:
        self.by_date.sort(self.dates)
        self.begins.size = self.budgets.size = self.reserves.size = 0
        begin, budget, reserve = -self.far, 0, 0
        for rank in range(self.dates.size):
            index = self.by_date.order.data[rank]
            if self.dates.data[index] == self.far:
                break
            if self.dates.data[index] > begin:
                self._add_step(begin, budget, reserve)
                begin = self.dates.data[index]
            reserve += self.changes.data[index]
            if index >= 4 * self.usage.size:
                budget += self.changes.data[index]
        self._add_step(begin, budget, reserve)
        self.begins.push(self.far)

    def _add_step(self, begin: int, budget: int, reserve: int) -> None:
        self.begins.push(begin)
        self.budgets.push(budget)
        self.reserves.push(reserve)

    def _focus_step(self, step: int) -> bool:
        low, high = self.begins.data[step], self.begins.data[step + 1]
        return self.focus(low, high, self.period, self.budgets.data[step], self.reserves.data[step])

    def _fit_steps(self, task: int) -> bool:
        usage, begins = self.usage, self.begins.data
        step = self._step_at(usage.start.min(task))
        while step < self.reserves.size and begins[step] < usage.end.min(task):
            self.cost += 6
            if not (self._focus_step(step) and self.fit(task)):
                return False
            step += 1
        return True

    def _step_at(self, time: int) -> int:
        low, high = 0, self.reserves.size - 1
        while low < high:
            middle = (low + high + 1) >> 1
            if self.begins.data[middle] <= time:
                low = middle
            else:
                high = middle - 1
        return low
