"""Regularity: whether an expression can gain from later times."""

from cpkernel import Expr
from cpkernel.expressions import BELOW, IntVar, Sum, postorder, sides_of
from scheduling.objectives.makespan import Makespan
from scheduling.resources.resource import OrderExpr
from scheduling.structure.structure import Structure


def times_of(structure: Structure) -> list[IntVar]:
    """The starts, and the ends that are variables of their own."""
    ends = (time for each in structure.activities for time in (each.start, each.end))
    return [time for time in ends if isinstance(time, IntVar)]


def favours_late(structure: Structure, expression: Expr, side: int) -> bool:
    """Whether earlier times, with the same durations and orders, might raise it (for ABOVE) or
    lower it (for BELOW)."""
    nodes, times = postorder(expression), structure.forms.times
    sides = sides_of(nodes, side)
    return any(
        sides[id(node)] & BELOW
        if isinstance(node, Makespan) or len(times.get(id(node), ())) == 1
        else is_opaque(node)
        for node in nodes
    )


def is_opaque(node: Expr) -> bool:
    """Whether it is of a kind that may read times without having them as operands."""
    return not (node.operands or isinstance(node, IntVar | Sum | Makespan | OrderExpr))
