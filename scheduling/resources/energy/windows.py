"""Energetic reasoning over several periods at once."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from scheduling.resources.energy.budgets import Budgets
from scheduling.resources.energy.rule import BudgetRule
from scheduling.resources.energy.usage import Usage

MAX_EDGES = 12


class EnergyWindows(BudgetRule):
    """What the timetable does for one period, for runs of them with their budgets added up
    (Baptiste 1994, 4.1.2). Without it, a search would try each way to split work between periods.

    Windows go from an edge of a period that holds an est to one of a period that holds an lct, with
    at most MAX_EDGES of either, evenly picked. So it is O(n log n + s) for s changes of budget, and
    not monotonic. The work of all tasks together must not pass MAX_VALUE.
    """

    def __init__(self, usage: Usage, budgets: Budgets, max_rounds: int) -> None:
        watched = usage.watched + usage.start.lower_slots + usage.end.upper_slots
        super().__init__(usage, watched, max_rounds)
        self.period = budgets.period
        self.edges, self.budgets = Ints.of(budgets.edges), Ints.of(budgets.values)
        self.times = Ints(usage.size)
        self.by_est, self.by_lct = Ranking(usage.size), Ranking(usage.size)
        self.lows, self.highs = Ints(), Ints()

    def propagate(self) -> bool:
        if not self.rounds.begin():
            return True
        usage = self.usage
        usage.load(self.trail.size)
        self.cost = 16 * usage.size
        for task in range(usage.size):
            self.times.data[task] = usage.start.min(task)
        self._pick_edges(self.by_est, self.lows)
        for task in range(usage.size):
            self.times.data[task] = usage.end.max(task)
        self._pick_edges(self.by_lct, self.highs)
        for index in range(self.lows.size):
            if not self._check_from(self.lows.data[index]):
                return False
        self.rounds.end()
        return True

    def _pick_edges(self, ranking: Ranking, edges: Ints) -> None:
        ranking.sort(self.times)
        edges.size = 0
        for rank in range(self.times.size):
            task = ranking.order.data[rank]
            if self.usage.present.max(task):
                low = self.times.data[task] // self.period * self.period
                for side in range(2):
                    if edges.size == 0 or low + side * self.period > edges.data[edges.size - 1]:
                        edges.push(low + side * self.period)
        if edges.size > MAX_EDGES:
            for index in range(MAX_EDGES):
                edges.data[index] = edges.data[index * (edges.size - 1) // (MAX_EDGES - 1)]
            edges.size = MAX_EDGES

    def _check_from(self, low: int) -> bool:
        self.cost += self.budgets.size
        step, reached, budget = 0, low, 0
        for index in range(self.highs.size):
            high = self.highs.data[index]
            while reached < high:
                while self.edges.data[step + 1] <= reached:
                    step += 1
                periods = (min(high, self.edges.data[step + 1]) - reached) // self.period
                if self.budgets.data[step] > ((INFINITY >> 1) - budget) // periods:
                    return True
                budget += periods * self.budgets.data[step]
                reached += periods * self.period
            if high - low > self.period and not self._check(low, high, budget):
                return False
        return True

    def _check(self, low: int, high: int, budget: int) -> bool:
        usage = self.usage
        self.cost += 3 * usage.size
        reserve, largest = budget, 0
        for task in range(usage.size):
            work = usage.work(task, low, high - low)
            reserve -= work
            largest = max(largest, usage.amount.max(task) * usage.duration.max(task) - work)
        if not self.focus(low, high, high - low, budget, reserve):
            return False
        for task in range(usage.size if reserve < largest else 0):
            if usage.present.max(task) and not self.fit(task):
                return False
        return True
