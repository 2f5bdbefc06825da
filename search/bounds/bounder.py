"""The link between a run and the relaxation of its first cost."""

from collections.abc import Iterator

from cpkernel.loading.loader import collector_paused
from scheduling.time.times import MAX_TIME
from search.bounds.relaxation import Relaxation
from search.runtime.run import Run

SMALL = 600  # modes, up to which the glance comes before the first schedule
SHARE = 6  # refining takes one part in so many of a worker's work


class Bounder:
    """Gives a run a bound at once, and then raises it in turns that are measured in work."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.work = 0  # of refining
        self.steps = self._steps() if run.model.costs and run.structure.tasks else None
        if self.steps and len(run.structure.modes) <= SMALL:
            next(self.steps)
        elif self.steps and abs(low := run.model.costs[0].low) < MAX_TIME // 2:
            self._raise(low)  # unless it only shows that there is no horizon

    def advance(self) -> None:
        """Take a turn if one is due. The first completes the glance, whatever that costs."""
        run = self.run
        while self.steps and not run.meets_bound() and SHARE * self.work <= run.total_work():
            work = next(self.steps, None)
            if work is None:
                self.steps = None
            else:
                self.work += work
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
        told = 0
        for work in relaxation.refine(lambda: self._horizon(relaxation)):
            if self.work > told + told // 16:  # so that the history stays short
                told = self.work
                self._raise(relaxation.bound)
            yield work
        self._raise(relaxation.bound)

    def _raise(self, bound: int) -> None:
        """One beyond the range of the cost says that there is no solution, which is soon found."""
        if self.run.certain < bound <= self.run.model.costs[0].high:
            self.run.certify(bound)

    def _horizon(self, relaxation: Relaxation) -> int:
        values, activities = self.run.best or self.run.guide, self.run.structure.activities
        if values is None:
            return 2 * relaxation.makespan
        present = (each for each in activities if each.is_present(values))
        return max(relaxation.makespan, *(each.times(values)[1] for each in present), 0)
