"""A lower bound on a sum from cores (Gange, Berg, Demirović and Stuckey 2020)."""

from collections.abc import Iterator, Sequence

from cpkernel import Expr
from cpkernel.engine.analysis import Analysis
from cpkernel.engine.ints import Ints
from cpkernel.expressions import ABOVE, BELOW, Sum
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.inequality import merge_terms, post_at_most
from cpkernel.view import View
from search.learning.outcomes import EXHAUSTED, FOUND, REFUTED
from search.learning.prover import STEP_WORK, Prover
from search.runtime.run import Run

SPARES = 4  # variables for the sums of cores, per term
CONFLICTS = 15  # for one question, at first
PATIENCE = 20_000_000  # the work without a gain, beyond all work before it, at which it ends


class Cores(Prover):
    """Assumes that every term of the first cost is at its least. A *core* is a set of terms that
    cannot all be. It gives way to a new term, their sum, whose least value search then raises.

    The cost is always ``constant`` plus the terms times their ``weights``. A sum joins the
    assumptions only when the other terms have no more cores, so that cores are small.
    """

    @staticmethod
    def suits(cost: Expr) -> bool:
        """Whether it is mostly a sum of conditions. On times, bisection does as well."""
        operands = Sum.of(cost).operands
        return 2 * sum(each.high - each.low == 1 for each in operands) > max(len(operands), 4)

    def __init__(self, run: Run, seed: int) -> None:
        super().__init__(run, 0, seed)
        total, loader = Sum.of(run.model.costs[0]), self.loader
        views = [(a, loader.view(x, ABOVE if a > 0 else BELOW)) for a, x in total.terms]
        terms, self.constant = merge_terms(views, total.constant)
        self.weights = {view: weight for weight, view in terms}
        self.waiting = set[View]()
        self.spares = [loader.new_variable(-MAX_VALUE, MAX_VALUE) for _ in terms * SPARES]
        self.brancher = self.learner.brancher = self._make_brancher()
        self.analysis = Analysis(self.engine)
        self.conflicts = CONFLICTS
        self.least = 0  # the sum of the last core

    def climb(self) -> Iterator[int]:
        """Yields the work that its engine has done, until it stalls or is long outdone."""
        engine, counted, gained_at, bound = self.engine, 0, self.engine.work, self._bound()
        while self.spares and not self.finished and engine.work < 2 * gained_at + PATIENCE:
            self._refresh()
            if not self.finished:
                self._find_core()
            if self._bound() > bound:
                bound, gained_at = self._bound(), engine.work
            # All that it has deduced holds only for solutions better than the best.
            if self.run.costs:
                self.run.raise_bound(
                    self.best_cost() if self.finished else min(bound, self.best_cost())
                )
            elif not self.finished:
                self.run.raise_bound(bound)
            self.run.spend(100 * len(self.weights))
            yield engine.work - counted + 100 * len(self.weights)
            counted = engine.work
            if counted > 3 * PATIENCE and self.run.bound != bound:
                return

    def _bound(self) -> int:
        self.engine.backtrack(0)
        return self.constant + sum(w * self.loader.min(view) for view, w in self.weights.items())

    def _refresh(self) -> None:
        """At the root, take up the best solution, and cap each term by the gap to it."""
        loader, best = self.loader, self.run.best
        if best is not None:
            if best is not self.followed:
                self.followed = best
                self.brancher.aim_at(Ints.of(self.symmetry.canonical(best)))
            loader.set_max(self.cost, self.best_cost() - 1)
            slack = self.best_cost() - 1 - self._bound()
            for view, weight in self.weights.items():
                loader.set_max(view, loader.min(view) + slack // weight)
        self.finished = not self.engine.propagate()
        if not self.finished:
            self.restarts.begin(self.engine.clauses)

    def _find_core(self) -> None:
        """The heaviest terms are assumed first, so a core tends to hold only those."""
        terms = [view for view in self.weights if view not in self.waiting]
        terms.sort(key=lambda view: -self.weights[view])
        core = self._core(terms)
        if core is None:
            self.conflicts *= 1 if self.waiting else 2
            self.waiting.clear()
            return
        size = len(terms) + 1
        while 1 < len(core) < size:
            size, core = len(core), self._core(core[::-1]) or core
        self.engine.backtrack(0)
        if not self.finished:
            self._exhaust(self._merge(core) if len(core) > 1 else core[0])

    def _core(self, terms: Sequence[View]) -> list[View] | None:
        self.engine.backtrack(0)
        leasts = list(map(self.loader.min, terms))
        assumptions = list(map(View.at_most, terms, leasts))
        if self._ask(assumptions, self.conflicts) != REFUTED:
            return None
        last = self.loader.trail.level
        slot, value = assumptions[last]
        levels = self.analysis.levels_behind(slot ^ 1, 1 - value)
        places = [*(level - 1 for level in sorted(levels)), last]
        self.least = 1 + sum(leasts[place] for place in places)
        return [terms[place] for place in places]

    def _merge(self, core: Sequence[View]) -> View:
        loader, total = self.loader, self.spares.pop()
        loader.set_min(total, self.least)
        loader.set_max(total, sum(map(loader.max, core)))
        post_at_most(loader, [*((1, view) for view in core), (-1, total)], 0)
        self.weights[total] = weight = min(self.weights[view] for view in core)
        self.waiting.add(total)
        for view in core:
            self.weights[view] -= weight
            if not self.weights[view]:
                del self.weights[view]
        return total

    def _exhaust(self, term: View) -> None:
        """Raise its least value by doubling steps, for as long as that is easy."""
        reach = 0
        while reach >= 0 and not self.finished:
            self.engine.backtrack(0)
            self.finished = not self.engine.propagate()
            refuted = self._ask([term.at_most(self.loader.min(term) + reach)], CONFLICTS) == REFUTED
            reach = min(2 * reach + 1, MAX_VALUE) if refuted else reach // 4 - 1

    def _ask(self, assumptions: list[tuple[int, int]], conflicts: int) -> int:
        self.learner.assume(assumptions)
        outcome = self.learner.search(conflicts, STEP_WORK)
        self.finished |= outcome == EXHAUSTED
        if outcome == FOUND:
            self.run.offer(self.loader.values(), "cores")
        return outcome
