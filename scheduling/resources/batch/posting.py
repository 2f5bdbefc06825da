"""Choosing and posting the propagators of a batch resource."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

from cpkernel.loading.loader import Loader
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.edge_finding import EdgeFinding
from scheduling.resources.batch.fixed_neighbours import FixedNeighbours
from scheduling.resources.batch.members import Members
from scheduling.resources.batch.neighbours import Neighbours
from scheduling.resources.batch.not_before import NotBefore
from scheduling.resources.batch.not_first import NotFirst
from scheduling.resources.batch.overload import Overload
from scheduling.resources.batch.packing import WHOLE, best_shares
from scheduling.resources.batch.pair_flags import PairFlags
from scheduling.resources.batch.pairwise import Pairwise
from scheduling.resources.batch.precedence_graph import PrecedenceGraph
from scheduling.resources.batch.rule import BatchRule
from scheduling.resources.batch.setup_tables import SetupTables
from scheduling.resources.batch.side import Side

# In the order of Algorithm 4.6 of Vilím 2007, which their priorities keep.
RULES: dict[str, Callable[[Side, Side], BatchRule]] = {
    "overload": Overload,
    "not-first-not-last": NotFirst,
    "precedence-graph": PrecedenceGraph,
    "edge-finding": EdgeFinding,
    "not-before-not-after": NotBefore,
}
# The most activities for which a resource...
MAX_DETOURED = 100  # seeks detours for all pairs, in a light engine
MAX_CHECKED = 300  # checks overloads under learning
MAX_ORDERED = 500  # follows chains of precedences


class Posting:
    """One batch resource in one loader, with order flags or without. Tasks are numbered as in
    ``Members.tasks``, which must not be empty."""

    def __init__(self, loader: Loader, batch: Members, flagged: bool) -> None:
        self.loader, self.batch, self.flagged = loader, batch, flagged
        self.activities, self.families = batch.tasks(), batch.families()
        self.shortest, self.earliest = batch.shortest_setups()
        self.ahead, self.behind = make_sides(loader, batch, self.families, self.shortest)

    def post(self) -> None:
        for activity, family in zip(self.activities, self.ahead.family.tolist(), strict=True):
            self.loader.set_min(activity.interval(self.loader).start, self.earliest[family])
        self._post_pairs()
        self._post_neighbours()
        self._post_rules()

    def _post_pairs(self) -> None:
        pairs = PairFlags(self.loader, self.activities, self.ahead, self.behind)
        if len(self.activities) <= MAX_ORDERED:
            pairs.post_precedences()
        if self.flagged:
            pairs.post_choices()
        else:
            self.loader.add_propagator(Pairwise(self.ahead, self.behind))

    def _post_neighbours(self) -> None:
        """Needed only where the other rules see less than the given setups."""
        loader, setups, families = self.loader, self.batch.setups, self.families
        given = [[setups.between(one, other) for other in families] for one in families]
        initial = [setups.initial(family) for family in families]
        loader.engine.spend(10 * len(families) ** 2)
        if (given, initial) == (self.shortest, self.earliest):
            return
        if loader.light and len(self.activities) > MAX_DETOURED:
            changeovers = self.batch.changeovers(self.activities)
            loader.add_propagator(FixedNeighbours(self.ahead.tasks, changeovers))
        else:
            loader.add_propagator(Neighbours(self.ahead, given, initial))

    def _post_rules(self) -> None:
        if self.batch.rules is not None:
            for name in self.batch.rules:
                self.loader.add_propagator(RULES[name](self.ahead, self.behind))
        elif not self.loader.learning:
            for rule in RULES.values():
                self._post_redundant(rule(self.ahead, self.behind))
        elif self.flagged and len(self.activities) <= MAX_CHECKED:
            self._post_redundant(Overload(self.ahead, self.behind))
            self._post_packing()

    def _post_packing(self) -> None:
        """Overload checking once more, on amounts that count wasted room, if there are such."""
        side, families = self.ahead, self.ahead.family.tolist()
        shares = best_shares(families, side.amount.tolist(), side.capacity)
        if shares is not None:
            durations = side.duration.tolist()
            packed = Side(side.engine, side.tasks, families, shares, durations, WHOLE, side.setups)
            self._post_redundant(Overload(packed, packed))

    def _post_redundant(self, rule: BatchRule) -> None:
        rule.redundant = True
        self.loader.add_propagator(rule)


def make_sides(
    loader: Loader, batch: Members, families: Sequence[Hashable], rows: Sequence[Sequence[int]]
) -> tuple[Side, Side]:
    """The resource for its rules, forwards and mirrored, with these setups between families."""
    activities, numbers = batch.tasks(), {family: index for index, family in enumerate(families)}
    intervals = [activity.interval(loader) for activity in activities]
    ahead, behind = (
        Side(
            loader.engine,
            Tasks(loader.trail, each),
            [numbers[batch.requirements[activity].family] for activity in activities],
            [batch.amount(activity) for activity in activities],
            [batch.durations[family] for family in families],
            batch.capacity,
            SetupTables(matrix),
        )
        for each, matrix in (
            (intervals, rows),
            ([interval.mirrored() for interval in intervals], list(zip(*rows, strict=True))),
        )
    )
    return ahead, behind
