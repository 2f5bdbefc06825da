"""Choosing and posting the propagators of a cumulative resource."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable

from cpkernel import Expr
from cpkernel.engine.constants import TRUE
from cpkernel.engine.engine import Engine
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling.resources.cumulative.edge_finding import EdgeFinding
from scheduling.resources.cumulative.energetic import Energetic
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.extended_edge_finding import ExtendedEdgeFinding
from scheduling.resources.cumulative.forbidden import ForbiddenSets
from scheduling.resources.cumulative.incompatible import IncompatiblePairs
from scheduling.resources.cumulative.not_first import NotFirst
from scheduling.resources.cumulative.profile import Profile
from scheduling.resources.cumulative.providers import Providers
from scheduling.resources.cumulative.sizes import Sizes
from scheduling.resources.cumulative.task_intervals import TaskIntervals
from scheduling.resources.cumulative.timetable import Timetable
from scheduling.resources.cumulative.timetable_edge_finding import TimetableEdgeFinding
from scheduling.resources.cumulative.usage import Usage, Use
from scheduling.resources.orders import Orders
from scheduling.resources.resource import Requirement, Resource
from scheduling.time.steps import Steps

TIMETABLE = "time-table"  # always posted, as it decides the resource
RULES: dict[str, Callable[[Engine, Usage], EnergyRule]] = {
    "overload": functools.partial(TimetableEdgeFinding, pushing=False),
    "time-table-edge-finding": TimetableEdgeFinding,
    "time-table-edge-finding-improved": functools.partial(TimetableEdgeFinding, improved=True),
    "edge-finding": EdgeFinding,
    "not-first-not-last": NotFirst,
    "extended-edge-finding": ExtendedEdgeFinding,
    "task-intervals": TaskIntervals,
    "energetic": Energetic,
}
NAMES = (TIMETABLE, *RULES)
MAX_QUADRATIC = 500  # the most tasks for which a quadratic rule is a default


def post_cumulative(
    loader: Loader, resource: Resource, capacity: Steps | Expr, providers: Iterable[Requirement]
) -> None:
    taking = [each for each in resource.requirements.values() if _counts(each)]
    lowest = capacity.lowest if isinstance(capacity, Steps) else capacity.low
    if sum(each.amount.high for each in taking) <= lowest:
        return
    usage = _load_usage(loader, resource, capacity, taking, list(filter(_counts, providers)))
    _post_timetable(loader, usage)
    for name in _choose_rules(loader, resource, usage):
        rule = RULES[name](loader.engine, usage)
        rule.redundant = resource.rules is None
        loader.add_propagator(rule)
    if loader.shared(Orders).wanted:
        loader.shared(IncompatiblePairs).order(taking, resource.ceiling)


def _choose_rules(loader: Loader, resource: Resource, usage: Usage) -> list[str]:
    if resource.rules is not None:
        return [name for name in resource.rules if name != TIMETABLE]
    if loader.light or len(usage.uses) + len(usage.closures) > MAX_QUADRATIC:
        return []
    # Under learning the checks bring nearly all that the pushes would, for a fraction of the cost.
    return ["overload" if loader.learning else "time-table-edge-finding"]


def _counts(use: Requirement) -> bool:
    return use.amount.high > 0 and use.activity.duration.high > 0


def _load_usage(
    loader: Loader,
    resource: Resource,
    capacity: Steps | Expr,
    taking: list[Requirement],
    giving: list[Requirement],
) -> Usage:
    def load(use: Requirement) -> Use:
        fixed = use.amount.low == use.amount.high
        amount = View.of_constant(use.amount.low) if fixed else loader.view(use.amount)
        return Use(use.activity.interval(loader), amount)

    closures = [Use(interval, View.of_constant(lost)) for interval, lost in resource.closures()]
    if isinstance(capacity, Steps):
        highest = View.of_constant(capacity.highest)
    else:
        highest = loader.view(capacity)
    most = [each.amount.high for each in giving]
    span = resource.model.latest + max(each.activity.duration.high for each in taking)
    uses, providers = list(map(load, taking)), list(map(load, giving))
    return Usage(highest, uses, closures, providers, most, resource.ceiling, span)


def _post_timetable(loader: Loader, usage: Usage) -> None:
    profile = Profile(loader.trail, usage)
    timetable = Timetable(profile)
    loader.add_propagator(timetable)
    sizes = [view.slot ^ 1 for use in usage.uses for view in (use.amount, use.interval.duration)]
    if max(usage.capacity.slot, *sizes) > TRUE:
        loader.add_propagator(Sizes(profile, [*timetable.watched, *sizes]))
    if usage.providers:
        loader.add_propagator(Providers(profile, timetable.watched))
    if loader.learning and not loader.light:
        loader.shared(ForbiddenSets).watch(profile.repeats, usage.capacity)
