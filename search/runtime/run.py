"""The run: the state of one solve, which all ways of searching share."""

import collections
import functools
from collections.abc import Callable, Sequence

from cpkernel import Model, Solution
from cpkernel.loading.loader import Loader, collector_paused
from scheduling.structure.structure import Structure, described
from search.runtime.incumbent import Incumbent
from search.runtime.limits import Limits, Stopped
from search.runtime.log import Log
from search.runtime.result import Result, Statistics

ClauseSet = tuple[int, list[int]]  # an engine's fingerprint, and clauses that it learned
MAX_CLAUSE_SETS = 200  # waiting for a worker; older ones are dropped


class Run(Incumbent, Limits):
    """The incumbent within limits. It loads engines, tells the user, and makes the result."""

    def __init__(
        self,
        model: Model,
        time_limit: float | None = None,
        on_solution: Callable[[Result], object] | None = None,
        *,
        work_limit: int | None = None,
        gap: float = 0,
        log: Log | None = None,
    ) -> None:
        Limits.__init__(self, time_limit, work_limit)
        Incumbent.__init__(self, model, gap, self.started)
        self.on_solution = on_solution
        self.log = log
        self.helper_efforts: dict[int, tuple[int, ...]] = {}
        self.sharing = False  # whether there are other workers
        self.learned: list[ClauseSet] = []  # for them
        self.taught = collections.deque[ClauseSet](maxlen=MAX_CLAUSE_SETS)  # by them

    @functools.cached_property
    def structure(self) -> Structure:
        """The description of the model, read when first needed."""
        with collector_paused():
            return Structure(self.model, self.poll)

    def load(self, *, learning: bool = False, light: bool = False) -> Loader:
        loader = Loader(
            self.model,
            optimising=True,
            learning=learning,
            light=light,
            poll=self.poll,
            known={described: self.structure},
        )
        self.engines.append(loader.engine)
        return loader

    def poll(self) -> None:
        super().poll()
        if self.gap and self.is_done():
            raise Stopped
        if self.log is not None:
            self.log.show(self.progress(), self.source)

    def offer(self, values: Sequence[int], source: str = "") -> bool:
        if not super().offer(values, source):
            return False
        if self.on_solution and not self.stopping and self.on_solution(self.result()) is True:
            self.stopping = True
        return True

    def result(self) -> Result:
        """The state so far. The solution passes the checker here."""
        status = self.status()
        solution = None if self.best is None else Solution(self.model, self.best)
        progress = self.progress()
        efforts = zip(self.effort(), *self.helper_efforts.values(), strict=True)
        counts = [*map(sum, efforts), 1 + sum(map(any, self.helper_efforts.values()))]
        return Result(
            status=status,
            solution=solution,
            objectives=tuple(self.model.sense * cost for cost in self.costs),
            bound=progress.bound,
            statistics=Statistics(progress.seconds, self.solutions, *counts),
            history=(*self.history, progress),
        )

    def _record(self) -> None:
        super()._record()
        if self.log is not None:
            self.log.show(self.history[-1], self.source)
