"""Repair: a first solution from values that nearly are one."""

from collections.abc import Iterator, Sequence

from cpkernel.engine.constants import INFINITY, UNRATIONED
from search.heuristics.neighbourhood.holding import Holding
from search.heuristics.neighbourhood.kinds import ORDERED
from search.heuristics.neighbourhood.subproblem import Subproblem
from search.learning.outcomes import EXHAUSTED, PAUSED
from search.runtime.run import Run

STEP_WORK = 2_000_000
LONG_STEP = 20 * STEP_WORK  # the most work of looking for misfits before others have a turn
CONFLICTS = 300  # for one fragment


class Repair:
    """Finds the units of the run's guide that do not fit, and searches ever larger fragments around
    them while the rest keeps its order. Once nothing would be kept, or without a guide, it searches
    the whole model, earliest first, and only that can show that there is no solution.
    """

    def __init__(self, run: Run, subproblem: Subproblem, holding: Holding) -> None:
        self.run, self.subproblem, self.holding = run, subproblem, holding
        self.engine, self.fragment = holding.engine, holding.fragment
        self.guide: Sequence[int] | None = None
        self.misfits: list[int] = []
        self.finding: Iterator[bool] = iter(())  # the search for them, which pauses
        self.reach = -1  # how many units beside each are free too; -1 for the whole model
        self.conflicts = 0  # the count at which the open fragment is given up
        self.due = 0  # the work before which no new guide is taken up
        self.begun = 0  # the work at which the last one was

    def step(self) -> int:
        """FOUND leaves a solution in the engine."""
        engine, subproblem = self.engine, self.subproblem
        engine.rationing = UNRATIONED
        if self.guide is not self.run.guide and self.reach < 0 and engine.work >= self.due:
            self.finding = self._take_up(list(self.run.guide or ()))
        if next(self.finding, False):
            return PAUSED
        if engine.trail.level == 0 and not self._open():
            return self._widen()
        if self.reach < 0:
            return subproblem.search(100, STEP_WORK)
        outcome = subproblem.search(self.conflicts - engine.clauses.clock, STEP_WORK)
        if outcome == EXHAUSTED or (outcome == PAUSED and engine.clauses.clock >= self.conflicts):
            return self._widen()
        return outcome

    def _take_up(self, values: list[int]) -> Iterator[bool]:
        self.subproblem.close()
        self.guide, self.reach, self.begun = self.run.guide, 0, self.engine.work
        self.fragment.order.read(values)
        self.subproblem.aim_at(values)
        yield from self._find_misfits()
        self.subproblem.close()

    def _find_misfits(self) -> Iterator[bool]:
        """Pin the units in order of time, in batches that double while they fit."""
        engine, fragment = self.engine, self.fragment
        rows: dict[int, list[int]] = {}
        units = fragment.units.of_row.tolist()
        for row in sorted(range(1, len(units)), key=fragment.time_of):
            rows.setdefault(units[row], []).append(row)
        waiting, misfits, count = list(rows)[::-1], [], 1
        paused = engine.work
        while waiting:
            if engine.work > paused + LONG_STEP:
                yield True
                paused = engine.work
            engine.push()
            for unit in waiting[-count:]:
                for row in rows[unit]:
                    self.holding.fix(row, True)
            if engine.propagate():
                del waiting[-count:]
                count *= 2
                continue
            engine.backtrack(engine.trail.level - 1)
            if count == 1:
                misfits.append(waiting.pop())
            count = count // 4 or 1
        self.misfits = misfits

    def _open(self) -> bool:
        if self.reach >= 0:
            self.fragment.choose_around(self.misfits, self.reach)
            if all(self.fragment.free.tolist()):
                self.reach, self.due = -1, 2 * self.engine.work - self.begun
        if self.reach < 0:
            self.subproblem.open_whole()
            return True
        self.conflicts = self.engine.clauses.clock + CONFLICTS
        return self.subproblem.open(ORDERED, 0, INFINITY, True) != EXHAUSTED

    def _widen(self) -> int:
        self.subproblem.close()
        self.reach = 2 * self.reach + 1
        self.misfits = self.misfits or list(range(self.fragment.units.count))
        return PAUSED
