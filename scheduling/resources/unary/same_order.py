"""The same-order constraint: pairs of activities that run in one order on two unary resources."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from typing import cast

import attrs

from cpkernel import ModelError
from cpkernel.arguments import as_list
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.filtering.tasks import Tasks, both_ways
from scheduling.resources.orders import Orders
from scheduling.resources.resource import Coupling, Resource
from scheduling.resources.unary.carried_order import CarriedOrder
from scheduling.resources.unary.fixed_order import FixedOrder
from scheduling.resources.unary.posting import Posting
from scheduling.resources.unary.resource import Unary

Pair = tuple[Activity, Activity]


@attrs.frozen(eq=False, repr=False)
class SameOrder(Coupling):
    """The pairs with both activities present are in the same order on both resources.

    Each pair is an activity that holds ``first`` and one that holds ``second``. The resources keep
    their own activities from overlapping.
    """

    first: Unary
    second: Unary
    pairs: tuple[Pair, ...]

    def check(self, values: Sequence[int]) -> bool:
        partners = {a: b for a, b in self.pairs if a.is_present(values) and b.is_present(values)}
        wanted = [partners[each] for each in self.first.read(values) if each in partners]
        paired = set(wanted)
        return wanted == [each for each in self.second.read(values) if each in paired]

    def post(self, loader: Loader) -> None:
        if len(self.pairs) < 2:
            return
        orders = loader.shared(Orders)
        # Goals order resources by these literals too, and only arcs show a cycle at once.
        if orders.affordable and not loader.light:
            self._tie_literals(loader, orders)
        else:
            self._post_propagators(loader)

    def restricted_to(self, copies: Mapping[Resource, Sequence[Resource]]) -> list[SameOrder]:
        if not (copies[self.first] and copies[self.second]):
            return []
        first, second = (cast("Unary", copies[each][0]) for each in (self.first, self.second))
        ones, others = ({each.index: each for each in on.requirements} for on in (first, second))
        kept = (
            (ones[a.index], others[b.index])
            for a, b in self.pairs
            if a.index in ones and b.index in others
        )
        return [SameOrder(first, second, tuple(kept))]

    def _tie_literals(self, loader: Loader, orders: Orders) -> None:
        for (a, b), (later_a, later_b) in itertools.permutations(self.pairs, 2):
            forward = _runs_before(loader, orders, a, later_a)
            backward = _runs_before(loader, orders, later_b, b)
            loader.add_clause([forward ^ 1, backward ^ 1])
            loader.engine.spend(100)

    def _post_propagators(self, loader: Loader) -> None:
        ones, others = zip(*self.pairs, strict=True)
        first, second = _tasks(loader, self.first, ones), _tasks(loader, self.second, others)
        loader.add_propagator(CarriedOrder(*first, *second))
        if any(sum(each.duration.low == 0 for each in side) > 1 for side in (ones, others)):
            loader.add_propagator(FixedOrder(*_numbered(loader, ones), *_numbered(loader, others)))

    def __repr__(self) -> str:
        shown = ", ".join(f"({a.name!r}, {b.name!r})" for a, b in self.pairs[:3])
        more = f" and {len(self.pairs) - 3:,} more" if len(self.pairs) > 3 else ""
        return f"{self.first!r} and {self.second!r} run the pairs {shown}{more} in the same order"


def as_same_order(first: object, second: object, pairs: object) -> SameOrder:
    """Validate what ``Model.same_order`` was given."""
    if not (isinstance(first, Unary) and isinstance(second, Unary)):
        wrong = second if isinstance(first, Unary) else first
        raise ModelError(f"same_order needs two unary resources, and {quoted(wrong)} is not one")
    owner = f"the same order on {first!r} and {second!r}"
    ones: dict[Activity, None] = {}
    others: dict[Activity, None] = {}
    for pair in as_list(pairs, f"the pairs of {owner}"):
        if not (isinstance(pair, tuple | list) and len(pair) == 2):
            raise ModelError(f"{owner} needs pairs of activities, not {quoted(pair)}")
        for given, unary, seen in zip(pair, (first, second), (ones, others), strict=True):
            holder = unary.holder(given, owner)
            if holder in seen:
                raise ModelError(f"{given!r} is in two pairs of {owner}")
            seen[holder] = None
    return SameOrder(first, second, tuple(zip(ones, others, strict=True)))


def _runs_before(loader: Loader, orders: Orders, one: Activity, other: Activity) -> int:
    """Their order literal, made to put instants that coincide in their order of creation."""
    flag = orders.before(one, other)
    if one.index > other.index and one.duration.low == other.duration.low == 0:
        loader.add_arc(one.interval(loader).start, other.interval(loader).end, 1, flag)
    return flag


def _tasks(loader: Loader, unary: Unary, activities: Sequence[Activity]) -> tuple[Tasks, Tasks]:
    posting = Posting.of(loader, unary)
    padded = dict(zip(posting.activities, posting.padded(), strict=True))
    return both_ways(loader.trail, [padded[each] for each in activities])


def _numbered(loader: Loader, activities: Sequence[Activity]) -> tuple[Tasks, list[int]]:
    """The tasks in their order of creation, and the pair that each is in."""
    pairs = sorted(range(len(activities)), key=lambda pair: activities[pair].index)
    return Tasks(loader.trail, [activities[pair].interval(loader) for pair in pairs]), pairs
