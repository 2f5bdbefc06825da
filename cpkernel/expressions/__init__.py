"""Expressions: immutable trees over a model's variables, built with operators."""

from cpkernel.expressions import arithmetic, extremum, logic
from cpkernel.expressions.base import (
    ABOVE,
    BELOW,
    EXACT,
    BoolExpr,
    Expr,
    all_preconditions,
    postorder,
    sides_of,
)
from cpkernel.expressions.comparison import Comparison
from cpkernel.expressions.linear import Sum, as_condition, as_expr
from cpkernel.expressions.variable import BoolVar, IntVar

__all__ = [
    "ABOVE",
    "BELOW",
    "EXACT",
    "BoolExpr",
    "BoolVar",
    "Comparison",
    "Expr",
    "IntVar",
    "Sum",
    "all_preconditions",
    "arithmetic",
    "as_condition",
    "as_expr",
    "extremum",
    "logic",
    "postorder",
    "sides_of",
]
