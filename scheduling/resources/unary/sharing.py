"""Sharing a unary resource: its rules for closed time and for activities that release it."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE, TRUE
from cpkernel.loading.loader import Choice, Loader
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import scheduling_model
from scheduling.activities.open_time import in_open_time
from scheduling.filtering.interval import Interval
from scheduling.filtering.order_flags import add_order_flags
from scheduling.filtering.tasks import Tasks, both_ways
from scheduling.preemptive.jackson import schedule_machine, split
from scheduling.preemptive.pieces import Piece
from scheduling.resources.orders import MAX_PAIRS, Orders
from scheduling.resources.resource import Resource
from scheduling.resources.unary.end_order import EndOrder
from scheduling.resources.unary.exclusion import post_exclusions
from scheduling.resources.unary.mixed_edge_finding import MixedEdgeFinding
from scheduling.resources.unary.windows import Windows

MAX_TRANSITIVE = 20  # activities, for the order of ends to be made transitive by clauses


def check_pieces(machine: Resource, values: Sequence[int]) -> bool:
    """Whether the pieces of the free activities overlap neither each other nor anything else."""
    busy = [each.times(values) for each in machine.requirements if each.is_present(values)]
    busy += itertools.chain(*schedule_machine(machine, values).values())
    return all(one[1] <= other[0] for one, other in itertools.pairwise(sorted(busy)))


class Sharing:
    """One unary resource in one loader, in open time. Its tasks are whole activities that take
    time: first the solid ones, then those that release it."""

    def __init__(self, loader: Loader, machine: Resource) -> None:
        self.loader, self.machine = loader, machine
        holders = (each for each in machine.requirements if not isinstance(each, Piece))
        self.activities: list[Activity] = [each for each in holders if each.duration.low]
        self.solid = len(self.activities)
        self.activities += [each for each in machine.released if each.duration.low]
        self.intervals = [self._interval(each) for each in self.activities]

    def post(self) -> None:
        loader, machine = self.loader, self.machine
        free = [each for each in machine.released if each.chain is None]
        # Pieces need no order of ends. It pays where the cost reads more than the last one.
        pieced = any(isinstance(each, Piece) for each in machine.requirements)
        wanted = free or (machine.released and (not pieced or _has_other_cost(loader)))
        ordered = bool(wanted) and loader.shared(_wants_orders)
        if ordered:
            self.order_ends(loader.shared(Orders))
        pinned = free and (
            any(each.parts or each.past for each in machine.released)
            or any(any(loader.shared(Windows).pins(each)) for each in free)
        )
        if pinned:
            self._post_jobs()
        deciding = bool(free) and not (pinned or ordered)
        if len(self.intervals) > 1 and (deciding or not loader.light):
            self._post_rule(self.intervals, self.solid).redundant = not deciding
        loader.shared(post_exclusions)

    def order_ends(self, orders: Orders) -> None:
        """Add the choices of which task ends first."""
        size = len(self.activities)
        flags = [[FALSE] * size for _ in range(size)]
        for one, other in itertools.combinations(range(size), 2):
            flags[other][one], flags[one][other] = self._order_pair(orders, one, other)
        for task in range(self.solid, size):
            flags[task][task] = TRUE
        if size <= MAX_TRANSITIVE and self.loader.trail.level == 0:
            self._forbid_cycles(flags)
        tasks = Tasks(self.loader.trail, self.intervals)
        self.loader.add_propagator(EndOrder(tasks, self.solid, list(itertools.chain(*flags))))

    def _order_pair(self, orders: Orders, one: int, other: int) -> tuple[int, int]:
        """The flags that ``one`` ends first, and last. Two solid tasks use their order literal."""
        loader, first, second = self.loader, self.activities[one], self.activities[other]
        if other < self.solid:
            return orders.before(first, second), orders.before(second, first)
        own, theirs = first.interval(loader), second.interval(loader)
        forward, backward = add_order_flags(loader, own.present, theirs.present)
        loader.add_arc(own.end, theirs.end, 1, forward)
        if one < self.solid:
            loader.add_arc(theirs.end, own.start, 0, backward)
        else:
            loader.add_arc(theirs.end, own.end, 1, backward)
        loader.choices.append(Choice(forward, own.end.slot, theirs.end.slot))
        return forward, backward

    def _forbid_cycles(self, flags: Sequence[Sequence[int]]) -> None:
        """The arcs would find these cycles too, but only after climbing round them."""
        for a, b, c in itertools.combinations(range(len(flags)), 3):
            self.loader.add_clause([flags[a][b] ^ 1, flags[b][c] ^ 1, flags[c][a] ^ 1])
            self.loader.add_clause([flags[b][a] ^ 1, flags[c][b] ^ 1, flags[a][c] ^ 1])

    def _interval(self, activity: Activity) -> Interval:
        interval = in_open_time(self.loader, activity, self.machine.calendar)
        if activity in self.machine.released:
            return interval._replace(duration=activity.work(self.loader))
        return interval

    def _post_jobs(self) -> None:
        """The jobs of Jackson's schedule decide the resource when the windows alone do not."""
        machine, pins = self.machine, self.loader.shared(Windows).pins
        solid, elastic = [self._interval(each) for each in machine.requirements], []
        for activity in machine.released:
            if activity.chain is None:
                jobs = split(activity, self._interval(activity), pins(activity), machine.calendar)
                solid += jobs[0]
                elastic += jobs[1]
        self._post_rule(solid + elastic, len(solid))

    def _post_rule(self, intervals: Sequence[Interval], solid: int) -> MixedEdgeFinding:
        rule = MixedEdgeFinding(*both_ways(self.loader.trail, intervals), solid)
        self.loader.add_propagator(rule)
        return rule


def _has_other_cost(loader: Loader) -> bool:
    model = scheduling_model(loader)
    return any(cost is not model.makespan() for cost in model.costs)


def _wants_orders(loader: Loader) -> bool:
    resources = [each for each in loader.constraints if isinstance(each, Resource)]
    squares = sum((len(each.requirements) + len(each.released)) ** 2 for each in resources)
    return loader.learning and not loader.light and squares <= 2 * MAX_PAIRS
