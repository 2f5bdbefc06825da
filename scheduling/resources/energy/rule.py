"""The base of the energy rules: what a budget rules out in a window of time, and why."""

from collections.abc import Iterable

from cpkernel.engine.constants import FALSE, LOG_LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.round_limit import RoundLimit
from scheduling.resources.energy.usage import Usage

# What a deduction bounds.
NOTHING = 0
START = 1
DURATION = 2
AMOUNT = 3

NOTE = 6  # numbers per deduction: kind, task, first low, last low, width, budget


class BudgetRule(Propagator):
    """The base of rules that pick windows. A window's *reserve* is its budget less the compulsory
    work in it; no task may add more than that to its own.

    Reasons are given on demand, for as much of a bound as is needed. Work trades off smoothly
    between tasks, so a reason for the whole bound would have a search advance one unit at a time.
    Propagation can creep in the same way, hence ``max_rounds``.
    """

    def __init__(self, usage: Usage, watched: Iterable[int], max_rounds: int) -> None:
        super().__init__(usage.trail, watched, LOG_LINEAR, 8 * usage.size)
        self.usage = usage
        self.rounds = RoundLimit(usage.trail, max_rounds)
        self.low = self.last = self.width = self.budget = self.reserve = 0
        self.entries, self.notes = Ints(), Ints()  # of its deductions, in the order of the trail
        self.overlaps, self.named = Ints(usage.size), Ints()

    def focus(self, low: int, high: int, width: int, budget: int, reserve: int) -> bool:
        """Turn to the windows that tile ``[low, high)``, in all of which the budget and each task's
        compulsory work are the same. Fails if the reserve is negative."""
        self.low, self.last, self.width = low, high - width, width
        self.budget, self.reserve = budget, reserve
        if reserve >= 0:
            return True
        self._note(NOTHING, -1, low, low)
        return self.trail.infer(FALSE, 1)

    def fit(self, task: int) -> bool:
        """Bound the amount, and the start or the duration, of a task that is not absent."""
        usage, low, width = self.usage, self.low, self.width
        overlap = usage.overlap(task, low, low + width, width)
        room = self.reserve + usage.rate.data[task] * overlap
        if usage.amount.max(task) * overlap > room and usage.present.min(task):
            self._note(AMOUNT, task, low, low)
            if not usage.amount.infer_max(task, room // overlap):
                return False
        if usage.amount.min(task) * min(width, usage.duration.max(task)) <= room:
            return True
        allowed = room // usage.amount.min(task)
        if usage.duration.min(task) > allowed:
            return self._delay(task, allowed)
        if min(usage.end.min(task) - low, low + width - usage.start.max(task)) <= allowed:
            return True
        self._note(DURATION, task, low, low)
        return usage.duration.infer_max(task, allowed)

    def explain(self, entry: int, needed: int, literals: Ints) -> bool:
        """Assume that the bound fails, and explain the overload that follows."""
        usage, notes = self.usage, self.notes.data
        place = NOTE * self.entries.count_below(entry, self.entries.size)
        kind, task, first = notes[place], notes[place + 1], notes[place + 2]
        last, width, budget = notes[place + 3], notes[place + 4], notes[place + 5]
        usage.load(entry)
        if kind != NOTHING:
            self._assume(kind, task, entry, needed)
        for each in range(usage.size):
            self.overlaps.data[each] = usage.overlap(each, last, first + width, width)
        if last > first:
            most = min(width, (usage.length.data[task] + 1) >> 1)
            self.overlaps.data[task] = usage.overlap(task, first, last + width, most)
        self._give_up_excess(budget)
        for index in range(self.named.size):
            each = self.named.data[index]
            overlap = self.overlaps.data[each]
            if each == task:
                self._cite(each, kind, first, last + width, overlap, last > first, literals)
            else:
                self._cite(each, NOTHING, last, first + width, overlap, False, literals)
        return True

    def _delay(self, task: int, allowed: int) -> bool:
        """A task that reaches more than ``allowed`` into a window must start that near its end.
        One that is over twice as long then reaches too far into the next, and so past them all."""
        usage, width = self.usage, self.width
        depth = usage.end.min(task) - self.low - allowed - 1
        first = min(self.low + depth // width * width, self.last)
        last = self.last if usage.duration.min(task) > 2 * allowed else first
        if depth < 0 or last + width - allowed <= usage.start.min(task):
            return True
        self._note(START, task, first, last)
        return usage.start.infer_min(task, last + width - allowed)

    def _note(self, kind: int, task: int, first: int, last: int) -> None:
        """Describe the next entry of the trail, and drop the notes of those that were undone."""
        entries, notes = self.entries, self.notes
        while entries.size and entries.data[entries.size - 1] >= self.trail.size:
            entries.size -= 1
        notes.size = NOTE * entries.size
        entries.push(self.trail.size)
        notes.push(kind)
        notes.push(task)
        notes.push(first)
        notes.push(last)
        notes.push(self.width)
        notes.push(self.budget)

    def _assume(self, kind: int, task: int, entry: int, needed: int) -> None:
        usage = self.usage
        usage.rate.data[task] = usage.amount.min_before(task, entry)
        if kind == START:
            usage.lst.data[task] = needed + usage.start.offsets.data[task] - 1
        elif kind == DURATION:
            usage.length.data[task] = usage.duration.offsets.data[task] - needed + 1
        else:
            usage.rate.data[task] = usage.amount.offsets.data[task] - needed + 1

    def _give_up_excess(self, budget: int) -> None:
        """Name the tasks that overload the budget. What they have to spare goes first to leaving
        some out, then in equal parts to shortening the overlaps of the rest."""
        rates, overlaps = self.usage.rate.data, self.overlaps.data
        spare = -budget - 1
        for task in range(self.overlaps.size):
            spare += rates[task] * overlaps[task]
        self.named.size = 0
        for task in range(self.overlaps.size):
            if rates[task] * overlaps[task] <= spare:
                spare -= rates[task] * overlaps[task]
            else:
                self.named.push(task)
        for index in range(self.named.size):
            task = self.named.data[index]
            cut = spare // (self.named.size - index) // rates[task]
            overlaps[task] -= cut
            spare -= cut * rates[task]

    def _cite(
        self, task: int, assumed: int, low: int, high: int, overlap: int, row: bool, literals: Ints
    ) -> None:
        usage = self.usage
        usage.end.cite_min(task, low + overlap, literals)
        if assumed != START:
            usage.start.cite_max(task, high - overlap, literals)
        if assumed != DURATION:
            usage.duration.cite_min(task, 2 * overlap - 1 if row else overlap, literals)
        if assumed != AMOUNT:
            usage.amount.cite_min(task, usage.rate.data[task], literals)
        if assumed in (NOTHING, AMOUNT):
            usage.present.cite_min(task, 1, literals)
