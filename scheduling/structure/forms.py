"""Expressions in the terms of a description: differences of points, and presences."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cpkernel import Expr
from cpkernel.expressions import IntVar, Sum, postorder
from scheduling.activities.fallback import Fallback
from scheduling.structure.records import Point, Presence
from scheduling.structure.tasks import Folding


class Difference(NamedTuple):
    """``factor * (plus - minus) + offset``, with a positive factor and None for time 0.

    If its one point may not exist, ``otherwise`` is its value then.
    """

    factor: int
    plus: Point | None
    minus: Point | None
    offset: int
    otherwise: int | None = None


class Forms:
    """Recognises what the variables of activities mean."""

    def __init__(self, folding: Folding) -> None:
        self.count = len(folding.tasks)
        self.presences: dict[int, Presence] = {}  # like the next two, by the id of a variable
        self.times: dict[int, list[tuple[int, Point]]] = {}  # as a weighted sum of points
        self.owners: dict[int, int] = {}
        for activity, presence in folding.presences.items():
            start, end = Point(*presence, False), Point(*presence, True)
            self.times[id(activity.start)] = [(1, start)]
            self.owners[id(activity.start)] = presence.task
            if activity.optional:
                self.presences[id(activity.present)] = presence
                self.owners[id(activity.present)] = presence.task
            if isinstance(activity.end, IntVar):
                self.times[id(activity.end)] = [(1, end)]
                self.owners[id(activity.end)] = self.owners[id(activity.duration)] = presence.task
                if isinstance(activity.duration, IntVar) and not activity.stretches:
                    self.times[id(activity.duration)] = [(1, end), (-1, start)]

    def difference(self, terms: Sequence[tuple[int, Expr]], offset: int) -> Difference | None:
        """A weighted sum as one, if it is."""
        weights: Counter[Point] = Counter()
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
        for node in (node for root in roots for node in postorder(root)):
            if isinstance(node, IntVar) and id(node) in self.owners:
                tasks[self.owners[id(node)]] = None
            elif isinstance(node, IntVar):
                variables[node.index] = node
            elif not (node.operands or isinstance(node, Sum)):  # such as the makespan
                tasks = dict.fromkeys(range(self.count))
        return tuple(tasks), tuple(variables.values())
