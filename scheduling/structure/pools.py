"""Pools: identical machines that nothing in a model tells apart."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator

from cpkernel.expressions import all_nodes
from scheduling.structure.records import Point, Presence
from scheduling.structure.structure import Structure

Machines = dict[int, list[int]]  # the modes that use each


def find_pools(structure: Structure) -> list[Machines]:
    """For each pool and each of its machines, the modes that use it, in a matching order.

    A pool is exactly one cumulative resource: any schedule that never has more of its tasks running
    than it has machines can be given machines afterwards. A mode uses at most one pool.
    """
    using: list[list[int]] = [[] for _ in structure.resources]
    for number, mode in enumerate(structure.modes):
        for use in mode.uses:
            using[use.resource].append(number)
    machines = {
        number: modes
        for number, (resource, modes) in enumerate(zip(structure.resources, using, strict=True))
        if resource.disjunctive and modes
        if not (resource.time_needed() or resource.released or resource.order_matters)
    }
    # Most models have no pool, which a cheap comparison shows.
    tasks, works = [x.task for x in structure.modes], [x.work for x in structure.modes]
    groups = _alike(machines, lambda modes, _: tuple([(tasks[n], works[n]) for n in modes]))
    if not groups:
        return []
    told_apart = _told_apart(structure)
    machines = {
        number: modes
        for number, modes in sorted(pair for group in groups for pair in group.items())
        if told_apart.isdisjoint(modes) and len(set(modes)) == len(modes)
    }
    groups = _alike(machines, lambda modes, n: tuple([_likeness(structure, x, n) for x in modes]))
    pools, taken = [], set[int]()
    for pool in groups:
        modes = [mode for own in pool.values() for mode in own]
        lasting = all(structure.modes[mode].length[0] for mode in modes)
        if lasting and len(set(modes) - taken) == len(modes):
            pools.append(pool)
            taken.update(modes)
    return pools


def _alike(machines: Machines, key: Callable[[list[int], int], Hashable]) -> list[Machines]:
    """The groups of two or more whose modes and numbers give the same key."""
    groups: dict[Hashable, Machines] = defaultdict(dict)
    for number, modes in machines.items():
        groups[key(modes, number)][number] = modes
    return [group for group in groups.values() if len(group) > 1]


def _likeness(structure: Structure, number: int, machine: int) -> Hashable:
    """All that there is to a mode, but for one machine."""
    mode = structure.modes[number]
    others = tuple(id(use.requirement) for use in mode.uses if use.resource != machine)
    return mode.task, mode.work, mode.length, mode.window, mode.calendars, mode.pauses_over, others


def _told_apart(structure: Structure) -> set[int]:
    """The modes that something refers to other than through their whole task."""
    modes = set[int]()
    for where in _references(structure):
        if where.modes != structure.tasks[where.task].modes:
            modes.update(where.modes)
    return modes


def _references(structure: Structure) -> Iterator[Point | Presence]:
    for lag in structure.lags:
        yield from lag[:2]
    for clause in structure.clauses:
        yield from (clause.one, clause.other)
    for task in structure.tasks:
        yield from task.parts
    for order in structure.shared_orders:
        for resource in order[:2]:
            uses = structure.resources[resource].stated_uses()
            yield from (structure.presences[use.activity] for use in uses)
    roots = [root for each in structure.others for root in each.constraint.expressions()]
    for cost in structure.costs:
        yield from (point for term in cost.terms for point in (term.plus, term.minus) if point)
        yield from (presence for _, presence in cost.prices)
        roots += [expression for _, expression in cost.remainder]
    for node in all_nodes(roots):
        if id(node) in structure.forms.presences:
            yield structure.forms.presences[id(node)]
        for _, point in structure.forms.times.get(id(node), ()):
            yield point
