"""Expressions: immutable trees over a model's variables, built with operators.

The names below are for the three packages. Users import theirs from ``cpkernel``.
"""

from cpkernel.expressions import arithmetic as arithmetic
from cpkernel.expressions import extremum as extremum
from cpkernel.expressions import logic as logic
from cpkernel.expressions.base import ABOVE as ABOVE
from cpkernel.expressions.base import BELOW as BELOW
from cpkernel.expressions.base import EXACT as EXACT
from cpkernel.expressions.base import BoolExpr as BoolExpr
from cpkernel.expressions.base import Expr as Expr
from cpkernel.expressions.base import all_nodes as all_nodes
from cpkernel.expressions.base import all_preconditions as all_preconditions
from cpkernel.expressions.base import postorder as postorder
from cpkernel.expressions.base import sides_of as sides_of
from cpkernel.expressions.comparison import Comparison as Comparison
from cpkernel.expressions.linear import Sum as Sum
from cpkernel.expressions.linear import as_condition as as_condition
from cpkernel.expressions.linear import as_expr as as_expr
from cpkernel.expressions.variable import BoolVar as BoolVar
from cpkernel.expressions.variable import IntVar as IntVar
