"""A shop or a project as flat arrays."""

from collections.abc import Sequence
from typing import NamedTuple

from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking


class Mode(NamedTuple):
    """A way to run an operation. The setup to another is ``setups[row + other.column]``."""

    duration: int
    demands: Sequence[tuple[int, int]]  # (resource, amount)
    row: int = 0
    column: int = 0
    initial_setup: int = 0


class Links:
    """End-to-start precedences in one direction of time.

    Operation ``v`` comes after ``others[firsts[v]:firsts[v + 1]]`` by the matching ``delays``.
    """

    def __init__(
        self, earlier: Sequence[Sequence[tuple[int, int]]], releases: Sequence[int]
    ) -> None:
        self.firsts = _offsets(earlier)
        self.others = Ints.of([other for links in earlier for other, _ in links])
        self.delays = Ints.of([delay for links in earlier for _, delay in links])
        self.releases = Ints.of(releases)

    def ready(self, operation: int, ends: Ints) -> int:
        """The earliest start that its release and its predecessors' ends allow."""
        time = self.releases.data[operation]
        for link in range(self.firsts.data[operation], self.firsts.data[operation + 1]):
            time = max(time, ends.data[self.others.data[link]] + self.delays.data[link])
        return time


class Network:
    """Operations numbered in topological order, each with modes, which are numbered throughout."""

    def __init__(
        self,
        modes: Sequence[Sequence[Mode]],
        forward: Links,
        backward: Links,
        capacities: Sequence[int],
        setups: Sequence[int],
    ) -> None:
        flat = [mode for own in modes for mode in own]
        self.size = len(modes)
        self.forward, self.backward = forward, backward
        self.capacities = Ints.of(capacities)
        self.setups = Ints.of(setups)
        self.first_modes = _offsets(modes)
        self.durations = Ints.of([mode.duration for mode in flat])
        self.machines = Ints.of([mode.demands[0][0] if mode.demands else -1 for mode in flat])
        self.rows = Ints.of([mode.row for mode in flat])
        self.columns = Ints.of([mode.column for mode in flat])
        self.initial_setups = Ints.of([mode.initial_setup for mode in flat])
        self.first_demands = _offsets([mode.demands for mode in flat])
        self.resources = Ints.of([resource for mode in flat for resource, _ in mode.demands])
        self.amounts = Ints.of([amount for mode in flat for _, amount in mode.demands])
        self.tails = Ints(self.size)  # the longest path from each operation's start
        for operation in range(self.size - 1, -1, -1):
            shortest = self.durations.data[self.shortest_mode(operation)]
            self.tails.data[operation] = self.backward.ready(operation, self.tails) + shortest

    def shortest_mode(self, operation: int) -> int:
        best = self.first_modes.data[operation]
        for mode in range(best + 1, self.first_modes.data[operation + 1]):
            if self.durations.data[mode] < self.durations.data[best]:
                best = mode
        return best

    def sort(self, keys: Ints, ranking: Ranking) -> None:
        """Rank the operations by key, after raising each key to those of its predecessors."""
        links = self.forward
        for operation in range(self.size):
            for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
                keys.data[operation] = max(keys.data[operation], keys.data[links.others.data[link]])
        ranking.reset(self.size)
        ranking.sort(keys)


def _offsets(rows: Sequence[Sequence[object]]) -> Ints:
    offsets = [0]
    for row in rows:
        offsets.append(offsets[-1] + len(row))
    return Ints.of(offsets)
