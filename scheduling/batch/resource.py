"""The batch resource as a constraint."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, cast

import attrs

from cpkernel import Constraint, ModelError
from cpkernel.expressions import Sum
from cpkernel.loader import Loader
from cpkernel.numbers import as_int
from scheduling import orders
from scheduling.batch.edge_finding import EdgeFinding
from scheduling.batch.neighbours import Neighbours
from scheduling.batch.not_before import NotBefore
from scheduling.batch.not_first import NotFirst
from scheduling.batch.overload import Overload
from scheduling.batch.packing import WHOLE, best_shares
from scheduling.batch.pairs import Pairs, count_meetings
from scheduling.batch.pairwise import Pairwise
from scheduling.batch.precedence_graph import PrecedenceGraph
from scheduling.batch.rule import BatchRule
from scheduling.batch.setup_tables import SetupTables
from scheduling.batch.side import Side
from scheduling.resource import Requirement, Resource
from scheduling.setups import Setups, as_family
from scheduling.tasks import Tasks
from scheduling.unary.changeovers import Changeovers

if TYPE_CHECKING:
    from scheduling.activity import Activity
    from scheduling.model import Model

# In the order of Algorithm 4.6 of Vilím 2007, which their priorities keep.
RULES: dict[str, Callable[[Side, Side], BatchRule]] = {
    "overload": Overload,
    "not-first-not-last": NotFirst,
    "precedence-graph": PrecedenceGraph,
    "edge-finding": EdgeFinding,
    "not-before-not-after": NotBefore,
}
# The most activities for which a resource...
MAX_CHECKED = 300  # checks overloads under learning
MAX_ORDERED = 500  # follows chains of precedences
MAX_FLAGGED = 1500  # keeps a matrix of order flags


@attrs.frozen
class Lot:
    """One batch of a solution."""

    family: Hashable
    start: int
    end: int
    activities: tuple[Activity, ...]


class Batch(Resource):
    """Present activities that overlap share family, start and end, and fit the capacity. A setup
    parts consecutive batches. An activity of zero duration overlaps nothing and is in no batch."""

    kind = "batch resource"

    def __init__(
        self,
        model: Model,
        name: str,
        capacity: object,
        setups: Setups,
        rules: Iterable[str] | None,
    ) -> None:
        super().__init__(model, name)
        self.capacity = as_int(capacity, f"the capacity of {self!r}")
        if self.capacity < 0:
            raise ModelError(f"the capacity of {self!r} cannot be negative, but is {capacity}")
        for (before, after), time in setups.pairs.items():
            if time and before == after:
                raise ModelError(
                    f"the setup of {self!r} from family {before!r} to itself must be 0, not {time}"
                )
        self.setups = setups
        self.rules = self.select_rules(rules, RULES)
        self.durations: dict[Hashable, int] = {}  # by family

    def accept(self, activity: Activity, amount: object, family: Hashable) -> Constraint:
        requirement = super().accept(activity, amount, family)
        self.durations[family] = activity.duration.low
        return requirement

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        what = f"the amount of {self!r} that {activity!r} requires"
        if (size := as_int(amount, what)) < 0:
            raise ModelError(f"{what} cannot be negative, but is {size}")
        family = as_family(family, f"the family of {activity!r} on {self!r}")
        low, high = activity.duration.low, activity.duration.high
        if low != high or low != self.durations.get(family, low):
            own = f"{low} to {high}" if low != high else f"{low}, not {self.durations[family]}"
            raise ModelError(
                f"family {family!r} of {self!r} must have one duration, "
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

    def time_needed(self) -> int:
        return self.setups.longest * len(self.requirements)

    def amount(self, activity: Activity) -> int:
        return self.requirements[activity].amount.low

    def tasks(self) -> list[Activity]:
        """The activities that can be in a batch."""
        fitting = (each for each in self.requirements if self.amount(each) <= self.capacity)
        return [each for each in fitting if each.duration.low]

    def families(self) -> list[Hashable]:
        return list(dict.fromkeys(self.requirements[each].family for each in self.tasks()))

    def shortest_setups(self) -> tuple[list[list[int]], list[int]]:
        """Between ``families()``, and from time 0: bounds that satisfy the triangle inequality."""
        families = self.families()
        paths, numbers = (
            Changeovers(self.setups, families, [0] * len(families)),
            range(len(families)),
        )
        rows = [[paths.least(one, other) for other in numbers] for one in (*numbers, paths.origin)]
        return rows[:-1], rows[-1]

    def changeovers(self) -> Changeovers:
        """The setups between all its activities, numbered in the order in which they were made."""
        activities = sorted(self.requirements, key=lambda each: each.index)
        families = [self.requirements[activity].family for activity in activities]
        return Changeovers(self.setups, families, [each.duration.low for each in activities])

    def post(self, loader: Loader) -> None:
        for activity in self.requirements:
            if self.amount(activity) > self.capacity:
                loader.add_clause([activity.interval(loader).present ^ 1])
        activities = self.tasks()
        if not activities:
            return
        families = self.families()
        given = [[self.setups.between(one, other) for other in families] for one in families]
        initial = [self.setups.initial(family) for family in families]
        rows, earliest = self.shortest_setups()
        ahead, behind = self.sides(loader, families, rows)
        for activity, family in zip(activities, ahead.family.tolist(), strict=True):
            loader.set_min(activity.interval(loader).start, earliest[family])
        pairs, ordered = Pairs(loader, activities, ahead, behind), loader.shared(_wants_flags)
        if len(activities) <= MAX_ORDERED:
            pairs.post_precedences()
        if ordered:
            pairs.post_choices()
        else:
            loader.add_propagator(Pairwise(ahead, behind))
        if (rows, earliest) != (given, initial):
            loader.add_propagator(Neighbours(ahead, given, initial))
        checked = ordered and len(activities) <= MAX_CHECKED
        for name in self._choose_rules(loader, checked):
            rule = RULES[name](ahead, behind)
            rule.redundant = self.rules is None
            loader.add_propagator(rule)
        if self.rules is None and checked:
            _post_packing(loader, ahead)

    def sides(
        self, loader: Loader, families: Sequence[Hashable], rows: Sequence[Sequence[int]]
    ) -> tuple[Side, Side]:
        """The resource for its rules, forwards and mirrored, with these setups between families."""
        activities, numbers = self.tasks(), {family: index for index, family in enumerate(families)}
        intervals = [activity.interval(loader) for activity in activities]
        ahead, behind = (
            Side(
                Tasks(loader.trail, each),
                [numbers[self.requirements[activity].family] for activity in activities],
                [self.amount(activity) for activity in activities],
                [self.durations[family] for family in families],
                self.capacity,
                SetupTables(matrix),
            )
            for each, matrix in (
                (intervals, rows),
                ([interval.mirrored() for interval in intervals], list(zip(*rows, strict=True))),
            )
        )
        return ahead, behind

    def _choose_rules(self, loader: Loader, checked: bool) -> Sequence[str]:
        if self.rules is not None:
            return self.rules
        if not loader.learning:
            return tuple(RULES)
        return ("overload",) if checked else ()


def _wants_flags(loader: Loader) -> bool:
    """As other resources do, or else if there are no others and windows keep most pairs apart."""
    wanted = loader.shared(orders.Orders).wanted
    if wanted or loader.light or not loader.learning:
        return wanted
    pairs = 0
    for each in cast("Model", loader.model).resources:
        if not isinstance(each, Batch) or len(each.requirements) > MAX_FLAGGED:
            return False
        pairs += count_meetings(loader, each.tasks(), each.setups.longest)
    return pairs <= orders.MAX_PAIRS


def _post_packing(loader: Loader, side: Side) -> None:
    """Overload checking once more, on amounts that count wasted room, if there are such."""
    families = side.family.tolist()
    shares = best_shares(families, side.amount.tolist(), side.capacity)
    if shares is not None:
        packed = Side(side.tasks, families, shares, side.duration.tolist(), WHOLE, side.setups)
        rule = Overload(packed, packed)
        rule.redundant = True
        loader.add_propagator(rule)
