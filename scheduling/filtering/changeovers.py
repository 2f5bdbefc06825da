"""Changeovers: the setups of a resource by task, as its propagators need them."""

from collections.abc import Hashable, Sequence

from cpkernel.engine.ints import Ints
from scheduling.filtering.detours import allow_detours
from scheduling.time.setups import Setups

MAX_DENSE = 300  # kinds for which a matrix and its shortest paths are affordable


class Changeovers:
    """Setups between tasks by their numbers. The number ``origin`` stands for time 0.

    Tasks of one family share a *kind*, as do all whose family no setup names. ``exact`` says
    that keeping ``least`` between all pairs is the same as keeping ``direct`` between neighbours.
    """

    def __init__(
        self, setups: Setups, families: Sequence[Hashable], durations: Sequence[int]
    ) -> None:
        named = {family for pair in setups.pairs for family in pair} | set(setups.firsts)
        numbers: dict[Hashable, int] = {}
        kinds = [
            numbers.setdefault(each if each in named else self, len(numbers)) for each in families
        ]
        self.origin = len(kinds)
        self.count = len(numbers)
        self.kinds = Ints.of([*kinds, self.count])
        self.longest = setups.longest
        self.listed = {
            numbers[before] * self.count + numbers[after]: time
            for (before, after), time in setups.pairs.items()
            if before in numbers and after in numbers
        }
        for family, kind in numbers.items():
            self.listed[self.count * self.count + kind] = setups.initial(family)
        self.matrix, self.paths = Ints(), Ints()
        self.entries = Ints(self.count)  # per kind: the least setup from another kind
        self.leads = Ints(self.count)  # per kind: the least setup from any task
        self.exact = False
        if self.count <= MAX_DENSE:
            self._tabulate(Ints.of(durations))

    def direct(self, before: int, after: int) -> int:
        """The setup if the two are neighbours."""
        place = self.kinds.data[before] * self.count + self.kinds.data[after]
        if self.matrix.size:
            return self.matrix.data[place]
        return self.listed.get(place, 0)

    def least(self, before: int, after: int) -> int:
        """A bound on the time between the two, whatever runs in it."""
        if self.paths.size == 0:
            return 0
        return self.paths.data[self.kinds.data[before] * self.count + self.kinds.data[after]]

    def lead(self, task: int) -> int:
        """A bound on the setup before a task that is not the first."""
        return self.leads.data[self.kinds.data[task]]

    def entry(self, task: int) -> int:
        """The same if it follows a task of another kind."""
        return self.entries.data[self.kinds.data[task]]

    def _tabulate(self, durations: Ints) -> None:
        count = self.count
        members, stays, instants = Ints(count + 1), Ints(count, self.longest), 0
        for task in range(self.origin):
            kind = self.kinds.data[task]
            members.data[kind] += 1
            stays.data[kind] = min(stays.data[kind], durations.data[task])
            if durations.data[task] == 0:
                instants += 1
        for place in range((count + 1) * count):
            self.matrix.push(self.listed.get(place, 0))
            self.paths.push(self.matrix.data[place])
        for middle in range(count):
            allow_detours(self.paths, count, middle, stays.data[middle], self.longest)
        self.exact = instants < 2  # only neighbours say in which order tied tasks are
        for after in range(count):
            entry = lead = self.longest
            for before in range(count + 1):
                if before != after or members.data[after] > 1:
                    time = self.matrix.data[before * count + after]
                    if self.paths.data[before * count + after] < time:
                        self.exact = False
                    if before < count:
                        lead = min(lead, time)
                        entry = entry if before == after else min(entry, time)
            self.entries.data[after], self.leads.data[after] = entry, lead
