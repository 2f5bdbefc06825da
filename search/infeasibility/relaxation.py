"""A model with only some of its constraints, which has every solution that the whole has.

Leaving out a use of a resource does not always relax it: the activity may supply what others need,
or be a shortcut between two setups. Such help stays in.
"""

from __future__ import annotations

import copy
import functools
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from typing import Any

import attrs

import scheduling
from cpkernel import Constraint, Model
from scheduling import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.window import Extent
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.chain import Piece
from scheduling.resources.cumulative.resource import Provision
from scheduling.resources.resource import Requirement, Resource
from scheduling.resources.state.resource import StateRequirement
from scheduling.resources.stock.resource import Stock
from scheduling.resources.unary.same_order import SameOrder
from scheduling.time.setups import Setups
from search.infeasibility.mentions import Mentions, is_interrupted, subjects

Poll = Callable[[], object]


def is_droppable(constraint: Constraint) -> bool:
    """The others say what activities and resources are, or only ever help."""
    return not isinstance(constraint, Extent | Resource | Provision)


def relax(model: Model, kept: Collection[Constraint], poll: Poll) -> Model:
    """A shallow copy without an objective, in which only ``kept`` remain of the droppable ones."""
    part = object.__new__(type(model))
    # The variables and the activities still belong to the whole.
    vars(part).update(vars(model), constraints=[], costs=[], sources={}, claim=model.claim)
    mentions = Mentions(model)
    entire = mentions.entire([*kept, *(e for e in model.constraints if not is_droppable(e))])
    twins = {} if any(map(is_interrupted, entire)) else _twins(mentions.activities)
    ids = set(map(id, kept))
    copies = {
        resource: [resource] if resource in entire else relax_resource(resource, ids, poll)
        for resource in mentions.resources
    }
    resources = [each for own in copies.values() for each in own]
    uses = {
        use: None
        for resource in resources
        for filed in _uses(resource).values()
        for use in filed.values()
        if not isinstance(use.activity, Piece)
    }
    ids.update(map(id, mentions.definitions(mentions.named([*kept, *resources, *uses]))))
    rebound = functools.cache(functools.partial(_rebound, twins))
    for constraint in model.constraints:
        if isinstance(constraint, Extent) or id(constraint) in ids:
            if not isinstance(constraint, TimeConstraint):
                part.add(constraint)
            elif not isinstance(constraint, Requirement | SameOrder):
                part.add(rebound(constraint))
    for resource in resources:
        if resource not in entire:
            vars(resource)["model"] = part
            for name, filed in _uses(resource).items():
                setattr(resource, name, {twins.get(k, k): rebound(u) for k, u in filed.items()})
            for activity, use in resource.released.items():
                activity.releases.append(use)
        part.add(resource)
    for use in uses:
        part.add(rebound(use))
    for constraint in kept:
        if isinstance(constraint, SameOrder):
            part.constraints += constraint.restricted_to(copies)
    if isinstance(part, scheduling.Model):
        part.activities = [twins.get(each, each) for each in mentions.activities]
        part.resources = resources
    return part


def relax_resource(resource: Resource, ids: Collection[int], poll: Poll) -> list[Resource]:
    """Copies that stand for a resource when only the uses with these ``id``s must fit."""
    if isinstance(resource, Stock):
        return list(_limits(resource, ids))
    stated = [*resource.requirements.values(), *resource.released.values()]
    kept = {use.activity for use in stated if id(use) in ids}
    if not kept:
        return []

    def keeps(use: Requirement) -> bool:
        owner = use.activity.whole if isinstance(use.activity, Piece) else use.activity
        return owner in kept or not is_droppable(use)

    part = _restricted(resource, keeps)
    dropped = [use for use in stated if not keeps(use)]
    for name, value in vars(resource).items():
        if isinstance(value, Setups) and value.longest and dropped:
            setattr(part, name, _with_shortcuts(value, resource, dropped, poll))
    return [part]


def _twins(activities: Sequence[Activity]) -> dict[Any, Any]:
    """An interruptible activity knows the resources that it releases, so a part needs its own."""
    twins: dict[Any, Any] = {
        each: copy.copy(each)
        for each in activities
        if isinstance(each, Interruptible | Piece) or each.delegates
    }
    for twin in twins.values():
        twin.delegates = tuple(twins.get(each, each) for each in twin.delegates)
        if isinstance(twin, Interruptible):
            twin.releases, twin.parts = [], [twins[each] for each in twin.parts]
        elif isinstance(twin, Piece):
            twin.whole = twins[twin.whole]
    return twins


def _rebound(twins: dict[Any, Any], constraint: Any) -> Any:
    """The same constraint on the twins of its activities."""
    if not any(each in twins for each in subjects(constraint)):
        return constraint
    changes = {}
    for name, value in attrs.asdict(constraint, recurse=False).items():
        if isinstance(value, Activity):
            changes[name] = twins.get(value, value)
        elif name in ("options", "parts"):
            changes[name] = tuple(twins.get(each, each) for each in value)
    return attrs.evolve(constraint, **changes)


def _uses(resource: Resource) -> dict[str, dict[Any, Requirement]]:
    """The attributes in which it files its uses. Every kind does so in dicts."""
    return {
        name: value
        for name, value in vars(resource).items()
        if isinstance(value, dict) and isinstance(next(iter(value.values()), None), Requirement)
    }


def _restricted(resource: Resource, keeps: Callable[[Requirement], bool]) -> Any:
    part = copy.copy(resource)
    moved = functools.cache(lambda use: attrs.evolve(use, resource=part))
    for name, uses in _uses(resource).items():
        setattr(part, name, {key: moved(use) for key, use in uses.items() if keeps(use)})
    return part


def _limits(stock: Stock, ids: Collection[int]) -> Iterator[Resource]:
    """A stock per limit, with the kept changes towards that limit and all those away from it."""
    for sign in (-1,) if stock.maximum is None else (-1, 1):
        kept = {each for each in stock.changes.values() if id(each) in ids or each.sign != sign}
        if any(each.sign == sign for each in kept):
            part = _restricted(stock, kept.__contains__)
            if sign < 0:
                part.maximum = None
            else:
                part.minimum = stock.initial - sum(each.amount.high for each in kept)
            yield part


def _with_shortcuts(
    setups: Setups, resource: Resource, dropped: Iterable[Requirement], poll: Poll
) -> Setups:
    """The least times between families when the dropped activities may come in between."""
    stays: dict[Hashable, int] = {}
    for use in dropped:
        for family in _families(use):
            length = use.activity.duration.low
            stays[family] = min(length, stays.get(family, length))
    families = list({family for use in resource.requirements.values() for family in _families(use)})
    rows = [[setups.between(before, after) for after in families] for before in families]
    rows.append([setups.initial(family) for family in families])
    for middle, family in enumerate(families):
        if family in stays:
            poll()
            onward = [stays[family] + time for time in rows[middle]]
            rows = [
                [min(a, row[middle] + b) for a, b in zip(row, onward, strict=True)] for row in rows
            ]
    pairs = {
        (before, after): time
        for before, row in zip(families, rows, strict=False)
        for after, time in zip(families, row, strict=True)
    }
    return Setups(pairs, dict(zip(families, rows[-1], strict=True)), repr(resource))


def _families(use: Requirement) -> Iterable[Hashable]:
    return use.takes if isinstance(use, StateRequirement) else (use.family,)
