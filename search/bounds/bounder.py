"""The link between a run and the relaxation of its first cost."""

from collections.abc import Iterator, Mapping, Sequence

from cpkernel.loading.loader import collector_paused
from scheduling.time.times import MAX_TIME
from search.bounds.relaxation import Relaxation
from search.runtime.run import Run

SMALL = 600  # modes, up to which the glance comes before the first schedule
SHARE = 6  # refining takes one part in so many of a worker's work
PROVING = 2  # the same, for a project that is all of the model and so may end the solve
FEW = 40  # the tasks up to which it does
WARM = 2_000_000  # the work before the project's turn, in which most small solves end


class Bounder:
    """Gives a run a bound at once, and then raises it in turns that are measured in work."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.due = 0  # the run's work at which the next turn comes
        self.share = SHARE
        self.measured: tuple[Sequence[int] | None, int] = None, 0  # a solution and its makespan
        self.steps = self._steps() if run.model.costs and run.structure.tasks else None
        if self.steps and len(run.structure.modes) <= SMALL:
            next(self.steps)
        elif self.steps and abs(low := run.model.costs[0].low) < MAX_TIME // 2:
            self._raise(low)  # unless it only shows that there is no horizon

    def advance(self) -> None:
        """Take a turn if one is due. The first completes the glance, whatever that costs."""
        run = self.run
        while self.steps and not run.meets_bound() and self.due <= run.total_work():
            work = next(self.steps, None)
            if work is None:
                self.steps = None
            else:
                self.due += self.share * work
                run.spend(work)

    def _steps(self) -> Iterator[int]:
        run = self.run
        with collector_paused():
            relaxation = Relaxation(run.structure, run.structure.costs[0], run.poll)
            self._raise(relaxation.bound)
            run.spend(relaxation.work)
            try:
                for work in relaxation.glance():
                    run.spend(work)
            finally:
                self._raise(relaxation.bound)
        yield 0
        told, horizon = 0, lambda: max(self._horizon() or 2 * relaxation.makespan, 1)
        for work in relaxation.refine(horizon):
            if self.due > told + told // 16:  # so that the history stays short
                told = self.due
                self._raise(relaxation.bound)
            yield work
        self._raise(relaxation.bound)
        tasks = run.structure.tasks
        if len(tasks) == len(run.structure.modes) <= FEW and not any(x.optional for x in tasks):
            self.share = PROVING
        self.due = max(self.due, run.total_work() + WARM)
        yield 0
        for work in relaxation.solve_project(horizon):
            self._raise(relaxation.bound)
            if relaxation.starts:
                self._offer(relaxation.starts)
            yield work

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
        if self.run.certain < bound <= self.run.model.costs[0].high:
            self.run.certify(bound)

    def _horizon(self) -> int:
        """The makespan of the best schedule or the nearest miss; 0 if there is neither."""
        values = self.run.best or self.run.guide
        if values is not None and values is not self.measured[0]:
            present = (each for each in self.run.structure.activities if each.is_present(values))
            self.measured = values, max((each.times(values)[1] for each in present), default=0)
        return self.measured[1]
