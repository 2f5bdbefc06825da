"""Regrouping a cost: its terms on the neighbours of one machine become one total.

Any one activity may be the first and pay nothing, so the terms alone have no bound. The total knows
that only one is.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

from cpkernel import Expr
from cpkernel.expressions import Sum
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.unary.of_neighbour import Adjacent, OfNeighbour
from scheduling.resources.unary.setup_cost import MAX_COST, PairCost
from scheduling.resources.unary.successors import MAX_ACTIVITIES

Terms = Sequence[tuple[int, OfNeighbour]]


def regrouped(cost: Expr) -> Expr:
    """An equal expression, for an engine."""
    if not (isinstance(cost, Sum) and any(isinstance(x, OfNeighbour) for x in cost.operands)):
        return cost
    terms, on_machines = [], defaultdict[Sequenced, list[tuple[int, OfNeighbour]]](list)
    for weight, term in cost.terms:
        if isinstance(term, OfNeighbour) and len(term.machine.requirements) <= MAX_ACTIVITIES:
            on_machines[term.machine].append((weight, term))
        else:
            terms.append((weight, term))
    constant = cost.constant
    for machine, own in on_machines.items():
        activities = machine.activities()
        prices, end = prices_of(machine, own), len(activities)
        if len(own) < end or max(map(abs, prices.values()), default=0) > MAX_COST // end:
            terms += own
            continue
        constant += sum(weight * term.values.absent for weight, term in own)
        for before, activity in enumerate(activities):
            if price := prices.pop((before, end), 0):
                terms.append((price, Adjacent(machine, activity, True, None, "is_last(...)")))
        terms.append((1, PairCost(machine, prices)))
    return Sum(terms, constant)


def prices_of(machine: Sequenced, terms: Terms) -> Counter[tuple[int, int]]:
    """What weighted terms add, for each two neighbours, to their values if all were absent.

    Activities go by their places in ``activities()``, and one more stands for the two ends.
    """
    activities, prices = machine.activities(), Counter[tuple[int, int]]()
    places = {activity: place for place, activity in enumerate(activities)}
    for weight, term in terms:
        own = places[term.activity]
        for other, value in term.changes(activities):
            if other != own:
                prices[(own, other) if term.is_next else (other, own)] += weight * value
    return prices
