"""Clashes: activities that a node's linear program runs at once, though they cannot."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from cpkernel import Expr
from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Loader
from cpkernel.view import Literal, View
from scheduling import Activity, Resource
from scheduling.activities.model_base import scheduling_model
from scheduling.filtering.interval import Interval
from scheduling.preemptive.pieces import Piece
from scheduling.resources.orders import Orders
from scheduling.time.calendar import ALWAYS
from search.learning.events.program import Program


class User(NamedTuple):
    """Something that takes time and part of a resource. Closed time has no activity."""

    interval: Interval
    amount: View
    activity: Activity | None = None


class Placed(NamedTuple):
    start: float
    end: float
    user: User


class Clash(NamedTuple):
    """Intervals share no time exactly if one of them ends by the start of another."""

    time: float
    members: list[Placed]
    capacity: View = View(0)


class Clashes:
    """Finds them on unary and cumulative resources and in calendars, and makes order literals."""

    def __init__(self, loader: Loader) -> None:
        self.loader, self.trail = loader, loader.trail
        model = scheduling_model(loader)
        self.sizes: list[tuple[Expr, int]] = []  # capacities and amounts, with their easiest values
        self.resources = [
            (self._capacity(each), self._users(each))
            for each in model.resources
            if each.allows_pauses
        ]
        self.limited = [
            (calendar, User(each.interval(loader), View.of_constant(1), each))
            for each in model.activities
            if (calendar := (each.whole if isinstance(each, Piece) else each).calendar) != ALWAYS
            if each.duration.low and not each.stretches
        ]
        self.flags: dict[tuple[object, object], int] = {}
        self.flags.update(loader.shared(Orders).flags.items())
        self.fleeting: list[tuple[Interval, Interval, int]] = []  # orders made above the root

    def first(self, program: Program) -> Clash | None:
        """The earliest, with no member to spare."""
        found = [self._overload(program, *each) for each in self.resources]
        clashes = [*filter(None, found), *self._closed(program)]
        return min(clashes, key=lambda each: each.time, default=None)

    def order(self, program: Program, first: User, second: User) -> Literal:
        """The literal that one ends by the start of the other. Both must be present."""
        one, other, pair = first.interval, second.interval, (first.activity, second.activity)
        if one.end.slot <= TRUE:
            return other.start.at_least(one.end.offset)
        if other.start.slot <= TRUE:
            return one.end.at_most(other.start.offset)
        if pair not in self.flags:
            flag = self.flags[pair] = self.loader.engine.add_variable(0, 1, TRUE)
            self.loader.add_arc(one.end, other.start, 0, flag)
            program.add([(1, other.start), (-1, one.end)], 0, flag)
            self.fleeting.append((one, other, flag))
        return View.of_flag(self.flags[pair]).at_least(1)

    def fail(self, program: Program, clash: Clash) -> None:
        """Report a clash whose orders are all refuted."""
        users = [each.user for each in clash.members]
        orders = [self.order(program, *pair) for pair in itertools.permutations(users, 2)]
        for slot, value in orders:
            self.trail.because(slot ^ 1, 1 - value)
        for user in users:
            self.trail.because_flag(user.interval.present)
            self.trail.because_bound(user.amount.slot)
        self.trail.because_bound(clash.capacity.slot ^ 1)
        self.trail.fail()

    def keep_orders(self) -> None:
        """At the root, post again the arcs that backtracking has removed."""
        for one, other, flag in self.fleeting:
            self.loader.add_clause([flag ^ 1, one.present])
            self.loader.add_clause([flag ^ 1, other.present])
            self.loader.add_arc(one.end, other.start, 0, flag)
        self.fleeting.clear()

    def _capacity(self, resource: Resource) -> View:
        """With all that providers may add."""
        supply = resource.supply()
        if supply is None or supply.size is None:
            return View.of_constant(resource.ceiling)
        self.sizes.append((supply.size, supply.size.high))
        return self.loader.view(supply.size).shifted(resource.ceiling - supply.size.high)

    def _users(self, resource: Resource) -> list[User]:
        users = [User(each, View.of_constant(lost)) for each, lost in resource.closures()]
        for activity, use in resource.requirements.items():
            if activity.duration.low and use.amount.high:
                interval = activity.interval(self.loader)
                users.append(User(interval, self.loader.view(use.amount), activity))
                if use.amount.low < use.amount.high:
                    self.sizes.append((use.amount, use.amount.low))
        return users

    def _place(self, program: Program, users: list[User]) -> list[Placed]:
        holds, value = self.trail.holds, program.value
        present = [each for each in users if holds(each.interval.present)]
        self.loader.engine.spend(4 * len(users) + 120 * len(present))
        return [Placed(value(u.interval.start), value(u.interval.end), u) for u in present]

    def _overload(self, program: Program, capacity: View, users: list[User]) -> Clash | None:
        """Of those that start together, the ones that must end soonest are taken first."""
        loader, running = self.loader, list[Placed]()
        placed = self._place(program, users)
        placed.sort(key=lambda p: (round(p.start, 1), loader.max(p.user.interval.end) - p.end))
        for last in placed:
            running = [each for each in running if each.end > last.start + program.margin]
            running.append(last)
            excess = sum([loader.min(each.user.amount) for each in running]) - loader.max(capacity)
            if excess > 0:
                members = []
                for each in running:
                    if (amount := loader.min(each.user.amount)) < excess:
                        excess -= amount
                    else:
                        members.append(each)
                return Clash(last.start, members, capacity)
        return None

    def _closed(self, program: Program) -> Iterator[Clash]:
        for calendar, user in self.limited:
            for placed in self._place(program, [user]):
                start = math.floor(placed.start + program.margin)
                end = math.ceil(placed.end - program.margin)
                stretches = [(start, start), *calendar.open_within(start, end), (end, end)]
                for (_, since), (until, _) in itertools.pairwise(stretches):
                    if since < until:
                        closed = User(Interval.fixed(since, until), user.amount)
                        yield Clash(since, [placed, Placed(since, until, closed)])
                        break
