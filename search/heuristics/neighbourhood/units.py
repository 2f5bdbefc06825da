"""Units: the groups of tasks that a neighbourhood keeps or frees as one."""

import itertools
from collections.abc import Iterable, Sequence

from cpkernel.engine.ints import Ints
from scheduling.preemptive.pieces import Piece
from scheduling.resources.partial_order import point_of
from scheduling.resources.unary.setup_work import SetupLength
from scheduling.structure.structure import Structure

Pairs = Iterable[tuple[int, int]]


class Lists:
    """List ``n`` is ``items[firsts[n]:firsts[n + 1]]``. It is made from (n, item) pairs."""

    def __init__(self, count: int, pairs: Pairs) -> None:
        self.firsts, self.items = Ints(count + 1), Ints()
        for number, item in sorted(set(pairs)):
            self.firsts.data[number + 1] += 1
            self.items.push(item)
        for number in range(count):
            self.firsts.data[number + 1] += self.firsts.data[number]


class Units:
    """Tasks form a unit if they can only move together: their starts are a fixed time apart, they
    share an order, or one is the other's setup. A *job* is a connected set of units."""

    def __init__(self, structure: Structure) -> None:
        tasks = structure.tasks
        wholes = [each.whole if isinstance(each, Piece) else each for each in structure.indexed]
        # What a relaxation leaves out of the description counts as further tasks, tied to nothing.
        strays = dict.fromkeys(each for each in wholes if each not in structure.presences)
        numbers = {each: number for number, each in enumerate(strays, len(tasks))}
        heads = [point_of(each) >> 1 for each in (*(task.activity for task in tasks), *strays)]
        of_task = _components(len(heads), _rigid_pairs(structure))
        self.count = max(of_task, default=-1) + 1
        self.of_row, self.heads = Ints(1, -1), Ints(1)  # per row: its unit, and its task's row
        for whole in wholes:
            owner = numbers[whole] if whole in numbers else structure.presences[whole].task
            self.of_row.push(of_task[owner])
            self.heads.push(heads[owner])
        self.options = Ints(self.heads.size)  # per row of a task: how many, unless they are nested
        for head, task in zip(heads, tasks, strict=False):
            if all(len(structure.modes[mode].activities) == 2 for mode in task.modes):
                self.options.data[head] = len(task.modes)
        self.rows = Lists(self.count, zip(of_task, heads, strict=True))
        self.dates = Ints(2 * self.count)  # between which it could start, if it is absent
        for task, unit in zip(tasks, of_task, strict=False):
            self.dates.data[2 * unit] = structure.modes[task.modes[0]].window.release
            self.dates.data[2 * unit + 1] = structure.modes[task.modes[0]].window.latest_start
        spans = [(of_task[p.task], of_task[n]) for n, task in enumerate(tasks) for p in task.parts]
        self.wholes = Lists(self.count, spans)  # the spans over it
        links = [(of_task[one], of_task[other]) for one, other in _linked_pairs(structure)] + spans
        self.links = Lists(self.count, links + [(other, one) for one, other in links])
        jobs = _components(self.count, links)
        self.job_of = Ints.of(jobs)
        self.jobs = Lists(self.count, zip(jobs, range(self.count), strict=True))
        users = structure.users()
        self.users = Lists(
            len(users),
            [(n, point_of(use.activity) >> 1) for n, uses in enumerate(users) for _, use in uses],
        )
        self.lags = Ints()  # as in a partial order
        for before, after, delay in structure.lags:
            self.lags.push(point_of(structure.activity(before), before.at_end))
            self.lags.push(point_of(structure.activity(after), after.at_end))
            self.lags.push(delay)


def _rigid_pairs(structure: Structure) -> Pairs:
    lags = {lag for lag in structure.lags if not (lag.before.at_end or lag.after.at_end)}
    yield from ((a.task, b.task) for a, b, delay in lags if (b, a, -delay) in lags)
    yield from ((a.task, b.task) for each in structure.shared_orders for a, b in each.pairs)
    for each, _, _ in structure.others:
        if isinstance(each, SetupLength):
            yield structure.presences[each.setup].task, structure.presences[each.serves].task


def _linked_pairs(structure: Structure) -> Pairs:
    yield from ((lag.before.task, lag.after.task) for lag in structure.lags)
    yield from ((clause.one.task, clause.other.task) for clause in structure.clauses)
    for other in structure.others:
        if 2 * len(other.tasks) <= len(structure.tasks):  # one on nearly all says nothing
            yield from itertools.pairwise(other.tasks)


def _components(count: int, pairs: Pairs) -> Sequence[int]:
    """The number of each item's connected component, in order of their first items."""
    leaders = list(range(count))

    def leader(item: int) -> int:
        while leaders[item] != item:
            leaders[item] = item = leaders[leaders[item]]
        return item

    for one, other in pairs:
        leaders[leader(one)] = leader(other)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(leader(item), len(numbers)) for item in range(count)]
