"""The filtering rules of the unary resource, by the names that select them."""

from collections.abc import Callable

from cpkernel.engine.engine import Engine
from scheduling.rule import Rule
from scheduling.tasks import Tasks
from scheduling.unary.detectable import DetectablePrecedences
from scheduling.unary.edge_finding import EdgeFinding
from scheduling.unary.energetic import Energetic
from scheduling.unary.energetic_iterated import IteratedEnergetic
from scheduling.unary.jackson import JacksonEdgeFinding
from scheduling.unary.lattice import LatticeEdgeFinding
from scheduling.unary.not_first import QuadraticNotFirst
from scheduling.unary.not_last import NotLast
from scheduling.unary.nuijten import QuadraticEdgeFinding
from scheduling.unary.overload import Overload
from scheduling.unary.pairwise import Pairwise
from scheduling.unary.timetable import TimeTable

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
GRAPH = "precedence-graph"  # which needs more than the tasks
NAMES = (*RULES, *COSTLY, GRAPH)
VILIM = ("overload", "detectable-precedences", "not-first-not-last", "edge-finding")
# Those that reject every overlap of fixed tasks.
DECIDING = frozenset({"detectable-precedences", "pairwise"})


def make_rule(name: str, engine: Engine, forward: Tasks, backward: Tasks) -> Rule:
    if name in COSTLY:
        return COSTLY[name](engine, forward, backward)
    return RULES[name](forward, backward)
