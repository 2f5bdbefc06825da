"""A lower bound on a cost, as the sum of bounds on its parts, from the description alone."""

import math
from collections.abc import Callable, Iterator

from scheduling.resources.unary.setup_cost import SetupCost
from scheduling.structure.polling import Poll
from scheduling.structure.records import Cost
from scheduling.structure.structure import Structure
from scheduling.time.setups import Setups
from search.bounds.bottlenecks import Bottleneck, find_bottlenecks
from search.bounds.changeovers import Changeovers
from search.bounds.charges import Charges
from search.bounds.delivery import last_delivery, least_capacity
from search.bounds.demands import Demands
from search.bounds.graph import NEVER, Graph
from search.bounds.grids import Grids
from search.bounds.loads import Loads
from search.bounds.pricing import Pricing
from search.bounds.project import Project
from search.bounds.sums import Gain, Sums, combined
from search.bounds.tour import Tour

ITEM = 150  # about the work of one pass of plain Python over a job or a mode
SLICE = 100_000  # the work of one turn on a project
PROJECT_WORK = 500_000_000  # and of all
PROJECT_MEMORY = 6_000_000  # integers
STRETCH = 40  # steps of an ascent after which its progress is judged
SLOW = {Tour: 0.001, Pricing: 0.03}  # a stretch that adds no more to its gain ends it


class Relaxation:
    """It leaves out every constraint that it does not know, and takes a part of the cost that it
    does not know at the least of its range. So ``bound`` holds at all times, for any model.

    ``glance`` takes near-linear time, ``refine`` iterates, and ``solve_project`` searches. All
    yield their work as they go.
    """

    def __init__(self, structure: Structure, cost: Cost, poll: Poll = lambda: None) -> None:
        self.graph = graph = Graph(structure, poll)
        self.demands = Demands(structure, poll)
        self.charges = charges = Charges(graph, self.demands, cost)
        sure = [end for task, end in enumerate(graph.ends) if graph.is_sure(task)]
        self.makespan = self._longest_path(0, sure)
        self.peaks = [self._longest_path(peak.floor, peak.ends) for peak in charges.peaks]
        self.sizes = {id(each): each.low for _, each in charges.rest}
        self.charged = charges.least()
        self.machines = {r: Changeovers(graph, self.demands, r) for r in charges.setups}
        self.walks = {resource: each.refund() for resource, each in self.machines.items()}
        self.starts: dict[int, int] = {}  # by task, in the best schedule of the project
        self.work = 2 * ITEM * (len(structure.modes) + len(structure.lags))  # so far

    @property
    def bound(self) -> int:
        charges = self.charges
        total = charges.constant + charges.makespan * self.makespan + self.charged
        total += sum(x.weight * value for x, value in zip(charges.peaks, self.peaks, strict=True))
        total += sum(weight * self.sizes[id(each)] for weight, each in charges.rest)
        return total + sum(charges.setups[r] * length for r, length in self.walks.items())

    def glance(self) -> Iterator[int]:
        graph, charges, gains = self.graph, self.charges, list[Gain]()
        sums = Sums(charges) if charges.competes() else None
        # A pass over the graph for each peak, so only the heaviest have one.
        peaks = sorted(range(len(self.peaks)), key=lambda each: -charges.peaks[each].weight)[:3]
        tails = {peak: graph.tails_to(charges.peaks[peak].ends) for peak in peaks}
        least = self.charged
        for bottleneck in find_bottlenecks(graph.structure, self.demands, graph.poll):
            work = ITEM * len(bottleneck.jobs) * len(self.demands.of) // len(graph.ends)
            if charges.makespan:
                self.makespan = last_delivery(graph, bottleneck, graph.tails, self.makespan)
            for peak, own in tails.items():
                self.peaks[peak] = last_delivery(graph, bottleneck, own, self.peaks[peak])
            self._size(bottleneck)
            found = list(sums.gains(bottleneck)) if sums else []
            if found:
                gains.append(max(found, key=lambda gain: gain.amount))
                self.charged = max(self.charged, least + gains[-1].amount)
            yield work * (2 + len(tails) + len(found))
        self.charged = max(self.charged, least + combined(gains))

    def refine(self, horizon: Callable[[], int]) -> Iterator[int]:
        """``horizon`` gives about the end of the best schedule so far."""
        charges = self.charges
        for resource, machine in self.machines.items():
            yield machine.work
            if tour := machine.tour(timed=False):
                for work in _ascend(tour):
                    self.walks[resource] = max(self.walks[resource], tour.bound())
                    yield work
        yield from self._price_setups()
        if charges.makespan:
            yield from self._balance()
            yield from self._order_setups()
        if charges.competes():
            for pricing in Grids(charges, self.demands, horizon()).pricings():
                yield 4 * ITEM * len(self.demands.of)
                for work in _ascend(pricing):
                    self.charged = max(self.charged, pricing.bound())
                    yield work

    def solve_project(self, horizon: Callable[[], int]) -> Iterator[int]:
        """For a small model, find the least makespan of the project within it, up to the horizon.
        Whenever that falls it starts again, as each unit makes the search much shorter."""
        project = Project.of(self.graph, self.demands) if self.charges.makespan else None
        spent = 0
        while project and (search := project.search(end := horizon())):
            yield 10 * ITEM * len(project.tasks)
            while horizon() >= end > self.makespan:
                done, work = search.search(SLICE), search.work
                if done:
                    self.makespan = max(self.makespan, project.origin + search.bound)
                    self.starts = project.starts(search)
                yield SLICE
                if done or spent + work > PROJECT_WORK or search.memory() > PROJECT_MEMORY:
                    return
            spent += search.work
            if end <= self.makespan:
                return

    def _longest_path(self, floor: int, ends: list[tuple[int, int]]) -> int:
        heads = self.graph.heads
        return max(floor, max((heads[node] + offset for node, offset in ends), default=NEVER))

    def _size(self, bottleneck: Bottleneck) -> None:
        supply = self.demands.supplies[bottleneck.resources[0]] if bottleneck.resources else None
        if len(bottleneck.resources) == 1 and supply and supply.size is not None:
            key, provided = id(supply.size), bottleneck.capacity - supply.size.high
            if key in self.sizes:
                least = least_capacity(self.graph, bottleneck) - provided
                self.sizes[key] = max(self.sizes[key], least)

    def _balance(self) -> Iterator[int]:
        loads = Loads(self.graph, self.demands)
        if loads.useful:
            yield 2 * ITEM * len(self.demands.of)
            yield from loads.weigh()
            self.makespan = max(self.makespan, loads.inequality.bound())

    def _price_setups(self) -> Iterator[int]:
        """For totals of setups by a table of costs that has no gains."""
        resources = self.graph.structure.resources
        for _, total in self.charges.rest:
            if isinstance(total, SetupCost) and total.low == 0:
                costs = Setups(total.costs, None, "a cost")
                machine = Changeovers(
                    self.graph, self.demands, resources.index(total.machine), costs
                )
                yield machine.work
                if tour := machine.tour(timed=False):
                    for work in _ascend(tour):
                        self.sizes[id(total)] = max(self.sizes[id(total)], tour.bound())
                        yield work

    def _order_setups(self) -> Iterator[int]:
        resources = (resource for resource, leads in enumerate(self.demands.leads) if leads)
        machines = [Changeovers(self.graph, self.demands, resource) for resource in resources]
        for machine in sorted(machines, key=lambda each: -each.load):
            yield machine.work
            if tour := machine.tour(timed=True):
                for work in _ascend(tour):
                    self.makespan = max(self.makespan, machine.load + tour.bound())
                    yield work


def _ascend(relaxed: Tour | Pricing) -> Iterator[int]:
    """Step until the bound has all but stopped rising."""
    relaxed.step()
    first, before = relaxed.ascent.value, -math.inf
    while relaxed.ascent.value - before > SLOW[type(relaxed)] * (relaxed.ascent.value - first):
        before = relaxed.ascent.value
        for _ in range(STRETCH):
            yield relaxed.work
            relaxed.step()
    yield relaxed.work
