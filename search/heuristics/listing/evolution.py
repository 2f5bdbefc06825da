"""A genetic search over lists."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.constants import FREE
from search.heuristics.listing.justification import Justification
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.tuning import FIRST_ROOM, MOST_ROOM, PATIENCE


class Evolution:
    """A child takes a window of time from one parent and the order of the rest from another, and
    is justified. It replaces the member that it resembles, or else the worst, unless it is worse.
    A population that has stopped improving gives way to a new one twice its size.

    New members have the genes of ``model``, and go by the ``tails`` of their tasks, misjudged.
    """

    def __init__(
        self, scheduler: Scheduler, random: Random, model: Plan, tails: Sequence[int]
    ) -> None:
        self.scheduler, self.network, self.plan = scheduler, scheduler.network, scheduler.plan
        self.random, self.tails = random, Ints.of(tails)
        self.justification = Justification(scheduler)
        self.model, self.best = scheduler.new_plan(), scheduler.new_plan()
        self.model.copy_from(model)
        self.members: list[Plan] = []
        self.room = FIRST_ROOM
        self.keys = Ints(self.network.count)
        self.born = self.stalled = 0  # in this population, and since it last gained

    def run(self, work: int) -> None:
        work += self.scheduler.work()
        while self.scheduler.work() < work:
            if self.born < 2 * self.room or not self.members:
                self._invent(self.random.below(400))
            else:
                self._cross(self._pick(), self._pick())
            self.scheduler.sort(self.keys)
            self.scheduler.schedule()
            self.justification.apply()
            self.born += 1
            self.stalled = 0 if self.admit() else self.stalled + 1
            if self.stalled > PATIENCE * self.room:
                self.members.clear()
                self.room = min(2 * self.room, MOST_ROOM)
                self.born = self.stalled = 0

    def admit(self) -> bool:
        """Offer the scheduler's plan to the population, and say whether that gained by it."""
        plan, rival = self.plan, None
        if plan.beats(self.best):
            self.best.copy_from(plan)
        if len(self.members) >= self.room:
            for member in self.members:
                if rival is None or rival.beats(member):
                    rival = member
        if rival is not None and rival.beats(plan):
            return False
        nearest = 0.01 * self.network.size * plan.makespan + 1
        for member in self.members:
            distance = plan.distance(member)
            if distance < nearest:
                rival, nearest = member, distance
        self.scheduler.overhead += len(self.members) * self.network.size >> 5
        if rival is None:
            rival = self.scheduler.new_plan()
            self.members.append(rival)
        better = plan.beats(rival)
        if not rival.beats(plan):
            rival.copy_from(plan)
        return better

    def _pick(self) -> Plan:
        return self.members[self.random.below(len(self.members))]

    def _invent(self, noise: int) -> None:
        """``noise`` is by how many percent at most a tail is misjudged."""
        self.scheduler.load(self.model)
        for task in range(self.network.size):
            key = -self.tails.data[task] * (100 + self.random.below(noise + 1))
            self.keys.data[self.network.blocks.data[task]] = key
            if self.random.below(2000) < noise:
                self._draw_way(task)

    def _cross(self, father: Plan, mother: Plan) -> None:
        plan, span, keys = self.plan, father.makespan + mother.makespan + 1, self.keys.data
        length = 256 + self.random.below(512)
        opening = self.random.below(1024 - length + 256) - 128
        low, high = father.makespan * opening >> 10, father.makespan * (opening + length) >> 10
        self.scheduler.load(mother)
        for task in range(self.network.size):
            start, block = father.times.data[2 * task], self.network.blocks.data[task]
            if low <= start <= high:
                keys[block] = start
                plan.wishes.data[task] = father.wishes.data[task]
                plan.holds.data[task] = father.holds.data[task]
            else:
                keys[block] = mother.times.data[2 * task] + (span if start > high else -span)
        for _ in range(self.random.below(4)):
            task = self.random.below(self.network.size)
            keys[self.network.blocks.data[task]] += (
                father.makespan * (self.random.below(512) - 256) >> 10
            )
            self._draw_way(task)

    def _draw_way(self, task: int) -> None:
        first, stop = self.network.first_ways.data[task], self.network.first_ways.data[task + 1]
        if first < stop:
            self.plan.wishes.data[task] = (
                first + self.random.below(stop - first) if self.random.below(2) else FREE
            )
