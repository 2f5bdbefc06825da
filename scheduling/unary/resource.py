"""The unary resource as a constraint."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from cpkernel import ModelError
from cpkernel.expressions import Sum
from cpkernel.loader import Loader
from cpkernel.numbers import as_int
from scheduling.orders import Orders
from scheduling.resource import Requirement, Resource
from scheduling.rule import Rule
from scheduling.tasks import Tasks
from scheduling.unary.detectable import DetectablePrecedences
from scheduling.unary.edge_finding import EdgeFinding
from scheduling.unary.not_last import NotLast
from scheduling.unary.overload import Overload

if TYPE_CHECKING:
    from scheduling.activity import Activity
    from scheduling.model import Model

RULES: dict[str, Callable[[Tasks, Tasks], Rule]] = {
    "overload": Overload,
    "detectable-precedences": DetectablePrecedences,
    "not-first-not-last": NotLast,
    "edge-finding": EdgeFinding,
}
_ONE = Sum([], 1)


class Unary(Resource):
    """Of any two present activities, one ends by the time that the other starts."""

    kind = "unary resource"

    def __init__(self, model: Model, name: str, rules: Iterable[str] | None) -> None:
        super().__init__(model, name)
        self.rules = None if rules is None else tuple(rules)

    def requirement(self, activity: Activity, amount: object, family: Hashable) -> Requirement:
        if as_int(amount, f"the amount of {self!r} that {activity!r} requires") != 1:
            raise ModelError(f"{activity!r} can require only the amount 1 of {self!r}")
        return Requirement(activity, self, _ONE, family)

    def check(self, values: Sequence[int]) -> bool:
        spans = sorted(each.times(values) for each in self.requirements if each.is_present(values))
        return all(end <= start for (_, end), (start, _) in itertools.pairwise(spans))

    def post(self, loader: Loader) -> None:
        if len(self.requirements) < 2:
            return
        intervals = [activity.interval(loader) for activity in self.requirements]
        forward = Tasks(loader.trail, intervals)
        backward = Tasks(loader.trail, [interval.mirrored() for interval in intervals])
        orders = loader.shared(Orders)
        if orders.wanted:
            for first, second in itertools.combinations(self.requirements, 2):
                orders.before(first, second)
        for name in self._choose_rules(loader, orders.wanted):
            rule = RULES[name](forward, backward)
            rule.redundant = self.rules is None and (
                orders.wanted or name != "detectable-precedences"
            )
            loader.add_propagator(rule)

    def _choose_rules(self, loader: Loader, ordered: bool) -> Sequence[str]:
        if self.rules is not None:
            return self.rules
        if not loader.learning:
            return tuple(RULES)
        if loader.light:
            return ("detectable-precedences",)
        if ordered and not any(activity.optional for activity in self.requirements):
            return ("edge-finding",)
        return ("overload", "detectable-precedences", "edge-finding")
