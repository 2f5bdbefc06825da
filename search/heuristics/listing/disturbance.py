"""The disturbance of a move, and the place in the list at which it has died out."""

from collections.abc import Hashable

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.booking import Booking
from scheduling.time.times import MAX_TIME
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.scheduler import Scheduler
from search.heuristics.listing.table import Table

MOST_EXCESS = 1e9  # up to which adding and subtracting it cannot hide a unit


class Disturbance:
    """A task is *disturbed* if its way or its times differ from those in the ``kept`` plan. The
    tasks that are not placed yet can stay as they were, at the same cost, once:

    - none is tied to a disturbed one by a lag without slack, a clause, a term or a span;
    - all start after the ``horizon``: the ends of the disturbed, with their resources' margins;
    - on each machine that they use, an undisturbed task has come after the disturbed ones.

    It never dies out if it changes the total of a stock, or what the remainder reads.
    """

    def __init__(self, scheduler: Scheduler, kept: Plan) -> None:
        network = self.network = scheduler.network
        self.scheduler, self.plan, self.kept = scheduler, scheduler.plan, kept
        self.margins, self.balances = Ints(len(network.ways)), Ints(len(network.ways))
        self.machines = self._read_ways()  # per way
        self.ties = self._read_ties()  # per task
        self.is_read = Ints(network.size)
        for task in scheduler.remainder.tasks_read(scheduler.objective):
            self.is_read.data[task] = 1
        self.starts = Ints(network.count + 1, INFINITY)  # the least with a claim, from each place
        self.lasts = Ints(len(network.bookings))  # per machine: no later place uses it
        self.until = Ints(len(network.bookings), -1)  # and its last disturbed end, if none follows
        self.unsettled = Ints()  # those that have one
        self.rank = 0  # up to which the tasks have been compared
        self.horizon = self.needed = 0  # the second is a place that must be reached
        self.cost = self.excess = self.ends = 0.0  # their changes

    def note(self, first: int, stop: int) -> None:
        """Take up the kept plan between two places."""
        network, kept, starts = self.network, self.kept, self.starts.data
        firsts, machines = network.members.firsts.data, self.machines
        for machine in range(self.lasts.size if stop - first == network.count else 0):
            self.lasts.data[machine] = 0
        for place in range(stop - 1, -1, -1):
            block, least = kept.order.data[place], starts[place + 1]
            for index in range(firsts[block], firsts[block + 1]):
                task = kept.members.data[index]
                way = kept.ways.data[task]
                if way < 0 or self.margins.data[way] < 0:
                    continue
                least = min(least, kept.times.data[2 * task])
                for row in range(machines.firsts.data[way], machines.firsts.data[way + 1]):
                    machine = machines.items.data[row]
                    self.lasts.data[machine] = max(self.lasts.data[machine], place)
            if place < first and starts[place] == least:
                break
            starts[place] = least

    def begin(self, rank: int) -> None:
        self.rank, self.horizon, self.needed = rank, 0, 0
        self.cost = self.excess = self.ends = 0.0
        while self.unsettled.size:
            self.until.data[self.unsettled.pop()] = -1

    def has_ended(self) -> bool:
        """If so, the scheduler's plan is added up, though only a part of it is booked."""
        plan, kept = self.plan, self.kept
        top, stack = self.scheduler.top, self.scheduler.placing.stack
        while self.rank < stack.size and self.needed <= top:
            self._compare(stack.data[self.rank])
            self.rank += 1
        if self.needed > top or self.horizon >= min(self.starts.data[top], kept.makespan):
            return False
        while self.unsettled.size:
            machine = self.unsettled.data[self.unsettled.size - 1]
            if self.until.data[machine] >= 0 and self.lasts.data[machine] >= top:
                return False
            self.until.data[self.unsettled.pop()] = -1
        if self.excess and kept.excess + max(self.excess, 0.0) > MOST_EXCESS:
            return False
        plan.cost, plan.ends = kept.cost + self.cost, kept.ends + self.ends
        plan.excess = kept.excess + self.excess if kept.excess + self.excess > 1e-3 else 0.0
        return True

    def _compare(self, task: int) -> None:
        plan, kept = self.plan, self.kept
        way, former = plan.ways.data[task], kept.ways.data[task]
        start, end = plan.times.data[2 * task], plan.times.data[2 * task + 1]
        self.cost += plan.paid.data[task] - kept.paid.data[task]
        self.excess += plan.broken.data[task] - kept.broken.data[task]
        is_same = start == kept.times.data[2 * task] and end == kept.times.data[2 * task + 1]
        if way == former and (way < 0 or is_same):
            if way >= 0 and start < end:
                self._settle(way, start)
        else:
            self._disturb(task, way, former)

    def _disturb(self, task: int, way: int, former: int) -> None:
        plan, kept, balance = self.plan, self.kept, 0
        if way >= 0:
            self.ends, balance = self.ends + plan.times.data[2 * task + 1], self.balances.data[way]
            self._spread(task, plan)
        if former >= 0:
            self.ends -= kept.times.data[2 * task + 1]
            balance -= self.balances.data[former]
            self._spread(task, kept)
        for index in range(self.ties.firsts.data[task], self.ties.firsts.data[task + 1]):
            self._need(self.ties.items.data[index])
        if balance or self.is_read.data[task]:
            self.needed = self.network.count
        self.scheduler.overhead += 2

    def _spread(self, task: int, plan: Plan) -> None:
        """From where a disturbed task is, or was."""
        way, times, lags = plan.ways.data[task], plan.times.data, self.network.outgoing
        end, machines, rows = times[2 * task + 1], self.machines, lags.items.data
        self.horizon = max(self.horizon, end + max(self.margins.data[way], 0))
        for row in range(machines.firsts.data[way], machines.firsts.data[way + 1]):
            machine = machines.items.data[row]
            if self.until.data[machine] < 0:
                self.unsettled.push(machine)
            self.until.data[machine] = max(self.until.data[machine], end)
        for row in range(lags.firsts.data[task], lags.firsts.data[task + 1], 7):
            if times[rows[row + 4]] + rows[row + 3] >= self.kept.times.data[rows[row]]:
                self._need(rows[row] >> 1)

    def _settle(self, way: int, start: int) -> None:
        machines = self.machines
        for row in range(machines.firsts.data[way], machines.firsts.data[way + 1]):
            if 0 <= self.until.data[machines.items.data[row]] <= start:
                self.until.data[machines.items.data[row]] = -1
                self.horizon = max(self.horizon, start)

    def _need(self, task: int) -> None:
        self.needed = max(self.needed, self.plan.places.data[self.network.blocks.data[task]] + 1)

    def _read_ways(self) -> Table:
        """A margin is -1 for a way without claims. Two ways have one balance if they leave the same
        in all stocks."""
        network, margins = self.network, dict[Booking | None, int]()
        for resource, own in zip(
            network.structure.resources, network.catalogue.bookings, strict=True
        ):
            margins[own] = max(margins.get(own, 0), resource.margin())
        numbers = {each: number for number, each in enumerate(network.bookings)}
        rows, balances = list[list[int]](), dict[Hashable, int]({(): 0})
        for number, way in enumerate(network.ways):
            claims, margin, lasting = way.all_claims(), -1, []
            for claim in claims:
                reach = margins.get(claim.booking, 0)
                if reach == MAX_TIME:
                    lasting.append((claim.booking, claim if claim.varying else claim.amount))
                margin = max(margin, 0 if reach == MAX_TIME else reach)
            self.margins.data[number] = margin
            self.balances.data[number] = balances.setdefault(tuple(lasting), len(balances))
            rows.append([numbers[each.booking] for each in claims if each.booking.exclusive])
        return Table(rows)

    def _read_ties(self) -> Table:
        structure = self.network.structure
        pairs = [(x.one.task, x.other.task) for x in structure.clauses]
        terms = [x for cost in structure.costs for x in cost.terms]
        pairs += [(x.plus.task, x.minus.task) for x in terms if x.plus and x.minus]
        pairs += [(n, part.task) for n, span in enumerate(structure.tasks) for part in span.parts]
        rows: list[list[int]] = [[] for _ in structure.tasks]
        for one, other in pairs:
            rows[one].append(other)
            rows[other].append(one)
        return Table(rows)
