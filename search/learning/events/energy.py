"""Energetic reasoning as rows of a linear program, over windows that close with an activity."""

import itertools
from collections.abc import Mapping
from typing import NamedTuple

from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling import Activity, Resource
from scheduling.activities.model_base import scheduling_model
from scheduling.filtering.interval import Interval
from scheduling.filtering.order_flags import add_order_flags
from scheduling.resources.occupation import Occupation
from scheduling.resources.resource import Requirement
from search.learning.events.program import Program

MAX_USERS = 20  # of a resource, as a search for a broken row is cubic


class Load(NamedTuple):
    interval: Interval
    amount: int
    work: int
    est: int
    machine: Resource | Activity  # a unary resource that it needs too, or else itself


class Energy:
    """Between a date t and the end e of an activity, a resource supplies ``capacity * (e - t)``.

    A user needs there all its work but what fits before t, and but what fits after e if it ends
    later (Baptiste 1994, 4.1.2). Given the order of the ends, that is linear in them.
    """

    def __init__(self, loader: Loader) -> None:
        self.loader, self.trail = loader, loader.trail
        self.resources: list[tuple[int, list[Load]]] = []
        self.orders: dict[tuple[View, View], int] = {}  # the flag that the first ends no later
        model = scheduling_model(loader)
        machines = {
            use.activity: r for r in model.resources if r.disjunctive for use in r.stated_uses()
        }
        for resource in model.resources:
            if resource.disjunctive or not (resource.released and resource.ceiling):
                continue
            loads = [self._load(use, machines) for use in resource.stated_uses()]
            sure = [each for each in loads if self.trail.holds(each.interval.present)]
            end = View.of_constant(_least_end(sure, resource.ceiling))
            loader.shared(Occupation).add_total([(1, end)])
            if len(loads) <= MAX_USERS:
                self.resources.append((resource.ceiling, loads))
                for one, other in itertools.combinations(loads, 2):
                    self._add_order(one.interval, other.interval)
        self.ends = [each.interval.end for _, loads in self.resources for each in loads]

    def mend(self, program: Program) -> bool:
        """Add the row that its solution breaks most, or first decide an order that the row needs.
        False if it breaks none."""
        most, broken = 100 * program.margin, None
        for capacity, loads in self.resources:
            ends = {
                each: program.value(each.interval.end)
                for each in loads
                if self.trail.holds(each.interval.present)
            }
            for date, last in itertools.product({each.est for each in ends}, ends):
                if date <= last.est + last.work:
                    self.loader.engine.spend(60 * len(ends))
                    needs = {
                        each: each.amount * need
                        for each, end in ends.items()
                        if (need := _after(each, date) - max(end - ends[last], 0)) > 0
                    }
                    if (excess := sum(needs.values()) - capacity * (ends[last] - date)) > most:
                        most, broken = excess, (capacity, date, last, list(needs))
        return broken is not None and self._add_row(program, *broken)

    def _add_row(
        self, program: Program, capacity: int, date: int, last: Load, loads: list[Load]
    ) -> bool:
        close = last.interval.end
        terms, least, flags = [(capacity, close)], capacity * date, [last.interval.present]
        for each in loads:
            end = each.interval.end
            least += each.amount * _after(each, date)
            if each is not last:
                sooner, later = self.orders[end, close], self.orders[close, end]
                if not (self.trail.holds(sooner) or self.trail.holds(later)):
                    flag = sooner if program.value(end) <= program.value(close) else later
                    self.loader.engine.decide(*View.of_flag(flag).at_least(1))
                    return True
                flags.append(later if self.trail.holds(later) else sooner)
                terms += [(each.amount, end), (-each.amount, close)] if flags[-1] == later else []
        return program.add(terms, least, *flags)

    def _load(self, use: Requirement, machines: Mapping[Activity, Resource]) -> Load:
        interval, work = use.activity.interval(self.loader), use.activity.duration.low
        machine = machines.get(use.activity, use.activity)
        return Load(interval, use.amount.low, work, self.loader.min(interval.start), machine)

    def _add_order(self, one: Interval, other: Interval) -> None:
        if (one.end, other.end) not in self.orders:
            forward, backward = add_order_flags(self.loader, one.present, other.present)
            self.loader.add_arc(one.end, other.end, 0, forward)
            self.loader.add_arc(other.end, one.end, 1, backward)
            self.orders[one.end, other.end], self.orders[other.end, one.end] = forward, backward


def _after(load: Load, date: int) -> int:
    """The work that it cannot do before a date."""
    return load.work - max(date - load.est, 0)


def _least_end(loads: list[Load], capacity: int) -> int:
    """Capacity is lost at first, while too few machines have a user that can start."""
    usable, total, now = dict[object, int](), 0, 0
    for each in sorted(loads, key=lambda each: each.est):
        total += max(capacity - sum(usable.values()), 0) * (each.est - now)
        total += each.amount * each.work
        usable[each.machine], now = max(usable.get(each.machine, 0), each.amount), each.est
    return -(-total // capacity)
