"""Choosing and posting the propagators of a unary resource."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from cpkernel.engine.constants import FALSE
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.interval import Interval
from scheduling.filtering.tasks import Tasks, both_ways
from scheduling.resources.occupation import Occupation
from scheduling.resources.orders import Orders
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.unary.neighbours import Neighbours
from scheduling.resources.unary.pairwise import Pairwise
from scheduling.resources.unary.placed import Placed
from scheduling.resources.unary.precedence_graph import PrecedenceGraph
from scheduling.resources.unary.rules import DECIDING, GRAPH, VILIM, make_rule
from scheduling.resources.unary.stated import Stated
from scheduling.resources.unary.successors import MAX_ACTIVITIES, Successors
from scheduling.resources.unary.total_setup import SetupBounds

MAX_GRAPH = 100  # activities, for the precedence graph to be a default rule


class Posting:
    """One unary resource in one loader. Tasks are numbered as in ``Sequenced.activities``."""

    def __init__(self, loader: Loader, unary: Sequenced) -> None:
        self.loader, self.unary = loader, unary
        self.activities = unary.activities()
        self.numbers = {activity: number for number, activity in enumerate(self.activities)}
        self.intervals = [activity.interval(loader) for activity in self.activities]
        self.setups = unary.changeovers() if unary.setups.longest else None
        self.orders = loader.shared(Orders)
        self.linkable = self.orders.wanted and len(self.activities) <= MAX_ACTIVITIES
        self.successors: Successors | None = None

    @staticmethod
    def of(loader: Loader, unary: Sequenced) -> Posting:
        postings = loader.shared(_postings)
        if unary not in postings:
            postings[unary] = Posting(loader, unary)
        return postings[unary]

    def post(self) -> None:
        if self.orders.wanted:
            self.orders.add_all(self.activities)
        if self.setups is not None:
            self._post_setups(self.setups)
        if len(self.activities) > 1:
            self._post_rules()

    def total_setup(self) -> View:
        if self.setups is None:
            return View.of_constant(0)
        total = self.total(self.setups, self.unary.model.latest)
        if self.can_link():
            held = zip(self.activities, self.intervals, strict=True)
            work = [(each.duration.low, View.of_flag(own.present)) for each, own in held]
            self.loader.shared(Occupation).add_total([*work, (1, total)])
        return total

    def total(self, costs: Changeovers, most: int) -> View:
        """The sum over neighbours of setups, or of costs in their place."""
        loader = self.loader
        total = loader.new_variable(0, most)
        tally = SetupBounds(Tasks(loader.trail, self.intervals), costs, total.slot)
        loader.add_propagator(tally)
        if not loader.trail.explaining:
            tally.propagate()  # a store reads the bounds at once
        if self.can_link():
            self.link().post_total(total, costs)
        return total

    def can_link(self) -> bool:
        """Whether successor literals are within the budget."""
        return self.linkable and self.loader.trail.level == 0

    def link(self) -> Successors:
        if self.successors is None:
            setups = self.setups or self.unary.changeovers()
            self.successors = Successors(self.loader, self.activities, setups)
        return self.successors

    def _post_rules(self) -> None:
        selected = self.unary.rules
        decided = self.orders.wanted or self.setups is not None
        given = self.loader.engine, *both_ways(self.loader.trail, self.padded()), self._order_flags
        for name in self._default_rules(decided) if selected is None else selected:
            rule = self._graph() if name == GRAPH else make_rule(name, *given)
            needed = name == "detectable-precedences" and not (decided or self.loader.light)
            rule.redundant = selected is None and not needed
            self.loader.add_propagator(rule)
        if selected is not None and not decided and DECIDING.isdisjoint(selected):
            self.loader.add_propagator(Placed(Tasks(self.loader.trail, self.intervals)))

    def _order_flags(self) -> list[int]:
        pairs = itertools.product(self.activities, repeat=2)
        return [FALSE if one is other else self.orders.before(one, other) for one, other in pairs]

    def _default_rules(self, decided: bool) -> Sequence[str]:
        if not self.loader.learning:
            return (*VILIM, GRAPH) if self._has_precedences() else VILIM
        if self.loader.light:
            return () if decided else ("detectable-precedences",)
        if self.orders.wanted and not self._has_optionals():
            return ("edge-finding",)
        return ("overload", "detectable-precedences", "edge-finding")

    def _has_precedences(self) -> bool:
        """Whether the precedence graph is small, and knows more than single arcs do."""
        if len(self.activities) > MAX_GRAPH:
            return False
        pairs = self.loader.shared(Stated).among(self.activities)
        return any(len(set(ends)) < len(ends) for ends in zip(*pairs, strict=True))

    def _graph(self) -> PrecedenceGraph:
        pairs = itertools.permutations(self.activities if self.orders.wanted else (), 2)
        return PrecedenceGraph(
            *both_ways(self.loader.trail, self.intervals),
            self.loader.engine,
            self.loader.shared(Stated).among(self.activities),
            [self.orders.before(*pair) for pair in pairs],
        )

    def _post_setups(self, setups: Changeovers) -> None:
        loader, intervals = self.loader, self.intervals
        for task, interval in enumerate(intervals):
            loader.set_min(interval.start, setups.least(setups.origin, task))
        if self.orders.wanted:
            for before, after in itertools.permutations(range(len(intervals)), 2):
                flag = self.orders.before(self.activities[before], self.activities[after])
                if (gap := setups.least(before, after)) and flag != FALSE:
                    loader.add_arc(intervals[before].end, intervals[after].start, gap, flag)
        if not self.orders.wanted or self._has_optionals():
            rule = Pairwise(*both_ways(self.loader.trail, intervals), setups)
            rule.redundant = self.orders.wanted
            loader.add_propagator(rule)
        if not setups.exact and self.linkable:
            self.link()
        elif not setups.exact:
            loader.add_propagator(Neighbours(Tasks(loader.trail, intervals), setups))

    def padded(self) -> list[Interval]:
        """The intervals, each with the setup that it needs whichever activity it follows."""
        if self.setups is None:
            return self.intervals
        leads = map(self.setups.lead, range(len(self.intervals)))
        return [
            each._replace(start=each.start.shifted(-lead), duration=each.duration.shifted(lead))
            for each, lead in zip(self.intervals, leads, strict=True)
        ]

    def _has_optionals(self) -> bool:
        return any(activity.optional for activity in self.activities)


def _postings(loader: Loader) -> dict[Sequenced, Posting]:
    return {}
