"""The remainder: what can be judged only once a schedule is whole."""

from collections import defaultdict
from collections.abc import Sequence

from cpkernel import Constraint, Expr, ModelError
from cpkernel.engine.floats import Floats
from cpkernel.engine.ints import Ints
from cpkernel.expressions import ABOVE, BELOW, EXACT, IntVar, postorder, sides_of
from cpkernel.loading.constraint import Holds
from scheduling.activities.constraint import TimeConstraint
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.objectives.makespan import Makespan
from scheduling.resources.booking import Booking
from scheduling.resources.resource import Measure
from scheduling.resources.unary.booking import SequenceLineup
from scheduling.resources.unary.no_idle import NoIdle
from scheduling.resources.unary.of_neighbour import OfNeighbour
from scheduling.resources.unary.setup_cost import SetupCost
from scheduling.resources.unary.setup_work import SetupLength
from search.heuristics.listing.formula import Formula
from search.heuristics.listing.neighbours import Neighbours
from search.heuristics.listing.network import Network
from search.heuristics.listing.objective import Objective
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.variables import Variables
from search.heuristics.values import Writer

CHECK_WORK = 2000  # about that of asking a user's propagator


class Remainder:
    """The rest of the costs, users' constraints, and the values of all variables.

    Conditions are compiled, and their excess is their distance from being true. Users' propagators
    are *opaque*: each is asked whether it holds, if what it watches has changed.

    A plan's settings are the ``genes``, and then the opening of each machine that is never idle.
    """

    def __init__(self, network: Network, objective: Objective) -> None:
        structure = network.structure
        self.network = network
        self.values = Ints.of([variable.low for variable in structure.model.variables])
        self.works = Ints(network.size)
        self.modes = Ints(network.size)
        claims = [claim for way in network.ways for claim in way.all_claims()]
        self.varying = [claim for claim in claims if claim.varying]
        self.taken = Ints.of(sorted({claim.variable for claim in claims if claim.variable >= 0}))
        limits = [each for booking in network.bookings for each in booking.expressions()]
        self.ample = {variable.index for variable in structure.forms.reads(limits)[1]}
        limits += [amount for claim in self.varying for _, amount in claim.varying]
        self.unknown = {id(each) for each in limits if structure.forms.reads([each])[0]}
        parameters = {variable.index for variable in structure.forms.reads(limits)[1]}
        self.variables = Variables(structure, set(self.taken.tolist()), parameters)
        self.genes = Ints.of([variable.index for variable in self.variables.genes])
        self.lines = [x for x in network.bookings if isinstance(x, SequenceLineup) and x.no_idle]
        genes, lines = self.variables.genes, len(self.lines)
        latest = int(min(structure.latest, network.total_length))
        self.lows = Ints.of([each.low for each in genes] + [0] * lines)
        self.highs = Ints.of([each.high for each in genes] + [latest] * lines)
        self.booked = Ints.of([each.index in parameters for each in genes] + [True] * lines)
        others = [each.constraint for each in structure.others]
        others = [each for each in others if not isinstance(each, NoIdle | SetupLength)]  # placed
        self.opaque = [each for each in others if not isinstance(each, Holds | TimeConstraint)]
        self.verdicts: dict[Constraint, tuple[list[int], bool]] = {}
        conditions = [each.condition for each in others if isinstance(each, Holds)]
        self._compile(conditions, objective)
        self.everything = Writer(structure)
        self.exact = network.exact and len(conditions) == len(others) and not self.unknown
        self.exact &= parameters.isdisjoint(self.taken.tolist()) and not self.everything.chained
        self.cost = self.excess = 0.0
        self.work = 0

    def configure(self, plan: Plan) -> None:
        """Let the bookings, which must be empty, take up a plan's settings."""
        for number, line in enumerate(self.lines):
            line.opening = plan.settings.data[self.genes.size + number]
        if self.genes.size == 0:
            return
        self._write_genes(plan)
        for each in self.varying + self.network.bookings:
            each.refresh(self._evaluate)
        self.work += 200 * (len(self.varying) + len(self.network.bookings))

    def judge(self, plan: Plan) -> None:
        """Set ``cost`` and ``excess`` for a plan that is booked, but for the opaque constraints."""
        formula = self.formula
        self.cost, self.excess = self.constant, 0.0
        if formula.results.size:
            self._write(plan)
        for index in range(self.inputs.size):
            bookings = self.sources[index]
            total = plan.makespan if bookings is None else self._measure(bookings)
            formula.results.data[self.inputs.data[index]] = total
        for neighbours in self.neighbours:
            neighbours.write(formula)
        formula.run(self.values)
        for index in range(self.costs.size):
            self.cost += self.weights.data[index] * formula.results.data[self.costs.data[index]]
        for index in range(self.conditions.size):
            if not formula.results.data[self.conditions.data[index]]:
                self.excess += formula.distances.data[self.conditions.data[index]]
        self.work += (formula.results.size >> 2) + (formula.operands.size >> 4)

    def add_slopes(self, by_task: Floats, penalty: float) -> None:
        """What a unit of delay of each task costs here, in the plan last judged."""
        slopes = self.slopes.data
        for node in range(self.formula.results.size):
            slopes[node] = 0.0
        for index in range(self.costs.size):
            slopes[self.costs.data[index]] += self.weights.data[index]
        for index in range(self.conditions.size):
            slopes[self.conditions.data[index]] -= penalty
        self.formula.differentiate(self.slopes)
        for place in range(0, self.times.size, 2):
            by_task.data[self.times.data[place + 1]] += slopes[self.times.data[place]]
        self.work += self.formula.results.size >> 2

    def tasks_read(self, objective: Objective) -> set[int]:
        """Those whose ways or times it depends on, other than through the makespan."""
        structure, numbers = self.network.structure, self.formula.numbers
        owners, variables = structure.forms.owners, structure.model.variables
        tasks = {owners[key] for key in numbers if key in owners}
        bookings = {each for own in self.sources for each in own or ()}
        machines = {x.machine for _, x in self.formula.inputs if isinstance(x, OfNeighbour)}
        bookings.update(filter(None, map(objective.metering.lineup, machines)))
        for way in self.network.ways if numbers else ():
            for claim in way.all_claims():
                is_read = claim.variable >= 0 and id(variables[claim.variable]) in numbers
                if is_read or claim.booking in bookings:
                    tasks.add(structure.modes[way.mode].task)
        return tasks

    def ask_opaque(self) -> int:
        """How many opaque constraints the plan last judged breaks."""
        values, broken = None, 0
        for constraint, nodes in zip(self.opaque, self.watched, strict=True):
            seen = [self.formula.results.data[node] for node in nodes]
            if constraint not in self.verdicts or self.verdicts[constraint][0] != seen:
                values = values or self.values.tolist()
                self.verdicts[constraint] = seen, _holds(constraint, values)
                self.work += CHECK_WORK + self.values.size
            broken += not self.verdicts[constraint][1]
        self.work += 30 * len(self.opaque)
        return broken

    def all_values(self, plan: Plan) -> list[int]:
        """Those of the model's variables, for the plan last judged."""
        self._write(plan)
        modes = self.modes.tolist()
        self.network.catalogue.assign_machines(modes, plan.times.tolist())
        self.everything.write(self.values, Ints.of(modes), plan.times, self.works)
        values = self.values.tolist()
        self.everything.write_pieces(values)
        return values

    def _compile(self, conditions: Sequence[Expr], objective: Objective) -> None:
        structure = self.network.structure
        self.formula = formula = Formula()
        for variable, value in self.variables.definitions:
            formula.define(variable, value)
        terms, self.constant = objective.rest, objective.metering.constant
        self.costs, self.weights = Ints.of([formula.add(x) for _, x in terms]), Floats(len(terms))
        for index, (weight, _) in enumerate(terms):
            self.weights.data[index] = weight
        self.conditions = Ints.of([formula.add(each) for each in conditions])
        self.watched = [[formula.add(x) for x in each.expressions()] for each in self.opaque]
        self._connect_inputs(objective)
        owners = structure.forms.owners
        read = {owners[key] for key in formula.numbers if key in owners}
        self.slopes = Floats(formula.results.size)
        times = [key for key in formula.numbers if len(structure.forms.times.get(key, ())) == 1]
        self.times = Ints.of([n for key in times for n in (formula.numbers[key], owners[key])])
        roots = [(x, ABOVE if weight > 0 else BELOW) for weight, x in terms]
        roots += [(each, BELOW) for each in conditions]
        roots += [(x, EXACT) for each in self.opaque for x in each.expressions()]
        for root, side in roots:
            for key, own in sides_of(postorder(root), side).items():
                if key in owners:
                    objective.note_read(
                        owners[key], own >= BELOW and key not in structure.forms.presences
                    )
        self.writer = Writer(structure, None if self.opaque else read)

    def _connect_inputs(self, objective: Objective) -> None:
        """Each of the ``inputs`` is the sum of some bookings' measures, or else the makespan."""
        network, metering = self.network, objective.metering
        self.inputs, self.sources = Ints(), list[list[Booking] | None]()
        on_machines = defaultdict(list)
        for node, leaf in self.formula.inputs:
            if isinstance(leaf, OfNeighbour):
                on_machines[leaf.machine].append((node, leaf))
            elif isinstance(leaf, Makespan | Measure | CostOverTime | SetupCost):
                self.inputs.push(node)
            if isinstance(leaf, Makespan):
                self.sources.append(None)
            elif isinstance(leaf, Measure):
                own = network.catalogue.bookings[network.structure.resources.index(leaf.resource)]
                self.sources.append([] if own is None else [own])
            elif isinstance(leaf, CostOverTime | SetupCost):
                self.sources.append([*metering.measure(leaf)])
        lineups = [(metering.lineup(machine), inputs) for machine, inputs in on_machines.items()]
        self.neighbours = [Neighbours(each, inputs) for each, inputs in lineups if each is not None]
        objective.reads_all = bool(self.sources or self.neighbours)

    def _evaluate(self, expression: Expr, default: int) -> int:
        if isinstance(expression, IntVar) and id(expression) not in self.unknown:
            return self.values.data[expression.index]
        if id(expression) in self.unknown or expression.partial:
            return default
        return expression.evaluate(self.values.tolist())

    def _measure(self, bookings: list[Booking]) -> int:
        total = 0
        for booking in bookings:
            total += booking.measure
        return total

    def _write_genes(self, plan: Plan) -> None:
        for index in range(self.genes.size):
            self.values.data[self.genes.data[index]] = plan.settings.data[index]

    def _write(self, plan: Plan) -> None:
        self._write_genes(plan)
        for index in range(self.taken.size):
            self.values.data[self.taken.data[index]] = 0
        for task in range(self.network.size):
            self.modes.data[task] = -1
            if plan.ways.data[task] >= 0:
                way = self.network.ways[plan.ways.data[task]]
                self.modes.data[task], self.works.data[task] = way.mode, way.work
                claim = way.claims if self.taken.size else None
                while claim is not None:
                    if claim.variable >= 0:
                        self.values.data[claim.variable] = 1
                    claim = claim.following
        self.writer.write(self.values, self.modes, plan.times, self.works)
        self.work += self.network.size >> 2


def _holds(constraint: Constraint, values: list[int]) -> bool:
    try:
        return constraint.check(values)
    except ModelError:  # an expression has no value, so a condition is broken too
        return False
