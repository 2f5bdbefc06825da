"""A model with only some of its constraints, which has every solution that the whole has.

Leaving out a use of a resource does not always relax it: the activity may supply what others need,
or be a shortcut between two setups. Such help stays in.
"""

from __future__ import annotations

import copy
import functools
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import Any

import attrs

import scheduling
from cpkernel import Constraint, Expr, Model
from cpkernel.expressions import postorder
from scheduling.cumulative.resource import Provision
from scheduling.resource import Requirement, Resource
from scheduling.setups import Setups
from scheduling.state.resource import StateRequirement
from scheduling.stock.resource import Stock
from scheduling.unary.resource import TotalSetup
from scheduling.window import Extent

Poll = Callable[[], object]


def is_droppable(constraint: Constraint) -> bool:
    """The others say what activities and resources are, or only ever help."""
    return not isinstance(constraint, Extent | Resource | Provision)


def nodes_of(constraints: Iterable[Constraint]) -> list[Expr]:
    nodes: dict[int, Expr] = {}
    for constraint in constraints:
        for root in constraint.expressions():
            nodes |= {id(node): node for node in postorder(root, nodes)}
    return list(nodes.values())


def measured_resources(constraints: Iterable[Constraint]) -> set[Resource]:
    """Those whose total setup is used, which has a meaning only with all of their activities."""
    return {node.unary for node in nodes_of(constraints) if isinstance(node, TotalSetup)}


def relax(model: Model, kept: Collection[Constraint], poll: Poll) -> Model:
    """A shallow copy without an objective, in which only ``kept`` remain of the droppable ones."""
    part = object.__new__(type(model))
    # The variables and the activities still belong to the whole.
    vars(part).update(vars(model), constraints=[], costs=[], sources={}, claim=model.claim)
    ids = set(map(id, kept))
    present = [each for each in model.constraints if id(each) in ids or not is_droppable(each)]
    whole = measured_resources(present)
    resources: list[Resource] = []
    listed: dict[int, Requirement] = {}
    for constraint in present:
        if isinstance(constraint, Resource):
            for resource in relax_resource(constraint, None if constraint in whole else ids, poll):
                if resource is not constraint:
                    vars(resource)["model"] = part
                resources.append(part.add(resource))
                for uses in _uses(resource).values():
                    listed |= {id(use): use for use in uses.values()}
        elif not isinstance(constraint, Requirement):
            part.add(constraint)
    for use in listed.values():
        part.add(use)
    if isinstance(part, scheduling.Model):
        part.resources = resources
    return part


def relax_resource(resource: Resource, ids: Collection[int] | None, poll: Poll) -> list[Resource]:
    """What stands for a resource when only the uses with these ``id``s must fit; None is all."""
    if ids is None:
        return [resource]
    if isinstance(resource, Stock):
        return list(_limits(resource, ids))
    dropped = [each for each in resource.requirements.values() if id(each) not in ids]
    if len(dropped) == len(resource.requirements):
        return []
    part = _restricted(resource, lambda use: id(use) in ids or not is_droppable(use))
    for name, value in vars(resource).items():
        if isinstance(value, Setups) and value.longest and dropped:
            setattr(part, name, _with_shortcuts(value, resource, dropped, poll))
    return [part]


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
