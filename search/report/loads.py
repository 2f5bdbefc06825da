"""The panels of a load chart, however it is drawn."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from cpkernel import ModelError, Solution
from cpkernel.expressions import Sum, all_nodes
from cpkernel.text import distinct, printable
from scheduling import Model, Resource
from scheduling.filtering.tariff import Tariff
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.resources.display import Curve, Load
from scheduling.time.amounts import running_totals
from scheduling.time.times import Stretch
from search.report.lanes import closed_time
from search.runtime.arguments import as_items

MAX_PANELS = 40


class Panel(NamedTuple):
    title: str
    load: Load
    closed: Sequence[Stretch] = ()


class Loads:
    """A panel for each of the ``resources``. By default those with a capacity, a budget or a level
    get one, or the unary ones if there are no others. ``tariffs`` has two more for each tariff."""

    def __init__(self, solution: Solution, resources: object = None) -> None:
        model = solution.model
        if not isinstance(model, Model):
            raise ModelError(f"{model!r} has no resources to draw")
        loads = _loads(model, resources, solution.values)
        names = dict(zip(model.resources, distinct(e.name for e in model.resources), strict=True))
        end = max(1, solution[model.makespan()])
        self.end = max([end, *(-(-end // e.period) * e.period for e, _ in loads if e.period)])
        self.only_machines = all(each.disjunctive for each, _ in loads)
        self.panels = [
            Panel(_title(each, names[each]), load, closed_time(each, self.end))
            for each, load in loads
        ]
        self.tariffs = _tariff_panels(model, solution.values)

    def total(self, title: str) -> Panel:
        """The use of all of them together."""
        changes = Counter({0: 0})
        for panel in self.panels:
            for (_, before), (time, after) in itertools.pairwise([(0, 0), *panel.load.used]):
                changes[time] += after - before
        times = sorted(changes)
        used = list(zip(times, itertools.accumulate(map(changes.__getitem__, times)), strict=True))
        return Panel(title, Load(used, [[(0, len(self.panels))]]))

    def stairs(self, curve: Curve) -> tuple[list[int], list[int]]:
        """Its values, and the times that bound them."""
        shown = [(time, value) for time, value in curve if time < self.end]
        return [value for _, value in shown], [*(time for time, _ in shown), self.end]


def _loads(model: Model, resources: object, values: Sequence[int]) -> list[tuple[Resource, Load]]:
    given = model.resources
    if resources is not None:
        given = as_items(resources, Resource, "a load chart needs resources")
    loads = []
    for resource in given:
        model.claim(resource)
        if (own := resource.load(values)) is not None:
            loads.append((resource, own))
        elif resources is not None:
            raise ModelError(f"{resource!r} has no load; a Gantt chart shows its states")
    if resources is None:
        return [each for each in loads if not each[0].disjunctive] or loads
    return loads


def _tariff_panels(model: Model, values: Sequence[int]) -> list[Panel]:
    """The work that pays each tariff, times its factor in the model, and then the rates."""
    roots = list(model.costs)
    roots += [root for each in model.constraints for root in each.expressions()]
    nodes, factors = all_nodes(roots), dict[int, int]()
    for total in (each for each in reversed(nodes) if isinstance(each, Sum)):
        factors |= {id(term): abs(factor) for factor, term in total.terms}
    loads = defaultdict[Tariff, dict[int, int]](dict)
    for node in (each for each in nodes if isinstance(each, CostOverTime)):
        loads[node.tariff].setdefault(node.activity.index, factors.get(id(node), 1))
    panels = []
    for number, (tariff, own) in enumerate(loads.items(), 1):
        name, moves = "the tariff" if len(loads) == 1 else f"tariff {number}", Counter[int]()
        for index, factor in own.items():
            for start, end in model.activities[index].pieces(values):
                moves[start] += factor
                moves[end] -= factor
        rates = list(zip(tariff.times, tariff.rates, strict=True))
        panels.append(Panel(f"load under {name}", Load(running_totals(0, moves), [])))
        panels.append(Panel(f"rate of {name}", Load(rates, [])))
    return panels


def _title(resource: Resource, name: str) -> str:
    return printable(name) + (f", per period of {resource.period}" if resource.period else "")
