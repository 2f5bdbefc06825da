"""The part of a model's structure that a disjunctive graph can express."""

import itertools
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Clause, Lag, Mode, Point, Presence, Shape, Window
from scheduling.structure.structure import Structure
from scheduling.time.calendar import ALWAYS, Calendar

MAX_CELLS = 1 << 24  # in the table of setups
MAX_JOB = 32  # operations that lags alone make one job

Arc = tuple[Point | None, Point | None, int]  # a lag, in which None stands for time 0


class Visit(NamedTuple):
    """A mode's use of a machine. The setup to another is ``setups[row + other.column]``."""

    machine: int
    row: int = 0
    column: int = 0
    initial_setup: int = 0


class Way(NamedTuple):
    """A mode of an operation. If it ``pauses``, the lengths are times worked."""

    shortest: int
    longest: int
    window: Window
    visits: Sequence[Visit] = ()  # the busiest machine first
    calendar: Calendar = ALWAYS
    pauses: bool = False


class Sets:
    """Disjoint sets of the numbers below a size."""

    def __init__(self, size: int) -> None:
        self.parents, self.sizes = list(range(size)), [1] * size

    def leader(self, item: int) -> int:
        while self.parents[item] != item:
            item = self.parents[item]
        return item

    def join(self, one: int, other: int) -> None:
        small, large = self.leader(one), self.leader(other)
        if self.sizes[small] > self.sizes[large]:
            small, large = large, small
        if small != large:
            self.parents[small] = large
            self.sizes[large] += self.sizes[small]


class Description:
    """Operations and their ways, numbered like the tasks and their modes.

    A task with parts takes no time and follows them, and a further operation, its *opening*, comes
    before them. A machine is a resource that runs one activity at a time; the others are left out.
    """

    def __init__(
        self, structure: Structure, arcs: Iterable[Arc] = (), poll: Poll = lambda: None
    ) -> None:
        self.structure = structure
        self.modes = [task.modes for task in structure.tasks]  # per operation
        self.setups = [0]
        self._loads: dict[int, int] = {}
        self._visits = self._tabulate_setups()
        self.ways = [self._way(mode) for mode in polled(structure.modes, poll)]
        self.openings: dict[int, Point] = {}
        spanning = self._open_spans()
        self.lags: list[Lag] = []
        for before, after, delay in polled(itertools.chain(structure.lags, arcs), poll):
            if before and after:
                self.lags.append(Lag(self.point(before), self.point(after), delay))
            elif after:
                self._confine(self.point(after), delay, structure.latest)
            elif before:
                self._confine(self.point(before), 0, -delay)
        self.lags += spanning
        steps = (
            term for cost in structure.costs for term in cost.terms if term.shape == Shape.STEP
        )
        self.due = {self.point(term.plus).task for term in steps if term.plus}  # operations
        self.groups, self.clauses = self._group()

    def point(self, point: Point) -> Point:
        """Where a point of the structure lies among the operations."""
        return point if point.at_end else self.openings.get(point.task, point)

    def _confine(self, point: Point, low: int, high: int) -> None:
        for mode in point.modes:
            way = self.ways[mode]
            shift = 0 if point.at_end else way.shortest
            release, latest_start, earliest_end, deadline = way.window
            ends = max(earliest_end, low + shift), min(deadline, high + shift)
            self.ways[mode] = way._replace(window=Window(release, latest_start, *ends))

    def _tabulate_setups(self) -> dict[tuple[int, Hashable], Visit]:
        """By machine and family."""
        structure, visits = self.structure, {}
        for number, users in enumerate(structure.users()):
            setups = structure.resources[number].machine_setups()
            if setups is None:
                continue
            self._loads[number] = sum(structure.modes[mode].length[0] for mode, _ in users)
            families = list(dict.fromkeys(use.family for _, use in users))
            tabulated = setups.longest and len(self.setups) + len(families) ** 2 <= MAX_CELLS
            for column, family in enumerate(families):
                places = (len(self.setups), column, setups.initial(family)) if tabulated else ()
                visits[number, family] = Visit(number, *places)
                if tabulated:
                    self.setups += [setups.between(family, other) for other in families]
        return visits

    def _way(self, mode: Mode) -> Way:
        if self.structure.tasks[mode.task].parts:
            return Way(0, 0, Window(0, mode.window.deadline, 0, mode.window.deadline))
        machines = {r: self._visits[r, use.family] for r, use in mode.uses if r in self._loads}
        visits = [*machines.values()]
        if len(visits) > 1:
            visits.sort(key=lambda visit: -self._loads[visit.machine])
        if mode.pauses_over not in (None, ALWAYS) and mode.work[0]:
            return Way(mode.work[0], mode.work[0], mode.window, visits, mode.pauses_over, True)
        calendar = mode.calendars[-1] if mode.calendars and mode.length[0] else ALWAYS
        return Way(*mode.length, mode.window, visits, calendar)

    def _open_spans(self) -> list[Lag]:
        """Add the openings, and return the lags that keep the parts inside."""
        structure, latest, lags = self.structure, self.structure.latest, []
        spans = [(number, task) for number, task in enumerate(structure.tasks) if task.parts]
        for number, task in spans:
            release, latest_start, _, _ = structure.modes[task.modes.start].window
            modes = range(len(self.ways), len(self.ways) + 1)
            self.openings[number] = Point(len(self.modes), modes, False)
            self.modes.append(modes)
            self.ways.append(Way(0, 0, Window(release, latest_start, release, latest)))
        for number, task in spans:
            for part in task.parts:
                lags.append(Lag(self.openings[number], self.point(Point(*part, False)), 0))
                lags.append(Lag(Point(*part, True), Point(number, task.modes, True), 0))
        return lags

    def _group(self) -> tuple[list[int], list[Clause]]:
        """Per operation, the leader of those that are present exactly if it is, or -1 if it always
        is; and the clauses that say anything else."""
        tasks = self.structure.tasks
        sets = Sets(len(self.modes))

        def implication(clause: Clause) -> tuple[int, int]:
            one, holds, other, other_holds = clause
            whole = one.modes == tasks[one.task].modes and other.modes == tasks[other.task].modes
            if not whole or holds == other_holds:
                return -1, -2
            return (other.task, one.task) if holds else (one.task, other.task)

        implied = [implication(clause) for clause in self.structure.clauses]
        ties = {*implied} & {(other, one) for one, other in implied}
        for one, other in sorted(ties) + [(n, each.task) for n, each in self.openings.items()]:
            sets.join(one, other)
        sure = {sets.leader(number) for number, task in enumerate(tasks) if not task.optional}
        groups = [-1 if each in sure else each for each in map(sets.leader, range(len(self.modes)))]
        pairs = zip(self.structure.clauses, implied, strict=True)
        return groups, [clause for clause, pair in pairs if pair not in ties]

    def jobs(self, order: Sequence[int]) -> list[list[int]]:
        """The operations in sets that lags or their presence tie together, each in that order."""
        sets, groups = Sets(len(order)), self.groups
        for operation, group in enumerate(groups):
            if group >= 0:
                sets.join(operation, group)
        for before, after, _ in sorted(self.lags, key=self._moves_on):
            one, other = sets.leader(before.task), sets.leader(after.task)
            if groups[one] == groups[other] and sets.sizes[one] + sets.sizes[other] <= MAX_JOB:
                sets.join(one, other)
        jobs: dict[int, list[int]] = {}
        for operation in order:
            jobs.setdefault(sets.leader(operation), []).append(operation)
        return list(jobs.values())

    def is_whole(self, where: Point | Presence) -> bool:
        """Whether it exists in every mode of its operation."""
        return where.modes == self.modes[where.task]

    def topological_order(self) -> list[int]:
        """One that keeps all lags, or in a cycle at least those that move forwards in time."""
        onwards = [lag for lag in self.lags if self._moves_on(lag)]
        return _sorted(self.lags, _sorted(onwards, range(len(self.modes))))

    def _moves_on(self, lag: Lag) -> bool:
        before, after, gain = lag
        gain += before.at_end * self.ways[before.modes.start].shortest
        gain -= after.at_end * self.ways[after.modes.start].shortest
        return gain > 0 or (gain == 0 and before.at_end)


def _sorted(lags: Sequence[Lag], fallback: Sequence[int]) -> list[int]:
    """Kahn's algorithm. Where a cycle stops it, it goes on with the first one left in the list."""
    waits = [0] * len(fallback)
    successors: list[list[int]] = [[] for _ in fallback]
    for before, after, _ in lags:
        successors[before.task].append(after.task)
        waits[after.task] += 1
    order = [each for each in fallback if not waits[each]]
    left = (each for each in fallback if waits[each] > 0)
    for place in range(len(fallback)):
        if place == len(order):
            order.append(next(left))
            waits[order[-1]] = 0
        for successor in successors[order[place]]:
            waits[successor] -= 1
            if waits[successor] == 0:
                order.append(successor)
    return order
