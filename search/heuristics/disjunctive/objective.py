"""The cost of a plan."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.structure.records import Cost, Point, Shape
from search.heuristics.disjunctive.description import Description
from search.heuristics.disjunctive.links import Points
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.plan import Plan

LINEAR = int(Shape.LINEAR)
STEP = int(Shape.STEP)


class Objective:
    """A cost but for its constant and its remainder. The makespan stands in if nothing is left.

    Term ``k`` is on point ``2k`` less point ``2k + 1``, and clause ``k`` on those two ``literals``.
    """

    def __init__(self, description: Description, network: Network, cost: Cost) -> None:
        self.description, self.network = description, network
        terms, clauses = [term for term in cost.terms if term.weight], description.clauses
        self.shapes = Ints.of([term.shape for term in terms])
        self.weights = Ints.of([term.weight for term in terms])
        self.offsets = Ints.of([term.offset for term in terms])
        ends = [point for term in terms for point in (term.plus, term.minus)]
        self.points = Points([point and description.point(point) for point in ends])
        self.literals = Points([Point(*each, False) for clause in clauses for each in clause[::2]])
        self.signs = Ints.of([holds for clause in clauses for holds in clause[1::2]])
        self.prices = Ints(network.absent + 1)  # per mode
        for price, presence in cost.prices:
            for mode in presence.modes:
                self.prices.data[mode] += price
        self.setup_prices = Ints(network.machine_count)
        for price, machine in cost.measures:
            self.setup_prices.data[machine] += price
        self.has_prices, self.has_setups = bool(cost.prices), bool(cost.measures)
        self.is_makespan = not (terms or cost.prices or cost.measures)
        steps = all(term.shape == STEP for term in terms)
        choices = all(description.is_whole(presence) for _, presence in cost.prices)
        self.is_gains = steps and choices and not (cost.makespan or cost.measures)  # and no more
        self.makespan_weight = 1 if self.is_makespan else cost.makespan
        self._find_dates()
        self._find_gains()
        self._find_scale(cost)

    def _find_dates(self) -> None:
        self.free_until = Ints(2 * self.network.size, self.network.latest)  # per slot
        self.last_date = 0  # up to which it can pay to wait
        for point in range(self.points.slots.size):
            slot, term = self.points.slots.data[point], point >> 1
            dated = self.shapes.data[term] != LINEAR and self.points.slots.data[point ^ 1] < 0
            date = self.offsets.data[term] * (1 if point & 1 else -1) if dated else 0
            if self.pull(point) > 0:
                self.free_until.data[slot] = min(self.free_until.data[slot], date)
            elif self.pull(point) < 0 and self.makespan_weight <= 0:
                self.last_date = max(self.last_date, date)

    def _find_gains(self) -> None:
        """Per job, what it gains by being present and on time; per mode, the end that is so."""
        network, points = self.network, self.points
        self.gains = Ints(network.job_count)
        self.dues = Ints.of(network.deadlines.tolist())
        for operation in range(network.size):
            if network.groups.data[operation] >= 0:
                price = self.prices.data[network.shortest_mode(operation)]
                self.gains.data[network.jobs.data[operation]] -= price
        for term in range(self.shapes.size):
            slot, is_step = points.slots.data[2 * term], self.shapes.data[term] == STEP
            if is_step and self.pull(2 * term) > 0 and points.slots.data[2 * term + 1] < 0:
                if network.groups.data[slot >> 1] < 0:
                    self.gains.data[network.jobs.data[slot >> 1]] += self.weights.data[term]
                for mode in range(points.lows.data[2 * term], points.highs.data[2 * term]):
                    due = (0 if slot & 1 else network.durations.data[mode]) - self.offsets.data[
                        term
                    ]
                    self.dues.data[mode] = min(self.dues.data[mode], max(due, -1))

    def _find_scale(self, cost: Cost) -> None:
        """``unit`` is about what it costs to pass one operation; ``fine`` is per unit of excess."""
        durations = self.network.durations.tolist()[:-1]
        mean = sum(durations) // len(durations) + 1
        units = [abs(t.weight) * (1 if t.shape == STEP else mean) for t in cost.terms]
        units += [abs(price) for price, _ in cost.prices]
        units += [abs(price) * mean for price, _ in cost.measures]
        units += [abs(self.makespan_weight) * mean] if self.makespan_weight else []
        self.unit = min(sum(units) // len(units), 1 << 50)
        self.fine = 4 * self.unit // mean + 1

    def of(self, plan: Plan, setups: int) -> int:
        """``setups`` is what those cost. Of the times, only the terms' and the finals' are read."""
        total = setups + self.makespan_weight * min(self.makespan(plan), self.network.latest)
        for term in range(self.shapes.size):
            total += self.term(term, plan)
        if self.has_prices:
            for operation in range(plan.modes.size):
                total += self.prices.data[plan.modes.data[operation]]
        return total

    def makespan(self, plan: Plan) -> int:
        finals, makespan = self.network.finals, 0
        for index in range(finals.size):
            makespan = max(makespan, plan.times.data[2 * finals.data[index] + 1])
        return makespan

    def term(self, term: int, plan: Plan) -> int:
        points = self.points
        if not (points.exists(2 * term, plan.modes) and points.exists(2 * term + 1, plan.modes)):
            return 0
        value = self._time(2 * term, plan) - self._time(2 * term + 1, plan)
        value += self.offsets.data[term]
        if self.shapes.data[term] != LINEAR:
            value = max(value, 0)
        return self.weights.data[term] * (
            min(value, 1) if self.shapes.data[term] == STEP else value
        )

    def _time(self, point: int, plan: Plan) -> int:
        slot = self.points.slots.data[point]
        return min(plan.times.data[slot], self.network.latest) if slot >= 0 else 0

    def excess(self, plan: Plan) -> int:
        """By how much it misses deadlines, in all; INFINITY if its modes break a clause."""
        network, total = self.network, 0
        for clause in range(self.signs.size >> 1):
            if not (self._holds(2 * clause, plan) or self._holds(2 * clause + 1, plan)):
                return INFINITY
        for index in range(network.finals.size):
            operation = network.finals.data[index]
            deadline = network.deadlines.data[plan.modes.data[operation]]
            total += max(plan.times.data[2 * operation + 1] - deadline, 0)
        return total

    def penalty(self, excess: int) -> int:
        return self.fine * min(excess, (1 << 60) // self.fine)

    def latest_free_end(self, plan: Plan, operation: int, horizon: int) -> int:
        """Up to when an operation can be delayed at no cost of its own."""
        start, end = plan.times.data[2 * operation], plan.times.data[2 * operation + 1]
        latest = min(horizon, self.network.deadlines.data[plan.modes.data[operation]])
        latest = min(latest, self.free_until.data[2 * operation] + end - start)
        return max(end, min(latest, self.free_until.data[2 * operation + 1]))

    def _holds(self, literal: int, plan: Plan) -> bool:
        return self.literals.exists(literal, plan.modes) == self.signs.data[literal]

    def pull(self, point: int) -> int:
        """Positive if its term rises with the time of a point, negative if it falls, or else 0."""
        if self.points.slots.data[point] < 0:
            return 0
        return -self.weights.data[point >> 1] if point & 1 else self.weights.data[point >> 1]

    def is_regular(self) -> bool:
        """Whether nothing gains by waiting."""
        return min([0] + [self.pull(point) for point in range(self.points.slots.size)]) == 0
