"""A constraint-programming kernel over integers: models, expressions and propagation."""

from cpkernel import former, hiding
from cpkernel.engine.ints import COMPILED
from cpkernel.errors import Failure, ModelError, SlowWarning
from cpkernel.expressions import BoolExpr, Expr
from cpkernel.expressions.element import element
from cpkernel.expressions.extremum import maximum, minimum
from cpkernel.expressions.logic import all_of, any_of
from cpkernel.expressions.piecewise import piecewise
from cpkernel.loading.constraint import Constraint
from cpkernel.modelling.model import Model
from cpkernel.modelling.solution import Solution
from cpkernel.modelling.store import Change, Store
from cpkernel.user.functions import Demon, Predicate
from cpkernel.user.propagator import UserPropagator
from cpkernel.user.reversible import Reversible
from cpkernel.user.store import PropagatorStore

__version__ = "0.2.0"

former.install()
hiding.warn()

__all__ = [
    "COMPILED",
    "BoolExpr",
    "Change",
    "Constraint",
    "Demon",
    "Expr",
    "Failure",
    "Model",
    "ModelError",
    "Predicate",
    "PropagatorStore",
    "Reversible",
    "SlowWarning",
    "Solution",
    "Store",
    "UserPropagator",
    "all_of",
    "any_of",
    "element",
    "maximum",
    "minimum",
    "piecewise",
]
