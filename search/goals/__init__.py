"""Goals: depth-first searches that do exactly what they say, for ``solve`` and ``solutions``."""

from search.goals.composition import (
    and_,
    branch,
    complete,
    fail,
    limit,
    limited_discrepancy,
    optimize,
    or_,
    restart,
    succeed,
)
from search.goals.goal import Goal
from search.goals.schedules import build_batches, rank_ends, rank_first, set_times
from search.goals.variables import instantiate, split

__all__ = [
    "Goal",
    "and_",
    "branch",
    "build_batches",
    "complete",
    "fail",
    "instantiate",
    "limit",
    "limited_discrepancy",
    "optimize",
    "or_",
    "rank_ends",
    "rank_first",
    "restart",
    "set_times",
    "split",
    "succeed",
]
