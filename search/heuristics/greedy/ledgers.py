"""What a greedy schedule has booked on each resource.

They look back only a little way, so that a booking costs about the same however many came before.
"""

import bisect
from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterator

from scheduling.resources.batch.resource import Batch
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.energy.resource import Energy
from scheduling.resources.resource import Requirement, Resource
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.state.resource import State, StateRequirement
from scheduling.time.steps import Steps
from scheduling.time.times import MAX_TIME

MEMORY = 16  # batches of a family, or periods of a budget
REACH = 256  # segments of a profile
NEVER = MAX_TIME + 1


class Ledger:
    """This one has room for everything."""

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        """``start`` if the use fits from there to ``end``, or else a later start to try."""
        return start

    def book(self, use: Requirement, start: int, end: int) -> None:
        pass


class Machine(Ledger):
    """Each activity goes behind the last."""

    def __init__(self, resource: Sequenced) -> None:
        self.setups = resource.setups
        self.last: Requirement | None = None
        self.free = 0

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        if self.last is None:
            return max(start, self.setups.initial(use.family))
        return max(start, self.free + self.setups.between(self.last.family, use.family))

    def book(self, use: Requirement, start: int, end: int) -> None:
        self.last, self.free = use, end


class Oven(Machine):
    """An activity joins a batch that has room and has not started by then, or opens the next."""

    def __init__(self, resource: Batch) -> None:
        super().__init__(resource)
        self.capacity = resource.capacity
        self.starts: dict[Hashable, deque[int]] = defaultdict(lambda: deque(maxlen=MEMORY))
        self.loads = Counter[int]()  # by start

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        room = self.capacity - use.amount.low
        if room < 0 or start == end:
            return NEVER if room < 0 else start
        for opened in self.starts[use.family]:
            if opened >= start and self.loads[opened] <= room:
                return opened
        return super().earliest(use, start, end)

    def book(self, use: Requirement, start: int, end: int) -> None:
        if end > max(start, self.free):
            super().book(use, start, end)
            self.starts[use.family].append(start)
        if end > start:
            self.loads[start] += use.amount.low


class Crew(Ledger):
    """A profile of what is left. A variable capacity counts at its least, and providers not."""

    def __init__(self, resource: Cumulative) -> None:
        capacity = resource.capacity
        steps = capacity.changes if isinstance(capacity, Steps) else {0: capacity.low}
        self.times, self.spare = [*steps, NEVER], list(steps.values())
        self.front = 0  # the latest start so far

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        times, spare, amount = self.times, self.spare, use.amount.low
        length, segment = end - start, bisect.bisect_right(times, start) - 1
        patience = segment + REACH
        while times[segment] < min(start + length, NEVER) and length:
            segment += 1
            if spare[segment - 1] < amount:
                if segment > patience:
                    segment = max(segment, bisect.bisect_right(times, self.front) - REACH)
                start = times[segment]
        return start

    def book(self, use: Requirement, start: int, end: int) -> None:
        self.front = max(self.front, start)
        for segment in range(self._cut(start), self._cut(end)):
            self.spare[segment] -= use.amount.low

    def _cut(self, time: int) -> int:
        segment = bisect.bisect_left(self.times, time)
        if self.times[segment] != time:
            self.times.insert(segment, time)
            self.spare.insert(segment, self.spare[segment - 1])
        return segment


class Setting(Ledger):
    """An activity shares the last state if it may, or else follows in the first of its own."""

    def __init__(self, resource: State) -> None:
        self.transitions = resource.transitions
        self.state: Hashable = None
        self.since = self.until = 0  # of the last state; both are 0 before the first

    def choice(self, use: Requirement) -> Hashable:
        assert isinstance(use, StateRequirement)
        return self.state if self.state in use.takes else next(iter(use.takes))

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        if self.until == 0 or (state := self.choice(use)) == self.state:
            return max(start, self.since)
        return max(start, self.until + self.transitions.between(self.state, state))

    def book(self, use: Requirement, start: int, end: int) -> None:
        if end > start:
            if self.until == 0 or self.choice(use) != self.state:
                self.state, self.since = self.choice(use), start
            self.until = max(self.until, end)


class Meter(Ledger):
    """The work in each period. An activity that does not fit tries the start of the next."""

    def __init__(self, resource: Energy) -> None:
        self.period, self.budget = resource.period, resource.budget
        self.used = Counter[int]()  # by the start of the period
        self.floor = 0

    def earliest(self, use: Requirement, start: int, end: int) -> int:
        if start < self.floor or end - start > REACH * self.period:
            return self.floor if start < self.floor else NEVER
        for opening, work in self._works(use, start, end):
            if self.used[opening] + work > self.budget.at(opening):
                return start - start % self.period + self.period
        return start

    def book(self, use: Requirement, start: int, end: int) -> None:
        self.floor = max(self.floor, start - MEMORY * self.period)
        self.used.update(dict(self._works(use, start, end)))

    def _works(self, use: Requirement, start: int, end: int) -> Iterator[tuple[int, int]]:
        for opening in range(start - start % self.period, end, self.period):
            yield opening, use.amount.low * (min(end, opening + self.period) - max(start, opening))


def ledger_for(resource: Resource) -> Ledger:
    match resource:
        case Batch():
            return Oven(resource)
        case Sequenced():
            return Machine(resource)
        case Cumulative():
            return Crew(resource)
        case State():
            return Setting(resource)
        case Energy():
            return Meter(resource)
    return Ledger()
