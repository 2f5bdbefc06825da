"""The dispatcher: a schedule in one pass over time, by a rule whose numbers can be tuned."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.floats import Floats
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from search.heuristics.listing.construction import Construction
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.openings import close_gaps
from search.heuristics.listing.tuning import STEP

TRIES = 25  # for each block that is placed, how often one may be put back
GRAIN = 4096.0  # keys to a unit of time


class Policy(NamedTuple):
    """The apparent tardiness cost rule with setups (Lee, Bhaskaran and Pinedo 1997), in logarithms,
    and with a price on waiting so that it may leave a machine idle."""

    scale: float  # the mean lengths of waiting that a factor of e in priority is worth, in log 2
    short: float  # the power by which a short task goes first
    near: float  # and one with little work after it
    foresight: float  # the mean lengths of slack that cost a factor of e, in log 2
    lead: float  # the waiting that is expected for each unit of work to come
    fuss: float  # how much more a unit of setup weighs than one of waiting
    thrift: float  # the same for work, in the choice of a mode, in log 2


class Dispatcher:
    """Places next the block with the least start plus handicap. Starts only rise, so a block's key
    is brought up to date when it comes to the top."""

    def __init__(self, construction: Construction) -> None:
        self.construction = construction
        self.scheduler = self.construction.scheduler
        self.network, self.plan = self.scheduler.network, self.scheduler.plan
        self.fitting = self.scheduler.placing.fitting
        self.editor = Editor(self.network, self.plan)
        self.keys, self.waiting = Ints(self.network.count), Ints(self.network.count)
        self.heap = Heap(self.keys)
        priorities, size = construction.priorities, self.network.size
        self.unit = max(self.network.total_length / size, 1.0)
        self.tails = _floats(priorities.tails)
        self.log_lengths = _logarithms(self.network.lengths.tolist())
        self.log_tails = _logarithms(priorities.tails)
        weights = priorities._by_job(priorities.weights, sum)
        pressing = 10 * max(weights) or 100.0
        self.log_weights = _logarithms(
            [
                pressing if date < INFINITY // 2 else n
                for date, n in zip(priorities.latest, weights, strict=True)
            ]
        )
        self.dues = _floats([due if due < INFINITY // 2 else 0 for due in priorities.dues])
        self.offsets, self.dates = Floats(size), Floats(size)
        self.slope = self.fuss = 0.0

    def run(self, policy: Policy) -> None:
        """Leave the plan in the scheduler, all booked and added up."""
        network, scheduler, firsts = self.network, self.scheduler, self.network.predecessors.firsts
        scheduler.load(self.construction.blank)
        self._weigh(policy)
        for block in range(network.count):
            self.waiting.data[block] = firsts.data[block + 1] - firsts.data[block] + 1
            self._let_in(block)
        tries, polled = 2 * network.count, scheduler.work()
        while scheduler.top < network.count:
            block = self.heap.pop()
            self.editor.put(scheduler.top, block)
            is_new = self.keys.data[block] > INFINITY // 2
            if (is_new or tries > 0) and block >= network.fixed and self._waits(block):
                tries -= 1
                self.heap.insert(block)
            else:
                tries += TRIES
                scheduler.advance()
                links = network.successors
                for index in range(links.firsts.data[block], links.firsts.data[block + 1]):
                    self._let_in(links.items.data[index])
            scheduler.overhead += 3
            if scheduler.work() > polled + STEP:
                polled = scheduler.work()
                self.construction.poll()
        scheduler.total(True)
        close_gaps(scheduler)

    def _weigh(self, policy: Policy) -> int:
        scale, short, near, lead = _power(policy.scale), policy.short, policy.near, policy.lead
        self.slope, self.fuss = min(scale / _power(policy.foresight), 1.0), max(policy.fuss, 0.0)
        self.fitting.thrift = _power(policy.thrift)
        for task in range(self.network.size):
            handicap = short * self.log_lengths.data[task] + near * self.log_tails.data[task]
            self.offsets.data[task] = scale * self.unit * (handicap - self.log_weights.data[task])
            self.dates.data[task] = self.dues.data[task] - lead * self.tails.data[task]
        return 0

    def _let_in(self, block: int) -> int:
        """Once nothing before it is left, it comes to the top for its first key."""
        self.waiting.data[block] -= 1
        if self.waiting.data[block] == 0:
            self.keys.data[block] = INFINITY - block
            self.heap.insert(block)
        return 0

    def _waits(self, block: int) -> bool:
        """Whether another is more urgent. One that lacks stock is put off by a mean length."""
        scheduler, plan, fitting = self.scheduler, self.plan, self.fitting
        firsts = self.network.members.firsts.data
        task = plan.members.data[firsts[block]]
        is_span = self.network.parts.firsts.data[task] < self.network.parts.firsts.data[task + 1]
        if firsts[block + 1] - firsts[block] > 1 or is_span or scheduler.top == self.network.fixed:
            scheduler.advance()
            scheduler.rewind(scheduler.top - 1)
        else:
            fitting.floors.data[2 * task] = plan.holds.data[task]
            fitting.floors.data[2 * task + 1] = 0
            fitting.decide(task)
        if plan.ways.data[task] < 0 or self.heap.items.size == 0:
            return False
        start, way = plan.times.data[2 * task], self.network.ways[plan.ways.data[task]]
        if self.network.first_ways.data[task + 1] - self.network.first_ways.data[task] > 1:
            fitting.ready = start
            fitting.fit(way, way.shortest)  # for the setup and the strain of the chosen way
        key = start + self.offsets.data[task] + self.slope * max(self.dates.data[task] - start, 0.0)
        key += self.fuss * fitting.added
        top = self.keys.data[self.heap.items.data[0]]
        self.keys.data[block] = int(-GRAIN * max(min(key, 1e14), -1e14))
        if fitting.strain and top < INFINITY // 2:
            self.keys.data[block] = min(self.keys.data[block], top - int(GRAIN * self.unit))
        return self.keys.data[block] < top


def _power(exponent: float) -> float:
    return round(math.pow(2, max(min(exponent, 16), -16)), 8)


def _floats(numbers: Sequence[float]) -> Floats:
    floats = Floats(len(numbers))
    for index, number in enumerate(numbers):
        floats.data[index] = number
    return floats


def _logarithms(numbers: Sequence[float]) -> Floats:
    """Relative to the mean, of which a hundredth is added to each."""
    mean = sum(numbers) / len(numbers) or 1.0
    known = {each: round(math.log(max(each / mean, 0) + 0.01), 6) for each in set(numbers)}
    return _floats([known[each] for each in numbers])
