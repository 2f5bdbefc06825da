"""A bound on the makespan from the loads that a choice of modes puts on resources and budgets.

No resource's load, with the least time before and after it, exceeds its capacity times the
makespan, and no budget is overdrawn. So the same holds for a weighted sum of them, to which a task
adds at least its cheapest mode. The best weights give the bound of the linear relaxation.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from scheduling.structure.polling import polled
from search.bounds.balance import FINEST, ROUNDS, Balance
from search.bounds.demands import Demands
from search.bounds.graph import Graph

MAX_LOAD = (1 << 58) // FINEST  # of all rows together, so that no weighted sum overflows


class Inequality(NamedTuple):
    """``base`` and the price of each task's mode add up to at most ``factor`` makespans."""

    base: int
    prices: dict[int, list[int]]
    factor: int

    def bound(self) -> int:
        total = self.base + sum(map(min, self.prices.values()))
        return -(-total // self.factor) if self.factor else 0


class Loads:
    """Of the tasks that are surely present. ``useful`` says that some have a choice."""

    def __init__(self, graph: Graph, demands: Demands) -> None:
        structure = graph.structure
        self.tasks: dict[int, list[list[tuple[int, int]]]] = {}
        self.bases: list[int] = []
        self.sizes: list[int] = []
        self.useful = len(structure.modes) > len(structure.tasks)
        if self.useful:
            self._add_resources(graph, demands)
            self.timed = len(self.sizes)
            self._add_budgets(graph)
            pairs = (pair for modes in self.tasks.values() for mode in modes for pair in mode)
            total = sum(abs(load) for _, load in pairs) + sum(map(abs, self.bases))
            small = total + sum(self.sizes) < MAX_LOAD
            self.useful = self.timed > 0 and small and any(map(_differ, self.tasks.values()))

    def weigh(self) -> Iterator[int]:
        """Yields its work, and then leaves the ``inequality``."""
        balance = Balance(list(self.tasks.values()), self.bases, self.sizes, self.timed)
        for _ in range(ROUNDS):
            balance.step()
            yield balance.work
        weights = balance.rounded()
        self.inequality = Inequality(
            sum(weight * base for weight, base in zip(weights, self.bases, strict=True)),
            {
                task: [sum(weights[row] * load for row, load in pairs) for pairs in modes]
                for task, modes in self.tasks.items()
            },
            sum(
                weight * size
                for weight, size in zip(weights[: self.timed], self.sizes, strict=False)
            ),
        )

    def _add_resources(self, graph: Graph, demands: Demands) -> None:
        rows, heads, tails = {}, graph.heads, graph.tails
        for resource, users in enumerate(demands.users):
            sure, size = list(filter(graph.is_sure, users)), demands.ceilings[resource]
            if sure and size:
                rows[resource] = len(self.sizes)
                head = min(heads[2 * task] for task in sure)
                tail = min(tails[node] - shift for node, shift in (graph.ends[t] for t in sure))
                first = max(demands.leads[resource].values(), default=0)  # which needs no setup
                self.bases.append(size * (head + tail) - first)
                self.sizes.append(size)
        for number, task in enumerate(polled(graph.structure.tasks, graph.poll)):
            if graph.is_sure(number):
                self.tasks[number] = [
                    [
                        (rows[r], n * work + lead)
                        for r, n, work, lead, *_ in demands.of[mode]
                        if r in rows
                    ]
                    for mode in task.modes
                ]

    def _add_budgets(self, graph: Graph) -> None:
        structure = graph.structure
        for budget in (each for resource in structure.resources for each in resource.budgets()):
            amounts, base = Counter[int](), -budget.room
            for use, amount in polled(budget.amounts.items(), graph.poll):
                task, modes = structure.presences[use.activity]
                if task in self.tasks:
                    amounts.update(dict.fromkeys(modes, amount))
                else:
                    base += min(amount, 0)
            for mode, amount in amounts.items():
                task = structure.modes[mode].task
                self.tasks[task][mode - structure.tasks[task].modes.start].append(
                    (len(self.sizes), amount)
                )
            self.bases.append(base)
            # Its size makes its load about as large as a makespan.
            span = max(graph.tails, default=0) + 1
            self.sizes.append(max(sum(map(abs, amounts.values())) // (2 * span), 1))


def _differ(modes: list[list[tuple[int, int]]]) -> bool:
    return any(each != modes[0] for each in modes)
