"""Recognising a cost that is a weighted sum of ends or of tardiness."""

from collections.abc import Sequence

from cpkernel import Expr
from cpkernel.expressions import Sum
from cpkernel.expressions.extremum import Maximum
from cpkernel.numbers import MAX_VALUE
from scheduling import Activity
from scheduling.time.times import MAX_TIME

Term = tuple[int, int, int]  # (operation, due date, weight)


def lateness_terms(cost: Expr, operations: Sequence[Activity]) -> list[Term] | None:
    """Terms whose weighted tardiness is the cost, up to a constant; None if there are none."""
    times = {}
    for number, operation in enumerate(operations):
        times[id(operation.end)] = number, 0
        if operation.duration.low == operation.duration.high:
            times[id(operation.start)] = number, operation.duration.low
    terms = []
    for weight, operand in Sum.of(cost).terms:
        late = Sum.of(operand)
        if isinstance(operand, Maximum) and len(operand.operands) == 2:
            floor, late = sorted(map(Sum.of, operand.operands), key=lambda part: part.length)
            late = Sum.of(late - floor)
        if weight <= 0 or late.slopes() != [1] or id(late.operands[0]) not in times:
            return None
        number, duration = times[id(late.operands[0])]
        due = duration - late.constant if isinstance(operand, Maximum) else 0
        terms.append((number, max(0, min(due, MAX_TIME)), weight))
    return terms if terms and sum(term[2] for term in terms) * MAX_TIME <= MAX_VALUE else None
