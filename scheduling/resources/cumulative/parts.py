"""Compulsory parts: what each activity of a cumulative resource surely takes, or may provide."""

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from scheduling.resources.cumulative.usage import Usage, Use


def _is_general(use: Use) -> bool:
    """Whether anything but its start can change."""
    return max(use.interval.duration.slot, use.interval.present, use.amount.slot) > TRUE


class Parts:
    """A snapshot of the tasks, which notes what has changed since timetabling last saw it.

    It compares values, so backtracking needs no care. The tasks are the plain uses up to ``plain``,
    the other uses up to ``movable``, the closures up to ``takers``, and then the providers.

    A task has two *sides*: ``2 * task`` for time running forwards, and the next for its mirror
    image. A side's *head* is its earliest start and its *tail* its earliest end.

    The *part* of a present use is ``[lst, ect)``, with its least amount as the height. That of a
    provider is ``[est, lct)``, with minus its greatest amount. A height of 0 means no part.
    """

    def __init__(self, trail: Trail, usage: Usage) -> None:
        self.trail = trail
        self.uses = [*sorted(usage.uses, key=_is_general), *usage.closures, *usage.providers]
        self.size = size = len(self.uses)
        self.movable = len(usage.uses)
        self.plain = self.movable - sum(map(_is_general, usage.uses))
        self.takers = size - len(usage.providers)
        self.slots, self.offsets = Ints(), Ints()  # per side: the view of its start
        self.duration_slots, self.duration_offsets = Ints(), Ints()
        self.amount_slots, self.amount_offsets = Ints(), Ints()
        self.flags = Ints()
        for (start, end, duration, present), amount in self.uses:
            for view in (start, end.negated()):
                self.slots.push(view.slot)
                self.offsets.push(view.offset)
            self.duration_slots.push(duration.slot)
            self.duration_offsets.push(duration.offset)
            self.amount_slots.push(amount.slot)
            self.amount_offsets.push(amount.offset)
            self.flags.push(present)
        self.heads, self.tails = Ints(2 * size, INFINITY), Ints(2 * size)
        self.durations, self.amounts = Ints(size), Ints(size)  # the least; no amount if absent
        self.edges = Ints(2 * size)  # the start and the end of each part
        self.heights = Ints(size)
        self.events = Ranking(2 * size)  # the edges of all parts, and of some former ones
        self.events.order.size = 0
        self.listed = Ints(size)  # whether a task has its events there
        self.stale = True  # whether a part changed since the profile was built
        self.pending = Ints(2 * size, 1)  # per side: whether it is still to be swept
        self.raised_from, self.raised_until = INFINITY, -INFINITY  # around all that parts gained
        for task in range(self.movable, self.takers):
            self._load_use(task)

    def load(self) -> None:
        bounds, heads = self.trail.bounds.data, self.heads.data
        slots, offsets = self.slots.data, self.offsets.data
        for side in range(0, 2 * self.plain, 2):
            slot = slots[side]
            if (
                bounds[slot] + offsets[side] != heads[side]
                or bounds[slot ^ 1] + offsets[side + 1] != heads[side + 1]
            ):
                self._load_use(side >> 1)
        for task in range(self.plain, self.movable):
            self._load_use(task)
        for task in range(self.takers, self.size):
            self._load_provider(task)

    def note_raised(self, start: int, end: int) -> None:
        self.raised_from = min(self.raised_from, start)
        self.raised_until = max(self.raised_until, end)

    def because_covers(self, task: int, start: int, end: int) -> None:
        """The task starts by ``start`` and lasts until ``end``, if it is present."""
        self.because_tail(2 * task, end)
        self.because_tail(2 * task + 1, -start)

    def because_head(self, side: int, value: int) -> None:
        self.trail.because(self.slots.data[side], value - self.offsets.data[side])

    def because_tail(self, side: int, value: int) -> None:
        self.trail.because(self.slots.data[side ^ 1] ^ 1, value + self.offsets.data[side ^ 1])

    def because_duration(self, task: int, value: int) -> None:
        self.trail.because(self.duration_slots.data[task], value - self.duration_offsets.data[task])

    def because_amount(self, task: int, value: int) -> None:
        self.trail.because(self.amount_slots.data[task], value - self.amount_offsets.data[task])

    def raise_head(self, side: int, value: int) -> bool:
        return self.trail.deduce(self.slots.data[side], value - self.offsets.data[side])

    def raise_tail(self, side: int, value: int) -> bool:
        return self.trail.deduce(self.slots.data[side ^ 1] ^ 1, value + self.offsets.data[side ^ 1])

    def _load_use(self, task: int) -> None:
        bounds, flag = self.trail.bounds.data, self.flags.data[task]
        duration = bounds[self.duration_slots.data[task]] + self.duration_offsets.data[task]
        amount = bounds[self.amount_slots.data[task]] + self.amount_offsets.data[task]
        if bounds[flag ^ 1] >= flag & 1:
            amount = 0
        if duration != self.durations.data[task] or amount != self.amounts.data[task]:
            self.durations.data[task], self.amounts.data[task] = duration, amount
            self.pending.data[2 * task] = self.pending.data[2 * task + 1] = 1
        self._load_side(2 * task)
        self._load_side(2 * task + 1)
        lst, ect = -self.tails.data[2 * task + 1], self.tails.data[2 * task]
        self._set_part(task, lst, ect, amount if lst < ect and bounds[flag] + (flag & 1) else 0)

    def _load_provider(self, task: int) -> None:
        bounds, flag = self.trail.bounds.data, self.flags.data[task]
        amount = self.amount_offsets.data[task] - bounds[self.amount_slots.data[task] ^ 1]
        self._load_side(2 * task)
        self._load_side(2 * task + 1)
        est, lct = self.heads.data[2 * task], -self.heads.data[2 * task + 1]
        self._set_part(task, est, lct, -amount if est < lct and bounds[flag ^ 1] < flag & 1 else 0)

    def _load_side(self, side: int) -> None:
        bounds, slots, offsets = self.trail.bounds.data, self.slots.data, self.offsets.data
        head = bounds[slots[side]] + offsets[side]
        tail = bounds[slots[side ^ 1] ^ 1] - offsets[side ^ 1]
        if head != self.heads.data[side] or tail != self.tails.data[side]:
            self.heads.data[side], self.tails.data[side] = head, tail
            self.pending.data[side] = 1

    def _set_part(self, task: int, start: int, end: int, height: int) -> None:
        edges, before = self.edges.data, self.heights.data[task]
        old_start, old_end = edges[2 * task], edges[2 * task + 1]
        if height == before and (height == 0 or (start == old_start and end == old_end)):
            return
        if before < 0:
            self.note_raised(old_start, old_end)
        elif height > before:
            self.note_raised(start, end)
        elif height > 0:
            if start < old_start:
                self.note_raised(start, min(end, old_start))
            if end > old_end:
                self.note_raised(max(start, old_end), end)
        edges[2 * task], edges[2 * task + 1], self.heights.data[task] = start, end, height
        self.stale = True
        if not self.listed.data[task]:
            self.listed.data[task] = 1
            order = self.events.order
            order.data[order.size], order.data[order.size + 1] = 2 * task, 2 * task + 1
            order.size += 2
