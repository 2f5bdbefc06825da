"""Reading a cost as a sum of terms on tasks, resources and pairs of times."""

from collections.abc import Mapping

from cpkernel import Expr
from cpkernel.expressions import Comparison, Sum
from cpkernel.expressions.extremum import Absolute, Maximum, Minimum
from scheduling.activities.fallback import Fallback
from scheduling.objectives.makespan import Makespan
from scheduling.resources.resource import Measure, Resource
from scheduling.structure.forms import Difference, Forms
from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Cost, Presence, Shape, Term


class CostReader:
    """``numbers`` gives the number of each resource."""

    def __init__(
        self,
        forms: Forms,
        numbers: Mapping[Resource, int],
        expression: Expr,
        poll: Poll = lambda: None,
    ) -> None:
        self.forms, self.numbers = forms, numbers
        total = Sum.of(expression)
        self.cost = Cost(total.constant)
        for term in polled(total.terms, poll):
            self.pending = [term]
            while self.pending:
                weight, operand = self.pending.pop()
                if not self._read(weight, operand):
                    self.cost.remainder.append((weight, operand))

    def _read(self, weight: int, operand: Expr) -> bool:
        cost = self.cost
        if isinstance(operand, Makespan):
            cost.makespan += weight
        elif isinstance(operand, Measure):
            cost.measures.append((weight, self.numbers[operand.resource]))
        elif id(operand) in self.forms.presences:
            cost.prices.append((weight, self.forms.presences[id(operand)]))
        elif isinstance(operand, Maximum | Minimum):
            return self._read_extremum(weight, operand)
        elif isinstance(operand, Absolute):
            inner = Sum.of(operand.operands[0])
            return self._add(Shape.HINGE, weight, inner) and self._add(
                Shape.HINGE, weight, inner, -1
            )
        elif isinstance(operand, Comparison):
            return self._read_comparison(weight, operand)
        elif isinstance(operand, Fallback) and operand.time.model is operand.default.model is None:
            cost.constant += weight * operand.default.low
            self.pending.append(
                (weight * (operand.time.low - operand.default.low), operand.present)
            )
        else:
            return self._add(Shape.LINEAR, weight, Sum.of(operand))
        return True

    def _read_extremum(self, weight: int, operand: Maximum | Minimum) -> bool:
        if len(operand.operands) != 2:
            return False
        sign = 1 if isinstance(operand, Maximum) else -1
        floor, other = sorted(map(Sum.of, operand.operands), key=lambda part: part.length)
        if floor.length or not self._add(Shape.HINGE, sign * weight, other, sign, floor.constant):
            return False
        self.cost.constant += weight * floor.constant
        return True

    def _read_comparison(self, weight: int, comparison: Comparison) -> bool:
        if comparison.relation in ("==", "!="):
            return False
        sign = 1 if comparison.relation[0] == ">" else -1
        level = -sign if len(comparison.relation) == 2 else 0
        return self._add(Shape.STEP, weight, comparison.difference, sign, level)

    def _add(self, shape: Shape, weight: int, total: Sum, sign: int = 1, level: int = 0) -> bool:
        """Add ``weight * shape(sign * (total - level))``, if that is one term."""
        terms = [(sign * factor, operand) for factor, operand in total.terms]
        form = self.forms.difference(terms, sign * (total.constant - level))
        if form is None or (shape == Shape.HINGE and form.offset % form.factor):
            return False
        if shape == Shape.STEP:
            term = Term(shape, weight, form.plus, form.minus, -(-form.offset // form.factor))
        else:
            term = Term(
                shape, weight * form.factor, form.plus, form.minus, form.offset // form.factor
            )
        self.cost.terms.append(term)
        self._add_absence(shape, weight, form)
        return True

    def _add_absence(self, shape: Shape, weight: int, form: Difference) -> None:
        point = form.plus or form.minus
        if form.otherwise is not None and point is not None:
            value = form.otherwise if shape == Shape.LINEAR else max(form.otherwise, 0)
            if price := weight * (min(value, 1) if shape == Shape.STEP else value):
                self.cost.constant += price
                self.cost.prices.append((-price, Presence(point.task, point.modes)))
