"""Merging: putting a part's new schedule, from this worker or another, into the best solution."""

from collections.abc import Sequence

from cpkernel import ModelError
from search.heuristics.windows.cutting import mode_of, with_spans
from search.heuristics.windows.links import Links
from search.heuristics.windows.part import Cut, Part
from search.heuristics.windows.problem import Problem, holds
from search.heuristics.windows.timeline import Timeline
from search.runtime.change import Change
from search.runtime.run import Run

CHECKING = 100  # about the work, for each variable, of judging what a small model cannot
LEEWAY = 2000  # tasks, for each gain by which another worker's solution may be behind


class Merger:
    """A change is taken if it passes the checker of a small model that is cut from the solution
    as it is now, and lowers the costs, or else the sum of ends. So a stale one does no harm."""

    def __init__(self, run: Run) -> None:
        self.run, self.structure = run, run.structure
        with run.preparing("preparing the window search"):
            self.links = Links(run.structure, run.poll)
            self.timeline = Timeline(run.structure)
        self.gains = 0

    def follow(self) -> None:
        self.timeline.read(self.run.best or ())

    def pose(self, cut: Cut) -> Problem | None:
        """None if the numbers of the small model would pass a limit."""
        try:
            return Problem(Part(self.links, self.timeline, cut))
        except ModelError:
            return None

    def commit(self, problem: Problem, small: Sequence[int], source: str) -> Change | None:
        """Take values for a problem that was posed on the best solution, if they gain."""
        run, before = self.run, problem.read(problem.values)
        if not (problem.accepts(small) and problem.accepts(before)):
            return None
        gains = [each.evaluate(before) - each.evaluate(small) for each in problem.costs]
        room = problem.ends.evaluate(before) - problem.ends.evaluate(small)
        if self.links.knows_costs and [*gains, room] <= [0] * (len(gains) + 1):
            return None
        change = Change(tuple(problem.part.cut.modes), problem.write(small))
        values = change.applied_to(problem.values)
        if self.links.unseen or not self.links.knows_costs:
            run.work += CHECKING * len(values)
        if not all(holds(each, values) for each in (*problem.asked, *self.links.unseen)):
            return None
        costs = tuple(cost - gain for cost, gain in zip(run.costs, gains, strict=True))
        if not self.links.knows_costs:
            costs = tuple(each.evaluate(values) for each in run.model.costs)
        if costs == run.costs and room > 0:
            run.best, run.source, run.recipe = values, source, None
        elif run.offer(values, source, costs):
            # The others work far from here, and each solution that they take costs them a merge.
            self.gains += 1
            run.minor += self.gains % (1 + len(self.structure.tasks) // LEEWAY) != 0
        else:
            return None
        return change

    def merge(self, change: Change, source: str) -> bool:
        """It does not poll, so that what arrives as a solve ends is kept too."""
        best, structure = self.run.best, self.structure
        if best is None or change.is_in(best):
            return False
        self.follow()
        wanted, modes, times = change.applied_to(best), dict[int, Sequence[int]](), list[int]()
        for number in change.tasks:
            task = structure.tasks[number]
            taken = {mode_of(structure, number, each) for each in (best, wanted)}
            modes[number] = sorted(n for n in taken if n is not None) or task.modes[:1]
            for values in () if task.parts else (best, wanted):
                times += task.activity.times(values) if task.activity.is_present(values) else ()
        cut = Cut(with_spans(self.links, modes), min(times, default=0), max(times, default=0))
        problem = self.pose(cut)
        return (
            problem is not None and self.commit(problem, problem.read(wanted), source) is not None
        )
