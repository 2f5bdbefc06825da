"""Justification: pushing a schedule to the right and back, which often shortens it."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.booking import Claim
from scheduling.time.times import MAX_TIME
from search.heuristics.listing.scheduler import Scheduler

MAX_TRIES = 100  # starts, for one task


class Justification:
    """Valls, Ballestín and Quintanilla 2005. The push to the right books the same resources with
    time running backwards. It only gives the order of a new list, so it may ignore what it cannot
    reverse. A task with a term of the cost keeps its end."""

    def __init__(self, scheduler: Scheduler) -> None:
        self.scheduler, self.network, self.plan = scheduler, scheduler.network, scheduler.plan
        self.keys = Ints(self.network.count)
        self.times = Ints(2 * self.network.size)  # before the makespan
        self.booked: list[Claim] = []

    def apply(self) -> None:
        """To the scheduler's plan, which must be all booked and added up."""
        network, plan, firsts = self.network, self.plan, self.network.members.firsts.data
        for block in range(network.count):
            self.keys.data[block] = 0
        for task in range(network.size):
            self.times.data[2 * task] = self.times.data[2 * task + 1] = -INFINITY
            plan.wishes.data[task] = plan.ways.data[task]
            if plan.ways.data[task] >= 0:
                block = network.blocks.data[task]
                self.keys.data[block] = max(self.keys.data[block], plan.times.data[2 * task + 1])
        self.scheduler.sort(self.keys)
        for place in range(network.count - 1, network.fixed - 1, -1):
            block = plan.order.data[place]
            self.keys.data[block] = 0
            for index in range(firsts[block + 1] - 1, firsts[block] - 1, -1):
                task = plan.members.data[index]
                if plan.ways.data[task] >= 0:
                    self._push(task)
                    self.keys.data[block] = min(self.keys.data[block], -self.times.data[2 * task])
        while self.booked:
            claim = self.booked.pop()
            claim.booking.release(
                claim, self.times.data[2 * claim.task + 1], self.times.data[2 * claim.task]
            )
        self.scheduler.sort(self.keys)
        self.scheduler.schedule()

    def _push(self, task: int) -> None:
        plan, way = self.plan, self.network.ways[self.plan.ways.data[task]]
        length = plan.times.data[2 * task + 1] - plan.times.data[2 * task]
        terms = self.scheduler.objective.terms.firsts.data
        deadline = plan.times.data[2 * task + 1] if terms[task] < terms[task + 1] else way.deadline
        start = self._ready(task, length, max(plan.makespan - deadline, 0))
        claim, mover, tries = way.claims, None, MAX_TRIES
        while claim is not None and start <= MAX_TIME:
            first = start
            if claim.booking.reversible and claim is not mover:
                first = claim.booking.earliest(claim, start, length, start + length)
            if first > start and tries:
                start, mover, claim, tries = first, claim, way.claims, tries - 1
            else:
                claim = claim.following
            self.scheduler.overhead += 1
        fits = tries > 0 and start <= MAX_TIME
        start = min(start, MAX_TIME)
        self.times.data[2 * task + 1], self.times.data[2 * task] = start, start + length
        claim = way.claims if fits else None
        while claim is not None:
            if claim.booking.reversible:
                claim.booking.book(claim, start, start + length)
                self.booked.append(claim)
            claim = claim.following
            self.scheduler.overhead += 2

    def _ready(self, task: int, length: int, start: int) -> int:
        table = self.network.outgoing
        rows = table.items.data
        for row in range(table.firsts.data[task], table.firsts.data[task + 1], 7):
            time = self.times.data[rows[row]] + rows[row + 3]
            start = max(start, time if rows[row + 4] & 1 else time - length)
        return start
