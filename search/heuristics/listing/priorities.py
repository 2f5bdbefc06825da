"""Priority rules, and the first lists that they give."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.structure.records import Shape
from search.heuristics.listing.network import Network
from search.heuristics.listing.rule import Rule
from search.heuristics.listing.table import Table

PASSES = 30  # over the lags of one block, for longest paths
FAR = 1 << 50  # where a positive cycle stops


class Priorities:
    """Longest paths through the lags, by the shortest lengths, and keys for blocks made of them."""

    def __init__(self, network: Network) -> None:
        self.network = network
        structure, size, lengths = network.structure, network.size, network.lengths.tolist()
        releases, latest = [0] * size, [INFINITY] * size
        for task in range(size):
            ways = network.ways_of(task)
            releases[task] = min([way.release for way in ways], default=0)
            if ways and ways[0].deadline < structure.latest:
                latest[task] = max([way.latest_start for way in ways])
        dues, self.weights = latest.copy(), [0.0] * size
        for cost in structure.costs[:1]:
            for shape, weight, plus, minus, offset in cost.terms:
                if plus is not None and weight > 0:
                    self.weights[plus.task] += weight
                    if shape != Shape.LINEAR and minus is None:
                        dues[plus.task] = min(
                            dues[plus.task], -offset - plus.at_end * lengths[plus.task]
                        )
            for price, presence in cost.prices:
                self.weights[presence.task] += max(-price, 0)
        self.heads = self._longest(releases, network.incoming, 1)
        self.tails = self._longest(lengths, network.outgoing, -1)
        self.latest = [
            -each for each in self._longest([-each for each in latest], network.outgoing, -1)
        ]
        self.dues = [
            -each for each in self._longest([-each for each in dues], network.outgoing, -1)
        ]

    def members(self) -> list[int]:
        """Within each block by earliest start, and spans after what they cover."""
        table, tasks = self.network.members, self.network.structure.tasks
        firsts, members = table.firsts.tolist(), table.items.tolist()

        def key(task: int) -> tuple[bool, bool, int, int]:
            nested = any(tasks[part.task].parts for part in tasks[task].parts)
            return bool(tasks[task].parts), nested, self.heads[task], -self.tails[task]

        for first, stop in itertools.pairwise(firsts):
            if stop - first > 1:
                members[first:stop] = sorted(members[first:stop], key=key)
        return members

    def rules(self) -> Iterator[Rule]:
        """The most promising first."""
        heads, tails, dues = self.heads, self.tails, self.dues
        span = max([head + tail for head, tail in zip(heads, tails, strict=True)])
        span = max(span, int(self.network.total_length) // max(len(self.network.bookings), 1))
        span = max(
            [span]
            + [due + tail for due, tail in zip(dues, tails, strict=True) if due < INFINITY // 2]
        )
        urgent = [min(due, span - tail) for due, tail in zip(dues, tails, strict=True)]
        yield Rule(urgent)
        yield Rule(urgent, dispatching=True)
        if min(self.latest) < INFINITY // 2:
            dates = zip(self.latest, tails, strict=True)
            yield Rule([min(date, 2 * span - tail) for date, tail in dates])
        yield Rule([head + date for head, date in zip(heads, urgent, strict=True)])
        yield Rule(self._by_job(urgent, max), whole_jobs=True)
        if any(self.weights):
            work = self._by_job(self.network.lengths.tolist(), sum)
            weights = self._by_job(self.weights, sum)
            ratios = [each / (weight + 1e-6) for each, weight in zip(work, weights, strict=True)]
            ranks = {ratio: rank for rank, ratio in enumerate(sorted(ratios))}
            yield Rule([ranks[ratio] for ratio in ratios], whole_jobs=True)
            yield Rule([ranks[ratio] for ratio in ratios], dispatching=True)

    def _by_job(self, numbers: Sequence[float], combine: Callable[[Any], Any]) -> list[int]:
        jobs = [self.network.jobs.data[block] for block in self.network.blocks.tolist()]
        groups: list[list[float]] = [[] for _ in range(self.network.job_blocks.firsts.size)]
        for job, number in zip(jobs, numbers, strict=True):
            groups[job].append(number)
        totals = [combine(group or [0]) for group in groups]
        return [totals[job] for job in jobs]

    def _longest(self, bases: list[int], lags: Table, step: int) -> list[int]:
        """From the sources to each start, or for a ``step`` of -1 from each start to the sinks."""
        paths, members = Ints.of(bases), self.network.members
        for index in range(self.network.count):
            block = index if step > 0 else self.network.count - 1 - index
            first, stop = members.firsts.data[block], members.firsts.data[block + 1]
            for _ in range(PASSES):
                changed = False
                for place in range(first, stop):
                    changed |= self._relax(
                        paths,
                        lags,
                        step,
                        members.items.data[place if step > 0 else first + stop - 1 - place],
                    )
                if not changed or stop - first == 1:
                    break
        return paths.tolist()

    def _relax(self, paths: Ints, lags: Table, step: int, task: int) -> bool:
        rows, lengths, before = lags.items.data, self.network.lengths.data, paths.data[task]
        for row in range(lags.firsts.data[task], lags.firsts.data[task + 1], 7):
            other = rows[row] >> 1
            lead = (rows[row] & 1) * lengths[other] - (rows[row + 4] & 1) * lengths[task]
            paths.data[task] = min(
                max(paths.data[task], paths.data[other] + rows[row + 3] + step * lead), FAR
            )
        return paths.data[task] > before
