"""Charges: a cost as prices of modes and curves on the nodes of the graph, and what is left."""

import functools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cpkernel import Expr
from cpkernel.expressions import Comparison, IntVar, Sum
from cpkernel.expressions.extremum import Maximum
from cpkernel.loading.constraint import Holds
from scheduling.structure.polling import polled
from scheduling.structure.records import Cost, Shape, Term
from search.bounds.demands import Demands
from search.bounds.graph import NEVER, SURE, Graph

MAX_PIECES = 16  # of a curve, for its exact least value

Linear = tuple[list[tuple[int, Expr]], int]  # terms and a constant


class Piece(NamedTuple):
    """``weight * shape(sign * time + offset)``, which never both rises and falls."""

    shape: Shape
    weight: int
    sign: int
    offset: int

    def at(self, time: int) -> int:
        value = self.sign * time + self.offset
        if self.shape == Shape.LINEAR:
            return self.weight * value
        return self.weight * {Shape.HINGE: value, Shape.STEP: 1}[self.shape] if value > 0 else 0

    def least(self, first: int, last: int) -> int:
        return self.at(first if self.weight * self.sign > 0 else last)


class Peak(NamedTuple):
    """``weight`` times at least the greatest of a floor and some (node, offset)."""

    weight: int
    floor: int
    ends: list[tuple[int, int]]


def least_of(curve: Sequence[Piece], first: int, last: int) -> int:
    """Between two times."""
    if not 1 < len(curve) <= MAX_PIECES:
        return sum(piece.least(first, last) for piece in curve)
    bends = {-piece.sign * piece.offset + step for piece in curve for step in (-1, 0, 1)}
    times = (first, last, *(time for time in bends if first < time < last))
    return min(sum(piece.at(time) for piece in curve) for time in times)


class Charges:
    """The cost is at least the sum of:

    - ``constant``;
    - for each present task, the ``prices`` of its mode and the ``curves`` of its nodes;
    - for each machine in ``setups``, its weight times the total setup beyond the leads;
    - ``makespan`` times the makespan, and the ``peaks``;
    - the ``rest``, each with a positive weight.
    """

    def __init__(self, graph: Graph, demands: Demands, cost: Cost) -> None:
        self.graph, latest = graph, graph.structure.latest
        self.constant = cost.constant + min(cost.makespan, 0) * latest
        self.makespan = max(cost.makespan, 0)
        self.prices: dict[int, int] = defaultdict(int)
        self.curves: dict[int, list[Piece]] = defaultdict(list)
        self.setups: dict[int, int] = defaultdict(int)
        self.peaks: list[Peak] = []
        self.rest: list[tuple[int, Expr]] = []
        for term in polled(cost.terms, graph.poll):
            self._read_term(term)
        self._pair_slopes()
        for price, presence in polled(cost.prices, graph.poll):
            for mode in presence.modes:
                self.prices[mode] += price
        for weight, resource in cost.measures:
            self.constant += min(weight, 0) * latest
            if weight > 0 and demands.leads[resource]:
                self.setups[resource] += weight
        for mode, own in enumerate(demands.of if self.setups else ()):
            if leads := sum(self.setups.get(each.resource, 0) * each.lead for each in own):
                self.prices[mode] += leads
        for weight, expression in polled(cost.remainder, graph.poll):
            self._read_remainder(weight, expression)

    @functools.cached_property
    def floors(self) -> dict[int, int]:
        """The least of each curve."""
        graph, curves = self.graph, polled(self.curves.items(), self.graph.poll)
        return {n: least_of(curve, graph.heads[n], graph.lasts[n]) for n, curve in curves}

    @functools.cached_property
    def totals(self) -> dict[int, int]:
        """The least that each group pays if it is present."""
        structure, groups = self.graph.structure, self.graph.groups
        totals = defaultdict[int, int](int)
        for node, floor in self.floors.items():
            totals[groups[node >> 1]] += floor
        for task in {structure.modes[mode].task for mode in self.prices}:
            totals[groups[task]] += min(self.prices.get(m, 0) for m in structure.tasks[task].modes)
        return totals

    def competes(self) -> bool:
        """Whether resources can make anything cost more than its least."""
        tasks, modes = self.graph.structure.tasks, self.graph.structure.modes
        priced = (tasks[modes[mode].task] for mode in self.prices)
        return bool(self.curves) or any(each.optional or len(each.modes) > 1 for each in priced)

    def least(self) -> int:
        """Of the prices and the curves, with no regard to resources."""
        return sum(each if group == SURE else min(each, 0) for group, each in self.totals.items())

    @functools.cached_property
    def forest(self) -> dict[int, tuple[int, int]]:
        """For nodes from last to first, one (successor, delay) in the same group. It leads to a
        curve that rises if one does, and has the least slack."""
        graph, heads, forest = self.graph, self.graph.heads, {}
        costly = {
            n for n, curve in self.curves.items() if any(x.weight * x.sign > 0 for x in curve)
        }
        later = set()
        for node in polled(graph.order[::-1], graph.poll):
            group, best = graph.groups[node >> 1], (False, NEVER)
            for after, delay in graph.successors.get(node, ()):
                if delay >= 0 and after in later and graph.groups[after >> 1] == group:
                    merit = after in costly, delay - heads[after]
                    if merit > best:
                        best, forest[node] = merit, (after, delay)
            later.add(node)
            if best[0]:
                costly.add(node)
        return forest

    def _read_term(self, term: Term) -> None:
        graph, (shape, weight, plus, minus, offset) = self.graph, term
        points = [point for point in (plus, minus) if point is not None]
        nodes = [graph.node(point) for point in points]
        whole = all(map(graph.is_whole, points))
        if len(points) == 1:
            (node, shift), sign = nodes[0], 1 if plus else -1
            piece = Piece(shape, weight, sign, offset + sign * shift)
            if whole:
                self.curves[node].append(piece)
                return
            least = piece.least(graph.heads[node], graph.lasts[node])
        else:
            (later, lag), (earlier, lead) = nodes
            gap = graph.distance(earlier, later) if weight > 0 else -graph.distance(later, earlier)
            least = Piece(shape, weight, 1, offset + lag - lead).at(gap)
        sure = whole and all(graph.is_sure(point.task) for point in points)
        self.constant += least if sure else min(least, 0)

    def _pair_slopes(self) -> None:
        """A time that is subtracted has no useful bound of its own. So each is paired with times of
        its group that follow it and are added, as in a lead time, or else with the makespan."""
        graph, groups = self.graph, self.graph.groups
        slopes = {
            node: sum(x.weight * x.sign for x in curve if x.shape == Shape.LINEAR)
            for node, curve in self.curves.items()
        }
        before = dict(slopes)
        for node in polled([node for node, slope in slopes.items() if slope < 0], graph.poll):
            paid, group = 0, groups[node >> 1]
            for later, length in dict(graph.paths(node)).items():
                if slopes.get(later, 0) > 0 and groups[later >> 1] == group:
                    weight = min(slopes[later], -slopes[node])
                    slopes[later], slopes[node] = slopes[later] - weight, slopes[node] + weight
                    paid += weight * max(length, graph.heads[later] - graph.lasts[node])
            if group == SURE and (weight := min(self.makespan, -slopes[node])):
                self.makespan, slopes[node] = self.makespan - weight, slopes[node] + weight
                paid += weight * graph.tails[node]
            for mode in graph.structure.tasks[node >> 1].modes:
                self.prices[mode] += paid
        for node, slope in slopes.items():
            linear = [x for x in self.curves[node] if x.shape == Shape.LINEAR]
            if slope != before[node] or len(linear) > 1:
                for mode in graph.structure.tasks[node >> 1].modes:
                    self.prices[mode] += sum(x.weight * x.offset for x in linear)
                curve = [x for x in self.curves.pop(node) if x.shape != Shape.LINEAR]
                curve += [Piece(Shape.LINEAR, slope, 1, 0)] if slope else []
                if curve:
                    self.curves[node] = curve

    def _read_remainder(self, weight: int, expression: Expr) -> None:
        if weight < 0:
            self.constant += weight * expression.high
            return
        ends = list(self._ends_below(expression))
        if len(ends) == 1:
            [(node, offset)] = ends
            self.constant += weight * expression.low
            self.curves[node].append(Piece(Shape.HINGE, weight, 1, offset - expression.low))
        elif ends:
            self.peaks.append(Peak(weight, expression.low, ends))
        else:
            self.rest.append((weight, expression))

    def _ends_below(self, expression: Expr) -> Iterator[tuple[int, int]]:
        """Sure times that it is at least, as a maximum or by constraints like ``late >= end``."""
        graph, seen = self.graph, set()
        stack: list[Linear] = [([(1, expression)], 0)]
        while stack:
            terms, constant = stack.pop()
            form = graph.structure.forms.difference(terms, constant)
            if form and form.factor == 1 and form.plus and not form.minus:
                if graph.is_whole(form.plus) and graph.is_sure(form.plus.task):
                    node, shift = graph.node(form.plus)
                    yield node, shift + form.offset
            elif len(terms) == 1 and terms[0][0] == 1 and id(inner := terms[0][1]) not in seen:
                seen.add(id(inner))
                parts = map(Sum.of, inner.operands if isinstance(inner, Maximum) else ())
                below = [*((x.terms, x.constant) for x in parts), *self._below.get(id(inner), ())]
                stack += [(own, constant + offset) for own, offset in below]

    @functools.cached_property
    def _below(self) -> dict[int, list[Linear]]:
        """By the id of a variable, the sums that constraints keep it above."""
        below = defaultdict[int, list[Linear]](list)
        for other in polled(self.graph.structure.others, self.graph.poll):
            if len(other.variables) == 1 and isinstance(other.constraint, Holds):
                condition, [variable] = other.constraint.condition, other.variables
                if isinstance(condition, Comparison) and condition.relation != "!=":
                    below[id(variable)] += _solved(condition, variable)
        return below


def _solved(comparison: Comparison, variable: IntVar) -> list[Linear]:
    """The sum that a comparison makes a variable at least, if it does."""
    total, relation = comparison.difference, comparison.relation
    factor = sum(a for a, x in total.terms if x is variable)
    if abs(factor) != 1 or relation[0] == ("<" if factor > 0 else ">"):
        return []
    terms = [(-factor * a, x) for a, x in total.terms if x is not variable]
    return [(terms, -factor * total.constant + (len(relation) == 1))]
