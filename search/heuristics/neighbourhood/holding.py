"""Holding: posting the partial-order schedule of all that lies outside a fragment."""

from collections.abc import Sequence

from cpkernel.engine.constants import DECISION, INFINITY, TRUE
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from scheduling.activities.timed import Timed
from search.heuristics.neighbourhood.fragment import Fragment
from search.heuristics.neighbourhood.kinds import ABSENT, CAPPED, FRAMED, PINNED, PRESENT
from search.heuristics.timing.terms import HINGE, STEP

FAR = 600  # units, in order of start
OPEN_OPTIONS = 3  # about how many a free task may change to


class Holding:
    """Kept activities keep their presence, and the arcs that the resources give them.

    Arcs that only set dates are left out, since the resources' own propagators still run.
    """

    def __init__(self, loader: Loader, activities: Sequence[Timed], fragment: Fragment) -> None:
        self.engine, self.trail = loader.engine, loader.trail
        self.fragment, self.order, self.charges = fragment, fragment.order, fragment.charges
        intervals = [each.interval(loader) for each in activities]
        views = [view for each in intervals for view in (each.start, each.end)]
        self.slots = Ints.of([0, 0] + [view.slot for view in views])  # per point
        self.offsets = Ints.of([0, 0] + [view.offset for view in views])
        self.flags = Ints.of([TRUE] + [each.present for each in intervals])  # per row
        own = {id(x) for a in activities for x in (a.present, a.start, a.end, a.duration)}
        self.others = Ints.of([each.index for each in loader.variables if id(each) not in own])
        self.opening = self.closing = 0  # what is kept keeps its times too, unless between these
        self.missed = Ints(fragment.units.count)  # per job
        self.postponed = False
        self.first = self.last = 0  # the least start and the greatest end in the fragment

    def hold(self, how: int, size: int) -> None:
        """``size`` is that of the fragment, or 0 to leave it every option and all time."""
        order = self.order
        order.clear()
        self._release()
        if how == CAPPED:
            self._postpone_missed(order.times.data[2 * self.fragment.last + 1])
        self._frame(how, size > 0)
        for row in range(1, self.flags.size):
            if not self.fragment.is_free(row):
                self.fix(row, self._is_pinned(row))
            elif size and self._is_passed_over(row):
                self.fix(row, False)
        if how == PINNED:
            self._fix_others(size)
        else:
            self._add_arcs()
        for charge in range(self.charges.shapes.size if how == CAPPED else 0):
            self._cap(charge)
        if self.fragment.charge >= 0:
            self._lower(self.fragment.charge)
        self.engine.spend(12 * self.flags.size + 5 * order.arcs.size)

    def restore(self) -> None:
        """Undo what was only imagined of the solution."""
        if self.postponed:
            self.order.read(self.order.values)
            self.postponed = False

    def fix(self, row: int, timed: bool) -> None:
        """Give a row its presence in the solution, and if ``timed``, its times."""
        present = self.order.present.data[row]
        self.trail.set_flag(self.flags.data[row] ^ (1 - present), DECISION)
        for point in range(2 * row, 2 * row + 2 if timed and present else 0):
            value = self.order.times.data[point] - self.offsets.data[point]
            self._fix_slot(self.slots.data[point], value)

    def add_arc(self, before: int, after: int, delay: int, flag: int) -> None:
        """Between two points, which are present if the flag holds."""
        source, target = self.slots.data[before], self.slots.data[after]
        delay += self.offsets.data[before] - self.offsets.data[after]
        self.engine.add_arc(source, target, delay, flag, True)
        self.engine.add_arc(target ^ 1, source ^ 1, delay, flag, True)

    def earliest(self, point: int) -> int:
        return self.offsets.data[point] + self.trail.bound(self.slots.data[point])

    def latest(self, point: int) -> int:
        return self.offsets.data[point] - self.trail.bound(self.slots.data[point] ^ 1)

    def _frame(self, how: int, near: bool) -> None:
        """On a large model, what is far from the fragment keeps its times in any case."""
        self.opening, self.closing = INFINITY if how == PINNED else -1, INFINITY
        if how == FRAMED:
            self.opening = self.first - ((self.last - self.first) >> 2)
            self.closing = 2 * self.last - self.first
        elif how != PINNED and near:
            self.opening = self.fragment.time_beyond(self.first, -FAR, -1)
            self.closing = self.fragment.time_beyond(self.last, FAR, INFINITY)
        # The makespan alone cannot fall behind a fixed time, and imagined times must not be fixed.
        if self.charges.shapes.size == 0 or self.postponed:
            self.closing = INFINITY

    def _is_pinned(self, row: int) -> bool:
        times = self.order.times.data
        return times[2 * row + 1] <= self.opening or times[2 * row] > self.closing

    def _add_arcs(self) -> None:
        order = self.order
        for chaining in self.fragment.chainings:
            chaining.link(order)
        for place in range(0, order.arcs.size, 3):
            before, after = order.arcs.data[place], order.arcs.data[place + 1]
            pinned = self._is_pinned(before >> 1) and self._is_pinned(after >> 1)
            if min(before, after) > 1 and not pinned:
                self.add_arc(before, after, order.arcs.data[place + 2], TRUE)

    def _release(self) -> None:
        self.first, self.last = INFINITY >> 1, 0
        for row in range(1, self.flags.size):
            if self.fragment.is_free(row):
                self.order.kept.data[row] = 0
                time = self.fragment.time_of(row)
                self.first, self.last = min(self.first, time), max(self.last, time)
                if self.order.present.data[row]:
                    self.last = max(self.last, self.order.times.data[2 * row + 1])
        self.first = min(self.first, self.last)

    def _postpone_missed(self, delay: int) -> None:
        """Imagine the jobs that are late anyway after all the others, and out of their way."""
        for job in range(self.missed.size):
            self.missed.data[job] = 0
        for charge in range(self.charges.shapes.size):
            if self.charges.is_missed(charge):
                self.missed.data[self._job_of(self.charges.row(charge))] = 1
        for row in range(1, self.flags.size):
            if self.order.kept.data[row] and self.missed.data[self._job_of(row)]:
                self.postponed = True
                self.order.times.data[2 * row] += delay
                self.order.times.data[2 * row + 1] += delay

    def _job_of(self, row: int) -> int:
        return self.fragment.units.job_of.data[self.fragment.units.of_row.data[row]]

    def _is_passed_over(self, row: int) -> bool:
        """Of the many options that a free task does not take, only a sample is open."""
        head = self.fragment.units.heads.data[row]
        options = self.fragment.units.options.data[head]
        if self.order.present.data[row] or not self.order.present.data[head]:
            return False
        return self.fragment.random.below(options + 1) > OPEN_OPTIONS

    def _fix_others(self, freed: int) -> None:
        for place in range(self.others.size):
            if self.fragment.random.below(self.others.size) >= freed:
                index = self.others.data[place]
                self._fix_slot(2 * index + 2, self.order.values[index])

    def _fix_slot(self, slot: int, value: int) -> None:
        self.trail.tighten(slot, value, DECISION)
        self.trail.tighten(slot ^ 1, -value, DECISION)

    def _cap(self, charge: int) -> None:
        """A free activity too keeps most dates that it meets, or nothing would tell it to hurry."""
        charges, kept = self.charges, self.order.kept.data
        shape = charges.shapes.data[charge]
        capped = kept[charges.pluses.data[charge] >> 1] & kept[charges.minuses.data[charge] >> 1]
        if shape == STEP:
            capped = 0 if charges.is_paid(charge) else capped or self.fragment.random.below(8)
        if capped and shape < PRESENT:
            self._limit(charge, charges.cap(charge))

    def _lower(self, charge: int) -> None:
        shape, now = self.charges.shapes.data[charge], self.charges.argument(charge)
        flag = self.flags.data[self.charges.row(charge)]
        if shape >= PRESENT:
            self.trail.set_flag(flag if shape == ABSENT else flag ^ 1, DECISION)
        elif shape == HINGE:
            self._limit(charge, now - 1 - (now >> 1 + self.fragment.random.below(6)))
        else:
            self._limit(charge, 0 if shape == STEP else now - 1)

    def _limit(self, charge: int, argument: int) -> None:
        """A charge on an activity that may be absent has only that one point."""
        plus, minus = self.charges.pluses.data[charge], self.charges.minuses.data[charge]
        room = argument - self.charges.offsets.data[charge]
        if plus and minus:
            self.add_arc(plus, minus, -room, TRUE)
        elif plus:
            self.trail.tighten(self.slots.data[plus] ^ 1, self.offsets.data[plus] - room, DECISION)
        else:
            self.trail.tighten(self.slots.data[minus], -room - self.offsets.data[minus], DECISION)
