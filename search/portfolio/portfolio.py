"""The portfolio, which shares one worker's effort among strategies."""

from collections.abc import Callable

import attrs

from scheduling import Model
from search.heuristics.greedy.start import start_greedily
from search.heuristics.local.annealing import Annealing
from search.heuristics.local.extraction import Extraction, Unsuitable
from search.heuristics.local.local_search import LocalSearch
from search.heuristics.neighbourhood.improver import Improver
from search.learning.prover import Prover
from search.runtime.run import Run
from search.runtime.strategy import Strategy

LARGE = 500  # variables, from where a dive finds a first solution sooner than learning does
MANY = 100  # activities, from where a greedy draft does so
LOADING = 1500  # about the work of loading one constraint into an engine


@attrs.define
class Share:
    """A strategy, made when its first turn comes, and its account."""

    make: Callable[[], Strategy]
    turn: float  # the lowest goes next; work moves it on, the less the more weight it has
    strategy: Strategy | None = None
    work: int = 0
    paid: int = 0  # its work when it last improved the solution


class Portfolio:
    """Gives turns by weight, and measures in work rather than time, so that runs repeat.

    A strategy weighs the more, the larger the part of its work that came before its last
    improvement. Learning also weighs by how near a proof looks. ``helper`` is 0 in the calling
    process; the odd ones leave distant proofs to the others.
    """

    def __init__(self, run: Run, seed: int, helper: int = 0) -> None:
        self.run = run
        self.seed = seed + 7919 * helper
        self.zeal = 0.05 if helper % 2 else 1.0
        self.stage = 0
        self.led_by_local = False
        self.shares = self._plan()

    def step(self) -> None:
        run = self.run
        share = min(self.shares, key=lambda each: each.turn)
        work, solutions = run.total_work(), run.solutions
        if share.strategy is None:
            share.strategy = share.make()
        if not share.strategy.finished:
            share.strategy.step()
        work = run.total_work() - work + 1000
        share.work += work
        if run.solutions > solutions:
            share.paid = share.work
        share.turn += work / self._weight(share)
        if share.strategy.finished or (
            self.stage == 0 and len(run.costs) > 1 and run.meets_bound()
        ):
            self._finish_stage()

    def _weight(self, share: Share) -> float:
        recency = min((share.paid + 200_000) / share.work, 1)
        if isinstance(share.strategy, Prover):
            promise = share.strategy.promise()
            # Workers that share clauses all join in a proof that looks near.
            joint = promise**2 if self.run.sharing else 0
            return self.zeal * (0.03 + promise + 0.2 * recency**2) + joint
        if isinstance(share.strategy, LocalSearch):
            return 0.15 + recency
        return 0.02 + 0.5 * recency**2 if self.led_by_local else 0.15 + recency**2

    def _plan(self) -> list[Share]:
        run, model, stage, seed = self.run, self.run.model, self.stage, self.seed
        local = self._local_search() if stage == 0 else None
        # On the makespan, local search leaves little for neighbourhood search to find.
        self.led_by_local = local is not None and not isinstance(local.method, Annealing)
        shares = [] if local is None else [Share(lambda: local, 0)]
        # An engine waits until others have done about as much as its loading will cost.
        loading = LOADING * len(model.constraints)
        large = len(model.variables) > LARGE
        if run.best is None and isinstance(model, Model) and len(model.activities) > MANY:
            start_greedily(run, model, seed)
        shares.append(Share(lambda: Prover(run, stage, seed), loading if local or large else 0))
        if model.costs or large:
            wait = 20 * loading + 5_000_000 if self.led_by_local else 0 if large else 2_000_000
            shares.append(Share(lambda: Improver(run, stage, seed), wait))
        return shares

    def _local_search(self) -> LocalSearch | None:
        """Where it applies it gives the first schedule. It is kept if it knows the cost."""
        model = self.run.model
        if not isinstance(model, Model):
            return None
        try:
            local = LocalSearch(self.run, Extraction(model, self.run.poll), self.seed)
        except Unsuitable:
            return None
        return local if local.fits else None

    def _finish_stage(self) -> None:
        run = self.run
        self.stage += 1
        if run.costs:
            run.raise_bound(run.costs[0])
        if run.best is None or self.stage >= len(run.costs):
            run.proved = True
        else:
            self.shares = self._plan()
