"""The filtering rules of the unary resource, by the names that select them."""

from collections.abc import Callable

from cpkernel.engine.engine import Engine
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.detectable import DetectablePrecedences
from scheduling.resources.unary.edge_finding import EdgeFinding
from scheduling.resources.unary.energetic import Energetic
from scheduling.resources.unary.energetic_iterated import IteratedEnergetic
from scheduling.resources.unary.jackson import JacksonEdgeFinding
from scheduling.resources.unary.lattice import LatticeEdgeFinding
from scheduling.resources.unary.not_first import QuadraticNotFirst
from scheduling.resources.unary.not_last import NotLast
from scheduling.resources.unary.nuijten import QuadraticEdgeFinding
from scheduling.resources.unary.ordering import OrderingRule
from scheduling.resources.unary.overload import Overload
from scheduling.resources.unary.pairwise import Pairwise
from scheduling.resources.unary.timetable import TimeTable
from scheduling.resources.unary.tuples import Tuples
from scheduling.resources.unary.unranked import InputOutput

RULES: dict[str, Callable[[Tasks, Tasks], Rule]] = {
    "overload": Overload,
    "detectable-precedences": DetectablePrecedences,
    "not-first-not-last": NotLast,
    "edge-finding": EdgeFinding,
    "pairwise": Pairwise,
    "time-table": TimeTable,
}
COSTLY: dict[str, Callable[[Engine, Tasks, Tasks], Rule]] = {
    "edge-finding-jackson": JacksonEdgeFinding,
    "edge-finding-quadratic": QuadraticEdgeFinding,
    "edge-finding-lattice": LatticeEdgeFinding,
    "not-first-not-last-quadratic": QuadraticNotFirst,
    "energetic": Energetic,
    "energetic-iterated": IteratedEnergetic,
}
# Those that get an order literal for each pair, which brings the pairwise rule with it.
ORDERING: dict[str, Callable[[Engine, Tasks, Tasks], OrderingRule]] = {
    "input-output": InputOutput,
    "input-output-tuples": Tuples,
    "ordering-quadratic": QuadraticEdgeFinding,
    "ordering-lattice": LatticeEdgeFinding,
}
GRAPH = "precedence-graph"  # which needs more than the tasks
NAMES = (*RULES, *COSTLY, *ORDERING, GRAPH)
VILIM = ("overload", "detectable-precedences", "not-first-not-last", "edge-finding")
# Those that reject every overlap of fixed tasks.
DECIDING = frozenset({"detectable-precedences", "pairwise"})


def make_rule(
    name: str, engine: Engine, forward: Tasks, backward: Tasks, orders: Callable[[], list[int]]
) -> Rule:
    """``orders`` makes the order literals, row by row."""
    if name in ORDERING:
        rule = ORDERING[name](engine, forward, backward)
        rule.use_orders(orders())
        return rule
    if name in COSTLY:
        return COSTLY[name](engine, forward, backward)
    return RULES[name](forward, backward)
