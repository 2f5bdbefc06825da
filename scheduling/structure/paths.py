"""Paths of lags: whether one moment surely follows another, give or take some delays."""

import functools
from collections import defaultdict, deque
from collections.abc import Container

from cpkernel import Expr
from cpkernel.expressions import Sum
from cpkernel.expressions.extremum import Maximum, Minimum
from scheduling.activities.fallback import Fallback
from scheduling.objectives.makespan import Makespan
from scheduling.structure.records import Point
from scheduling.structure.structure import Structure

DEPTH = 20  # of maxima and minima within one another


class Paths:
    """Errs on the side of no, and says only that once it has spent a budget linear in the model.

    ``moments`` holds the ids of the expressions that are times, or maxima and minima of them.
    """

    def __init__(self, structure: Structure, moments: Container[int]) -> None:
        self.structure, self.moments = structure, moments
        self.budget = 100_000 + 10 * (len(structure.tasks) + len(structure.lags))
        self._taken = False

    def spend(self, steps: int = 1) -> bool:
        self.budget -= steps
        return self.budget > 0

    def take_leeway(self) -> int:
        """The most by which paths can lead back in time, the first time that it is asked."""
        taken, self._taken = self._taken, True
        return 0 if taken else sum(max(-lag.delay, 0) for lag in self.structure.lags)

    def follows(self, later: Expr, earlier: Expr, depth: int = DEPTH) -> bool:
        if id(earlier) not in self.moments:
            return True
        if id(later) not in self.moments or depth == 0 or not self.spend():
            return False
        if isinstance(later, Fallback) and isinstance(earlier, Fallback):
            cases = (later.time, earlier.time), (later.default, earlier.default)
            if later.present is earlier.present:
                return all(self.follows(*case, depth - 1) for case in cases)
        if isinstance(earlier, Maximum | Fallback | Sum):
            return all(self.follows(later, each, depth - 1) for each in earlier.operands)
        if isinstance(later, Minimum | Fallback):
            options = (later.time, later.default) if isinstance(later, Fallback) else later.operands
            return all(self.follows(each, earlier, depth - 1) for each in options)
        if isinstance(later, Maximum | Sum):
            return any(self.follows(each, earlier, depth - 1) for each in later.operands)
        if isinstance(earlier, Minimum):
            return any(self.follows(later, each, depth - 1) for each in earlier.operands)
        if isinstance(later, Makespan) or isinstance(earlier, Makespan):
            return isinstance(later, Makespan)
        [(_, source)], [(_, target)] = (self.structure.forms.times[id(x)] for x in (earlier, later))
        return self._leads(source, target)

    @functools.cached_property
    def _successors(self) -> dict[Point, list[Point]]:
        successors = defaultdict(list)
        for before, after, _ in self.structure.lags:
            successors[before].append(after)
        for number, task in enumerate(self.structure.tasks):
            for part in task.parts:
                successors[Point(number, task.modes, False)].append(Point(*part, False))
                successors[Point(*part, True)].append(Point(number, task.modes, True))
        return successors

    def _leads(self, source: Point, target: Point) -> bool:
        """Whether a path does, through points that exist whenever those two do."""
        seen, queue = {source}, deque([source])
        while queue and target not in seen and self.spend():
            point = queue.popleft()
            task = self.structure.tasks[point.task]
            sure = not task.optional and point.modes == task.modes
            if sure or point[:2] in (source[:2], target[:2]):
                reached = [*self._successors.get(point, ()), point._replace(at_end=True)]
                queue += [each for each in dict.fromkeys(reached) if each not in seen]
                seen.update(reached)
                self.spend(len(reached))
        return target in seen
