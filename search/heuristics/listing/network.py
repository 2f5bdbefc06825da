"""The network: a model's description as the arrays that the list scheduler reads."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from scheduling.structure.polling import Poll
from scheduling.structure.records import Lag, Point, Presence
from scheduling.structure.structure import Structure
from search.heuristics.listing.blocks import strong_components, weak_components
from search.heuristics.listing.table import Table
from search.heuristics.listing.way import Way
from search.heuristics.listing.ways import Ways


class Network:
    """A *block* is a set of tasks that a cycle of lags, or a shared order, ties together. They are
    numbered in topological order, the fixed ones first. A *job* is a connected set of other blocks.

    Times go by ``2 * task + at_end``. A *range* is two numbers: a first way, and one past the last.
    """

    def __init__(self, structure: Structure, poll: Poll) -> None:
        self.structure = structure
        self.catalogue = ways = Ways(structure, poll)
        poll()
        self.ways, self.size = ways.all, len(structure.tasks)
        self.bookings = list(dict.fromkeys([each for each in ways.bookings if each is not None]))
        self.first_ways = Ints.of([ways.firsts[task.modes.start] for task in structure.tasks])
        self.first_ways.push(len(ways.all))
        self.optional = Ints.of(ways.optional)
        self.lengths = Ints.of([self._shortest(task) for task in range(self.size)])
        self.total_length = float(sum(self.lengths.tolist()))
        self.parts = Table([self._parts(t.parts) if t.parts else () for t in structure.tasks])
        self.clauses = self._clauses()
        lags = [lag for lag in structure.lags if lag.before.task != lag.after.task]
        lags += self._lags_on_parts(lags)
        poll()
        # Rows of seven: the other's time and range, the delay, and the own time and range.
        self.incoming = self._lags(lags)
        poll()
        self.outgoing = self._lags([(after, before, delay) for before, after, delay in lags])
        self.modal = Ints(self.size)  # whether a lag holds for only some of a task's ways
        for lag in lags:
            self.modal.data[lag.after.task] |= (
                lag.after.modes != structure.tasks[lag.after.task].modes
            )
        poll()
        self._form_blocks(self._successors(lags), poll)
        poll()
        self.appending = {ways.bookings[n] for each in structure.shared_orders for n in each[:2]}
        self.exact = (
            ways.exact and self._keeps_orders() and all(each.exact for each in self.bookings)
        )
        self.exact &= all(
            structure.modes[t.modes.start].pauses_over is None for t in structure.tasks if t.parts
        )

    def ways_of(self, task: int) -> list[Way]:
        return self.ways[self.first_ways.data[task] : self.first_ways.data[task + 1]]

    def _shortest(self, task: int) -> int:
        return min([way.shortest for way in self.ways_of(task)], default=0)

    def _parts(self, parts: Sequence[Presence]) -> list[int]:
        return [number for part in parts for number in (part.task, *self.catalogue.of(part))]

    def _lags(self, lags: Sequence[tuple[Point, Point, int]]) -> Table:
        rows: list[list[int]] = [[] for _ in range(self.size)]
        of = self.catalogue.of
        for other, own, delay in lags:
            (a, b), (c, d) = of(other), of(own)
            rows[own.task] += (
                2 * other.task + other.at_end,
                a,
                b,
                delay,
                2 * own.task + own.at_end,
                c,
                d,
            )
        return Table(rows)

    def _clauses(self) -> Table:
        """Rows of seven: the own range, whether to be in it, and the other task with the same."""
        rows: list[list[int]] = [[] for _ in range(self.size)]
        of = self.catalogue.of
        for one, one_holds, other, other_holds in self.structure.clauses:
            rows[one.task] += (*of(one), one_holds, other.task, *of(other), other_holds)
            if other.task != one.task:
                rows[other.task] += (*of(other), other_holds, one.task, *of(one), one_holds)
        return Table(rows)

    def _lags_on_parts(self, lags: Sequence[Lag]) -> list[Lag]:
        """What holds back the start of a span holds back those of its parts, which come first."""
        tasks, added = self.structure.tasks, []
        for before, after, delay in lags:
            if tasks[after.task].parts and not after.at_end:
                parts = [part for part in self._all_parts(after.task) if part.task != before.task]
                added += [Lag(before, Point(*part, False), delay) for part in parts]
        for number, task in enumerate(tasks):
            for part in self._all_parts(number) if task.parts else ():
                release = self.structure.modes[task.modes.start].window.release
                for way in self.ways[slice(*self.catalogue.of(part))]:
                    way.release = max(way.release, release)
        return added

    def _all_parts(self, span: int) -> list[Presence]:
        parts = list(self.structure.tasks[span].parts)
        seen = set(parts)
        for part in parts:
            inner = [each for each in self.structure.tasks[part.task].parts if each not in seen]
            seen.update(inner)
            parts += inner
        return parts

    def _successors(self, lags: Sequence[Lag]) -> list[list[int]]:
        successors: list[list[int]] = [[] for _ in range(self.size)]
        for lag in lags:
            successors[lag.before.task].append(lag.after.task)
        for number, task in enumerate(self.structure.tasks):
            for part in task.parts:
                successors[part.task].append(number)
                if self._may_move_its_parts(number):
                    successors[number].append(part.task)
        for order in self.structure.shared_orders:
            for one, other in order.pairs:
                successors[one.task].append(other.task)
                successors[other.task].append(one.task)
        return successors

    def _may_move_its_parts(self, span: int) -> bool:
        mode = self.structure.modes[self.structure.tasks[span].modes.start]
        return bool(mode.uses or mode.calendars) or 4 * mode.length[1] < min(
            self.total_length, self.structure.latest
        )

    def _form_blocks(self, successors: list[list[int]], poll: Poll) -> None:
        movable = [False] * self.size
        fixed, others = [], []
        for block in strong_components(successors):
            if len(block) == 1 and not movable[block[0]] and self._is_fixed(block[0]):
                fixed.append(block)
                continue
            others.append(sorted(block))
            for task in block:
                for following in successors[task]:
                    movable[following] = True
        poll()
        blocks = fixed + others
        self.fixed, self.count, self.members = len(fixed), len(blocks), Table(blocks)
        numbers = [0] * self.size
        for number, block in enumerate(blocks):
            for task in block:
                numbers[task] = number
        self.blocks = Ints.of(numbers)
        pairs = [
            (numbers[task], numbers[other]) for task, own in enumerate(successors) for other in own
        ]
        links = sorted(dict.fromkeys([each for each in pairs if self.fixed <= each[0] != each[1]]))
        self.successors = self._adjacent(links)
        self.predecessors = self._adjacent([(b, a) for a, b in links])
        poll()
        jobs = weak_components(self.count, links)
        self.job_blocks, self.jobs = Table(jobs), Ints(self.count)
        for number, job in enumerate(jobs):
            for index in job:
                self.jobs.data[index] = number

    def _keeps_orders(self) -> bool:
        """Appending does, unless two pairs are in one block or an instant can tie with another."""
        for order in self.structure.shared_orders:
            if len({self.blocks.data[one.task] for one, _ in order.pairs}) < len(order.pairs):
                return False
            if not all(self.lengths.data[each.task] for pair in order.pairs for each in pair):
                return False
        return True

    def _adjacent(self, links: Sequence[tuple[int, int]]) -> Table:
        rows: list[list[int]] = [[] for _ in range(self.count)]
        for one, other in links:
            rows[one].append(other)
        return Table(rows)

    def _is_fixed(self, task: int) -> bool:
        first = self.first_ways.data[task]
        if self.first_ways.data[task + 1] != first + 1 or self.optional.data[task]:
            return False
        way = self.ways[first]
        return way.release == way.latest_start and not self.structure.tasks[task].parts
