"""The graph of lags, with the heads and tails that its longest paths give."""

import functools
from collections.abc import Iterable, Iterator

from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Point
from scheduling.structure.structure import Structure

SURE = -1  # the group of the tasks that are always present
NEVER = -(1 << 100)  # the length of a path that does not exist
MAX_STEPS = 500_000  # for the passes over a graph with cycles, beyond the first two

Arc = tuple[int, int, int]  # before, after, delay


class Graph:
    """Task ``t`` starts at node ``2 * t``. It ends at node ``2 * t + 1`` if its length may vary,
    and otherwise its length after its start. All that is said of a node holds if it is present.

    The tasks of a *group* are present together. Lags on an option alone are left out.
    """

    def __init__(self, structure: Structure, poll: Poll = lambda: None) -> None:
        self.structure, self.poll = structure, poll
        self.groups = _groups(structure)
        self.ends: list[tuple[int, int]] = []  # per task: a node, and the time from it to the end
        self.releases: list[int] = []  # this and the next two per node
        self.deadlines: list[int] = []
        self.successors: dict[int, list[tuple[int, int]]] = {}
        self._read_tasks()
        self._read_lags()
        self.order = self._sort()  # of the nodes with arcs; topological where there is no cycle
        self.budget = MAX_STEPS + 10 * len(self.order)  # for all calls of `paths`

    def node(self, point: Point) -> tuple[int, int]:
        """With the time from it to the point."""
        return self.ends[point.task] if point.at_end else (2 * point.task, 0)

    def is_whole(self, point: Point) -> bool:
        """Whether it exists whenever its task does."""
        return point.modes == self.structure.tasks[point.task].modes

    def is_sure(self, task: int) -> bool:
        return self.groups[task] == SURE

    @functools.cached_property
    def heads(self) -> list[int]:
        """The earliest times."""
        return self._lengthen(list(self.releases), self._arcs(backward=False))

    @functools.cached_property
    def tails(self) -> list[int]:
        """The least times to the makespan."""
        return self.tails_to(self.ends)

    @functools.cached_property
    def lasts(self) -> list[int]:
        """The latest times."""
        mirrored = self._lengthen([-each for each in self.deadlines], self._arcs(backward=True))
        return [-each for each in mirrored]

    def tails_to(self, ends: Iterable[tuple[int, int]]) -> list[int]:
        """The least times to the greatest of these (node, offset). Far below 0 if there is none."""
        tails = [NEVER] * len(self.releases)
        for node, offset in ends:
            if offset > tails[node]:
                tails[node] = offset
        return self._lengthen(tails, self._arcs(backward=True))

    def paths(self, source: int) -> Iterator[tuple[int, int]]:
        """Nodes with a least time from this one, the fewest arcs away first. One comes again if a
        longer path is found."""
        groups, lengths, queue = self.groups, {source: 0}, [source]
        yield source, 0
        for node in queue:
            arcs = self.successors.get(node, ())
            self.budget -= 1 + len(arcs)
            for after, delay in arcs if self.budget > 0 else ():
                length = lengths[node] + delay
                if length > lengths.get(after, NEVER):
                    lengths[after] = length
                    yield after, length
                    if groups[after >> 1] in (SURE, groups[source >> 1]):
                        queue.append(after)

    def distance(self, source: int, target: int) -> int:
        """The least time from one node to another."""
        found = (length for node, length in self.paths(source) if node == target)
        return max(self.heads[target] - self.lasts[source], max(found, default=NEVER))

    def _read_tasks(self) -> None:
        modes, latest = self.structure.modes, self.structure.latest
        for number, task in enumerate(polled(self.structure.tasks, self.poll)):
            first = modes[task.modes.start]
            (shortest, longest), (release, last, earliest, deadline) = first.length, first.window
            for mode in modes[task.modes.start + 1 : task.modes.stop]:
                (low, high), window = mode.length, mode.window
                shortest, longest = min(shortest, low), max(longest, high)
                if window is not first.window:
                    release, earliest = min(release, window[0]), min(earliest, window[2])
                    last, deadline = max(last, window[1]), max(deadline, window[3])
            self.releases += (release, earliest)
            self.deadlines += (last, deadline)
            start = 2 * number
            self.ends.append((start, shortest) if shortest == longest else (start + 1, 0))
            if shortest != longest:
                self._add(start, start + 1, shortest)
                if longest < latest:
                    self._add(start + 1, start, -longest)

    def _read_lags(self) -> None:
        tasks, ends = self.structure.tasks, self.ends
        for before, after, delay in polled(self.structure.lags, self.poll):
            if before.modes == tasks[before.task].modes and after.modes == tasks[after.task].modes:
                (one, lead), (other, lag) = self.node(before), self.node(after)
                self._add(one, other, delay + lead - lag)
        for whole, task in enumerate(tasks):
            for part, modes in task.parts:
                if modes == tasks[part].modes:
                    self._add(2 * whole, 2 * part, 0)
                    self._add(ends[part][0], ends[whole][0], ends[part][1] - ends[whole][1])

    def _add(self, before: int, after: int, delay: int) -> None:
        self.successors.setdefault(before, []).append((after, delay))

    def _sort(self) -> list[int]:
        """The reverse of the order in which a depth-first search leaves the nodes."""
        successors, left = self.successors, []
        seen = bytearray(len(self.releases))
        for root in polled(sorted(successors, reverse=True), self.poll):
            stack = [root]
            while stack:
                node = stack.pop()
                if node < 0:
                    left.append(~node)
                elif not seen[node]:
                    seen[node] = 1
                    stack.append(~node)
                    for after, delay in successors.get(node, ()):
                        if delay >= 0 and not seen[after]:
                            stack.append(after)
        return left[::-1]

    def _arcs(self, backward: bool) -> list[Arc]:
        """In order, those whose first node is present whenever the second is."""
        groups, successors = self.groups, self.successors
        if backward:
            arcs = [(b, a, d) for a in self.order[::-1] for b, d in successors.get(a, ())]
        else:
            arcs = [(a, b, d) for a in self.order for b, d in successors.get(a, ())]
        if max(groups, default=SURE) == SURE:
            return arcs
        return [arc for arc in arcs if groups[arc[0] >> 1] in (SURE, groups[arc[1] >> 1])]

    def _lengthen(self, lengths: list[int], arcs: list[Arc]) -> list[int]:
        """Bellman and Ford's passes. What they have when they are cut short holds too."""
        for _ in range(2 + min(MAX_STEPS // (len(arcs) + 1), len(self.order))):
            settled = True
            for before, after, delay in polled(arcs, self.poll):
                if lengths[before] + delay > lengths[after]:
                    lengths[after], settled = lengths[before] + delay, False
            if settled:
                break
        return lengths


def _groups(structure: Structure) -> list[int]:
    """Tasks that imply one another share a number."""
    tasks = structure.tasks
    parents = {number: number for number, task in enumerate(tasks) if task.optional}

    def find(task: int) -> int:
        while parents.get(task, SURE) not in (task, SURE):
            parents[task] = task = parents.get(parents[task], SURE)
        return parents.get(task, SURE)

    implied = set()  # (if this task is present, then so is that)
    for one, one_holds, other, other_holds in structure.clauses:
        if (one.modes, other.modes) == (tasks[one.task].modes, tasks[other.task].modes):
            if one_holds != other_holds:
                implied.add((other.task, one.task) if one_holds else (one.task, other.task))
            elif one_holds and one == other:
                implied.add((SURE, one.task))
    for before, after in sorted(implied):
        if find(before) == SURE or (after, before) in implied:
            low, high = sorted((find(before), find(after)))
            if high != SURE:
                parents[high] = low
    return [find(number) if task.optional else SURE for number, task in enumerate(tasks)]
