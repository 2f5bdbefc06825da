"""Choosing and posting the propagators of a cumulative resource."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from cpkernel import ModelError
from cpkernel.engine.constants import TRUE
from cpkernel.loader import Loader
from cpkernel.view import View
from scheduling.cumulative.pairs import Pairs
from scheduling.cumulative.profile import Profile
from scheduling.cumulative.providers import Providers
from scheduling.cumulative.sizes import Sizes
from scheduling.cumulative.timetable import Timetable
from scheduling.cumulative.usage import Usage, Use
from scheduling.interval import Interval
from scheduling.orders import Orders
from scheduling.resource import Requirement
from scheduling.steps import Steps

if TYPE_CHECKING:
    from scheduling.cumulative.resource import Cumulative

TIMETABLE = "time-table"


def as_rules(rules: object, owner: str) -> tuple[str, ...] | None:
    if rules is None:
        return None
    known = [TIMETABLE]
    if isinstance(rules, str) or not isinstance(rules, Iterable):
        raise ModelError(f"the rules of {owner} must be a list of names, not {rules!r}")
    names = list(rules)
    for name in names:
        if name not in known:
            raise ModelError(f"{owner} has no rule {name!r}; its rules are {', '.join(known)}")
    return tuple(dict.fromkeys(names))


def post_cumulative(loader: Loader, resource: Cumulative) -> None:
    taking = [each for each in resource.requirements.values() if _counts(each)]
    capacity = resource.capacity
    lowest = capacity.lowest if isinstance(capacity, Steps) else capacity.low
    if sum(each.amount.high for each in taking) <= lowest:
        return
    usage = _load_usage(loader, resource, taking)
    _post_timetable(loader, usage)
    if loader.shared(Orders).wanted:
        loader.shared(Pairs).order(taking, resource.ceiling)


def _counts(use: Requirement) -> bool:
    return use.amount.high > 0 and use.activity.duration.high > 0


def _load_usage(loader: Loader, resource: Cumulative, taking: list[Requirement]) -> Usage:
    def load(use: Requirement) -> Use:
        fixed = use.amount.low == use.amount.high
        amount = View.of_constant(use.amount.low) if fixed else loader.view(use.amount)
        return Use(use.activity.interval(loader), amount)

    closures = []
    if isinstance(resource.capacity, Steps):
        highest = resource.capacity.highest
        capacity = View.of_constant(highest)
        for start, end, value in resource.capacity.pieces(resource.model.latest):
            if value < highest:
                interval = Interval(View(0, start), View(0, end), View(0, end - start), TRUE)
                closures.append(Use(interval, View.of_constant(highest - value)))
    else:
        capacity = loader.view(resource.capacity)
    giving = [each for each in resource.providers.values() if _counts(each)]
    most = [each.amount.high for each in giving]
    return Usage(capacity, list(map(load, taking)), closures, list(map(load, giving)), most)


def _post_timetable(loader: Loader, usage: Usage) -> Profile:
    profile = Profile(loader.trail, usage)
    timetable = Timetable(profile)
    loader.add_propagator(timetable)
    sizes = [view.slot ^ 1 for use in usage.uses for view in (use.amount, use.interval.duration)]
    if max(usage.capacity.slot, *sizes) > TRUE:
        loader.add_propagator(Sizes(profile, [*timetable.watched, *sizes]))
    if usage.providers:
        loader.add_propagator(Providers(profile, timetable.watched))
    return profile
