"""Expressions on the activity directly before or after another."""

from __future__ import annotations

import operator
import weakref
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple, cast

from cpkernel import BoolExpr
from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar, all_nodes
from cpkernel.expressions.element import Element
from cpkernel.loading.loader import Loader
from cpkernel.text import printable
from cpkernel.view import View
from scheduling.activities.activity import Activity
from scheduling.filtering.tasks import Tasks
from scheduling.resources.resource import OrderExpr
from scheduling.resources.sequenced import Sequenced, in_order
from scheduling.resources.unary.adjacency import Adjacency, Row
from scheduling.resources.unary.posting import Posting


class Values(NamedTuple):
    """What an expression is with each neighbour, with none, and if its own activity is absent."""

    listed: Mapping[Any, int]  # by the neighbour's index, or by its family
    unlisted: int = 0
    alone: int = 0
    absent: int = 0
    by_family: bool = False


class OfNeighbour(OrderExpr):
    """A number for the neighbour of an activity: the next one, or else the previous one."""

    __slots__ = ("activity", "is_next", "label", "machine", "values")

    def __init__(
        self, machine: Sequenced, activity: Activity, is_next: bool, values: Values, label: str
    ) -> None:
        numbers = [*values.listed.values(), values.unlisted, values.alone, values.absent]
        super().__init__(machine.model, min(numbers), max(numbers))
        self.machine, self.activity, self.is_next = machine, activity, is_next
        self.values, self.label = values, label

    @property
    def resource(self) -> Sequenced:
        return self.machine

    def beside(self, neighbour: Activity | None) -> int:
        if neighbour is None:
            return self.values.alone
        key = (
            self.machine.requirements[neighbour].family
            if self.values.by_family
            else neighbour.index
        )
        return self.values.listed.get(key, self.values.unlisted)

    def column(self, activities: Sequence[Activity]) -> list[int]:
        """Its value beside each of them, and then beside none."""
        return [*map(self.beside, activities), self.values.alone]

    def changes(self, activities: Sequence[Activity]) -> list[tuple[int, int]]:
        """The places in its ``column`` that differ from its value if absent, and by how much."""
        column = enumerate(self.column(activities))
        return [(place, x - self.values.absent) for place, x in column if x != self.values.absent]

    def column_key(self) -> Hashable:
        """Equal for the expressions of one machine that have the same ``column``."""
        return frozenset(self.values.listed.items()), *self.values[1:]

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        if not self.activity.is_present(values):
            return self.values.absent
        index = _neighbours(self.machine, values)[self.activity.index][self.is_next]
        return self.beside(None if index is None else self.machine.model.activities[index])

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        posting = Posting.of(loader, self.machine)
        if posting.can_link():
            return posting.link().select(self.cases(posting))
        waiting, views = loader.shared(_waiting), loader.shared(_views)
        group = self.machine, self.is_next
        if loader.trail.level == 0 and group in waiting:
            nodes = waiting.pop(group)
            views.update(zip(map(id, nodes), _post_by_times(posting, nodes), strict=True))
        return views.get(id(self)) or _post_by_times(posting, [self])[0]

    def cases(self, posting: Posting) -> list[tuple[int, int]]:
        """Successor literals of which just one holds, each with the value that it gives."""
        cases = posting.link().cases(posting.numbers[self.activity], self.is_next)
        absent = self.activity.interval(posting.loader).present ^ 1, self.values.absent
        return [*((flag, self.beside(other)) for other, flag in cases), absent]

    def __repr__(self) -> str:
        return printable(f"{self.machine.name}.{self.label}")


class Adjacent(OfNeighbour, BoolExpr):
    """An activity is present, and its neighbour is the ``other``, which may be None."""

    __slots__ = ("other",)

    def __init__(
        self,
        machine: Sequenced,
        activity: Activity,
        is_next: bool,
        other: Activity | None,
        label: str,
    ) -> None:
        values = Values({}, alone=1) if other is None else Values({other.index: 1})
        super().__init__(machine, activity, is_next, values, label)
        self.other = other

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        posting = Posting.of(loader, self.machine)
        if posting.can_link():
            other = None if self.other is None else posting.numbers[self.other]
            own = posting.numbers[self.activity]
            pair = (own, other) if self.is_next else (other, own)
            return View.of_flag(posting.link().flag(*pair))
        view = super().load(loader, operands, side)
        if self.other is not None:
            loader.add_clause([view.slot ^ 1, self.activity.interval(loader).present])
            loader.add_clause([view.slot ^ 1, self.other.interval(loader).present])
            before, after = self.pair(self.other)
            loader.add_arc(before.interval(loader).end, after.interval(loader).start, 0, view.slot)
        return view

    def require(self, loader: Loader) -> None:
        super().require(loader)
        if self.other is None:
            loader.add_clause([self.activity.interval(loader).present])
            for other in self.machine.activities():
                if other is not self.activity:
                    before, after = (each.interval(loader) for each in self.pair(other, True))
                    loader.add_arc(before.end, after.start, 0, other.interval(loader).present)

    def changes(self, activities: Sequence[Activity]) -> list[tuple[int, int]]:
        return [(len(activities) if self.other is None else activities.index(self.other), 1)]

    def pair(self, other: Activity, opposite: bool = False) -> tuple[Activity, Activity]:
        """Its activity and one on the side that it speaks of, or the ``opposite``, in order."""
        return (self.activity, other) if self.is_next != opposite else (other, self.activity)


class NeighboursEntry(Element):
    """The expression that a neighbour selects. Successor literals tie it to each by arcs, so that
    the precedence graph bounds a difference such as a start less the previous end."""

    __slots__ = ()

    def load(self, loader: Any, operands: Sequence[View], side: int) -> View:
        index, result = cast("OfNeighbour", self.parts[-1]), super().load(loader, operands, side)
        posting = Posting.of(loader, index.machine)
        for flag, place in index.cases(posting) if posting.can_link() else ():
            loader.add_arc(result, operands[place], 0, flag)
            loader.add_arc(operands[place], result, 0, flag)
        return result

    def describe(self, depth: int) -> str:
        return repr(self.parts[-1])


def _waiting(loader: Loader) -> dict[tuple[Sequenced, bool], list[OfNeighbour]]:
    """Those of the whole model, so that one propagator can serve each side of a machine."""
    roots = [root for each in loader.constraints for root in each.expressions()]
    groups: dict[tuple[Sequenced, bool], list[OfNeighbour]] = {}
    for node in all_nodes([*roots, *loader.model.costs]):
        if isinstance(node, OfNeighbour):
            groups.setdefault((node.machine, node.is_next), []).append(node)
    return groups


def _views(loader: Loader) -> dict[int, View]:
    return {}


def _post_by_times(posting: Posting, nodes: Sequence[OfNeighbour]) -> list[View]:
    """For nodes on one side. The next activity is the previous one if time runs backwards."""
    loader, activities, intervals = posting.loader, posting.activities, posting.intervals
    if nodes[0].is_next:
        activities, intervals = activities[::-1], [each.mirrored() for each in intervals[::-1]]
    numbers = {activity: number for number, activity in enumerate(activities)}
    table, places, rows = list[int](), dict[Hashable, int](), list[Row]()
    views = [loader.new_variable(node.low, node.high) for node in nodes]
    for node, view in zip(nodes, views, strict=True):
        place = places.setdefault(node.column_key(), len(table))
        if place == len(table):
            table += node.column(activities)
        rows.append((numbers[node.activity], view.slot, place, node.values.absent))
        if loader.trail.level == 0:
            loader.engine.spend(100 + 10 * len(activities))
    loader.add_propagator(Adjacency(Tasks(loader.trail, intervals), rows, Ints.of(table)))
    return views


class _Reading(NamedTuple):
    """The order of a machine in the solution last read. It holds numbers alone."""

    users: int
    pick: Any  # takes from a solution the values that the order depends on
    solution: Sequence[int] | None
    picked: object
    neighbours: dict[int, tuple[int | None, int | None]]


_READINGS = weakref.WeakKeyDictionary[Sequenced, _Reading]()


def _neighbours(
    machine: Sequenced, values: Sequence[int]
) -> Mapping[int, tuple[int | None, int | None]]:
    """By index. It is kept, or checking an expression per activity would take quadratic time."""
    last, users = _READINGS.get(machine), len(machine.requirements)
    if last is None or last.users != users:
        parts = (x for each in machine.requirements for x in (each.present, each.start, each.end))
        pick = operator.itemgetter(*(each.index for each in parts if isinstance(each, IntVar)))
        last = _Reading(users, pick, None, None, {})
    if last.solution is not values:
        picked, neighbours = last.pick(values), last.neighbours
        if picked != last.picked:
            order = [each.index for each in in_order(machine.requirements, values)]
            sides = zip([None, *order], [*order[1:], None], strict=False)
            neighbours = dict(zip(order, sides, strict=False))
        frozen = values if isinstance(values, tuple) else None
        last = _READINGS[machine] = _Reading(users, last.pick, frozen, picked, neighbours)
    return last.neighbours
