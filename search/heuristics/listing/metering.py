"""Giving meters to the costs under a tariff, and to those of neighbours."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from cpkernel import Expr
from cpkernel.engine.ints import Ints
from cpkernel.propagators.polyline import Polyline
from scheduling.activities.activity import Activity
from scheduling.activities.open_time import clocks
from scheduling.filtering.tariff import cost_by_start, on_clock, surcharge
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.resources.booking import Claim
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.unary.booking import SequenceLineup
from scheduling.resources.unary.of_neighbour import OfNeighbour
from scheduling.resources.unary.regrouping import prices_of
from scheduling.resources.unary.setup_cost import SetupCost
from scheduling.time.calendar import ALWAYS
from search.heuristics.listing.meters import Meter, NeighbourMeter, TariffMeter
from search.heuristics.listing.network import Network
from search.heuristics.listing.way import Way

MAX_DENSE = 1500  # activities of a machine, for a price on each two of them


class Metering:
    """Adds claims on meters to a network's ways. ``rate`` is about what a unit of time costs."""

    def __init__(self, network: Network, rate: float) -> None:
        self.network, self.structure, self.rate = network, network.structure, rate
        self.constant = 0.0  # what the terms that it has taken cost with nothing placed
        self.curves: list[Polyline | None] = [None] * network.size  # a tariff's cost by the start
        self.weights = [0] * network.size  # and its weight
        self._tariffs: dict[Hashable, Meter] = {}

    def take(self, scale: float, terms: Sequence[tuple[int, Expr]]) -> list[tuple[int, Expr]]:
        """Have meters pay for the terms that they can, and return the others."""
        left, on_machines = [], defaultdict[Sequenced, list[tuple[int, Expr]]](list)
        for weight, term in terms:
            if isinstance(term, CostOverTime):
                self._meter_tariff(term, weight, scale, None)
            elif isinstance(term, SetupCost | OfNeighbour) and self._is_tabulated(term):
                on_machines[term.machine].append((weight, term))
            else:
                left.append((weight, term))
        for machine, own in on_machines.items():
            self._meter_neighbours(machine, own, scale)
        return left

    def measure(self, term: CostOverTime | SetupCost) -> list[Meter]:
        """Meters that cost nothing, and whose measures add up to an expression."""
        if isinstance(term, CostOverTime):
            return self._meter_tariff(term, 1, 0.0, term)
        return self._meter_neighbours(term.machine, [(1, term)], 0.0)

    def lineup(self, machine: Sequenced) -> SequenceLineup | None:
        booking = self.network.catalogue.bookings[self.structure.resources.index(machine)]
        return booking if isinstance(booking, SequenceLineup) else None

    def _is_tabulated(self, term: SetupCost | OfNeighbour) -> bool:
        return isinstance(term, SetupCost) or len(term.machine.requirements) <= MAX_DENSE

    def _ways(self, activity: Activity) -> list[Way]:
        first, stop = self.network.catalogue.of(self.structure.presences[activity])
        return self.network.ways[first:stop]

    def _meter_tariff(
        self, term: CostOverTime, weight: int, scale: float, owner: Expr | None
    ) -> list[Meter]:
        """Terms share their meters, unless one is the ``owner`` of its own."""
        activity, meters = self.structure.indexed[term.activity.index], dict[Meter, None]()
        task = self.structure.presences[activity].task
        for way in self._ways(activity):
            pauses = self.structure.modes[way.mode].pauses_over if activity.stretches else None
            calendar = pauses or ALWAYS
            key = term.tariff, id(calendar), scale, id(owner)
            if key not in self._tariffs:
                tariff = on_clock(term.tariff, calendar)
                clock = None if calendar == ALWAYS else clocks(calendar)[0]
                meter = TariffMeter(scale, self.rate, surcharge(tariff), tariff.final, clock)
                self._tariffs[key] = meter
            meters[self._tariffs[key]] = None
            _append(way, Claim(self._tariffs[key], None, weight), task)
            if self.curves[task] is None:
                self.curves[task] = cost_by_start(term.tariff, way.shortest)
                self.weights[task] = weight
        return list(meters)

    def _meter_neighbours(
        self, machine: Sequenced, terms: Sequence[tuple[int, Expr]], scale: float
    ) -> list[Meter]:
        lineup, activities = self.lineup(machine), machine.activities()
        if lineup is None:
            return []
        families = [machine.requirements[each].family for each in activities]
        by_family = all(isinstance(term, SetupCost) for _, term in terms)
        keys = list(dict.fromkeys(families)) if by_family else families
        numbers = {family: number for number, family in enumerate(keys)}
        classes = [numbers[each] for each in families] if by_family else range(len(keys))
        prices = [[0] * (len(keys) + 1) for _ in range(len(keys) + 1)]
        for weight, term in terms:
            if isinstance(term, SetupCost):
                _add_costs(prices, keys, weight, term)
        readings = [(weight, term) for weight, term in terms if isinstance(term, OfNeighbour)]
        self.constant += scale * sum(weight * term.values.absent for weight, term in readings)
        for (before, after), price in prices_of(machine, readings).items():
            prices[before][after] += price
        table = Ints.of([price for row in prices for price in row])
        meter = NeighbourMeter(scale, self.rate, lineup, Ints.of([*classes, len(keys)]), table)
        if scale and len(activities) <= MAX_DENSE:
            meter.guide_moves()
        for kind, activity in enumerate(activities):
            for way in self._ways(activity):
                _append(way, Claim(meter, kind=kind), self.structure.presences[activity].task)
        return [meter]


def _add_costs(prices: list[list[int]], keys: list[Hashable], weight: int, term: SetupCost) -> None:
    for before, row in zip(keys, prices, strict=False):
        for place, after in enumerate(keys):
            row[place] += weight * term.costs.get((before, after), 0)


def _append(way: Way, claim: Claim, task: int) -> None:
    claim.task = task
    if way.claims is None:
        way.claims = claim
    else:
        way.all_claims()[-1].following = claim
