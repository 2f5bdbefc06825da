"""The cumulative resource as a constraint."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence

import attrs

from cpkernel import Constraint, Expr, ModelError
from cpkernel.expressions import as_expr
from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.filtering.interval import Interval
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.interruptions import MAX_PIECES
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.cumulative.booking import BITS, Occupancy, share_lane
from scheduling.resources.cumulative.chaining import CumulativeChaining
from scheduling.resources.cumulative.cliques import post_cliques
from scheduling.resources.cumulative.posting import NAMES, post_cumulative
from scheduling.resources.display import LaneMarks, Load
from scheduling.resources.preemption import post_overload, post_timetables
from scheduling.resources.resource import Claims, Requirement, Resource, Supply, total_amount
from scheduling.resources.surroundings import Surroundings
from scheduling.resources.unary.exclusion import post_exclusions
from scheduling.time.amounts import as_amount, running_totals
from scheduling.time.steps import Steps


@attrs.frozen(eq=False, repr=False)
class Provision(Requirement):
    """An activity adds to the capacity of a resource."""

    def only_helps(self) -> bool:
        return True

    def restate(
        self, activity: Activity, resource: Resource, values: Sequence[int], settled: bool
    ) -> Constraint:
        return resource.accept_provider(activity, self.amount.evaluate(values))

    def __repr__(self) -> str:
        return f"{self.activity!r} provides {self.amount!r} of {self.resource!r}"


class Cumulative(Resource):
    """At each time, the amounts that are required fit the capacity plus those that are provided.

    ``capacity`` is a ``Steps``, or an expression that is not constant.
    """

    kind = "cumulative resource"
    allows_pauses = True

    def __init__(
        self, model: ModelBase, name: str, capacity: object, rules: Iterable[str] | None
    ) -> None:
        super().__init__(model, name)
        what = f"the capacity of {self!r}"
        self.capacity: Steps | Expr
        if isinstance(capacity, Expr):
            model.claim(size := as_amount(capacity, what))
            self.capacity = Steps(size.low, what) if size.low == size.high else size
        else:
            self.capacity = Steps(capacity, what)
        self.rules = self.select_rules(rules, NAMES)
        self.providers: dict[Activity, Provision] = {}
        # The most that can ever be available, and that plus the most that can be required.
        self.ceiling = (
            self.capacity.highest if isinstance(self.capacity, Steps) else self.capacity.high
        )
        self._total = self.ceiling

    @property
    def fixed_capacity(self) -> int | None:
        """The capacity, if it is one constant at all times and nothing provides more."""
        if isinstance(self.capacity, Steps) and not (self.capacity.last_change or self.providers):
            return self.capacity.final
        return None

    def allows_left_shifts(self) -> bool:
        amounts = (each.amount for each in self.requirements.values())
        return self.fixed_capacity is not None and all(each.low == each.high for each in amounts)

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        requirement = super().accept(activity, amount, family)
        self._total += self.requirements[activity].amount.high
        return requirement

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        if family is not None:
            raise ModelError(f"{activity!r} cannot have a family on {self!r}, which has no setups")
        return Requirement(activity, self, self._as_amount(activity, amount, "requires"), None)

    def accept_interruptible(
        self, activity: Interruptible, amount: object, family: Hashable
    ) -> Requirement:
        requirement = super().accept_interruptible(activity, amount, family)
        self._total += MAX_PIECES * requirement.amount.high
        return requirement

    def released_requirement(
        self, activity: Activity, amount: object, family: Hashable
    ) -> Requirement:
        requirement = self.requirement(activity, amount, family)
        self._as_amount(
            activity, MAX_PIECES * requirement.amount.high, "requires in all its pieces"
        )
        return requirement

    def holders(self) -> Collection[Activity]:
        return [*self.requirements, *self.providers]

    def closures(self) -> list[tuple[Interval, int]]:
        if not isinstance(self.capacity, Steps):
            return []
        highest, steps = self.capacity.highest, self.capacity.pieces(self.model.latest)
        return [(Interval.fixed(a, b), highest - value) for a, b, value in steps if value < highest]

    def supply(self) -> Supply:
        if isinstance(self.capacity, Expr):
            return Supply({0: self.ceiling}, self.capacity)
        provided = self.ceiling - self.capacity.highest
        return Supply({time: level + provided for time, level in self.capacity.changes.items()})

    def accept_provider(self, activity: Activity, amount: object) -> Constraint:
        self.check_new(activity)
        provision = Provision(activity, self, self._as_amount(activity, amount, "provides"), None)
        self.providers[activity] = self.model.add(provision)
        self.ceiling += provision.amount.high
        self._total += provision.amount.high
        return provision

    def expressions(self) -> Sequence[Expr]:
        return (self.capacity,) if isinstance(self.capacity, Expr) else ()

    def last_date(self) -> int:
        return self.capacity.last_change if isinstance(self.capacity, Steps) else 0

    def check(self, values: Sequence[int]) -> bool:
        pairs = itertools.pairwise([(0, 0), *self._levels(values)])
        moves = Counter({time: new - old for (_, old), (time, new) in pairs})
        for sign, uses in ((-1, self.requirements), (1, self.providers)):
            for activity, use in uses.items():
                if activity.is_present(values):
                    start, end = activity.times(values)
                    amount = sign * use.amount.evaluate(values)
                    moves[start] += amount
                    moves[end] -= amount
        return all(room >= 0 for _, room in running_totals(0, moves))

    def chaining(self) -> CumulativeChaining:
        uses, provisions = list(self.requirements.values()), list(self.providers.values())
        return CumulativeChaining(uses, provisions, self.capacity, self.ceiling)

    def claims(self, previous: Booking | None) -> Claims:
        uses, capacity = self.stated_uses(), self.capacity
        steps = capacity.changes if isinstance(capacity, Steps) else {0: 0}
        highest = as_expr(capacity.highest) if isinstance(capacity, Steps) else capacity
        if self.providers or len(steps) > 1:
            booking = Occupancy([(time, max(steps.values()) - n) for time, n in steps.items()])
            booking.supplied, booking.exact = bool(self.providers), not self.providers
            booking.reversible, unit = False, booking.add_lane(highest, BITS)
        else:
            booking, unit = share_lane(previous, highest, uses)
        return {use: [Claim(booking, use.amount, unit)] for use in uses} | {
            use: [Claim(booking, use.amount, -unit)] for use in self.providers.values()
        }

    def excerpt(self, around: Surroundings) -> Cumulative:
        """Without providers, what is held simply comes off the capacity."""
        levels = self._levels(around.values)
        if self.providers:
            return around.put_on(Cumulative(around.model, self.name, dict(levels), self.rules))
        pairs = itertools.pairwise([(0, 0), *levels])
        moves = Counter({time: new - old for (_, old), (time, new) in pairs})
        for use, start, end in around.held:
            amount = use.amount.evaluate(around.values)
            moves[start] -= amount
            moves[end] += amount
        return Cumulative(around.model, self.name, dict(running_totals(0, moves)), self.rules)

    def in_words(self) -> str:
        return f"has the capacity {self.capacity!r}"

    def lane(self, values: Sequence[int], end: int) -> LaneMarks:
        if self.providers or not isinstance(self.capacity, Steps):
            return LaneMarks()
        return LaneMarks(closed=[(a, b) for a, b, value in self.capacity.pieces(end) if not value])

    def load(self, values: Sequence[int]) -> Load:
        limit = total_amount(self.providers.values(), values, self._levels(values))
        return Load(total_amount(self.stated_uses(), values), [limit])

    def post(self, loader: Loader) -> None:
        post_cumulative(loader, self, self.capacity, self.providers.values())
        if self.released:
            post_overload(loader, self)
            post_timetables(loader, self)
            loader.shared(post_exclusions)
        # Cliques draw on the pairs of all resources, so the last one posts them.
        last = next(each for each in reversed(self.model.resources) if isinstance(each, Cumulative))
        if self is last and self.rules is None:
            post_cliques(loader)

    def _levels(self, values: Sequence[int]) -> list[tuple[int, int]]:
        if isinstance(self.capacity, Steps):
            return list(self.capacity.changes.items())
        return [(0, self.capacity.evaluate(values))]

    def _as_amount(self, activity: Activity, amount: object, verb: str) -> Expr:
        if activity in self.providers:
            raise ModelError(f"{activity!r} already provides {self!r}")
        what = f"the amount of {self!r} that {activity!r} {verb}"
        size = as_amount(amount, what)
        if self._total + size.high > MAX_VALUE:
            raise ModelError(
                f"{what} takes the sum of its capacity and amounts beyond the supported "
                f"{MAX_VALUE:,}; use a coarser unit"
            )
        return size
