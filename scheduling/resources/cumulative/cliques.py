"""Disjunctive cliques: redundant unary resources over activities of which no two can overlap."""

from __future__ import annotations

import itertools

from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import scheduling_model
from scheduling.filtering.tasks import both_ways
from scheduling.resources.cumulative.incompatible import IncompatiblePairs
from scheduling.resources.orders import Orders
from scheduling.resources.unary.edge_finding import EdgeFinding

MAX_CLIQUES = 2
MAX_CANDIDATES = 100
MAX_SEEDS = 200


def post_cliques(loader: Loader) -> None:
    """Run unary edge finding on the longest cliques, whichever resources or precedences keep their
    members apart. O(n log n) per clique and monotonic, but the search rations it."""
    if not loader.shared(Orders).wanted or not loader.shared(IncompatiblePairs).clashes:
        return
    for clique in _longest_cliques(loader):
        intervals = [activity.interval(loader) for activity in clique]
        rule = EdgeFinding(*both_ways(loader.trail, intervals))
        rule.redundant = True
        loader.add_propagator(rule)


def _longest_cliques(loader: Loader) -> list[list[Activity]]:
    """Grow one from each pair that clashes on a resource, taking the longest activities first."""
    pairs = loader.shared(IncompatiblePairs)
    sure = [e for e in scheduling_model(loader).activities if e.duration.low and not e.optional]
    sure = sorted(sure, key=lambda each: -each.duration.low)[:MAX_CANDIDATES]
    apart, seeds = [0] * len(sure), []
    for (first, one), (second, other) in itertools.combinations(enumerate(sure), 2):
        if clashing := (one, other) in pairs.clashes:
            seeds.append((first, second))
        if clashing or pairs.chained(one, other):
            apart[first] |= 1 << second
            apart[second] |= 1 << first
    lengths: dict[tuple[int, ...], int] = {}
    for first, second in seeds[:MAX_SEEDS]:
        members, common = [first, second], apart[first] & apart[second]
        while common:
            members.append((common & -common).bit_length() - 1)
            common &= apart[members[-1]]
        if len(members) > 2:
            lengths[tuple(sorted(members))] = sum(sure[each].duration.low for each in members)
    longest = sorted(lengths, key=lambda members: -lengths[members])[:MAX_CLIQUES]
    return [[sure[each] for each in members] for members in longest]
