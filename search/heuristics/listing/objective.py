"""The objective: all costs as one number, paid task by task."""

from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.structure.records import Cost, Point, Shape
from search.heuristics.listing.metering import Metering
from search.heuristics.listing.network import Network
from search.heuristics.listing.table import Table

LINEAR, HINGE, STEP = map(int, Shape)


class Objective:
    """Each cost has a *scale*, so small that it only breaks the ties of those before it.

    Prices go to the network's ways, and the weights of measures to its bookings. Meters take what
    they can of the remainder, and leave the ``rest``. A row of ``terms`` has a shape, an offset, a
    number, and twice a time (-1 for 0) with its range.
    """

    def __init__(self, network: Network) -> None:
        costs = network.structure.costs
        self.network = network
        self.scales: list[float] = []
        for cost in costs:
            self.scales.append(self.scales[-1] / self._spread(cost) if self.scales else 1.0)
        scaled = list(zip(self.scales, costs, strict=True))
        self.makespan = sum([scale * cost.makespan for scale, cost in scaled])
        self.weights = Floats(sum([len(cost.terms) for cost in costs]))
        rows: list[list[int]] = [[] for _ in range(network.size)]
        number = 0
        for scale, cost in scaled:
            self._add_prices(scale, cost)
            for shape, weight, plus, minus, offset in cost.terms:
                row = shape, offset, number, *self._time(plus), *self._time(minus)
                for task in {point.task for point in (plus, minus) if point is not None}:
                    rows[task] += row
                self.weights.data[number] = scale * weight
                number += 1
        self.terms = Table(rows)
        weights = (
            [abs(term.weight) for term in costs[0].terms if term.shape != STEP] if costs else []
        )
        tariffs = [
            (n, x) for cost in costs for n, x in cost.remainder if isinstance(x, CostOverTime)
        ]
        if costs and not weights:
            weights = [abs(n) * (x.tariff.highest - x.tariff.lowest) for n, x in tariffs]
        self.rate = max(abs(self.makespan), sum(weights) / max(len(weights), 1), 1.0)
        self.waits = Ints(network.size)  # whether a term may fall as the task is delayed
        self.read = Ints(network.size)  # whether the remainder depends on it
        self.reads_all = False  # as the makespan does
        self.targets = Ints(network.size)  # and a start before which one does, if any
        for cost in costs:
            self._note_waiting(cost)
        self.metering = Metering(network, self.rate)
        self.rest = [
            (scale * weight, term)
            for scale, cost in scaled
            for weight, term in self.metering.take(scale, cost.remainder)
        ]
        for task, curve in enumerate(self.metering.curves):
            self.waits.data[task] |= curve is not None

    def note_read(self, task: int, waits: bool) -> None:
        """Note a task that the remainder depends on, and whether its delay may pay there."""
        self.read.data[task] = 1
        self.waits.data[task] |= waits

    def idle_blocks(self) -> list[int]:
        """Those that can be put off at no cost, with all that follow them, and so only hinder."""
        network, links = self.network, self.network.successors
        if self.makespan or self.reads_all or network.structure.latest < network.total_length:
            return []
        matters = Ints(network.count)
        for task in range(network.size):
            if self._matters(task):
                matters.data[network.blocks.data[task]] = 1
        for block in range(network.count - 1, -1, -1):
            for index in range(links.firsts.data[block], links.firsts.data[block + 1]):
                matters.data[block] |= matters.data[links.items.data[index]]
        return [block for block in range(network.fixed, network.count) if not matters.data[block]]

    def _matters(self, task: int) -> bool:
        ways, latest = self.network.ways_of(task), self.network.structure.latest
        bookings = [claim.booking for way in ways for claim in way.all_claims()]
        return (
            self.terms.firsts.data[task] < self.terms.firsts.data[task + 1]
            or self.read.data[task] > 0
            or any(way.deadline < latest for way in ways)
            or any(booking.weight or booking.supplied for booking in bookings)
        )

    def pay(self, task: int, live: Ints, times: Ints) -> float:
        """The terms that placing a task completes. ``live`` has the ways of the placed tasks."""
        rows, total = self.terms.items.data, 0.0
        for row in range(self.terms.firsts.data[task], self.terms.firsts.data[task + 1], 9):
            if self._exists(row + 3, live) and self._exists(row + 6, live):
                value = self._argument(row, times)
                if rows[row] != LINEAR:
                    value = max(value, 0) if rows[row] == HINGE else max(min(value, 1), 0)
                total += self.weights.data[rows[row + 2]] * value
        return total

    def slope(self, task: int, live: Ints, times: Ints, steps: bool) -> float:
        """What a unit of delay of one task adds; with ``steps``, a step taken counts as a slope."""
        rows, total = self.terms.items.data, 0.0
        for row in range(self.terms.firsts.data[task], self.terms.firsts.data[task + 1], 9):
            if (
                (steps or rows[row] != STEP)
                and self._exists(row + 3, live)
                and self._exists(row + 6, live)
            ) and (rows[row] == LINEAR or self._argument(row, times) > 0):
                weight = self.weights.data[rows[row + 2]]
                total += weight if rows[row + 3] >> 1 == task else -weight
        return total

    def _exists(self, place: int, live: Ints) -> bool:
        rows = self.terms.items.data
        return rows[place] < 0 or rows[place + 1] <= live.data[rows[place] >> 1] < rows[place + 2]

    def _argument(self, row: int, times: Ints) -> int:
        rows = self.terms.items.data
        plus = times.data[rows[row + 3]] if rows[row + 3] >= 0 else 0
        return plus - (times.data[rows[row + 6]] if rows[row + 6] >= 0 else 0) + rows[row + 1]

    def _time(self, point: Point | None) -> tuple[int, ...]:
        if point is None:
            return -1, 0, 0
        return 2 * point.task + point.at_end, *self.network.catalogue.of(point)

    def _add_prices(self, scale: float, cost: Cost) -> None:
        catalogue = self.network.catalogue
        for price, presence in cost.prices:
            for way in catalogue.all[slice(*catalogue.of(presence))]:
                way.price += scale * price
        for weight, resource in cost.measures:
            if (booking := catalogue.bookings[resource]) is not None:
                booking.weight += scale * weight

    def _spread(self, cost: Cost) -> float:
        """About the most by which two sensible schedules differ in a cost."""
        network = self.network
        span = min(network.structure.latest, 2 * network.total_length) + 1
        timed = [cost.makespan] + [weight for weight, _ in cost.measures]
        total = sum([abs(each.weight) * (1 if each.shape == STEP else span) for each in cost.terms])
        total += span * sum(map(abs, timed)) + sum([abs(price) for price, _ in cost.prices])
        total += sum([abs(n) * min(x.high - x.low, span * span) for n, x in cost.remainder])
        return 2.0 * (total + 1)

    def _note_waiting(self, cost: Cost) -> None:
        lengths = self.network.lengths.tolist()
        for shape, weight, plus, minus, offset in cost.terms:
            point, other = (minus, plus) if weight > 0 else (plus, minus)
            if point is not None:
                self.waits.data[point.task] = 1
                if weight > 0 and other is None and shape != LINEAR:
                    target = min(
                        offset - point.at_end * lengths[point.task], self.network.structure.latest
                    )
                    self.targets.data[point.task] = max(self.targets.data[point.task], target)
