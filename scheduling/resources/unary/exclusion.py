"""Preemptive cliques: whole activities of which no two can work at once, whatever their pieces."""

from __future__ import annotations

import itertools

from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import scheduling_model
from scheduling.filtering.tasks import both_ways
from scheduling.preemptive.pieces import Pieced
from scheduling.resources.unary.mixed_edge_finding import MixedEdgeFinding
from scheduling.resources.unary.stated import Stated

MAX_CANDIDATES = 100
MAX_CLIQUES = 4


def post_exclusions(loader: Loader) -> None:
    """Run preemptive edge finding on the longest cliques that no one machine holds. Resources and
    precedences keep their members apart. Call it through ``loader.shared``, for once in all."""
    resources = [each for each in scheduling_model(loader).resources if each.allows_pauses]
    if loader.light or not any(each.chain for r in resources for each in r.released):
        return
    uses = [[use for use in r.stated_uses() if use.activity.duration.low] for r in resources]
    users = {use.activity for own in uses for use in own}
    longest = sorted(users, key=lambda each: (-each.duration.low, each.index))[:MAX_CANDIDATES]
    apart: dict[Activity, set[Activity]] = {each: set() for each in longest}
    pairs = [(longest[a], longest[b]) for a, b in Stated(loader).among(longest, transitive=True)]
    for resource, own in zip(resources, uses, strict=True):
        for one, other in itertools.combinations([use for use in own if use.activity in apart], 2):
            if one.amount.low + other.amount.low > resource.ceiling:
                pairs.append((one.activity, other.activity))
    for first, second in pairs:
        apart[first].add(second)
        apart[second].add(first)
    machines = [{*r.requirements, *r.released} for r in resources if r.disjunctive]
    cliques = [c for c in _cliques(apart) if not any(each.issuperset(c) for each in machines)]
    cliques.sort(key=lambda members: -sum(each.duration.low for each in members))
    for members in cliques[:MAX_CLIQUES]:
        _post(loader, members)


def _cliques(apart: dict[Activity, set[Activity]]) -> list[list[Activity]]:
    """Grow one from each activity and each of its first neighbours, in the order of the keys."""
    found = {}
    for first, neighbours in apart.items():
        ordered = [each for each in apart if each in neighbours]
        for second in ordered[:10]:
            members, common = [first, second], neighbours & apart[second]
            for each in ordered:
                if each in common:
                    members.append(each)
                    common = common & apart[each]
            found[frozenset(members)] = members
    return list(found.values())


def _post(loader: Loader, members: list[Activity]) -> None:
    solid = [each.interval(loader) for each in members if not isinstance(each, Pieced)]
    elastic = [
        each.interval(loader)._replace(duration=each.work(loader))
        for each in members
        if isinstance(each, Pieced)
    ]
    rule = MixedEdgeFinding(*both_ways(loader.trail, solid + elastic), len(solid))
    rule.redundant = True
    loader.add_propagator(rule)
