"""Placing: booking the tasks of one block, and going back when one comes too soon."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.booking import Claim
from scheduling.resources.unary.booking import SequenceLineup
from scheduling.resources.unary.setup_work import SetupLength
from search.heuristics.listing.constants import ABSENT, FREE, UNDECIDED
from search.heuristics.listing.fitting import Fitting
from search.heuristics.listing.network import Network
from search.heuristics.listing.objective import Objective
from search.heuristics.listing.plan import Plan

RETRIES = 20  # for each task of a block
RETRY_WORK = 2_000_000  # and the most work for all of them


class Placing:
    """A task that breaks a lag to one placed before it raises that one's floor, and the block is
    released back to it. That is all that no-wait, blocking and shelf life need. What is still
    broken when the retries run out counts as excess, like a missed deadline.

    A setup that is an activity is in the block of the task that it serves. It is placed after that
    one, when its length is known, and holds it back like any other task.
    """

    def __init__(self, network: Network, objective: Objective, plan: Plan) -> None:
        self.network, self.objective, self.plan = network, objective, plan
        self.fitting = Fitting(network, plan, objective.rate)
        self.live, self.floors = self.fitting.live, self.fitting.floors
        self.stack = Ints()  # the placed tasks, absent ones too
        self.ranks = Ints(network.size)  # of each in the stack
        self.base = 0  # the rank at which the present block begins
        self.back = 0  # the first rank that must be placed again
        self.unit = 1.0 + network.total_length / max(network.size, 1)  # the excess of a flat no
        self.served = Ints(3 * network.size, -1)  # per setup: the task that it serves, with a range
        self.machines: list[SequenceLineup | None] = [None] * network.size  # and where
        for other in network.structure.others:
            if isinstance(other.constraint, SetupLength):
                self._note_setup(other.constraint)

    def place(self, block: int) -> None:
        members, firsts = self.plan.members.data, self.network.members.firsts.data
        first, count = firsts[block], firsts[block + 1] - firsts[block]
        self.base, retries = self.stack.size, RETRIES * (count - 1)
        limit = self.fitting.work + RETRY_WORK
        for index in range(first, first + count):
            task = members[index]
            self.floors.data[2 * task], self.floors.data[2 * task + 1] = (
                self.plan.holds.data[task],
                0,
            )
            self.fitting.causes.data[task] = -1
        while self.stack.size < self.base + count:
            task, self.back = members[first + self.stack.size - self.base], self.stack.size
            if self.served.data[3 * task] >= 0 and count > 1:
                if self._put_off(first + self.stack.size - self.base, first + count):
                    continue
                self._set_up(task)
                broken = 0.0
            elif self.network.parts.firsts.data[task] < self.network.parts.firsts.data[task + 1]:
                broken = self._span(task, retries > 0)
            else:
                self.fitting.decide(task)
                broken = 0.0
            if count > 1:
                broken += self._look_back(task, retries > 0)
            if self.back < self.stack.size:
                retries = retries - 1 if self.fitting.work < limit else 0
                self._pass_floors_back()
                self.release(self.back)
            else:
                self.book(task, broken)

    def book(self, task: int, broken: float) -> None:
        """Book a task as the plan has it, and note there what it adds to cost and excess."""
        plan, paid = self.plan, 0.0
        number = self._push(task)
        if number >= 0:
            way, start, end = (
                self.network.ways[number],
                plan.times.data[2 * task],
                plan.times.data[2 * task + 1],
            )
            broken += max(start - way.latest_start, end - way.deadline, 0)
            if self.served.data[3 * task] >= 0:
                wrong = end - start - self._setup_needed(task)
                broken += max(wrong, -wrong)
            paid, claim = way.price, way.claims
            while claim is not None:
                broken += claim.booking.book(claim, start, end)
                paid += claim.booking.weight * claim.booking.added
                claim = claim.following
                self.fitting.work += 1
            if self.objective.terms.firsts.data[task] < self.objective.terms.firsts.data[task + 1]:
                paid += self.objective.pay(task, self.live, plan.times)
        elif not self.network.optional.data[task]:
            broken += 20 * (self.unit + self.network.total_length)
        if self.network.clauses.items.size:
            broken += self.unit * self.fitting.conflicts(task, number)
        plan.paid.data[task], plan.broken.data[task] = paid, broken

    def rebook(self, task: int) -> None:
        """Book a task again, after the same ones as before."""
        number, times = self._push(task), self.plan.times.data
        if number >= 0:
            way = self.network.ways[number]
            claim = way.claims
            while claim is not None:
                claim.booking.book(claim, times[2 * task], times[2 * task + 1])
                claim = claim.following
                self.fitting.work += 1

    def release(self, rank: int) -> None:
        """Release the tasks from a rank on."""
        times = self.plan.times.data
        while self.stack.size > rank:
            task = self.stack.pop()
            if self.live.data[task] >= 0:
                way = self.network.ways[self.live.data[task]]
                if way.claims is not None:
                    self._release(way.claims, times[2 * task], times[2 * task + 1])
            self.live.data[task] = UNDECIDED

    def _release(self, claim: Claim, start: int, end: int) -> None:
        if claim.following is not None:
            self._release(claim.following, start, end)
        claim.booking.release(claim, start, end)
        self.fitting.work += 1

    def _push(self, task: int) -> int:
        self.ranks.data[task] = self.stack.size
        self.stack.push(task)
        self.live.data[task] = self.plan.ways.data[task]
        return self.live.data[task]

    def _note_setup(self, length: SetupLength) -> None:
        structure, catalogue = self.network.structure, self.network.catalogue
        task, served = structure.presences[length.setup].task, structure.presences[length.serves]
        for place, number in enumerate((served.task, *catalogue.of(served))):
            self.served.data[3 * task + place] = number
        self.machines[task] = self.objective.metering.lineup(length.machine)

    def _put_off(self, index: int, stop: int) -> bool:
        """Move a setup among the members of its block to right after the task that it serves."""
        members = self.plan.members.data
        task, place = members[index], index + 1
        while place < stop and members[place] != self.served.data[3 * task]:
            place += 1
        if place == stop:
            return False
        for other in range(index, place):
            members[other] = members[other + 1]
        members[place] = task
        return True

    def _setup_needed(self, task: int) -> int:
        """By the task that a setup serves; -1 if that is not on its machine."""
        served, machine, times = self.served.data, self.machines[task], self.plan.times.data
        owner = served[3 * task]
        if (
            machine is None
            or not served[3 * task + 1] <= self.live.data[owner] < served[3 * task + 2]
        ):
            return -1
        return machine.setup_at(times[2 * owner], times[2 * owner + 1])

    def _set_up(self, task: int) -> None:
        fitting, floor = self.fitting, self.floors.data[2 * task]
        self.plan.ways.data[task], fitting.setup = ABSENT, self._setup_needed(task)
        if fitting.setup >= 0:
            end = self.plan.times.data[2 * self.served.data[3 * task]]
            self.floors.data[2 * task] = max(floor, end - fitting.setup)
            fitting.decide(task)
            firsts = self.network.first_ways.data
            if self.plan.times.data[2 * task + 1] > end and firsts[task + 1] - firsts[task] > 1:
                self.plan.wishes.data[task] = FREE  # another setter may be free sooner
                fitting.decide(task)
            fitting.setup, self.floors.data[2 * task] = -1, floor

    def _look_back(self, task: int, raising: bool) -> float:
        """By how much a task breaks the lags from it to those that are placed."""
        table, times, number = (
            self.network.outgoing,
            self.plan.times.data,
            self.plan.ways.data[task],
        )
        rows, broken = table.items.data, 0.0
        for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
            if self._binds(row, number):
                time = times[rows[row + 4]] + rows[row + 3]
                if time > times[rows[row]]:
                    broken += time - times[rows[row]]
                    if raising:
                        self._raise(rows[row], time, self.plan.blockers.data[task])
        self.fitting.work += 1 + ((table.firsts.data[task + 1] - table.firsts.data[task]) >> 5)
        return broken

    def _pass_floors_back(self) -> None:
        """Raise at once the floors that placing the raised tasks again would raise next."""
        table, times, floors = self.network.outgoing, self.plan.times.data, self.floors.data
        rows, rank = table.items.data, self.stack.size - 1
        while rank >= self.back:
            task, rank = self.stack.data[rank], rank - 1
            number = self.live.data[task]
            if number < 0 or (
                floors[2 * task] <= times[2 * task] and floors[2 * task + 1] <= times[2 * task + 1]
            ):
                continue
            way = self.network.ways[number]
            start = max(
                floors[2 * task], floors[2 * task + 1] - way.longest if way.hours is None else 0
            )
            end = max(floors[2 * task + 1], start + way.shortest)
            for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
                if self._binds(row, number) and self.ranks.data[rows[row] >> 1] <= rank:
                    time = (end if rows[row + 4] & 1 else start) + rows[row + 3]
                    self._raise(rows[row], time, self.fitting.causes.data[task])

    def _binds(self, row: int, number: int) -> bool:
        """Whether a lag from a task in one way leads to a task that is placed."""
        rows = self.network.outgoing.items.data
        other = self.live.data[rows[row] >> 1]
        return rows[row + 1] <= other < rows[row + 2] and rows[row + 5] <= number < rows[row + 6]

    def _raise(self, point: int, time: int, cause: int) -> None:
        """Have a placed task of this block, or the parts that it spans, start or end later."""
        task, parts = point >> 1, self.network.parts
        if self.ranks.data[task] < self.base or self.plan.times.data[point] >= time:
            return
        if parts.firsts.data[task] < parts.firsts.data[task + 1]:
            self._raise_parts(point, time, cause)
        else:
            self.floors.data[point] = max(self.floors.data[point], time)
            self.fitting.causes.data[task] = cause
            self.back = min(self.back, self.ranks.data[task])

    def _raise_parts(self, point: int, time: int, cause: int) -> None:
        parts, times = self.network.parts, self.plan.times.data
        for row in range(parts.firsts.data[point >> 1], parts.firsts.data[(point >> 1) + 1], 3):
            own = 2 * parts.items.data[row] + (point & 1)
            if self._is_there(row) and (point & 1 == 0 or times[own] == times[point]):
                self._raise(own, time, cause)

    def _is_there(self, row: int) -> bool:
        rows = self.network.parts.items.data
        return rows[row + 1] <= self.live.data[rows[row]] < rows[row + 2]

    def _span(self, task: int, raising: bool) -> float:
        """Let a task cover its parts, and return the excess if it does not fit there."""
        parts, fitting, times = self.network.parts, self.fitting, self.plan.times.data
        start, end, last, broken = INFINITY, 0, -1, 0.0
        for row in range(parts.firsts.data[task], parts.firsts.data[task + 1], 3):
            part = parts.items.data[row]
            if self._is_there(row):
                start = min(start, times[2 * part])
                if times[2 * part + 1] >= end:
                    end, last = times[2 * part + 1], part
            elif self.live.data[part] == UNDECIDED:
                broken += self.unit
        number, self.plan.ways.data[task] = self.network.first_ways.data[task], ABSENT
        if last < 0 or number == self.network.first_ways.data[task + 1]:
            return broken + (0.0 if last < 0 else self.unit)
        way, self.floors.data[2 * task] = self.network.ways[number], start
        self.floors.data[2 * task + 1] = end
        fitting.read_lags(task, number)
        first = fitting.fit(way, max(end - start, way.shortest))
        times[2 * task], times[2 * task + 1] = start, end
        if first == INFINITY:
            return broken + self.unit
        if raising:
            self._raise_parts(
                2 * task + (0 if first > start else 1),
                first if first > start else fitting.end,
                fitting.blocker,
            )
        broken += max(first - start, fitting.end - end)
        if broken == 0 or way.claims is None:  # a booking takes only what fits
            self.plan.ways.data[task], self.plan.blockers.data[task] = number, last
        return broken
