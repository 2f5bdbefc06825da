"""The total cost of the changeovers on a unary resource."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from cpkernel import ModelError
from cpkernel.loading.loader import Loader
from cpkernel.numbers import as_int
from cpkernel.propagators.inequality import post_at_most
from cpkernel.text import printable, quoted
from cpkernel.view import View
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.resource import OrderExpr
from scheduling.resources.sequenced import Sequenced, in_order
from scheduling.resources.unary.posting import Posting
from scheduling.time.setups import Setups

MOST_NEIGHBOURS = 1 << 20
MAX_COST = 1 << 38  # so that no total overflows


class SetupCost(OrderExpr):
    """The sum of the ``costs`` by the families of neighbours. It covers later activities too."""

    __slots__ = ("costs", "machine")

    def __init__(self, machine: Sequenced, costs: object) -> None:
        self.machine, self.costs = machine, _as_costs(costs, machine)
        numbers = [0, *self.costs.values()]
        most = MOST_NEIGHBOURS
        super().__init__(machine.model, most * min(numbers), most * max(numbers))

    @property
    def resource(self) -> Sequenced:
        return self.machine

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        uses = self.machine.requirements
        families = [uses[each].family for each in in_order(uses, values)]
        return sum(self.costs.get(pair, 0) for pair in itertools.pairwise(families))

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        families = [self.machine.requirements[each].family for each in self.machine.activities()]
        return _total(Posting.of(loader, self.machine), families, self.costs, {})

    def __repr__(self) -> str:
        return printable(f"{self.machine.name}.total_setup(costs)")


class PairCost(OrderExpr):
    """The same by the places in ``activities()``, with one more for the beginning. It is made for
    one engine, so it is only ever loaded."""

    __slots__ = ("costs", "machine")

    def __init__(self, machine: Sequenced, costs: Mapping[tuple[int, int], int]) -> None:
        self.machine, self.costs = machine, costs
        numbers, most = [0, *costs.values()], len(machine.requirements)
        super().__init__(machine.model, most * min(numbers), most * max(numbers))

    def load(self, loader: Loader, operands: Sequence[View], side: int) -> View:
        origin = len(self.machine.requirements)
        between = {pair: cost for pair, cost in self.costs.items() if pair[0] != origin}
        firsts = {pair[1]: cost for pair, cost in self.costs.items() if pair[0] == origin}
        return _total(Posting.of(loader, self.machine), range(origin), between, firsts)


def _total(
    posting: Posting, families: Sequence[Any], between: Mapping[Any, int], firsts: Mapping[Any, int]
) -> View:
    """Gains are costs to subtract."""
    loader, totals = posting.loader, []
    for sign in (1, -1):
        parts = ({k: sign * x for k, x in own.items() if sign * x > 0} for own in (between, firsts))
        costs = Setups(next(parts), next(parts), "a cost")
        if costs.longest and families:
            table = Changeovers(costs, families, [0] * len(families))
            totals.append(posting.total(table, costs.longest * len(families)))
        else:
            totals.append(View.of_constant(0))
    paid, gained = totals
    if gained == View.of_constant(0):
        return paid
    net = loader.new_variable(-loader.max(gained), loader.max(paid))
    for sign in (1, -1):
        post_at_most(loader, [(sign, paid), (-sign, gained), (-sign, net)], 0)
    return net


def _as_costs(given: object, machine: Sequenced) -> dict[tuple[Hashable, Hashable], int]:
    owner = f"the setup costs of {machine!r}"
    if not isinstance(given, Mapping):
        raise ModelError(f"{owner} must be a dict, not {quoted(given)}")
    costs = {}
    for pair, cost in given.items():
        if not (isinstance(pair, tuple) and len(pair) == 2):
            raise ModelError(f"{owner} need (before, after) keys, not {quoted(pair)}")
        if type(cost) is not int or abs(cost) > MAX_COST:
            cost = as_int(cost, f"the setup cost of {machine!r} for {quoted(pair)}", MAX_COST)
        costs[pair] = cost
    return costs
