"""Fitting: when, and in which way, one task can run among those that are placed."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.booking import Claim
from scheduling.time.times import MAX_TIME
from search.heuristics.listing.constants import ABSENT, UNDECIDED
from search.heuristics.listing.network import Network
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.way import Way

MAX_TRIES = 5000  # starts, for one way
FLAW = 1e6  # what a unit of excess weighs against one of time, in the choice of a way


class Fitting:
    """Reads the bookings and changes none. ``live`` has the way of each placed task, and ``floors``
    what else holds back each start and end."""

    def __init__(self, network: Network, plan: Plan, rate: float) -> None:
        self.network, self.plan = network, plan
        self.live = Ints(network.size, UNDECIDED)
        self.floors = Ints(2 * network.size)
        self.causes = Ints(network.size, -1)  # the task behind a raised floor
        self.rate = rate  # about what a unit of time costs
        self.thrift = 1.0  # how much more a unit of work or setup weighs than one of waiting
        self.ready = self.least_end = self.cause = 0  # the results of `read_lags`
        self.end = self.blocker = self.added = self.strain = 0  # and those of `fit`
        self.setup = -1  # the length of the task at hand, if that is a setup
        self.work = 0

    def decide(self, task: int) -> None:
        """Give a task its way and times in the plan: as wished, unless that has a flaw."""
        wish = self.plan.wishes.data[task]
        self.plan.ways.data[task] = ABSENT
        if (wish != ABSENT or self.conflicts(task, ABSENT)) and not self._grant(task, wish):
            self._choose(task)

    def read_lags(self, task: int, number: int) -> None:
        """Find the least start and end that the placed tasks leave a task in one way."""
        table, live, times = self.network.incoming, self.live.data, self.plan.times.data
        rows = table.items.data
        ready, least_end = self.floors.data[2 * task], self.floors.data[2 * task + 1]
        self.cause = self.causes.data[task]
        for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
            other = rows[row] >> 1
            if (
                rows[row + 1] <= live[other] < rows[row + 2]
                and rows[row + 5] <= number < rows[row + 6]
            ):
                time = times[rows[row]] + rows[row + 3]
                if rows[row + 4] & 1:
                    least_end = max(least_end, time)
                elif time > ready:
                    ready, self.cause = time, other
        self.ready, self.least_end = ready, least_end
        self.work += 2 + ((table.firsts.data[task + 1] - table.firsts.data[task]) >> 5)

    def fit(self, way: Way, length: int) -> int:
        """The first start, or INFINITY, at which the calendars and all bookings have room."""
        least_end, length = max(self.least_end, way.earliest_end), min(length, way.longest)
        start = max(self.ready, way.release)
        if way.hours is None or not way.hours.pauses:  # else it may take longer than it works
            start = max(start, least_end - way.longest)
        self.blocker = self.cause if self.ready >= way.release else -1
        mover: Claim | None = None
        for _ in range(MAX_TRIES):
            if start > MAX_TIME:
                break
            self.end = max(start + length, least_end)
            if way.hours is not None:
                opening = self._in_open_time(way, start, length, least_end)
                if opening > start:
                    start, mover = opening, None
                    continue
                mover = None if way.hours.pauses else mover
            claim = way.claims
            self.added = self.strain = 0
            while claim is not None:
                if claim is not mover:
                    self.work += 1
                    first = claim.booking.earliest(claim, start, length, self.end)
                    if first > start:
                        start, mover, self.blocker = first, claim, claim.booking.blocker
                        break
                self.added += claim.booking.added
                self.strain += claim.booking.strain
                claim = claim.following
            if claim is None:
                return start
        return INFINITY

    def record(self, task: int, number: int, start: int) -> None:
        plan = self.plan
        plan.ways.data[task], plan.blockers.data[task] = number, self.blocker
        plan.times.data[2 * task], plan.times.data[2 * task + 1] = start, self.end

    def conflicts(self, task: int, number: int) -> int:
        """How many clauses with the placed tasks a way, or ABSENT, breaks."""
        table, count = self.network.clauses, 0
        rows = table.items.data
        for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
            other = number if rows[row + 3] == task else self.live.data[rows[row + 3]]
            if other == UNDECIDED or (rows[row] <= number < rows[row + 1]) == (rows[row + 2] > 0):
                continue
            if (rows[row + 4] <= other < rows[row + 5]) != (rows[row + 6] > 0):
                count += 1
        return count

    def _in_open_time(self, way: Way, start: int, length: int, least_end: int) -> int:
        hours = way.hours
        while hours is not None:
            opening = hours.next_try(start, length, least_end)
            if opening > start:
                return opening
            self.end, hours = hours.end, hours.following
        return start

    def _length(self, task: int, way: Way) -> int:
        return way.shortest + self.plan.extras.data[task] if self.setup < 0 else self.setup

    def _flaws(self, task: int, number: int, way: Way, start: int) -> float:
        late = max(start - way.latest_start, self.end - way.deadline, 0)
        if self.setup >= 0:
            late += max(way.shortest - self.setup, self.setup - way.longest, 0)
        return 1.0 * late + self.strain + FLAW * self.conflicts(task, number)

    def _grant(self, task: int, wish: int) -> bool:
        firsts = self.network.first_ways.data
        only = firsts[task + 1] - firsts[task] == 1 and not self.network.optional.data[task]
        number = firsts[task] if only else wish
        if number < 0:
            return False
        way = self.network.ways[number]
        self.read_lags(task, number)
        start = self.fit(way, self._length(task, way))
        if start == INFINITY or (not only and self._flaws(task, number, way, start)):
            return False
        self.record(task, number, start)
        return True

    def _tolls(self, way: Way) -> float:
        claim, total = way.claims, 0.0
        while claim is not None:
            total += claim.booking.toll * claim.amount
            claim = claim.following
        return total

    def _choose(self, task: int) -> None:
        """Take the way that ends soon, works little and costs little; absence if all have flaws."""
        network, best, best_flaws = self.network, 1.0 * INFINITY * INFINITY, 0.0
        first = network.first_ways.data[task]
        for number in range(first, network.first_ways.data[task + 1]):
            way = network.ways[number]
            if number == first or network.modal.data[task]:
                self.read_lags(task, number)
            score = self.thrift * way.shortest + 2 * way.price / self.rate
            if self.ready + way.shortest + score >= best:
                continue
            start = self.fit(way, self._length(task, way))
            if start < INFINITY:
                flaws = self._flaws(task, number, way, start)
                score += self._tolls(way) + self.end + self.thrift * self.added + FLAW * flaws
                if score < best:
                    best, best_flaws = score, flaws
                    self.record(task, number, start)
        if best_flaws and network.optional.data[task] and self.conflicts(task, ABSENT) == 0:
            self.plan.ways.data[task] = ABSENT
