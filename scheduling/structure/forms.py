"""Expressions in the terms of a description: differences of points, and presences."""

import functools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from cpkernel import Expr
from cpkernel.expressions import IntVar, Sum, postorder
from scheduling.activities.activity import Activity
from scheduling.activities.fallback import Fallback
from scheduling.structure.records import Point, Presence
from scheduling.structure.tasks import Folding

T = TypeVar("T")


class Difference(NamedTuple):
    """``factor * (plus - minus) + offset``, with a positive factor and None for time 0.

    If its one point may not exist, ``otherwise`` is its value then.
    """

    factor: int
    plus: Point | None
    minus: Point | None
    offset: int
    otherwise: int | None = None


class Meanings(Mapping[int, T]):
    """By the id of a variable, what ``meaning`` makes of it and its activity, unless that is None.

    Few are ever asked for, so they are not stored.
    """

    def __init__(self, forms: "Forms", meaning: Callable[[int, Activity], T | None]) -> None:
        self.forms, self.meaning = forms, meaning

    def __getitem__(self, key: int) -> T:
        if (found := self._find(key)) is None:
            raise KeyError(key)
        return found

    def __contains__(self, key: Any) -> bool:
        return self._find(key) is not None

    def __iter__(self) -> Iterator[int]:
        return filter(self.__contains__, self.forms.activities)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _find(self, key: int) -> T | None:
        activity = self.forms.activities.get(key)
        return None if activity is None else self.meaning(key, activity)


class Forms:
    """Recognises what the variables of activities mean."""

    def __init__(self, folding: Folding) -> None:
        self.count, self._places = len(folding.tasks), folding.presences
        self.presences: Mapping[int, Presence] = Meanings(self, self._presence)
        self.times: Mapping[int, list[tuple[int, Point]]] = Meanings(self, self._points)
        self.owners: Mapping[int, int] = Meanings(self, self._task)

    @functools.cached_property
    def activities(self) -> dict[int, Activity]:
        """By the ids of their variables."""
        return {
            id(variable): each
            for each in self._places
            for variable in (each.start, each.present, each.end, each.duration)
            if isinstance(variable, IntVar)
        }

    @functools.cached_property
    def _all(self) -> tuple[int, ...]:
        return tuple(range(self.count))

    def difference(self, terms: Sequence[tuple[int, Expr]], offset: int) -> Difference | None:
        """A weighted sum as one, if it is."""
        weights: dict[Point, int] = defaultdict(int)
        otherwise = None
        for weight, operand in terms:
            if isinstance(operand, Fallback) and operand.default.model is None and len(terms) == 1:
                otherwise, operand = offset + weight * operand.default.low, operand.time
            # The end of an optional activity is a sum that nothing else may add to.
            inner = operand.terms if isinstance(operand, Sum) else [(1, operand)]
            offset += weight * operand.constant if isinstance(operand, Sum) else 0
            for _, variable in inner:
                if id(variable) not in self.times:
                    return None
                for sign, point in self.times[id(variable)]:
                    weights[point] += sign * weight
        plus = [point for point, weight in weights.items() if weight > 0]
        minus = [point for point, weight in weights.items() if weight < 0]
        factors = {abs(weight) for weight in weights.values() if weight}
        if len(plus) > 1 or len(minus) > 1 or len(factors) != 1:
            return None
        ends = (plus[0] if plus else None, minus[0] if minus else None)
        return Difference(factors.pop(), *ends, offset, otherwise)

    def reads(self, roots: Iterable[Expr]) -> tuple[tuple[int, ...], tuple[IntVar, ...]]:
        """The tasks, and the other variables, that expressions depend on."""
        tasks: dict[int, None] = {}
        variables: dict[int, IntVar] = {}
        reads_all = False
        for node in (node for root in roots for node in postorder(root)):
            if isinstance(node, IntVar) and id(node) in self.owners:
                tasks[self.owners[id(node)]] = None
            elif isinstance(node, IntVar):
                variables[node.index] = node
            elif not (node.operands or isinstance(node, Sum)):  # such as the makespan
                reads_all = True
        return self._all if reads_all else tuple(tasks), tuple(variables.values())

    def _presence(self, key: int, activity: Activity) -> Presence | None:
        return self._places[activity] if key == id(activity.present) else None

    def _task(self, key: int, activity: Activity) -> int:
        return self._places[activity].task

    def _points(self, key: int, activity: Activity) -> list[tuple[int, Point]] | None:
        """A time as a weighted sum of points."""
        place = self._places[activity]
        if key in (id(activity.start), id(activity.end)):
            return [(1, Point(*place, key == id(activity.end)))]
        if key == id(activity.duration) and not activity.stretches:
            return [(1, Point(*place, True)), (-1, Point(*place, False))]
        return None
