"""The batch resource as a constraint."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

import attrs

from cpkernel import Constraint, ModelError
from cpkernel.expressions import Sum
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase, scheduling_model
from scheduling.resources import orders
from scheduling.resources.batch.booking import Lots
from scheduling.resources.batch.chaining import BatchChaining
from scheduling.resources.batch.members import Members
from scheduling.resources.batch.pair_flags import count_meetings
from scheduling.resources.batch.posting import RULES, Posting
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.display import LaneMarks, Load, setups_before
from scheduling.resources.resource import Claims, Requirement, Supply, total_amount
from scheduling.resources.surroundings import Surroundings
from scheduling.time.amounts import as_size
from scheduling.time.setups import Setups, as_family

MAX_FLAGGED = 1500  # the most activities for which a resource keeps a matrix of order flags


@attrs.frozen
class Lot:
    """One batch of a solution."""

    family: Hashable
    start: int
    end: int
    activities: tuple[Activity, ...]


class Batch(Members):
    """Present activities that overlap share family, start and end, and fit the capacity. A setup
    parts consecutive batches. An activity of zero duration overlaps nothing and is in no batch."""

    kind = "batch resource"
    batching = True

    def __init__(
        self,
        model: ModelBase,
        name: str,
        capacity: object,
        setups: Setups,
        rules: Iterable[str] | None,
    ) -> None:
        super().__init__(model, name, setups)
        self.capacity = as_size(capacity, f"the capacity of {self!r}")
        for (before, after), time in setups.pairs.items():
            if time and before == after:
                raise ModelError(
                    f"the setup of {self!r} from family {quoted(before)} to itself "
                    f"must be 0, not {time}"
                )
        self.rules = self.select_rules(rules, RULES)
        self.durations = {}

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        requirement = super().accept(activity, amount, family)
        self.durations[family] = activity.duration.low
        return requirement

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        size = as_size(amount, f"the amount of {self!r} that {activity!r} requires")
        family = as_family(family, f"the family of {activity!r} on {self!r}")
        low, high = activity.duration.low, activity.duration.high
        if low != high or low != self.durations.get(family, low):
            own = f"{low} to {high}" if low != high else f"{low}, not {self.durations[family]}"
            raise ModelError(
                f"family {quoted(family)} of {self!r} must have one duration, "
                f"but {activity!r} lasts {own}"
            )
        return Requirement(activity, self, Sum([], size), family)

    def read(self, values: Sequence[int]) -> list[Lot]:
        """The batches in order of time."""
        groups = defaultdict(list)
        for activity, requirement in self.requirements.items():
            if activity.duration.low and activity.is_present(values):
                groups[requirement.family, *activity.times(values)].append(activity)
        lots = [Lot(*key, tuple(activities)) for key, activities in groups.items()]
        return sorted(lots, key=lambda lot: lot.start)

    def check(self, values: Sequence[int]) -> bool:
        last = None
        for lot in self.read(values):
            ready = self.setups.initial(lot.family)
            if last is not None:
                ready = last.end + self.setups.between(last.family, lot.family)
            if lot.start < ready or sum(map(self.amount, lot.activities)) > self.capacity:
                return False
            last = lot
        return not any(
            self.amount(each) > self.capacity and each.is_present(values)
            for each in self.requirements
        )

    def chaining(self) -> BatchChaining:
        users = [each for each in self.activities() if each.duration.low]
        numbers = {family: number for number, family in enumerate(self.durations)}
        families = [numbers[self.requirements[each].family] for each in users]
        return BatchChaining(users, families, self.changeovers(users))

    def claims(self, previous: Booking | None) -> Claims:
        uses = [self.requirements[each] for each in self.activities()]
        numbers = {family: number for number, family in enumerate(self.durations)}
        setups = self.changeovers() if self.setups.longest else None
        booking = Lots(setups, [numbers[use.family] for use in uses], self.capacity)
        return {use: [Claim(booking, use.amount, kind=number)] for number, use in enumerate(uses)}

    def excerpt(self, around: Surroundings) -> Batch:
        return around.put_on(Batch(around.model, self.name, self.capacity, self.setups, self.rules))

    def margin(self) -> int:
        return self.setups.longest

    def in_words(self) -> str:
        return f"has the capacity {self.capacity}" + ", with setups" * bool(self.setups.longest)

    def lane(self, values: Sequence[int], end: int) -> LaneMarks:
        lots = [(lot.start, lot.end, lot.family) for lot in self.read(values)]
        return LaneMarks(setups_before(self.setups, lots), batches=[lot[:2] for lot in lots])

    def load(self, values: Sequence[int]) -> Load:
        return Load(total_amount(self.stated_uses(), values), [[(0, self.capacity)]])

    def supply(self) -> Supply:
        return Supply({0: self.capacity})

    def is_settled_by_pairs(self, light: bool) -> bool:
        return not light

    def post(self, loader: Loader) -> None:
        for activity in self.requirements:
            if self.amount(activity) > self.capacity:
                loader.add_clause([activity.interval(loader).present ^ 1])
        if self.tasks():
            Posting(loader, self, loader.shared(_wants_flags)).post()


def _wants_flags(loader: Loader) -> bool:
    """As other resources do, or else if there are no others and windows keep most pairs apart."""
    wanted = loader.shared(orders.Orders).wanted
    if wanted or loader.light or not loader.learning:
        return wanted
    pairs = 0
    for each in scheduling_model(loader).resources:
        if not isinstance(each, Batch) or len(each.requirements) > MAX_FLAGGED:
            return False
        pairs += count_meetings(loader, each.tasks(), each.setups.longest)
    return pairs <= orders.MAX_PAIRS
