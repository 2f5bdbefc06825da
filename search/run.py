"""The state of one solve that all ways of searching share: limits, best solution and bound."""

import contextlib
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence

from cpkernel import Model, Solution
from cpkernel.engine.engine import Engine
from cpkernel.loader import Loader
from search.result import Result, Statistics, Status


class Stopped(BaseException):
    """Unwinds a search at a limit. Users' ``except Exception`` must not swallow it."""


class Run:
    """A search gives it solutions and bounds, all as costs to minimise, and it makes the result."""

    def __init__(
        self,
        model: Model,
        time_limit: float | None = None,
        on_solution: Callable[[Result], object] | None = None,
    ) -> None:
        self.model = model
        self.started = time.monotonic()
        self.deadline = None if time_limit is None else self.started + time_limit
        self.on_solution = on_solution
        self.stopping = False
        self.best: Sequence[int] | None = None  # values of the model's variables
        self.costs: tuple[int, ...] = ()
        self.bound: int | None = None  # on the first cost
        self.proved = False  # that nothing beats `best`, or without it that there is no solution
        self.engines: list[Engine] = []
        self.solutions = 0
        self.failures = 0  # besides the engines' own conflicts
        self.restarts = 0

    def load(self, *, learning: bool = False, light: bool = False) -> Loader:
        loader = Loader(self.model, optimising=True, learning=learning, light=light, poll=self.poll)
        self.engines.append(loader.engine)
        return loader

    def poll(self) -> None:
        if self.stopping or (self.deadline is not None and time.monotonic() >= self.deadline):
            raise Stopped

    def offer(self, values: Sequence[int]) -> bool:
        """Keep a solution if it is the best so far, and say whether it was."""
        costs = tuple(cost.evaluate(values) for cost in self.model.costs)
        if self.best is not None and costs >= self.costs:
            return False
        self.best, self.costs = values, costs
        self.solutions += 1
        if self.on_solution is not None and self.on_solution(self.result()) is True:
            self.stopping = True
        return True

    def raise_bound(self, bound: int) -> None:
        """Record that no solution has a lower first cost."""
        self.bound = bound if self.bound is None else max(self.bound, bound)

    def result(self) -> Result:
        """The state so far. The solution passes the checker here."""
        sense, bound = self.model.sense, self.bound
        if self.best is None:
            status = Status.INFEASIBLE if self.proved else Status.UNKNOWN
            if self.proved:
                self.model.confirm_infeasible()
                bound = None
        elif self.proved or not self.costs:
            status, bound = Status.OPTIMAL, self.costs[0] if self.costs else None
        else:
            status, bound = Status.FEASIBLE, None if bound is None else min(bound, self.costs[0])
        return Result(
            status=status,
            solution=None if self.best is None else Solution(self.model, self.best),
            objectives=tuple(sense * cost for cost in self.costs),
            bound=None if bound is None else sense * bound,
            statistics=Statistics(
                seconds=time.monotonic() - self.started,
                solutions=self.solutions,
                decisions=sum(engine.decisions for engine in self.engines),
                failures=self.failures + sum(engine.clauses.clock for engine in self.engines),
                restarts=self.restarts,
                propagations=sum(engine.propagations for engine in self.engines),
                work=sum(engine.work for engine in self.engines),
            ),
        )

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
