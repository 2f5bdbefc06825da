"""The filtering rules of the unary resource, by the names that select them."""

from collections.abc import Callable

from scheduling.rule import Rule
from scheduling.tasks import Tasks
from scheduling.unary.detectable import DetectablePrecedences
from scheduling.unary.edge_finding import EdgeFinding
from scheduling.unary.not_last import NotLast
from scheduling.unary.overload import Overload
from scheduling.unary.pairwise import Pairwise

RULES: dict[str, Callable[[Tasks, Tasks], Rule]] = {
    "overload": Overload,
    "detectable-precedences": DetectablePrecedences,
    "not-first-not-last": NotLast,
    "edge-finding": EdgeFinding,
    "pairwise": Pairwise,
}
VILIM = ("overload", "detectable-precedences", "not-first-not-last", "edge-finding")
# Those that reject every overlap of fixed tasks.
DECIDING = frozenset({"detectable-precedences", "pairwise"})
