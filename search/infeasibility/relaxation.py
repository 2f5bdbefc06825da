"""A relaxation: a model with only some of its constraints, so with all of its solutions.

Leaving out a use of a resource does not always relax it: the activity may supply what others need,
or be a shortcut between two setups. Such help stays in.
"""

from __future__ import annotations

import copy
import functools
import itertools
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import Any

import attrs

import scheduling
from cpkernel import Constraint, Model
from cpkernel.engine.ints import Ints
from cpkernel.modelling.source import Sources
from scheduling import Activity
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.window import Extent
from scheduling.filtering.detours import allow_detours
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.pieces import Piece
from scheduling.resources.resource import Coupling, Requirement, Resource, filed_uses
from scheduling.resources.state.transitions import CELLS_PER_TIME, SMALL
from scheduling.time.setups import Setups
from search.infeasibility.mentions import Mentions, is_interrupted, subjects

Poll = Callable[[], object]


def is_droppable(constraint: Constraint) -> bool:
    """The others say what activities and resources are, or only ever help."""
    if isinstance(constraint, Requirement):
        return not constraint.only_helps()
    return not isinstance(constraint, Extent | Resource)


def relax(model: Model, kept: Collection[Constraint], poll: Poll) -> Model:
    """A shallow copy without an objective, in which only ``kept`` remain of the droppable ones."""
    part = object.__new__(type(model))
    # The variables and the activities still belong to the whole.
    vars(part).update(vars(model), claim=model.claim)
    vars(part).update(constraints=[], _places={}, costs=[], sources=Sources())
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
        for filed in filed_uses(resource).values()
        for use in filed.values()
        if not isinstance(use.activity, Piece)
    }
    ids.update(map(id, mentions.definitions(mentions.named([*kept, *resources, *uses]))))
    rebound = functools.cache(functools.partial(_rebound, twins))
    for constraint in model.constraints:
        if isinstance(constraint, Extent) or id(constraint) in ids:
            if not isinstance(constraint, TimeConstraint):
                part.add(constraint)
            elif not isinstance(constraint, Requirement | Coupling):
                part.add(rebound(constraint))
    for resource in resources:
        if resource not in entire:
            vars(resource)["model"] = part
            for name, filed in filed_uses(resource).items():
                setattr(resource, name, {twins.get(k, k): rebound(u) for k, u in filed.items()})
            for activity, use in resource.released.items():
                activity.releases.append(use)
        part.add(resource)
    for use in uses:
        part.add(rebound(use))
    for constraint in kept:
        if isinstance(constraint, Coupling):
            part.constraints += constraint.restricted_to(copies)
    if isinstance(part, scheduling.Model):
        part.activities = [twins.get(each, each) for each in mentions.activities]
        part.resources = resources
    return part


def relax_resource(resource: Resource, ids: Collection[int], poll: Poll) -> list[Resource]:
    """Copies that stand for a resource when only the uses with these ``id``s must fit."""
    parts = resource.relaxed(lambda use: id(use) in ids)
    dropped = [use for use in resource.stated_uses() if id(use) not in ids]
    for name, value in vars(resource).items():
        if isinstance(value, Setups) and value.longest and dropped:
            for part in parts:
                setattr(part, name, _with_shortcuts(value, resource, dropped, poll))
    return parts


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
        if isinstance(value, Activity) and name != "family":  # which is only a key to setups
            changes[name] = twins.get(value, value)
        elif name in ("options", "parts"):
            changes[name] = tuple(twins.get(each, each) for each in value)
    return attrs.evolve(constraint, **changes)


def _with_shortcuts(
    setups: Setups, resource: Resource, dropped: Iterable[Requirement], poll: Poll
) -> Setups:
    """The least times between families when the dropped activities may come in between."""
    stays: dict[Hashable, int] = {}
    for use in dropped:
        for family in use.families():
            length = use.activity.duration.low
            stays[family] = min(length, stays.get(family, length))
    families = list({family for use in resource.requirements.values() for family in use.families()})
    if len(families) ** 2 > max(SMALL, CELLS_PER_TIME * len(setups.pairs)):
        least = min(stays.values())  # a matrix would dwarf what is given, so bound every detour
        between = {pair: min(time, least) for pair, time in setups.pairs.items()}
        initial = {family: min(time, least) for family, time in setups.firsts.items()}
        return Setups(between, initial, repr(resource))
    pairs = list(itertools.product(families, repeat=2))
    paths = Ints.of([*itertools.starmap(setups.between, pairs), *map(setups.initial, families)])
    for middle, family in enumerate(families):
        if family in stays:
            poll()
            allow_detours(paths, len(families), middle, stays[family], setups.longest)
    times = paths.tolist()
    firsts = dict(zip(families, times[len(pairs) :], strict=True))
    return Setups(dict(zip(pairs, times, strict=False)), firsts, repr(resource))
