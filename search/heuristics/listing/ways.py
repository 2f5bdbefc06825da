"""Turning the modes of a model into ways, with their claims on bookings."""

import functools
import heapq
import itertools
from collections.abc import Sequence

from cpkernel.expressions import as_expr
from scheduling.activities.open_time import clocks
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.interruptions import fewest_pieces
from scheduling.resources.booking import Booking, Claim
from scheduling.resources.cumulative.booking import BITS, Occupancy
from scheduling.resources.resource import Requirement
from scheduling.structure.polling import Poll, polled
from scheduling.structure.pools import find_pools
from scheduling.structure.records import Mode, Point, Presence, Use
from scheduling.structure.structure import Structure
from scheduling.time.calendar import ALWAYS, Calendar
from search.heuristics.listing.hours import ANY_PAUSES, Hours, Pausing
from search.heuristics.listing.way import Way

MAX_CHOICES = 32  # combinations of claims, such as states, for one mode


class Ways:
    """The ways of all tasks in one list, in the order of their modes. An impossible mode has none,
    and of a pool's machines only the first has any, which stand for all."""

    def __init__(self, structure: Structure, poll: Poll) -> None:
        self.structure = structure
        self.exact = True  # whether the ways say all that the modes do
        self.optional = [task.optional for task in structure.tasks]
        self.bookings: list[Booking | None] = []  # per resource
        self._claims: dict[Requirement, Sequence[Claim]] = {}
        self._dropped: set[int] = set()
        self._hours: dict[tuple[object, ...], Hours | None] = {}
        self._make_hours = functools.cache(_hours)
        self.pools = find_pools(structure)
        poll()
        self._open_bookings(poll)
        self._shared = [each is None or not each.exclusive for each in self.bookings]
        self._apply_unit_clauses()
        self.all: list[Way] = []
        self.firsts = [0]  # per mode, and one more
        for number, mode in enumerate(polled(structure.modes, poll)):
            if number not in self._dropped:
                self._add_ways(number, mode)
            self.firsts.append(len(self.all))
        self._apply_own_lags()
        self._claims.clear()

    def of(self, where: Point | Presence) -> tuple[int, int]:
        """The first way, and the one past the last, in which a point or a presence holds."""
        modes = where.modes
        return self.firsts[modes.start], self.firsts[modes.stop]

    def assign_machines(self, modes: list[int], times: Sequence[int]) -> None:
        """Change the modes of each pool's tasks to those of a machine that is free for them."""
        task_of = self.structure.modes
        for pool in self.pools:
            columns = list(pool.values())
            tasks = [(task_of[mode].task, row) for row, mode in enumerate(columns[0])]
            chosen = [(times[2 * t], t, row) for t, row in tasks if modes[t] == columns[0][row]]
            free = [(0, column) for column in range(len(columns))]
            for _, task, row in sorted(chosen):
                _, column = heapq.heapreplace(free, (times[2 * task + 1], free[0][1]))
                modes[task] = columns[column][row]

    def stand_ins(self) -> dict[int, int]:
        """For the modes on the other machines of pools, the mode that has their ways."""
        rows = (row for pool in self.pools for row in zip(*pool.values(), strict=True))
        return {mode: first for first, *others in rows for mode in others}

    def _open_bookings(self, poll: Poll) -> None:
        booking: Booking | None = None
        for resource in self.structure.resources:
            claims = resource.claims(booking)
            booking = next((ways[0].booking for ways in claims.values()), None)
            self.bookings.append(booking)
            self._claims.update(claims)
            poll()
        for pool in self.pools:
            booking = Occupancy()
            claim = Claim(booking, None, booking.add_lane(as_expr(len(pool)), BITS))
            for machine in pool:
                self.bookings[machine] = booking
                uses = self.structure.resources[machine].requirements.values()
                self._claims.update(dict.fromkeys(uses, (claim,)))
        self._dropped.update(self.stand_ins())

    def _apply_unit_clauses(self) -> None:
        for one, one_holds, other, other_holds in self.structure.clauses:
            if one.task == other.task:
                self.optional[one.task] &= not (one_holds and other_holds)
                self._dropped.update(
                    mode
                    for mode in self.structure.tasks[one.task].modes
                    if (mode in one.modes) != one_holds and (mode in other.modes) != other_holds
                )

    def _apply_own_lags(self) -> None:
        """A lag from a task to itself limits its length."""
        for before, after, delay in self.structure.lags:
            if before.task == after.task:
                (a, b), (c, d) = self.of(before), self.of(after)
                for way in self.all[max(a, c) : min(b, d)]:
                    if after.at_end > before.at_end:
                        way.shortest = max(way.shortest, min(delay, way.longest))
                    elif after.at_end < before.at_end:
                        way.longest = min(way.longest, max(-delay, way.shortest))
                self.exact = False

    def _add_ways(self, number: int, mode: Mode) -> None:
        work, (shortest, longest) = mode.work[0], mode.length
        if work > mode.work[1] or shortest > longest:
            return
        calendars, pausing = mode.calendars, None
        if mode.pauses_over is not None:
            self.exact &= shortest == work and longest == self.structure.latest and not calendars
            work = min(shortest, mode.work[1])
            shortest = longest = _length_with_breaks(mode, work)
            if shortest > work:
                calendars += (mode.pauses_over,)
            elif mode.pauses_over != ALWAYS and work:
                calendars, pausing = (mode.pauses_over,), _pausing(mode)
        uses = self._in_order(mode)
        choices = [self._claims[use.requirement] for use in uses]
        for claims in itertools.islice(itertools.product(*choices), MAX_CHOICES):
            way = Way(number, work, shortest, longest, mode.window)
            way.machine = uses[0].resource if uses else -1
            way.claims = _link(claims, mode.task)
            if calendars:
                way.hours = self._hours_of(calendars, pausing)
            self.all.append(way)

    def _in_order(self, mode: Mode) -> Sequence[Use]:
        """The uses of exclusive bookings come first, and the option's before those of its task."""
        if len(mode.uses) < 2:
            return mode.uses
        leaf = mode.activities[-1]
        ranked = [
            (self._shared[use.resource], use.requirement.activity is not leaf, place, use)
            for place, use in enumerate(mode.uses)
        ]
        ranked.sort()
        return [each[3] for each in ranked]

    def _hours_of(self, calendars: tuple[Calendar, ...], pausing: Pausing | None) -> Hours | None:
        """Looked up by identity first, as hashing a calendar reads all of its closed times."""
        key = pausing, *map(id, calendars)
        if key not in self._hours:
            self._hours[key] = self._make_hours(calendars, pausing)
        return self._hours[key]


def _length_with_breaks(mode: Mode, work: int) -> int:
    """The work, and the interruptions that its rules call for."""
    leaf = mode.activities[-1]
    if isinstance(leaf, Interruptible) and work:
        return fewest_pieces(leaf.rules, work)[-1][1]
    return work


def _pausing(mode: Mode) -> Pausing:
    leaf = mode.activities[-1]
    if isinstance(leaf, Interruptible) and leaf.parts:
        return len(leaf.parts), *leaf.rules.piece, *leaf.rules.length
    return ANY_PAUSES


def _hours(calendars: tuple[Calendar, ...], pausing: Pausing | None) -> Hours | None:
    hours = None
    for calendar in dict.fromkeys(calendars):
        hours = Hours(clocks(calendar)[0], pausing, hours)
    return hours


def _link(claims: Sequence[Claim], task: int) -> Claim | None:
    """One list of a task's copies of them, with those on one booking merged if it can."""
    first: Claim | None = None
    last = first
    for claim in claims:
        own, kept = claim.copy_for(task), first
        while kept is not None and not (
            kept.booking is own.booking and own.booking.merge(kept, own)
        ):
            kept = kept.following
        if kept is not None:
            continue
        if last is None:
            first = own
        else:
            last.following = own
        last = own
    return first
