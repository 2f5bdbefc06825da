"""Pools: identical machines that nothing in a model tells apart."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from cpkernel.expressions import all_nodes
from scheduling.structure.records import Point, Presence
from scheduling.structure.structure import Structure


def find_pools(structure: Structure) -> list[dict[int, list[int]]]:
    """For each pool and each of its machines, the modes that use it, in a matching order.

    A pool is exactly one cumulative resource: any schedule that never has more of its tasks running
    than it has machines can be given machines afterwards. A mode uses at most one pool.
    """
    told_apart = _told_apart(structure)
    alike: dict[Hashable, dict[int, list[int]]] = defaultdict(dict)
    for number, users in enumerate(structure.users()):
        resource, modes = structure.resources[number], [mode for mode, _ in users]
        plain = resource.disjunctive and not resource.time_needed() and not resource.released
        if plain and modes and told_apart.isdisjoint(modes) and len(set(modes)) == len(modes):
            alike[tuple(_likeness(structure, mode, number) for mode in modes)][number] = modes
    pools, taken = [], set[int]()
    for pool in alike.values():
        modes = [mode for own in pool.values() for mode in own]
        lasting = all(structure.modes[mode].length[0] for mode in modes)
        if len(pool) > 1 and lasting and len(set(modes) - taken) == len(modes):
            pools.append(pool)
            taken.update(modes)
    return pools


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
