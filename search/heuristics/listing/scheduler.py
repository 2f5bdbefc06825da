"""The list scheduler."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from search.heuristics.listing.network import Network
from search.heuristics.listing.objective import Objective
from search.heuristics.listing.placing import Placing
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.remainder import Remainder


class Scheduler:
    """Places the blocks of its ``plan`` in the order of the list, each as early as it fits.

    The blocks before the place ``top`` are booked, so a change late in the list costs little. The
    fixed ones come first, and others are fitted around them.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.objective = Objective(network)
        self.remainder = Remainder(network, self.objective)
        self.plan = self.new_plan()
        self.placing = Placing(network, self.objective, self.plan)
        self.top = 0
        self.marks = Ints(network.count + 1)  # per place: the rank of its first task
        self.keys, self.ranking = Ints(network.count), Ranking(network.count)
        self.spare = Ints(network.count)
        self.configured = Ints(self.plan.settings.size, -INFINITY)  # what the bookings have
        self.overhead = 0  # work besides that of the parts

    def new_plan(self) -> Plan:
        return Plan(self.network, self.remainder.lows.size)

    def work(self) -> int:
        return self.overhead + self.placing.fitting.work + self.remainder.work

    def set_reach(self, reach: int) -> None:
        """Look for gaps behind so many claims of each booking; machines that share an order only
        append."""
        for booking in self.network.bookings:
            booking.reach = 0 if booking in self.network.appending else reach

    def load(self, plan: Plan) -> None:
        """Make a copy of another plan the scheduler's own, with nothing booked."""
        self.rewind(0)
        self.plan.copy_from(plan)
        self.overhead += self.network.size

    def schedule(self) -> None:
        """Place all of the plan's list anew."""
        self.rewind(0)
        while self.top < self.network.count:
            self.advance()
        self.total(True)

    def reprice(self) -> None:
        """Book the plan's tasks at the times that they have, which must break no lag."""
        self.rewind(0)
        while self.top < self.network.count:
            self._prepare()
            block, firsts = self.plan.order.data[self.top], self.network.members.firsts.data
            for index in range(firsts[block], firsts[block + 1]):
                self.placing.book(self.plan.members.data[index], 0.0)
            self._close()
        self.total(True)

    def advance(self) -> None:
        """Place the next block."""
        self._prepare()
        self.placing.place(self.plan.order.data[self.top])
        self._close()

    def rewind(self, place: int) -> None:
        if place < self.top:
            self.placing.release(self.marks.data[place])
            self.top = place

    def seek(self, place: int) -> None:
        """Have just the blocks before a place booked, where they were."""
        self.rewind(place)
        firsts = self.network.members.firsts.data
        while self.top < place:
            self._prepare()
            block = self.plan.order.data[self.top]
            for index in range(firsts[block], firsts[block + 1]):
                self.placing.rebook(self.plan.members.data[index])
            self._close()

    def total(self, asking: bool) -> None:
        """Add up a plan that is all booked. Only ``asking`` counts the opaque constraints."""
        plan = self.plan
        cost, excess, ends, makespan = 0.0, 0.0, 0.0, 0
        for task in range(self.network.size):
            cost += plan.paid.data[task]
            excess += plan.broken.data[task]
            if plan.ways.data[task] >= 0:
                ends += plan.times.data[2 * task + 1]
                makespan = max(makespan, plan.times.data[2 * task + 1])
        plan.ends, plan.makespan = ends, makespan
        self.remainder.judge(plan)
        plan.cost = cost + self.objective.makespan * makespan + self.remainder.cost
        plan.excess = (excess if excess > 1e-6 else 0.0) + self.remainder.excess
        self.overhead += 10 + (self.network.size >> 3)
        if asking:
            self.ask_opaque()

    def ask_opaque(self) -> None:
        if self.remainder.opaque:
            self.plan.excess += self.placing.unit * self.remainder.ask_opaque()

    def sort(self, keys: Ints) -> None:
        """Order the list by rising keys of blocks, raised to those of their predecessors; ties keep
        their order. Nothing stays booked."""
        network, plan, links = self.network, self.plan, self.network.predecessors
        self.rewind(0)
        for place in range(network.count):
            block = self.spare.data[place] = plan.order.data[place]
            for index in range(links.firsts.data[block], links.firsts.data[block + 1]):
                keys.data[block] = max(keys.data[block], keys.data[links.items.data[index]])
            self.keys.data[place] = keys.data[block] if place >= network.fixed else -INFINITY
        self.ranking.reset(network.count)
        self.ranking.sort(self.keys)
        for place in range(network.count):
            block = plan.order.data[place] = self.spare.data[self.ranking.order.data[place]]
            plan.places.data[block] = place
        self.overhead += 2 * network.count + (links.items.size >> 3)

    def starts(self, keys: Ints) -> None:
        """Give each block its first start; an absent one gets that of the one before it."""
        plan, firsts, key = self.plan, self.network.members.firsts.data, 0
        for place in range(self.network.count):
            block, found = plan.order.data[place], False
            for index in range(firsts[block], firsts[block + 1]):
                task = plan.members.data[index]
                if plan.ways.data[task] >= 0 and (not found or plan.times.data[2 * task] < key):
                    key, found = plan.times.data[2 * task], True
            keys.data[block] = key

    def values(self, plan: Plan) -> list[int]:
        """Those of the model's variables. The plan becomes the scheduler's own."""
        self.load(plan)
        self.seek(self.network.count)
        self.total(False)
        self.overhead += 30 * len(self.network.structure.model.variables)
        return self.remainder.all_values(self.plan)

    def _prepare(self) -> None:
        if self.top == 0:
            self._configure()
        if self.top == self.network.fixed > 0:
            for booking in self.network.bookings:
                booking.settle()

    def _close(self) -> None:
        self.top += 1
        self.marks.data[self.top] = self.placing.stack.size

    def _configure(self) -> None:
        stale, settings = False, self.plan.settings.data
        for index in range(self.configured.size):
            if self.remainder.booked.data[index] and self.configured.data[index] != settings[index]:
                self.configured.data[index], stale = settings[index], True
        if stale:
            self.remainder.configure(self.plan)
