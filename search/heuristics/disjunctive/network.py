"""A shop as flat arrays."""

from collections.abc import Sequence
from itertools import accumulate

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from scheduling.structure.polling import Poll
from scheduling.structure.records import Lag, Window
from search.heuristics.disjunctive.description import Description, Visit, Way
from search.heuristics.disjunctive.links import Links, Points
from search.heuristics.disjunctive.open_time import OpenTime

ABSENT = -(1 << 50)  # a duration or a delay so low that nothing is pushed through it


class Network:
    """Operations with modes, which are numbered throughout; the last mode is to be ``absent``.

    Lag ``k`` leads from point ``2k`` to point ``2k + 1``. ``forward`` and ``backward`` have those
    that agree with the topological ``order``. A mode has ``width`` visits, to machine -1 if it
    needs fewer.
    """

    def __init__(self, description: Description, poll: Poll = lambda: None) -> None:
        self.size = len(description.modes)
        self.latest = description.structure.latest
        self.machine_count = len(description.structure.resources)
        self.first_modes = Ints.of([modes.start for modes in description.modes])
        self.absent = len(description.ways)
        self.first_modes.push(self.absent)
        self.groups = Ints.of(description.groups)
        ways = [*description.ways, Way(ABSENT, ABSENT, Window(0, self.latest, 0, self.latest))]
        poll()
        self._read_times(ways)
        poll()
        self._read_visits(ways)
        poll()
        self.setups = Ints.of(description.setups)
        order = description.topological_order()
        self.order = Ints.of(order)
        poll()
        self._read_lags(description, order)
        poll()
        self._read_jobs(description.jobs(order))

    def _read_times(self, ways: Sequence[Way]) -> None:
        self.durations = Ints.of([way.shortest for way in ways])
        self.longest = Ints.of([way.longest for way in ways])
        self.releases = Ints.of([way.window.release for way in ways])
        self.earliest_ends = Ints.of([way.window.earliest_end for way in ways])
        self.deadlines = Ints.of([way.window.deadline for way in ways])
        self.open_time = OpenTime(ways, False)
        self.mirrored_time = OpenTime(ways, True)
        self.usable = Ints(len(ways))
        for mode, way in enumerate(ways):
            release, latest_start, earliest_end, deadline = way.window
            if way.shortest <= way.longest and release <= latest_start and earliest_end <= deadline:
                self.usable.data[mode] = self.open_time.holds.data[mode]

    def _read_visits(self, ways: Sequence[Way]) -> None:
        self.width = max([1] + [len(way.visits) for way in ways])
        padding = [Visit(-1)] * self.width
        visits = [visit for way in ways for visit in [*way.visits, *padding][: self.width]]
        self.machines = Ints.of([visit.machine for visit in visits])
        self.rows = Ints.of([visit.row for visit in visits])
        self.columns = Ints.of([visit.column for visit in visits])
        self.initial_setups = Ints.of([visit.initial_setup for visit in visits])

    def _read_lags(self, description: Description, order: Sequence[int]) -> None:
        lags, groups = description.lags, description.groups
        self.points = Points([point for lag in lags for point in lag[:2]])
        self.delays = Ints.of([lag.delay for lag in lags])
        places = {operation: place for place, operation in enumerate(order)}
        triples = [(lag.before.task, lag.after.task, k) for k, lag in enumerate(lags)]
        onwards = [triple for triple in triples if places[triple[0]] < places[triple[1]]]
        self.backward = Links(self.size, onwards)
        self.forward = Links(self.size, [(after, before, k) for before, after, k in onwards])
        self.returns = len(triples) - len(onwards)  # lags that close cycles
        self.outgoing, self.incoming = self.backward, self.forward
        if self.returns:
            self.outgoing = Links(self.size, triples)
            self.incoming = Links(self.size, [(after, before, k) for before, after, k in triples])
        self.is_conditional = not all(  # whether a lag may not bind though one of its points exists
            description.is_whole(before)
            and description.is_whole(after)
            and groups[before.task] == groups[after.task]
            for before, after, _ in lags
        )
        self._find_finals(description, [lags[k] for _, _, k in onwards])

    def _find_finals(self, description: Description, onwards: Sequence[Lag]) -> None:
        """The operations that may end last, or too late."""
        followed, groups = set(), description.groups
        for before, after, delay in onwards:
            least = delay - (0 if before.at_end else self._most(before.modes))
            whole = description.is_whole(before) and description.is_whole(after)
            if whole and least >= 0 and groups[after.task] in (-1, groups[before.task]):
                followed.add(before.task)
        self.finals = Ints()
        for operation, modes in enumerate(description.modes):
            dated = min([self.deadlines.data[mode] for mode in modes]) < self.latest
            if dated or operation in description.due or operation not in followed:
                self.finals.push(operation)

    def _read_jobs(self, jobs: Sequence[Sequence[int]]) -> None:
        numbers = {operation: number for number, job in enumerate(jobs) for operation in job}
        self.job_count = len(jobs)
        self.jobs = Ints.of([numbers[operation] for operation in range(self.size)])
        self.members = Ints.of([operation for job in jobs for operation in job])
        self.first_members = Ints.of(accumulate(map(len, jobs), initial=0))  # per job

    def _most(self, modes: range) -> int:
        return max([self.durations.data[mode] for mode in modes])

    def binds(self, lag: int, modes: Ints) -> bool:
        return self.points.exists(2 * lag, modes) and self.points.exists(2 * lag + 1, modes)

    def gap(self, lag: int, modes: Ints) -> int:
        """What a lag asks from one's end to the other's start, if both take their least time."""
        points, gap = self.points, self.delays.data[lag]
        if not self.binds(lag, modes):
            return ABSENT
        before, after = points.slots.data[2 * lag], points.slots.data[2 * lag + 1]
        if not before & 1:
            gap -= self.durations.data[modes.data[before >> 1]]
        if after & 1:
            gap -= self.durations.data[modes.data[after >> 1]]
        return gap

    def shortest_mode(self, operation: int) -> int:
        """Of the usable ones; ``absent`` if there is none."""
        best = self.absent
        for mode in range(self.first_modes.data[operation], self.first_modes.data[operation + 1]):
            if self.usable.data[mode] and (
                best == self.absent or self.durations.data[mode] < self.durations.data[best]
            ):
                best = mode
        return best

    def random_mode(self, operation: int, otherwise: int, random: Random) -> int:
        """``otherwise`` stands in for one that is not usable."""
        first = self.first_modes.data[operation]
        mode = first + random.below(self.first_modes.data[operation + 1] - first)
        return mode if self.usable.data[mode] else otherwise

    def is_optional(self, job: int) -> bool:
        return self.groups.data[self.members.data[self.first_members.data[job]]] >= 0
