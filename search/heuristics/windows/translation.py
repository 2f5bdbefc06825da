"""Translation: an expression of a large model, over the variables of a small one."""

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from cpkernel import Expr, all_of, any_of, element, maximum, minimum
from cpkernel.expressions import BoolExpr, Comparison, IntVar, Sum, as_expr, postorder
from cpkernel.expressions.arithmetic import Product, Quotient, Remainder
from cpkernel.expressions.element import Element
from cpkernel.expressions.extremum import Absolute, Maximum, Minimum
from cpkernel.expressions.logic import And, Not, Or, Xor
from cpkernel.expressions.piecewise import Piecewise
from scheduling.activities.fallback import Fallback
from scheduling.activities.timed import FixedEnd
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.resources.unary.of_neighbour import OfNeighbour

Value = Expr | int
Leaf = IntVar | CostOverTime | OfNeighbour  # what the small model must give a meaning


def total(terms: Iterable[tuple[int, Value]], constant: int = 0) -> Expr:
    """A weighted sum, with the sums among its terms opened up."""
    flat: list[tuple[int, Expr]] = []
    for weight, value in terms:
        if isinstance(value, int):
            constant += weight * value
        elif isinstance(value, Sum):
            flat += [(weight * factor, operand) for factor, operand in value.terms]
            constant += weight * value.constant
        else:
            flat.append((weight, value))
    return Sum(flat, constant)


def truth(value: Value) -> BoolExpr | bool:
    return value if isinstance(value, BoolExpr) else value == 1


def _sum(node: Sum, operands: Sequence[Value]) -> Expr:
    return total(zip(node.slopes(), operands, strict=True), node.constant)


def _fallback(node: Fallback, operands: Sequence[Value]) -> Value:
    time, present, default = operands
    if isinstance(present, int):
        return time if present else default
    return element([default, time], present)


_BUILDERS: dict[type, Callable[[Any, Sequence[Any]], Value]] = {
    Sum: _sum,
    FixedEnd: _sum,
    Fallback: _fallback,
    Comparison: lambda node, each: Comparison(_sum(node.difference, each), node.relation, 0),
    Maximum: lambda _, each: maximum(each),
    Minimum: lambda _, each: minimum(each),
    Absolute: lambda _, each: abs(each[0]),
    Product: lambda _, each: as_expr(each[0]) * each[1],
    Quotient: lambda _, each: Quotient(*each),
    Remainder: lambda _, each: Remainder(*each),
    Element: lambda _, each: element(each[:-1], each[-1]),
    Piecewise: lambda node, each: Piecewise(as_expr(each[0]), node.points),
    And: lambda _, each: all_of(map(truth, each)),
    Or: lambda _, each: any_of(map(truth, each)),
    Xor: lambda _, each: operator.xor(*map(truth, each)),
    Not: lambda _, each: as_expr(each[0]) == 0,
}


def can_translate(node: Expr) -> bool:
    """Not what reads a whole resource or model, as the makespan does."""
    return type(node) in _BUILDERS or isinstance(node, Leaf)


def translate(root: Expr, leaf: Callable[[Leaf], Value], values: Sequence[int]) -> Value:
    """``leaf`` gives what stands for each that is met."""
    made: dict[int, Value] = {}
    for node in postorder(root):
        operands: list[Any] = [made[id(each)] for each in node.operands]
        if isinstance(node, Leaf):
            made[id(node)] = leaf(node)
        elif all(isinstance(each, int) for each in operands):
            made[id(node)] = node.compute(values, operands)
        else:
            made[id(node)] = _BUILDERS[type(node)](node, operands)
    return made[id(root)]
