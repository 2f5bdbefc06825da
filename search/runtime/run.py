"""The state of one solve that all ways of searching share: limits, best solution and bound."""

import collections
import contextlib
import functools
import math
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence

from cpkernel import Model, Solution
from cpkernel.engine.engine import Engine
from cpkernel.loading.loader import Loader
from scheduling.structure.structure import Structure
from search.runtime.log import Log
from search.runtime.result import Progress, Result, Statistics, Status

Lesson = tuple[int, list[int]]  # an engine's fingerprint, and clauses that it learned
MAX_LESSONS = 200  # waiting for a worker; older ones are dropped


class Stopped(BaseException):
    """Unwinds a search at a limit. Users' ``except Exception`` must not swallow it."""


class Run:
    """A search gives it solutions and bounds, all as costs to minimise, and it makes the result."""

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
        self.model = model
        self.started = time.monotonic()
        self.deadline = None if time_limit is None else self.started + time_limit
        self.on_solution = on_solution
        self.work_limit = work_limit
        self.gap = gap
        self.log = log
        self.stopping = False
        self.best: Sequence[int] | None = None  # values of the model's variables
        self.guide: Sequence[int] | None = None  # the same, for nearly a solution
        self.costs: tuple[int, ...] = ()
        self.bound: int | None = None  # on the first cost
        self.proved = False  # that nothing beats `best`, or without it that there is no solution
        # If the engines miss solutions, their bounds and proofs steer the search but are not told.
        self.complete = model.incompleteness() is None
        self.certain = -math.inf  # what is told instead; infinite if there is no solution
        self.engines: list[Engine] = []
        self.solutions = 0
        self.failures = 0  # besides the engines' own conflicts
        self.restarts = 0
        self.work = 0  # besides the engines'
        self.helper_efforts: dict[int, tuple[int, ...]] = {}
        self.sharing = False  # whether there are other workers
        self.learned: list[Lesson] = []  # for them
        self.taught: collections.deque[Lesson] = collections.deque(maxlen=MAX_LESSONS)  # by them
        self.history: list[Progress] = []

    @functools.cached_property
    def structure(self) -> Structure:
        """The description of the model, read when first needed."""
        return Structure(self.model, self.poll)

    def load(self, *, learning: bool = False, light: bool = False) -> Loader:
        loader = Loader(self.model, optimising=True, learning=learning, light=light, poll=self.poll)
        self.engines.append(loader.engine)
        return loader

    def poll(self) -> None:
        if self.stopping or (self.deadline is not None and time.monotonic() >= self.deadline):
            raise Stopped
        if self.work_limit is not None and self.total_work() >= self.work_limit:
            raise Stopped
        if self.gap and self.is_done():
            raise Stopped
        if self.log is not None:
            self.log.show(self.progress())

    def spend(self, work: int) -> None:
        """Count work that no engine does."""
        self.work += work
        self.poll()

    def total_work(self) -> int:
        """That of this process."""
        return self.work + sum(engine.work for engine in self.engines)

    def effort(self) -> tuple[int, ...]:
        """Decisions, failures, restarts, propagations and work, in this process."""
        return (
            sum(engine.decisions for engine in self.engines),
            self.failures + sum(engine.clauses.clock for engine in self.engines),
            self.restarts,
            sum(engine.propagations for engine in self.engines),
            self.total_work(),
        )

    def meets_bound(self) -> bool:
        """Whether the best solution is known to have the least first cost, or within the gap."""
        if not self.costs or self.bound is None:
            return False
        return self.costs[0] - self.bound <= self.gap * abs(self.costs[0])

    def is_done(self) -> bool:
        if self.proved or (self.best is not None and not self.costs):
            return True
        return len(self.costs) == 1 and self.meets_bound()

    def offer(self, values: Sequence[int]) -> bool:
        """Keep a solution if it is the best so far, and say whether it was."""
        costs = tuple(cost.evaluate(values) for cost in self.model.costs)
        if self.best is not None and costs >= self.costs:
            return False
        self.best, self.costs = values, costs
        self.solutions += 1
        self._record()
        if self.on_solution and not self.stopping and self.on_solution(self.result()) is True:
            self.stopping = True
        return True

    def raise_bound(self, bound: int) -> None:
        """Record that no solution has a lower first cost."""
        if self.bound is None or bound > self.bound:
            self.bound = bound
            self._record()

    def certify(self, bound: float) -> None:
        """Like ``raise_bound``, for a bound that does not depend on the search being complete."""
        self.certain = bound
        if bound == math.inf:
            self.proved = True
        else:
            self.raise_bound(int(bound))

    def progress(self) -> Progress:
        """The first objective and its bound, as of now."""
        sense, bound = self.model.sense, self.bound
        objective = sense * self.costs[0] if self.costs else None
        if not self.complete:
            bound = int(self.certain) if math.isfinite(self.certain) else None
        elif self.proved:
            bound = self.costs[0] if self.costs else None
        elif bound is not None and self.costs:
            bound = min(bound, self.costs[0])
        seconds = time.monotonic() - self.started
        return Progress(seconds, objective, None if bound is None else sense * bound)

    def result(self) -> Result:
        """The state so far. The solution passes the checker here."""
        if self.best is not None:
            status = Status.OPTIMAL if self._is_optimal() else Status.FEASIBLE
        elif self.proved and (self.complete or self.certain == math.inf):
            self.model.confirm_infeasible()
            status = Status.INFEASIBLE
        else:
            status = Status.UNKNOWN
        solution = None if self.best is None else Solution(self.model, self.best)
        progress = self.progress()
        efforts = zip(self.effort(), *self.helper_efforts.values(), strict=True)
        return Result(
            status=status,
            solution=solution,
            objectives=tuple(self.model.sense * cost for cost in self.costs),
            bound=progress.bound,
            statistics=Statistics(progress.seconds, self.solutions, *map(sum, efforts)),
            history=(*self.history, progress),
        )

    def _is_optimal(self) -> bool:
        if self.complete or not self.costs:
            return self.is_done()
        first, *others = self.costs
        return not others and first - self.certain <= self.gap * abs(first)

    def _record(self) -> None:
        self.history.append(self.progress())
        if self.log is not None:
            self.log.show(self.history[-1])

    @contextlib.contextmanager
    def stoppable(self) -> Iterator[None]:
        """End the block quietly at a limit or on Ctrl-C.

        The first Ctrl-C stops at the next poll. A second one raises, for code that never polls.
        """
        earlier = signal.getsignal(signal.SIGINT)
        handling = threading.current_thread() is threading.main_thread() and callable(earlier)
        if handling:
            signal.signal(signal.SIGINT, self._interrupt)
        try:
            with contextlib.suppress(Stopped):
                yield
        finally:
            if handling:
                signal.signal(signal.SIGINT, earlier)

    def _interrupt(self, number: int, frame: object) -> None:
        if self.stopping:
            raise KeyboardInterrupt
        self.stopping = True
