"""Plans from nothing, and plans from the solutions of other strategies."""

from collections.abc import Callable, Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from search.heuristics.listing.constants import ABSENT, FREE
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.openings import close_gaps, put_off
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.priorities import Priorities
from search.heuristics.listing.rule import Rule
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.tuning import STEP

# How often in all a block may be taken back, besides five times for each.
DISPATCHES = 50_000  # because another can start sooner
DEFERRALS = 1_000_000  # for the sake of a stock


class Construction:
    """Each method leaves its plan in the scheduler, all booked and added up."""

    def __init__(self, scheduler: Scheduler, poll: Callable[[], object]) -> None:
        self.scheduler, self.network, self.plan = scheduler, scheduler.network, scheduler.plan
        self.poll = poll
        self.priorities = Priorities(self.network)
        self.editor = Editor(self.network, self.plan)
        self.keys = Ints(self.network.count)
        self.heap = Heap(self.keys)
        self.waiting = Ints(self.network.count)  # how many predecessors are not placed
        self.deferred = Ints()
        self.supplied = Ints.of([self._can_be_supplied(task) for task in range(self.network.size)])
        self.can_dispatch = True  # until its queues have proved too long
        self.blank = self._blank()

    def by_priority(self, rule: Rule) -> None:
        network, plan = self.network, self.plan
        self.scheduler.load(self.blank)
        ranked = network.job_blocks.items.tolist() if rule.whole_jobs else range(network.count)
        ranked = sorted(ranked, key=self._least(rule.keys).__getitem__)
        for rank, block in enumerate(ranked):
            self.keys.data[block] = -rank if block >= network.fixed else network.count - block
        self._place_all(rule.dispatching)
        self.scheduler.total(True)
        close_gaps(self.scheduler)
        flawed = [
            task
            for task in range(network.size)
            if plan.broken.data[task] and network.optional.data[task]
        ]
        if flawed:
            for task in flawed:
                self.editor.switch(task, False)
            self.scheduler.schedule()

    def from_solution(self, values: Sequence[int]) -> None:
        """As nearly that schedule as a list can give."""
        network, plan, scheduler = self.network, self.plan, self.scheduler
        scheduler.load(self.blank)
        for gene, index in enumerate(scheduler.remainder.genes.tolist()):
            plan.settings.data[gene] = values[index]
        stand_ins = network.catalogue.stand_ins()
        for number, task in enumerate(network.structure.tasks):
            if number % 4096 == 0:
                self.poll()
            plan.ways.data[number] = plan.wishes.data[number] = ABSENT
            for mode in task.modes if task.activity.is_present(values) else ():
                if network.structure.modes[mode].activities[-1].is_present(values):
                    self._take(number, stand_ins.get(mode, mode), values)
        scheduler.starts(self.keys)
        scheduler.sort(self.keys)
        scheduler.schedule()
        put_off(scheduler)
        scheduler.overhead += 60 * len(network.structure.modes)
        for number in range(network.size):
            if not scheduler.objective.waits.data[number]:
                plan.holds.data[number] = plan.extras.data[number] = 0

    def _take(self, task: int, mode: int, values: Sequence[int]) -> None:
        plan, firsts = self.plan, self.network.catalogue.firsts
        start, end = self.network.structure.tasks[task].activity.times(values)
        plan.wishes.data[task] = FREE
        for number in range(firsts[mode], firsts[mode + 1]):
            way = self.network.ways[number]
            if all(claim.variable < 0 or values[claim.variable] for claim in way.all_claims()):
                plan.ways.data[task] = plan.wishes.data[task] = number
                plan.holds.data[task] = plan.times.data[2 * task] = start
                plan.extras.data[task] = max(end - start - way.shortest, 0)

    def _can_be_supplied(self, task: int) -> bool:
        claims = [claim for way in self.network.ways_of(task) for claim in way.all_claims()]
        return any(claim.booking.supplied for claim in claims)

    def _least(self, keys: Sequence[int]) -> list[int]:
        """Per block, of the keys of its tasks."""
        firsts, members, least = self.network.members.firsts, self.network.members.items, []
        for block in range(self.network.count):
            key = keys[members.data[firsts.data[block]]]
            for index in range(firsts.data[block] + 1, firsts.data[block + 1]):
                key = min(key, keys[members.data[index]])
            least.append(key)
        return least

    def _blank(self) -> Plan:
        """With ample limits, and with the optional tasks that cost nothing to have."""
        network, plan, remainder = self.network, self.plan, self.scheduler.remainder
        plan.members = Ints.of(self.priorities.members())
        for index, variable in enumerate(remainder.variables.genes):
            high = variable.index in remainder.ample or (
                variable.index in remainder.variables.prefers_high
                and not remainder.booked.data[index]
            )
            plan.settings.data[index] = variable.high if high else variable.low
        for task in range(network.size - 1, -1, -1):
            plan.holds.data[task] = self.scheduler.objective.targets.data[task]
            if network.optional.data[task]:
                self.editor.switch(task, any(way.price <= 0 for way in network.ways_of(task)))
        blank = self.scheduler.new_plan()
        blank.copy_from(plan)
        return blank

    def _place_all(self, dispatching: bool) -> None:
        """A block is taken back if it should wait for another, until the patience is spent."""
        network, scheduler, firsts = self.network, self.scheduler, self.network.predecessors.firsts
        for block in range(network.count):
            self.waiting.data[block] = firsts.data[block + 1] - firsts.data[block]
            if self.waiting.data[block] == 0:
                self.heap.insert(block)
        patience, polled = 5 * network.count, scheduler.work()
        patience += DISPATCHES if dispatching else DEFERRALS
        while scheduler.top < network.count:
            forced = self.heap.items.size == 0
            if forced:
                self._recall()
            block = self.heap.pop()
            self.editor.put(scheduler.top, block)
            scheduler.advance()
            if (
                patience
                and not forced
                and block >= network.fixed
                and self._waits(block, dispatching)
            ):
                patience -= 1
                scheduler.rewind(scheduler.top - 1)
            else:
                self._follow(block)
            if scheduler.work() > polled + STEP:
                polled = scheduler.work()
                self.poll()
        self.can_dispatch &= patience > 0 or not dispatching

    def _waits(self, block: int, dispatching: bool) -> bool:
        if self._is_flawed(block):
            self.deferred.push(block)
            return True
        task, count = (
            self.plan.members.data[self.network.members.firsts.data[block]],
            self.network.count,
        )
        if not dispatching or self.plan.ways.data[task] < 0:
            return False
        start = min(self.plan.times.data[2 * task], INFINITY // (2 * count))
        self.keys.data[block] = -(start * count + -self.keys.data[block] % count)
        if (
            self.heap.items.size == 0
            or self.keys.data[block] > self.keys.data[self.heap.items.data[0]]
        ):
            return False
        self.heap.insert(block)
        return True

    def _follow(self, block: int) -> None:
        """Let in the blocks that waited for this one, or for what it may have supplied."""
        members, links = self.network.members, self.network.successors
        for index in range(members.firsts.data[block], members.firsts.data[block + 1]):
            if self.supplied.data[members.items.data[index]]:
                self._recall()
        for index in range(links.firsts.data[block], links.firsts.data[block + 1]):
            self.waiting.data[links.items.data[index]] -= 1
            if self.waiting.data[links.items.data[index]] == 0:
                self.heap.insert(links.items.data[index])

    def _is_flawed(self, block: int) -> bool:
        """Whether it lacks what another block may yet supply: stock, room in one, or capacity."""
        members = self.network.members
        for index in range(members.firsts.data[block], members.firsts.data[block + 1]):
            task = members.items.data[index]
            dropped = self.plan.ways.data[task] == ABSENT and self.plan.wishes.data[task] != ABSENT
            if (dropped or self.plan.broken.data[task] > 0) and self.supplied.data[task]:
                return True
        return False

    def _recall(self) -> None:
        while self.deferred.size:
            self.heap.insert(self.deferred.pop())
