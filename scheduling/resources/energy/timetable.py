"""Timetabling by periods for an energy resource."""

from cpkernel.engine.ints import Ints
from scheduling.filtering.staircase import Staircase
from scheduling.resources.energy.budgets import Budgets
from scheduling.resources.energy.rule import BudgetRule
from scheduling.resources.energy.usage import Usage


class EnergyTimetable(BudgetRule):
    """No period has more compulsory work than budget, and each task's start, duration and amount
    fit what the others leave of each period (Baptiste 1994, 2.4.2). Monotonic.

    A task's compulsory work differs only in its first and last period, so n tasks and s changes
    of budget cut time into at most 4n + s *steps* of like periods. A call sorts those and takes
    each task through the steps that it would touch: O(n (n + s)) however many periods there are.
    """

    def __init__(self, usage: Usage, budgets: Budgets, max_rounds: int) -> None:
        super().__init__(usage, usage.watched, max_rounds)
        self.period = budgets.period
        self.edges, self.values = Ints.of(budgets.edges), Ints.of(budgets.values)
        values = budgets.values
        rises = [after - before for before, after in zip([0, *values], values, strict=False)]
        # The reserve changes four times per task, and with the budget.
        dates = Ints.of([0] * (4 * usage.size) + budgets.edges[:-1])
        changes = Ints.of([0] * (4 * usage.size) + rises)
        self.reserves = Staircase(dates, changes, budgets.edges[-1])
        self.budgets = Ints()  # per step

    def propagate(self) -> bool:
        usage = self.usage
        usage.load(self.trail.size)
        self.cost = 4 * self.reserves.dates.size
        for task in range(usage.size):
            self._list_changes(task)
        self._build_profile()
        for step in range(self.budgets.size):
            if not self._focus_step(step):
                return False
        if self.rounds.begin():
            for task in range(usage.size):
                if usage.present.max(task) and not self._fit_steps(task):
                    return False
            self.rounds.end()
        return True

    def _list_changes(self, task: int) -> None:
        """A task with no work yet gets its steps too: its amount or duration may need them."""
        usage, period, place = self.usage, self.period, 4 * task
        dates, changes = self.reserves.dates.data, self.reserves.changes.data
        first = usage.lst.data[task] // period * period
        last = (usage.ect.data[task] - 1) // period * period
        if first > last or not usage.present.max(task):
            for index in range(place, place + 4):
                dates[index] = self.reserves.far
        else:
            dates[place], dates[place + 1] = first, first + period
            dates[place + 2], dates[place + 3] = max(last, first + period), last + period
            before = 0
            for index in range(place, place + 4):
                work = usage.work(task, dates[index], period)
                changes[index] = before - work
                before = work

    def _build_profile(self) -> None:
        self.reserves.build(0)
        self.budgets.size = 0
        for step in range(self.reserves.levels.size):
            edge = self.edges.count_below(self.reserves.begins.data[step] + 1, self.edges.size) - 1
            self.budgets.push(self.values.data[edge])

    def _focus_step(self, step: int) -> bool:
        begins, reserve = self.reserves.begins.data, self.reserves.levels.data[step]
        low, high = begins[step], begins[step + 1]
        return self.focus(low, high, self.period, self.budgets.data[step], reserve)

    def _fit_steps(self, task: int) -> bool:
        usage, begins, steps = self.usage, self.reserves.begins, self.budgets.size
        step = begins.count_below(usage.start.min(task) + 1, steps) - 1
        while step < steps and begins.data[step] < usage.end.min(task):
            self.cost += 6
            if not (self._focus_step(step) and self.fit(task)):
                return False
            step += 1
        return True
