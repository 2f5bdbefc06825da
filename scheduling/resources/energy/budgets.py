"""The budgets of an energy resource, as the rules read them."""

from typing import NamedTuple

from scheduling.time.steps import Steps
from scheduling.time.times import MAX_TIME


class Budgets(NamedTuple):
    """Each period from ``edges[i]`` to ``edges[i + 1]`` has the budget ``values[i]``. The edges are
    multiples of the period, and the outer two lie beyond all times."""

    period: int
    edges: list[int]
    values: list[int]

    @staticmethod
    def of(period: int, steps: Steps) -> "Budgets":
        times, values = zip(*steps.changes.items(), strict=True)
        far = (2 * MAX_TIME // period + 2) * period
        return Budgets(period, [-far, *times[1:], far], list(values))

    def mirrored(self) -> "Budgets":
        return Budgets(self.period, [-edge for edge in self.edges[::-1]], self.values[::-1])
