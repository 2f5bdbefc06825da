"""A constraint-programming kernel over integers: models, expressions and propagation."""

from cpkernel.constraint import Constraint
from cpkernel.engine.ints import COMPILED
from cpkernel.errors import Failure, ModelError, SlowWarning
from cpkernel.expressions import BoolExpr, Expr
from cpkernel.model import Model
from cpkernel.solution import Solution
from cpkernel.store import Store

__all__ = [
    "COMPILED",
    "BoolExpr",
    "Constraint",
    "Expr",
    "Failure",
    "Model",
    "ModelError",
    "SlowWarning",
    "Solution",
    "Store",
]
