"""Likeness: the machines, tasks and jobs of a model that can change places in any solution."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import attrs

from cpkernel import Expr, Predicate
from cpkernel.expressions import all_nodes
from cpkernel.loading.constraint import Holds
from cpkernel.modelling.all_different import AllDifferent
from scheduling.activities.fallback import Fallback
from scheduling.activities.on_calendar import Required
from scheduling.objectives.makespan import Makespan
from scheduling.preemptive.chain import Chain
from scheduling.preemptive.freezing import Begun
from scheduling.resources.resource import OrderExpr, Requirement
from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Point, Presence
from scheduling.structure.structure import Structure

T = TypeVar("T")
ModeShape = tuple[Hashable, tuple[tuple[int, Hashable], ...]]  # its own, and its uses

# These read nothing but their expressions, or their one activity, which then stretches.
_DECLARING = (Holds, AllDifferent, Predicate, Chain, Required, Begun)


class Link(NamedTuple):
    """A lag, a clause, a term or a part of a span: what it says, and of what."""

    content: Hashable
    places: Sequence[Point | Presence]


class Likeness:
    """Two things are alike if all records that mention them agree. Whatever no record describes
    makes its tasks, modes and resources ``unique``, and if it does not even declare what it reads,
    then nothing is alike. Near-linear time."""

    def __init__(self, structure: Structure, poll: Poll = lambda: None) -> None:
        self.structure, self.poll = structure, poll
        self.unique_tasks, self.unique_modes = set[int](), set[int]()
        self.unique_resources = {n for n, x in enumerate(structure.resources) if x.order_matters}
        firsts = (structure.modes[task.modes.start] for task in structure.tasks)
        self.outlines = [(mode.length, *[use.resource for use in mode.uses]) for mode in firsts]
        groups = _alike(range(len(self.outlines)), self.outlines.__getitem__)
        # By task, for those that have a rough like. The others have none at all.
        self.links: dict[int, list[Link]] = {task: [] for group in groups for task in group}
        self.prices = defaultdict[int, list[tuple[int, int]]](list)  # by mode: (stage, price)
        self.known = self._read_expressions()
        self._read_links()
        self.shapes: dict[int, ModeShape | None] = {}  # by mode, for those that have a rough like

    def machines(self) -> Iterator[list[list[int]]]:
        """Sets of machines, each machine as the modes that use it, in a matching order."""
        structure, using = self.structure, defaultdict[int, list[int]](list)
        for number, mode in enumerate(structure.modes if self.known else ()):
            for use in mode.uses:
                using[use.resource].append(number)

        def key(machine: int) -> Hashable:
            resource, modes = structure.resources[machine], using[machine]
            setups = resource.machine_setups()
            nested = any(len(structure.modes[each].activities) != 2 for each in modes)
            if setups is None or nested or not self.unique_modes.isdisjoint(modes):
                return machine
            shapes = [shape for each in polled(modes, self.poll) if (shape := self._shape(each))]
            if len(shapes) < len(modes):
                return machine
            weights = [[w for w, r in cost.measures if r == machine] for cost in structure.costs]
            tables = frozenset(setups.pairs.items()), frozenset(setups.firsts.items())
            own = tuple(_masked(shape, machine) for shape in shapes)  # of the same tasks
            return own, tables, resource.calendar, tuple(map(sum, weights))

        rough = _alike(using, lambda each: tuple(structure.modes[m].task for m in using[each]))
        for machines in (exact for each in rough for exact in _alike(each, key)):
            yield [using[each] for each in machines]

    def jobs(self) -> Iterator[list[list[int]]]:
        """Sets of single tasks, and then sets of jobs, which are all that links hold together.
        Each is a list of tasks in a matching order."""
        parts = list(self._components()) if self.known else []
        singles = [[task] for part in parts if len(part) > 1 for task in part if task in self.links]
        jobs = [part for part in parts if all(task in self.links for task in part)]
        for units in (singles, jobs):
            for each in _alike(units, self._outline):
                yield from _alike(polled(each, self.poll), self._describe)

    def _outline(self, unit: list[int]) -> Hashable:
        """What is quick to compare: lengths, resources, and the other tasks that it meets."""
        met = {place.task for task in unit for link in self.links[task] for place in link.places}
        return tuple(map(self.outlines.__getitem__, unit)), frozenset(met.difference(unit))

    def _describe(self, unit: list[int]) -> Hashable:
        """With its own tasks by their place in it, and others by their number."""
        tasks, inside = self.structure.tasks, {task: ~place for place, task in enumerate(unit)}
        shapes = {task: tuple(map(self._shape, tasks[task].modes)) for task in unit}
        if not (self.unique_tasks.isdisjoint(unit) and all(map(all, shapes.values()))):
            return unit[0]

        def relative(place: Point | Presence) -> Hashable:
            first = tasks[place.task].modes.start
            modes = place.modes.start - first, place.modes.stop - first
            return inside.get(place.task, place.task), modes, place[2:]

        return tuple(
            (
                shapes[task],
                frozenset(
                    Counter((x.content, *map(relative, x.places)) for x in self.links[task]).items()
                ),
            )
            for task in unit
        )

    def _components(self) -> Iterator[list[int]]:
        """They go no further than a task that has no rough like."""
        seen = set[int]()
        for first in polled(sorted(self.links), self.poll):
            if first not in seen:
                seen.add(first)
                job, ends = [first], set[int]()
                for task in job:
                    met = {place.task for link in self.links[task] for place in link.places}
                    new = [each for each in met if each in self.links and each not in seen]
                    ends.update(each for each in met if each not in self.links)
                    job += new
                    seen.update(new)
                yield sorted([*job, *ends])

    def _shape(self, mode: int) -> ModeShape | None:
        if mode not in self.shapes:
            self.shapes[mode] = self._read_shape(mode)
        return self.shapes[mode]

    def _read_shape(self, number: int) -> ModeShape | None:
        """All that there is to a mode. Ties between instants go by the order of making, and the
        pieces of work that pauses are in no record, so those are unique and have None."""
        mode = self.structure.modes[number]
        uses = tuple((resource, _terms(use)) for resource, use in mode.uses)
        if (
            any(each.stretches for each in mode.activities)
            or (uses and not mode.length[0])
            or any(use is None or resource in self.unique_resources for resource, use in uses)
        ):
            return None
        forms = tuple((x.optional, x.duration.low, x.duration.high) for x in mode.activities)
        return (forms, mode.window, mode.calendars, tuple(self.prices.get(number, ()))), uses

    def _read_links(self) -> None:
        structure = self.structure
        has_options = len(structure.modes) > len(structure.tasks)
        for before, after, delay in polled(structure.lags, self.poll):
            if has_options or before.task in self.links or after.task in self.links:
                self._link(("lag", delay), before, after)
        for one, one_holds, other, other_holds in polled(structure.clauses, self.poll):
            self._link(("clause", one_holds, other_holds), one, other)
        for number, task in enumerate(structure.tasks):
            for part in task.parts:
                self._link("part", Presence(number, task.modes), part)
            if (first := structure.presences[task.activity].task) != number:
                self.unique_tasks |= {first, number}
                self.unique_modes.update(task.modes, structure.tasks[first].modes)
        for stage, cost in enumerate(structure.costs):
            for shape, weight, plus, minus, offset in polled(cost.terms, self.poll):
                content = stage, shape, weight, offset, plus is None
                self._link(content, *(point for point in (plus, minus) if point))
            for price, presence in cost.prices:
                for mode in presence.modes:
                    self.prices[mode].append((stage, price))
        for order in structure.shared_orders:
            self.unique_resources |= {order.first, order.second}

    def _link(self, content: Hashable, *places: Point | Presence) -> None:
        for task in self.links.keys() & [place.task for place in places]:
            self.links[task].append(Link(content, places))
        for place in places:
            self._single_out(place)

    def _single_out(self, place: Point | Presence) -> None:
        if place.modes != self.structure.tasks[place.task].modes:
            self.unique_modes.update(place.modes)

    def _read_expressions(self) -> bool:
        """Whether all constraints and expressions declare what they read."""
        structure = self.structure
        constraints = [each.constraint for each in structure.others]
        uses = (use for mode in structure.modes for _, use in mode.uses)
        roots = [
            x for each in (*constraints, *structure.resources, *uses) for x in each.expressions()
        ]
        roots += [expression for cost in structure.costs for _, expression in cost.remainder]
        for node in all_nodes(polled([x for x in roots if x.model is not None], self.poll)):
            if activity := structure.forms.activities.get(id(node)):
                self.unique_tasks.add(structure.presences[activity].task)
                self._single_out(structure.presences[activity])
            elif isinstance(node, OrderExpr):
                self.unique_resources.add(structure.resources.index(node.resource))
            elif not _is_plain(node):
                return False
        return all(type(each) in _DECLARING for each in constraints)


def _masked(shape: ModeShape, machine: int) -> Hashable:
    own, uses = shape
    return own, tuple((None if resource == machine else resource, use) for resource, use in uses)


def _is_plain(node: Expr) -> bool:
    """Whether it reads only its operands, or treats all activities alike."""
    integer = type(node).__module__.startswith("cpkernel.expressions.")
    return integer or isinstance(node, Fallback | Makespan)


def _terms(use: Requirement) -> tuple[object, ...] | None:
    """All of its fields but its activity and resource; None unless they are plain constants."""
    _, _, amount, family, *further = attrs.astuple(use, recurse=False)
    plain = amount.low == amount.high and all(isinstance(each, int | str) for each in further)
    return (type(use), amount.low, family, *further) if plain else None


def _alike(things: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups = defaultdict[Hashable, list[T]](list)
    for each in things:
        groups[key(each)].append(each)
    return [group for group in groups.values() if len(group) > 1]
