"""A model's lags, costs and other constraints as functions of the difference of two points."""

import copy
import itertools
from collections import ChainMap
from collections.abc import Sequence
from typing import NamedTuple, cast

from cpkernel import Expr
from cpkernel.engine.constants import INFINITY
from cpkernel.expressions import ABOVE, BELOW, EXACT, Comparison, Sum, postorder
from cpkernel.expressions.extremum import Maximum, Minimum
from cpkernel.expressions.piecewise import Piecewise
from cpkernel.loading.constraint import Holds
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.polyline import Polyline, slopes_of
from scheduling import Model
from scheduling.filtering.tariff import cost_by_start, surcharge
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.objectives.makespan import Makespan
from scheduling.resources.partial_order import ORIGIN, point_of
from scheduling.resources.unary.no_idle import NoIdle
from scheduling.structure.cost import CostReader
from scheduling.structure.forms import Difference
from scheduling.structure.records import Cost, Point, Shape
from scheduling.structure.structure import Structure

LINEAR, HINGE, STEP = map(int, Shape)
HELD = 3  # the difference may not rise; with a negative weight, it may not fall
CURVE = 4  # a function of the difference: the one of the `curves` that the offset names


class Row(NamedTuple):
    """``weight * shape(plus - minus + offset)``, if both points exist. A STEP may not rise."""

    shape: int
    weight: int
    plus: int
    minus: int
    offset: int = 0


class Member(NamedTuple):
    """A point plus an offset; if the point does not exist, ``otherwise``, unless it is infinite."""

    point: int
    offset: int = 0
    otherwise: int = INFINITY


class Extremum(NamedTuple):
    """A point that is the greatest of its members, or with the ``sign`` -1 the least."""

    point: int
    sign: int
    members: Sequence[Member]


class Terms:
    """``rules`` keep the model satisfied, but for its resources, windows and ``unread``
    constraints. ``costs`` has the rows of each cost: if their sum does not rise, nor does the cost.

    A maximum or minimum of times is a further point, past those of the activities. Whatever else is
    not convex is kept from getting worse, by holding the differences that it depends on.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.forms = copy.copy(structure.forms)
        self._extrema_times: dict[int, list[tuple[int, Point]]] = {}
        self.forms.times = ChainMap(self._extrema_times, self.forms.times)  # type: ignore[arg-type]
        self.points = 2 * len(structure.indexed) + 2
        self.extrema: list[Extremum] = []
        self.rules = [
            Row(STEP, 1, self._point(before), self._point(after), delay)
            for before, after, delay in structure.lags
        ]
        self.curves: list[Polyline] = []
        read = Holds | NoIdle  # which the chaining of its resource keeps
        self.unread = [each for each in structure.others if not isinstance(each.constraint, read)]
        self._read_spans()
        for other in structure.others:
            if isinstance(other.constraint, Holds):
                self.rules += self._hold(other.constraint.condition, BELOW)
        amounts = [use.requirement.amount for mode in structure.modes for use in mode.uses]
        amounts += [size for resource in structure.resources for size in resource.expressions()]
        for each in amounts:
            if each.low < each.high:
                self.rules += self._hold(each, EXACT)
        self.costs = [self._read_cost(cost) for cost in structure.costs]

    def exact(self) -> list[bool]:
        """Per extremum, whether a bound cannot stand in for it, as something gains by its slack."""
        pulls = set()  # (point, the direction in which moving it can gain)
        for row in itertools.chain(self.rules, *self.costs):
            sign = 1 if row.weight > 0 else -1
            pulls |= {(row.plus, -sign), (row.minus, sign)}
            if row.shape == CURVE:
                pulls |= {(row.plus, sign), (row.minus, -sign)}
        spans = 2 * len(self.structure.indexed) + 2
        for point, _, members in reversed(self.extrema):
            for way in (1, -1):
                if (point, way) in pulls:
                    pulls |= {(member.point, way) for member in members}
        return [point < spans or (point, sign) in pulls for point, sign, _ in self.extrema]

    def _point(self, point: Point | None) -> int:
        if point is None:
            return ORIGIN
        if point.task < 0:
            return -point.task
        return point_of(self.structure.activity(point), point.at_end)

    def _read_spans(self) -> None:
        for task in self.structure.tasks:
            parts = [self.structure.activity(each) for each in task.parts]
            for end in (False, True) if parts else ():
                members = [Member(point_of(each, end)) for each in parts]
                self.extrema.append(Extremum(point_of(task.activity, end), 2 * end - 1, members))

    def _read_cost(self, cost: Cost) -> list[Row]:
        terms, rows = list(cost.terms), list[Row]()
        rest = list(cost.remainder)
        if cost.makespan:
            rest.append((cost.makespan, cast("Model", self.structure.model).makespan()))
        for weight, expression in rest:
            self._name_extrema(expression)
            if (form := self._difference(expression)) is not None:
                rows.append(self._row(LINEAR, weight * form.factor, form))
                continue
            if curves := self._read_curves(weight, expression):
                rows += curves
                continue
            again = CostReader(self.forms, {}, Sum([(weight, expression)], 0)).cost
            terms += again.terms
            if again.remainder:
                rows += self._hold(expression, ABOVE if weight > 0 else BELOW)
        for shape, weight, plus, minus, offset in terms:
            rows.append(Row(shape, weight, self._point(plus), self._point(minus), offset))
        if sum(abs(row.weight) * self._steepness(row) for row in rows) > MAX_VALUE:
            rows += [row._replace(weight=-row.weight) for row in rows if row.shape == CURVE]
            # That is too much for a flow.
            return [row._replace(shape=HELD, weight=1 if row.weight > 0 else -1) for row in rows]
        return [row for row in rows if row.weight]

    def _read_curves(self, weight: int, expression: Expr) -> list[Row]:
        """For a cost under a tariff, or a piecewise one of whole slopes on a difference."""
        if isinstance(expression, CostOverTime):
            activity, tariff = expression.activity, expression.tariff
            start, end = point_of(activity), point_of(activity, True)
            if activity.duration.low == activity.duration.high and not activity.stretches:
                return [self._curve(cost_by_start(tariff, activity.duration.low), weight, start)]
            line = surcharge(tariff)
            steady = Row(LINEAR, weight * tariff.final, end, start)
            return [self._curve(line, weight, end), self._curve(line, -weight, start), steady]
        if not isinstance(expression, Piecewise):
            return []
        operand, points = expression.parts[0], expression.points
        if (hinged := _hinged(operand)) is not None and points[0][0] >= 0:
            operand = hinged  # it is flat where the hinge is
        form = self._difference(operand)
        if form is None or form.factor != 1 or any(run > 1 for _, run in slopes_of(points)):
            return []
        line = Polyline([(x - form.offset, y) for x, y in points])
        return [self._curve(line, weight, self._point(form.plus), self._point(form.minus))]

    def _curve(self, line: Polyline, weight: int, plus: int, minus: int = ORIGIN) -> Row:
        self.curves.append(line)
        return Row(CURVE, weight, plus, minus, len(self.curves) - 1)

    def _steepness(self, row: Row) -> int:
        return 2 * self.curves[row.offset].steepest if row.shape == CURVE else 1

    def _difference(self, expression: Expr) -> Difference | None:
        if isinstance(expression, Sum):
            return self.forms.difference(expression.terms, expression.constant)
        return self.forms.difference([(1, expression)], 0)

    def _row(self, shape: int, weight: int, form: Difference, offset: int = 0) -> Row:
        return Row(shape, weight, self._point(form.plus), self._point(form.minus), offset)

    def _name_extrema(self, root: Expr) -> None:
        """Give a point to each maximum or minimum of times, so that forms can read it."""
        for node in postorder(root, self.forms.times):
            members: list[Member | None] = []
            if isinstance(node, Makespan):
                members = [Member(point_of(each.activity, True)) for each in self.structure.tasks]
                members.append(Member(ORIGIN))
            elif isinstance(node, Maximum | Minimum):
                members = [self._member(each) for each in node.operands]
            if members and None not in members:
                sign = -1 if isinstance(node, Minimum) else 1
                self.extrema.append(Extremum(self.points, sign, [m for m in members if m]))
                self._extrema_times[id(node)] = [(1, Point(-self.points, range(0), False))]
                self.points += 2

    def _member(self, operand: Expr) -> Member | None:
        if operand.low == operand.high:
            return Member(ORIGIN, operand.low)
        form = self._difference(operand)
        if form is None or form.factor != 1 or form.minus is not None:
            return None
        otherwise = INFINITY if form.otherwise is None else form.otherwise
        return Member(self._point(form.plus), form.offset, otherwise)

    def _hold(self, root: Expr, side: int) -> list[Row]:
        """Rows that keep an expression from rising (for ABOVE), from falling, or from both."""
        self._name_extrema(root)
        rows: list[Row] = []
        stack = [(root, sign) for sign, bit in ((1, ABOVE), (-1, BELOW)) if side & bit]
        seen: set[tuple[int, int]] = set()
        while stack:
            node, sign = stack.pop()
            if (id(node), sign) in seen:
                continue
            seen.add((id(node), sign))
            form = self._difference(node.difference if isinstance(node, Comparison) else node)
            if form is None:
                for operand, slope in zip(node.operands, node.slopes(), strict=True):
                    stack += [(operand, way) for way in (1, -1) if way * sign * slope >= 0]
            elif isinstance(node, Comparison):
                for way, level in _thresholds(node.relation):
                    offset = -((level - form.offset) // form.factor)
                    rows.append(self._row(STEP, way * sign, form, offset))
            else:
                rows.append(self._row(HELD, sign, form))
        return rows


def _hinged(expression: Expr) -> Expr | None:
    """The x of ``maximum(x, 0)``, as in a tardiness."""
    if isinstance(expression, Maximum) and len(expression.parts) == 2:
        inner, floor = expression.parts
        return inner if floor.low == floor.high == 0 else None
    return None


def _thresholds(relation: str) -> list[tuple[int, int]]:
    """A comparison with 0 as a constant plus a sum of ``way * (difference > level)``."""
    steps = {">": [(1, 0)], ">=": [(1, -1)], "<": [(-1, -1)], "<=": [(-1, 0)]}
    return (steps | {"==": [(1, -1), (-1, 0)], "!=": [(-1, -1), (1, 0)]})[relation]
