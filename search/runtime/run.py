"""The run: the state of one solve, which all ways of searching share."""

import collections
import contextlib
import functools
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from cpkernel import Model, Solution
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader, collector_paused, refuse_oversized
from cpkernel.modelling.solution import solution_or_none
from scheduling.structure.structure import Structure, described
from search.runtime.change import Change
from search.runtime.freezer import Freezer
from search.runtime.incumbent import Incumbent
from search.runtime.limits import Limits, Stopped
from search.runtime.log import Log
from search.runtime.result import Result, Statistics, Status

MAX_LESSONS = 200  # waiting for a worker; older ones are dropped
CHECKING = 2e-6  # seconds per constraint
RECHECKING = 0.5  # or this part of the time that reading the model took, if that is more
SLOW_TO_CHECK = 30_000  # constraints
RESPITE = 4  # times as long as such a check took passes before the next
OVERRUN = 0.1  # seconds by which the check may pass the time limit


class Lesson(NamedTuple):
    """What one prover tells the others."""

    fingerprint: int  # of its engine
    clauses: Ints
    cube: list[int]  # where it is searching, if it is the first worker's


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
        refuse_oversized(model)
        Limits.__init__(self, time_limit, work_limit)
        Incumbent.__init__(self, model, gap, self.started)
        self.on_solution = on_solution
        self.unreported, self.report_at = False, 0.0
        self.log = log
        self.freezer = Freezer()
        self.reserved: float | None = None  # seconds that were taken off the time limit
        self._checked: tuple[Sequence[int], Solution] | None = None
        self.helper_efforts: dict[int, tuple[int, ...]] = {}
        self.sharing = False  # whether there are other workers
        self.learned: list[Lesson] = []  # for them
        self.taught = collections.deque[Lesson](maxlen=MAX_LESSONS)  # by them
        self.heirlooms: dict[type, Any] = {}  # what a fork of this process need not make again
        self.changes: list[Change] = []  # that this worker has made to its solution, for them
        self.merge: Callable[[Change, str], object] | None = None  # takes one of theirs
        self.minor = 0  # how many of its `solutions` they need not be told of

    @functools.cached_property
    def structure(self) -> Structure:
        """The description of the model, read when first needed."""
        started = time.monotonic()
        with self.preparing("reading the model"):
            structure = Structure(self.model, self.poll)
        if self.reserved is not None:  # the machine may be slow or busy
            self.leave_time_to_check(RECHECKING * (time.monotonic() - started))
        return structure

    def structure_if_read(self) -> Structure | None:
        return vars(self).get("structure")

    @contextlib.contextmanager
    def preparing(self, what: str) -> Iterator[None]:
        """For making something large that lasts as long as the run; the log says ``what``."""
        with collector_paused(), self.log.during(what) if self.log else contextlib.nullcontext():
            try:
                yield
            finally:
                self.freezer.freeze()

    def leave_time_to_check(self, least: float = 0) -> None:
        """End the search soon enough that the check of its solution falls within the limit."""
        seconds = max(CHECKING * len(self.model.constraints), least, OVERRUN) - OVERRUN
        if self.deadline is not None:
            self.deadline = self.expected_end = self.deadline + (self.reserved or 0) - seconds
            self.reserved = seconds

    def is_ending(self) -> bool:
        """Whether what is to be offered must be now."""
        end = self.expected_end
        return self.is_stopped() or (end is not None and time.monotonic() >= end)

    def check(self, values: Sequence[int]) -> bool:
        """Whether they are a solution. If they are then offered, the result needs no new check."""
        solution = solution_or_none(self.model, values)
        if solution is not None:
            self._checked = values, solution
        return solution is not None

    def load(self, *, learning: bool = False, light: bool = False) -> Loader:
        known = {described: self.structure}
        with self.preparing("loading an engine"):
            loader = Loader(
                self.model,
                optimising=True,
                learning=learning,
                light=light,
                poll=self.poll,
                known=known,
            )
        self.engines.append(loader.engine)
        return loader

    def poll(self) -> None:
        super().poll()
        if self.gap and self.is_done():
            raise Stopped
        if self.log is not None:
            self.log.show(self.progress(), self.source)

    def offer(self, values: Sequence[int], source: str = "", costs: tuple[int, ...] = ()) -> bool:
        if not super().offer(values, source, costs):
            return False
        self.unreported = self.on_solution is not None
        self.report()
        return True

    def report(self) -> None:
        """Call ``on_solution`` if there is news. Where its check is slow, that is kept to a small
        part of the time."""
        started = time.monotonic()
        if self.on_solution and self.unreported and not self.stopping and started >= self.report_at:
            self.unreported = False
            result, now = self.result(), time.monotonic()
            if len(self.model.constraints) >= SLOW_TO_CHECK:
                self.report_at = now + RESPITE * (now - started)
            if self.on_solution(result) is True:
                self.stopping = True

    def result(self) -> Result:
        """The state so far. The solution passes the checker here."""
        self.report_at = 0.0
        self.report()
        status = self.status()
        if status is Status.INFEASIBLE:
            self.model.confirm_infeasible(self.structure_if_read())
        solution = self._solution()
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

    def _solution(self) -> Solution | None:
        if self.best is None:
            return None
        if self._checked is None or self._checked[0] is not self.best:
            self._checked = self.best, Solution(self.model, self.best)
        return self._checked[1]

    def _record(self) -> None:
        super()._record()
        if self.log is not None:
            self.log.show(self.history[-1], self.source)
