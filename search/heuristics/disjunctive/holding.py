"""Arcs that keep what the graph does not know as it is in a solution."""

import itertools
from collections.abc import Iterator, Sequence

from scheduling.resources.partial_order import ORIGIN, PartialOrder, point_of
from scheduling.structure.polling import polled
from scheduling.structure.records import Cost, Lag, Other, Point, Shape
from search.heuristics.disjunctive.description import Arc
from search.runtime.run import Run

MAX_READ = 16  # tasks that a constraint may read, for an arc between each two


class Holding:
    """A constraint is ignored until a plan breaks it, and held from then on.

    A resource gives its own arcs. A lag becomes two dates. Any other constraint keeps the order of
    the tasks that it reads, and if it is broken even so, their times. The costs before the
    ``stage`` are held from the start, as dates.
    """

    def __init__(self, run: Run, stage: int) -> None:
        self.run, self.structure = run, run.structure
        self.settled = run.structure.costs[:stage]
        self.resources: set[int] = set()
        self.lags: set[int] = set()
        self.ordered: set[int] = set()
        self.pinned: set[int] = set()

    def count(self) -> int:
        return len(self.resources) + len(self.lags) + len(self.ordered) + len(self.pinned)

    def add_broken(self, values: Sequence[int]) -> None:
        structure = self.structure
        self.resources |= {
            n for n, each in enumerate(structure.resources) if not each.check(values)
        }
        lags = polled(structure.lags, self.run.poll)
        self.lags |= {n for n, lag in enumerate(lags) if self._slack(lag, values) < 0}
        for number, other in enumerate(structure.others):
            if len(other.tasks) <= MAX_READ and not other.constraint.check(values):
                (self.pinned if number in self.ordered else self.ordered).add(number)

    def arcs(self) -> Iterator[Arc]:
        """Those of the run's best solution; none without one."""
        structure, solution = self.structure, self.run.best
        if solution is None:
            return
        for cost in self.settled:
            yield from self._dates(cost, solution)
        if self.resources:
            yield from self._chains(solution)
        for lag in (structure.lags[number] for number in sorted(self.lags)):
            date = self._time(lag.before, solution)
            if date is not None:
                date += self._slack(lag, solution) // 2
                yield from ((lag.before, None, -date), (None, lag.after, date + lag.delay))
        for number in sorted(self.ordered):
            yield from self._keep(structure.others[number], solution, number in self.pinned)

    def _dates(self, cost: Cost, solution: Sequence[int]) -> Iterator[Arc]:
        """Those after which the makespan or a term on one time would cost more."""
        if cost.makespan > 0:
            ends = [Point(n, task.modes, True) for n, task in enumerate(self.structure.tasks)]
            makespan = max(self._time(end, solution) or 0 for end in ends)
            yield from ((end, None, -makespan) for end in ends)
        for shape, weight, plus, minus, offset in cost.terms:
            time = self._time(plus, solution) if plus and not minus and weight > 0 else None
            if time is not None and (shape != Shape.STEP or time + offset <= 0):
                yield plus, None, -time if shape == Shape.LINEAR else min(-time, offset)

    def _chains(self, solution: Sequence[int]) -> Iterator[Arc]:
        structure = self.structure
        order = PartialOrder(structure.indexed)
        order.read(list(solution))
        for number in sorted(self.resources):
            self.run.poll()
            structure.resources[number].chaining().link(order)
        points: dict[int, Point | None] = {ORIGIN: None}
        for activity, presence in polled(structure.presences.items(), self.run.poll):
            for at_end in (False, True):
                points[point_of(activity, at_end)] = Point(*presence, at_end)
        arcs = order.arcs.tolist()
        for before, after, delay in zip(arcs[::3], arcs[1::3], arcs[2::3], strict=True):
            if before in points and after in points:
                yield points[before], points[after], delay

    def _keep(self, other: Other, solution: Sequence[int], pinned: bool) -> Iterator[Arc]:
        points = (
            Point(task, self.structure.tasks[task].modes, at_end)
            for task in other.tasks
            for at_end in (False, True)
        )
        times = {p: time for p in points if (time := self._time(p, solution)) is not None}
        for end, start in itertools.permutations(times, 2):
            apart = end.at_end and not start.at_end and end.task != start.task
            if apart and times[end] <= times[start]:
                yield end, start, 0
        for point, time in times.items() if pinned else ():
            yield from ((None, point, time), (point, None, -time))

    def _slack(self, lag: Lag, values: Sequence[int]) -> int:
        before, after = self._time(lag.before, values), self._time(lag.after, values)
        return 0 if before is None or after is None else after - before - lag.delay

    def _time(self, point: Point, values: Sequence[int]) -> int | None:
        activity = self.structure.activity(point)
        return activity.times(values)[point.at_end] if activity.is_present(values) else None
