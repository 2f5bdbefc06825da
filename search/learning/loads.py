"""The weighted loads of ``search.bounds.loads``, as a redundant constraint on the makespan."""

import attrs

from cpkernel.loading.loader import Loader
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling.filtering.selection import price_of_choice
from scheduling.structure.records import Cost
from scheduling.structure.structure import Structure
from search.bounds.balance import ROUNDS
from search.bounds.demands import Demands
from search.bounds.graph import Graph
from search.bounds.loads import Loads

_MAKESPAN = attrs.astuple(Cost(makespan=1))


def work_of_loads(structure: Structure, stage: int) -> int | None:
    """About that of posting them. None unless the cost is the makespan and there is a choice."""
    if not structure.costs or len(structure.modes) <= len(structure.tasks):
        return None
    is_makespan = attrs.astuple(structure.costs[stage]) == _MAKESPAN
    return 6 * ROUNDS * len(structure.modes) if is_makespan else None


def post_loads(loader: Loader, structure: Structure, makespan: View) -> None:
    """At the root. It rules out the modes that cost too much."""
    poll = loader.engine.poll
    loads = Loads(Graph(structure, poll), Demands(structure, poll))
    if not loads.useful:
        return
    for work in loads.weigh():
        loader.engine.spend(work)
    base, prices, factor = loads.inequality
    if factor * loader.max(makespan) > MAX_VALUE:
        return
    terms = [(-factor, makespan)]
    for task, own in prices.items():
        if min(own) == max(own):
            base += own[0]
        else:
            leaves = (structure.modes[mode].activities[-1] for mode in structure.tasks[task].modes)
            flags = (each.interval(loader).present for each in leaves)
            terms.append((1, price_of_choice(loader, zip(own, flags, strict=True))))
    post_at_most(loader, terms, -base)
