"""The subproblem: one fragment, searched by learning in an engine that holds all the rest."""

from collections.abc import Sequence

from cpkernel.engine.constants import DECISION, INFINITY, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from search.heuristics.neighbourhood.holding import Holding
from search.heuristics.neighbourhood.pairs import Pairs
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED
from search.learning.styles import FREE, HIGH, LOW, choose_styles, timing_of


class Subproblem:
    """Level 1 holds the rest, and counts as the root for learning.

    Kept activities that start after the fragment are not branched on while they can all simply
    start as early as possible.
    """

    def __init__(self, loader: Loader, cost: View, holding: Holding, seed: int) -> None:
        self.loader, self.engine, self.trail = loader, loader.engine, loader.trail
        self.cost, self.holding, self.seed = cost, holding, seed
        self.ordered = all(each.pairwise for each in holding.fragment.chainings)
        self.styles = choose_styles(loader, self.ordered)
        self.variables = Ints.of([slot >> 1 for slot in self.styles])
        self.rows = Ints(self.trail.bounds.size >> 1)  # per variable: the row whose time it is
        for point in range(2, self.holding.slots.size):
            self.rows.data[self.holding.slots.data[point] >> 1] = point >> 1
        self.deferred = Ints()
        self.flags = Ints()  # a stock, which grows when a fragment needs more
        self._stock(0)
        self.trail.base = 1

    def aim_at(self, values: Sequence[int]) -> None:
        self.brancher.aim_at(Ints.of(values))

    def open(self, how: int, size: int, limit: int, guided: bool) -> int:
        """Post the fragment last chosen, and a limit on the cost. EXHAUSTED if that fails."""
        while True:
            self.engine.push()
            self.holding.hold(how, size)
            self.demand(limit)
            if not self.engine.propagate():
                return EXHAUSTED
            self._defer()
            self._style_others(limit < INFINITY)
            self.brancher.reset()
            self.brancher.faithful = guided
            if self.pairs.post(guided):
                return PAUSED
            self.close()
            self._stock(2 * self.pairs.used)

    def open_whole(self) -> None:
        """Hold nothing, and leave the resources to their propagators."""
        self.engine.push()
        self.deferred.size = self.brancher.variables.size = self.pairs.used = 0
        for index in range(self.variables.size):
            self.brancher.variables.push(self.variables.data[index])
        self._style_others(False)
        self.brancher.reset()
        self.brancher.faithful = False

    def demand(self, limit: int) -> None:
        self.engine.backtrack(1)
        if limit < INFINITY:
            slot, value = self.cost.at_most(limit)
            self.trail.tighten(slot, value, DECISION)

    def search(self, conflicts: int, work: int) -> int:
        outcome = self._learn(conflicts, work)
        if outcome == FOUND and not self._rush():
            while self.deferred.size:
                variable = self.deferred.pop()
                self.brancher.variables.push(variable)
                self.brancher.activities.data[variable] = self._urgency(variable)
                self.brancher.vsids.heap.insert(variable)
            return self._learn(max(conflicts >> 1, 1), work)
        return outcome

    def close(self) -> None:
        self.pairs.retract()
        self.holding.restore()

    def _learn(self, conflicts: int, work: int) -> int:
        """The engine does not count the scanning of arcs that push nothing, of which order
        literals bring many."""
        decisions = self.engine.decisions
        outcome = self.learner.search(conflicts, work)
        self.engine.work += (self.engine.decisions - decisions) * min(self.pairs.used, 1500)
        return outcome

    def _stock(self, count: int) -> None:
        while self.flags.size < count:
            self.flags.push(self.engine.add_variable(0, 1, TRUE))
        self.brancher = Brancher(self.engine, self.styles, self.seed)
        self.brancher.timing = timing_of(self.loader, self.cost)
        self.learner = Learner(self.engine, self.brancher)
        self.pairs = Pairs(self.holding, self.brancher, self.flags)
        self.aim_at(self.holding.order.values)
        self.engine.spend(10 * self.trail.bounds.size)

    def _style_others(self, thrifty: bool) -> None:
        """Until there is a solution, a variable such as a capacity follows the guide, or else goes
        the way that the cost does not want, where a solution is likelier."""
        guided = len(self.holding.order.values) > 0
        for place in range(self.holding.others.size):
            variable = self.holding.others.data[place] + 1
            style = self.styles.get(2 * variable, FREE)
            if not thrifty:
                style = FREE if guided else {LOW: HIGH, HIGH: LOW}.get(style, style)
            self.brancher.styles.data[variable] = style

    def _defer(self) -> None:
        holding, branched = self.holding, self.brancher.variables
        late = holding.last + ((holding.last - holding.first) >> 2)
        if self.ordered or self.brancher.timing is not None:
            late = INFINITY
        self.deferred.size = branched.size = 0
        for index in range(self.variables.size):
            variable = self.variables.data[index]
            if self.trail.is_settled(2 * variable):
                continue
            row = self.rows.data[variable]
            if row and holding.order.kept.data[row] and holding.order.times.data[2 * row] > late:
                self.deferred.push(variable)
            else:
                branched.push(variable)
        self.engine.spend(2 * self.variables.size + 10 * branched.size)

    def _urgency(self, variable: int) -> int:
        """Earliest first, and below any variable that a conflict has met."""
        times, last = self.holding.order.times.data, self.holding.fragment.last
        return (1 << 15) - (times[2 * self.rows.data[variable]] << 14) // (times[2 * last + 1] + 1)

    def _rush(self) -> bool:
        if self.deferred.size == 0:
            return True
        self.engine.push()
        for index in range(self.deferred.size):
            slot = 2 * self.deferred.data[index]
            self.trail.tighten(slot + 1, -self.trail.bound(slot), DECISION)
        if self.engine.propagate():
            return True
        self.engine.backtrack(self.trail.level - 1)
        return False
