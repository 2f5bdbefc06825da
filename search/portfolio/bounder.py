"""The bounder, which shares a part of one worker's effort among lower bounds."""

from collections.abc import Iterator, Mapping, Sequence

import attrs

from scheduling.time.times import MAX_TIME
from search.bounds.relaxation import Relaxation
from search.learning.cores import Cores
from search.learning.events.outline import Outline
from search.portfolio.plan import is_small_shop, work_of_loading
from search.runtime.run import Run

SMALL = 600  # modes, up to which the glance comes before the first schedule
MAX_CORES = 10_000  # constraints, up to which cores get an engine
MAX_ARCS = 120_000  # and the arcs in one that is loaded, as a second would double the memory
SHARE = 8  # each way to raise the bound takes one part in so many of a worker's work
PROVING = 1.4  # the same, for a project that is nearly all of the model and may end the solve
FEW = 40  # the tasks up to which it does
OUTLINING = 2  # the same as SHARE, at first, for the bound without pieces
WARM = 2_000_000  # the work before the first search for a bound, in which most small solves end
LATE = 50_000_000  # the work before the glance at a small shop, whose engine knows as much


@attrs.define
class Effort:
    """Steps that yield their work, and get one part in ``share`` of a worker's."""

    steps: Iterator[int]
    share: float
    due: float = 0  # the run's work at which the next step comes


class Bounder:
    """Gives a run a bound at once, and then raises it in turns that are measured in work."""

    def __init__(self, run: Run, seed: int) -> None:
        self.run, self.seed = run, seed
        self.efforts: list[Effort] = []
        self.measured: tuple[Sequence[int] | None, int] = None, 0  # a solution and its makespan
        self.guess = 0  # of a makespan
        self.waiting = bool(run.model.costs and run.structure.tasks)  # for the glance
        self.due = LATE if self.waiting and is_small_shop(run) else 0  # the work before it
        if self.waiting and not self.due and len(run.structure.modes) <= SMALL:
            self._glance()
        elif self.waiting and abs(low := run.model.costs[0].low) < MAX_TIME // 2:
            self._raise(low)  # unless it only shows that there is no horizon

    def advance(self) -> None:
        """Take the turns that are due. The first completes the glance, whatever that costs."""
        run = self.run
        if self.waiting and run.total_work() >= self.due and not run.meets_bound():
            self._glance()
        for effort in list(self.efforts):
            while effort.due <= run.total_work() and not run.meets_bound():
                work = next(effort.steps, None)
                if work is None:
                    self.efforts.remove(effort)
                    break
                effort.due += effort.share * work

    def _glance(self) -> None:
        with self.run.preparing("bounding the cost"):
            self._relax()

    def _relax(self) -> None:
        run, tasks, self.waiting = self.run, self.run.structure.tasks, False
        relaxation = Relaxation(run.structure, run.structure.costs[0], run.poll)
        self._raise(relaxation.bound)
        try:
            run.spend(relaxation.work)
            for work in relaxation.glance():
                run.spend(work)
        finally:
            self._raise(relaxation.bound)
        self.guess = 2 * relaxation.makespan
        plain = len(tasks) == len(run.structure.modes) <= FEW and not any(x.optional for x in tasks)
        project = self._report(relaxation, relaxation.solve_project(self._horizon))
        self.efforts.append(
            Effort(self._report(relaxation, relaxation.refine(self._horizon)), SHARE)
        )
        self.efforts.append(Effort(project, PROVING if plain else SHARE, WARM))
        if Outline.applies(run.structure):
            self.efforts.append(Effort(self._outline(), OUTLINING))
        if len(run.model.constraints) <= MAX_CORES and Cores.suits(run.model.costs[0]):
            self.efforts.append(Effort(self._climb(), SHARE, WARM + SHARE * work_of_loading(run)))

    def _report(self, relaxation: Relaxation, steps: Iterator[int]) -> Iterator[int]:
        spent = told = 0
        for work in steps:
            spent += work
            if spent > told + told // 16:  # so that the history stays short
                told = spent
                self._raise(relaxation.bound)
            self.run.spend(work)
            yield work
        self._raise(relaxation.bound)
        if relaxation.starts:
            self._offer(relaxation.starts)

    def _climb(self) -> Iterator[int]:
        if all(each.arcs.sources.size <= MAX_ARCS for each in self.run.engines):
            yield from Cores(self.run, self.seed).climb()

    def _outline(self) -> Iterator[int]:
        yield from Outline(self.run, self.seed).climb()

    def _offer(self, starts: Mapping[int, int]) -> None:
        """The schedule of the project is a solution if the rest of the model happens to agree."""
        run = self.run
        values = list(run.best or run.guide or [each.low for each in run.model.variables])
        for task, start in starts.items():
            values[run.structure.tasks[task].activity.start.index] = start
        if run.check(values):
            run.offer(values, "project search")

    def _raise(self, bound: int) -> None:
        """One beyond the range of the cost says that there is no solution, which is soon found."""
        if bound <= self.run.model.costs[0].high:
            self.run.certify(bound)

    def _horizon(self) -> int:
        """The makespan of the best schedule or the nearest miss, or else a guess."""
        values = self.run.best or self.run.guide
        if values is not None and values is not self.measured[0]:
            present = (each for each in self.run.structure.activities if each.is_present(values))
            self.measured = values, max((each.times(values)[1] for each in present), default=0)
        return self.measured[1] or self.guess
