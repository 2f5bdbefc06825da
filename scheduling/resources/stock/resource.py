"""The stock as a constraint."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Self

import attrs

from cpkernel import Constraint, ModelError
from cpkernel.arguments import as_option
from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE, as_int
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase, scheduling_model
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.display import Load
from scheduling.resources.flow import Transfer
from scheduling.resources.orders import Orders
from scheduling.resources.partial_order import point_of
from scheduling.resources.resource import Budget, Claims, Requirement, Resource, restricted
from scheduling.resources.stock.balance import post_balances, post_total
from scheduling.resources.stock.booking import Inventory
from scheduling.resources.stock.chaining import StockChaining
from scheduling.resources.stock.event import Event
from scheduling.resources.stock.modes import post_least_use
from scheduling.resources.stock.timetable import StockTimetable
from scheduling.resources.surroundings import Surroundings
from scheduling.time.amounts import as_amount, running_totals
from scheduling.time.times import MAX_TIME

MAX_EVENT_PAIRS = 20_000


@attrs.frozen(eq=False, repr=False)
class LevelChange(Requirement):
    """An activity fills (``sign`` 1) or drains (-1) a stock ``at`` its start or end."""

    sign: int
    at: str

    def helps(self, other: Requirement) -> bool:
        return isinstance(other, LevelChange) and other.sign != self.sign

    def restate(
        self, activity: Activity, resource: Resource, values: Sequence[int], settled: bool
    ) -> Constraint:
        return resource.accept_change(activity, self.sign, self.amount.evaluate(values), self.at)

    def transfer(self, takes: bool) -> Transfer:
        return Transfer(point_of(self.activity, self.at == "end"), takes, self.amount)

    def event(self, loader: Loader) -> Event:
        interval = self.activity.interval(loader)
        return Event(getattr(interval, self.at), loader.view(self.amount), interval.present)

    def __repr__(self) -> str:
        verb = "fills" if self.sign > 0 else "drains"
        return f"{self.activity!r} {verb} {self.resource!r} by {self.amount!r} at its {self.at}"


class Stock(Resource):
    """The level, after all the changes at one time, is always within its limits.

    It adds nothing to a derived horizon: cutting out idle time can only hide a level.
    """

    kind = "stock"

    def __init__(
        self, model: ModelBase, name: str, initial: object, minimum: object, maximum: object
    ) -> None:
        super().__init__(model, name)
        self.initial = as_int(initial, f"the initial level of {self!r}")
        self.minimum = as_int(minimum, f"the minimum of {self!r}")
        self.maximum = None if maximum is None else as_int(maximum, f"the maximum of {self!r}")
        if self.initial < self.minimum:
            raise ModelError(f"{self!r} starts at {initial}, below its minimum of {minimum}")
        if self.maximum is not None and self.initial > self.maximum:
            raise ModelError(f"{self!r} starts at {initial}, above its maximum of {maximum}")
        self.changes: dict[tuple[Activity, int, str], LevelChange] = {}
        self._turnover = 0  # the most that all changes can add up to

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        raise ModelError(f"{activity!r} cannot require {self!r}; use fills or drains")

    def accept_change(self, activity: Activity, sign: int, amount: object, at: str) -> Constraint:
        self.model.claim_activity(activity)
        action = f"{'fills' if sign > 0 else 'drains'} {self!r}"
        as_option(at, ("start", "end"), f"the point at which {activity!r} {action}")
        if (activity, sign, at) in self.changes:
            raise ModelError(f"{activity!r} already {action} at its {at}")
        what = f"the amount by which {activity!r} {action}"
        change = LevelChange(activity, self, as_amount(amount, what), None, sign, at)
        if self._turnover + change.amount.high > MAX_VALUE:
            raise ModelError(f"{what} could take the sum of its changes past {MAX_VALUE:,}")
        self.changes[activity, sign, at] = self.model.add(change)
        self._turnover += change.amount.high
        return change

    def read(self, values: Sequence[int]) -> list[tuple[int, int]]:
        """``(time, level from then on)``: for time 0, and for each time when the level changes."""
        moves = Counter[int]()
        for (activity, sign, at), change in self.changes.items():
            if activity.is_present(values):
                moves[activity.times(values)[at == "end"]] += sign * change.amount.evaluate(values)
        return running_totals(self.initial, moves)

    def check(self, values: Sequence[int]) -> bool:
        levels = [level for _, level in self.read(values)]
        return min(levels) >= self.minimum and (self.maximum is None or max(levels) <= self.maximum)

    def chaining(self) -> StockChaining:
        return StockChaining(
            ([c.transfer(True) for c in consumers] + [c.transfer(False) for c in suppliers], room)
            for consumers, suppliers, room in self._limits()
        )

    def claims(self, previous: Booking | None) -> Claims:
        supplied = any(suppliers for _, suppliers, _ in self._limits())
        booking = Inventory(self.initial, self.minimum, self.maximum, supplied)
        return {
            change: [Claim(booking, change.amount, change.sign, int(change.at == "end"))]
            for change in self.changes.values()
        }

    def excerpt(self, around: Surroundings) -> Stock:
        """Earlier changes make its initial level, and two stand for the extremes of later ones."""
        moves = Counter[int]()
        for use, start, end in around.held:
            time = max(end if use.at == "end" else start, around.opening - 1)
            moves[time] += use.sign * use.amount.evaluate(around.values)
        initial = self.initial + moves.pop(around.opening - 1, 0)
        times = sorted(time for time in moves if time > around.closing)
        if later := list(itertools.accumulate(map(moves.pop, times))):
            moves[around.closing + 1] = min(later)
            moves[around.closing + 2] = 0 if self.maximum is None else max(later) - min(later)
        stock = Stock(around.model, self.name, initial, self.minimum, self.maximum)
        for time, move in moves.items():
            if move:
                stock.accept_change(around.fixed(time, time), move // abs(move), abs(move), "start")
        return stock

    def margin(self) -> int:
        return MAX_TIME

    def in_words(self) -> str:
        least, most = self.minimum, self.maximum
        limits = f"at least {least}" if most is None else f"from {least} to {most}"
        return f"starts at {self.initial} and stays {limits}"

    def lane(self, values: Sequence[int], end: int) -> None:
        return None

    def load(self, values: Sequence[int]) -> Load:
        limits = (self.maximum, self.minimum)
        return Load(self.read(values), [[(0, each)] for each in limits if each is not None])

    def budgets(self) -> list[Budget]:
        return [
            Budget({c: c.amount.low for c in taking} | {c: -c.amount.high for c in giving}, room)
            for taking, giving, room in self._limits()
        ]

    def relaxed(self, kept: Callable[[Requirement], bool]) -> list[Self]:
        """A stock per limit, with the kept changes towards it and all those away from it."""
        parts = []
        for sign in (-1,) if self.maximum is None else (-1, 1):
            changes = {each for each in self.changes.values() if kept(each) or each.sign != sign}
            if any(each.sign == sign for each in changes):
                parts.append(part := restricted(self, changes.__contains__))
                if sign < 0:
                    part.maximum = None
                else:
                    part.minimum = self.initial - sum(each.amount.high for each in changes)
        return parts

    def post(self, loader: Loader) -> None:
        for consumers, suppliers, room in self._limits():
            taking = [change.event(loader) for change in consumers]
            giving = [change.event(loader) for change in suppliers]
            post_total(loader, taking, giving, room)
            if not giving and loader.learning:
                post_least_use(loader, [(c.activity, c.amount.low) for c in consumers], room)
            if giving:
                ordered = loader.shared(_wants_orders)
                if ordered:
                    post_balances(loader, taking, giving, room)
                max_rounds = 16 + 2 * len(self.changes) if loader.learning else 0
                timetable = StockTimetable(loader.trail, taking, giving, room, max_rounds)
                timetable.redundant = ordered
                loader.add_propagator(timetable)

    def _limits(self) -> list[tuple[list[LevelChange], list[LevelChange], int]]:
        """The consumers, the suppliers and the room of each limit that could be passed."""
        changes = [change for change in self.changes.values() if change.amount.high]
        fills = [change for change in changes if change.sign > 0]
        drains = [change for change in changes if change.sign < 0]
        limits = [(drains, fills, self.initial - self.minimum)]
        if self.maximum is not None:
            limits.append((fills, drains, self.maximum - self.initial))
        return [each for each in limits if sum(change.amount.high for change in each[0]) > each[2]]


def _wants_orders(loader: Loader) -> bool:
    stocks = [each for each in scheduling_model(loader).resources if isinstance(each, Stock)]
    pairs = sum(
        len(consumers) * (len(consumers) // 2 + len(suppliers))
        for stock in stocks
        for consumers, suppliers, _ in stock._limits()
        if suppliers
    )
    return loader.shared(Orders).wanted and pairs <= MAX_EVENT_PAIRS
