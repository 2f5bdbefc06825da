"""Links: for each task of a model, all that ties it to the rest."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import attrs

from cpkernel import Constraint, Expr, UserPropagator
from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar, all_nodes
from cpkernel.loading.constraint import Holds
from cpkernel.modelling.all_different import AllDifferent
from scheduling.activities.activity import Activity
from scheduling.activities.on_calendar import Required
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.chain import Chain
from scheduling.preemptive.freezing import Begun
from scheduling.resources.partial_order import point_of
from scheduling.resources.resource import Requirement, filed_uses
from scheduling.resources.unary.of_neighbour import OfNeighbour
from scheduling.resources.unary.setup_cost import SetupCost
from scheduling.resources.unary.setup_work import SetupLength
from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Clause, Lag, Mode, Other, Presence, Term
from scheduling.structure.structure import Structure
from search.heuristics.windows.translation import can_translate

MOST_READERS = 32  # of a variable that a part may change


@attrs.frozen(eq=False)
class Addend:
    """A weighted expression in the remainder of the cost number ``stage``."""

    stage: int
    weight: int
    expression: Expr


class Users(NamedTuple):
    """The uses of a resource in the order in which their activities were made, and their rows."""

    uses: Sequence[Requirement]
    rows: Ints


class Links:
    """Lists by task, so that cutting out some tasks reads nothing else.

    ``pinned`` tasks and ``parameters`` are never changed. What a small model cannot say is
    ``unseen``, and is checked on the whole solution.
    """

    def __init__(self, structure: Structure, poll: Poll) -> None:
        self.structure = structure
        self.lags: list[list[Lag]] = [[] for _ in structure.tasks]
        for lag in polled(structure.lags, poll):
            self.lags[lag.before.task].append(lag)
            self.lags[lag.after.task].append(lag)
        self.clauses = defaultdict[int, list[Clause]](list)
        for clause in polled(structure.clauses, poll):
            self.clauses[clause.one.task].append(clause)
            self.clauses[clause.other.task].append(clause)
        self.spans = defaultdict[int, list[int]](list)  # by part
        self.served: dict[int, Presence] = {}  # by the task of a setup that is an activity
        self.setup_tasks = defaultdict[int, list[int]](list)  # the reverse
        self.pinned, self.parameters = set[int](), set[int]()
        self.unseen: list[Constraint] = [each.constraint for each in structure.shared_orders]
        self.knows_costs = True  # whether a small model tells by how much they change
        self.terms = defaultdict[int, list[tuple[int, Term]]](list)  # with the number of the cost
        self.prices = defaultdict[int, list[tuple[int, int, Presence]]](list)
        # By resource, with the costs of its changeovers, or None for their times.
        self.setups = defaultdict[int, list[tuple[int, int, object]]](list)
        self.task_readers = defaultdict[int, list[Other | Addend]](list)
        self.variable_readers = defaultdict[int, list[Other | Addend]](list)
        self.variables: dict[int, Sequence[IntVar]] = {}  # by the id of a reader
        self.choices = set[int]()  # the variables of requirements
        # Those that read the neighbour of an activity, by its resource and itself.
        self.watchers = defaultdict[tuple[int, Activity], list[Other | Addend]](list)
        self.numbers = {resource: number for number, resource in enumerate(structure.resources)}
        self._doubted = set[int]()  # resources on which a small model's order may be another
        self.users = [self._read_resource(n, poll) for n in range(len(structure.resources))]
        self._read_spans(poll)
        self._read_costs(poll)
        for other in polled(structure.others, poll):
            self._read_other(other)
        self._pin_tasks()
        self.unseen += [structure.resources[number] for number in sorted(self._doubted)]
        self.knows_costs &= self._doubted.isdisjoint(self.setups)

    def is_changeable(self, variable: IntVar) -> bool:
        index = variable.index
        is_local = len(self.variable_readers[index]) <= MOST_READERS
        return is_local and index not in self.parameters and index not in self.choices

    def _read_costs(self, poll: Poll) -> None:
        for stage, cost in enumerate(self.structure.costs):
            for term in polled(cost.terms, poll):
                for point in filter(None, (term.plus, term.minus)):
                    self.terms[point.task].append((stage, term))
            for price, presence in polled(cost.prices, poll):
                self.prices[presence.task].append((stage, price, presence))
            for weight, resource in cost.measures:
                self.setups[resource].append((stage, weight, None))
            for weight, expression in polled(cost.remainder, poll):
                if isinstance(expression, SetupCost):
                    resource = self.numbers[expression.resource]
                    self.setups[resource].append((stage, weight, expression.costs))
                elif not self._file(Addend(stage, weight, expression), [expression], True):
                    self.knows_costs = False

    def _read_other(self, other: Other) -> None:
        constraint = other.constraint
        is_plain = isinstance(constraint, Holds | AllDifferent)
        if isinstance(constraint, SetupLength):
            setup, served = (
                self.structure.presences[x] for x in (constraint.setup, constraint.serves)
            )
            self.served[setup.task] = served
            self.setup_tasks[served.task].append(setup.task)
        if isinstance(constraint, Chain | Begun | Required):
            self.pinned.update(other.tasks)
        elif not (
            (is_plain or isinstance(constraint, UserPropagator))
            and self._file(other, constraint.expressions(), is_plain)
        ):
            self.unseen.append(constraint)

    def _file(self, reader: Other | Addend, roots: Sequence[Expr], is_plain: bool) -> bool:
        """Unless a small model cannot state it. Users' code can be asked only about variables."""
        nodes = all_nodes(roots)
        sides = [(self.numbers[x.machine], x.activity) for x in nodes if isinstance(x, OfNeighbour)]
        if not all(map(can_translate, nodes)) or any(
            n in self._doubted or not is_plain for n, _ in sides
        ):
            return False
        tasks, variables = self.structure.forms.reads(x for x in nodes if isinstance(x, IntVar))
        self.variables[id(reader)] = variables
        for side in sides:
            self.watchers[side].append(reader)
        for node in nodes:
            if isinstance(node, CostOverTime) and not node.activity.stretches:
                self._pin_if_it_pauses(self.structure.presences[node.activity])
        for task in tasks:
            self.task_readers[task].append(reader)
        for variable in variables:
            self.variable_readers[variable.index].append(reader)
        return True

    def _pin_if_it_pauses(self, place: Presence) -> None:
        """A tariff on an activity counts the pauses of its option, and a stand-in's would not."""
        if any(self.structure.modes[mode].pauses_over is not None for mode in place.modes):
            self.pinned.add(place.task)

    def _read_resource(self, number: int, poll: Poll) -> Users:
        structure, resource = self.structure, self.structure.resources[number]
        poll()
        filed = {use: None for uses in filed_uses(resource).values() for use in uses.values()}
        released = set(resource.released.values())
        uses = sorted((x for x in filed if x not in released), key=lambda x: x.activity.index)
        amounts = [use.amount for use in filed if use.amount.model is not None]
        tasks, variables = structure.forms.reads([*amounts, *resource.expressions()])
        self.pinned.update(tasks)
        self.parameters.update(each.index for each in variables)
        self.choices.update(x.index for use in uses for x in use.choices() if isinstance(x, IntVar))
        if any(each.chain is None for each in resource.released):
            # Any move would change Jackson's schedule, which gives their pieces.
            places = (structure.presences.get(use.activity) for use in uses)
            self.pinned.update(each.task for each in places if each is not None)
        setups = resource.machine_setups()
        is_ordered = resource.disjunctive and (
            setups is None or setups.longest or resource.order_matters
        )
        if is_ordered and any(use.activity.duration.low == 0 for use in uses):
            self._doubted.add(number)  # instants at one time are in the order of their creation
        return Users(uses, Ints.of([point_of(use.activity) >> 1 for use in uses]))

    def _read_spans(self, poll: Poll) -> None:
        structure, pinned = self.structure, self.pinned
        for number, task in enumerate(polled(structure.tasks, poll)):
            if (first := structure.presences[task.activity].task) != number:
                pinned.update((first, number))
            for part in task.parts:
                self.spans[part.task].append(number)
            for use in structure.modes[task.modes.start].uses if task.parts else ():
                self._doubted.add(use.resource)  # a span can reach far beyond a window
            if task.parts and task.activity.stretches:
                pinned.add(number)

    def _pin_tasks(self) -> None:
        structure, pinned = self.structure, self.pinned
        stretching = (mode for mode in structure.modes if mode.pauses_over is not None)
        pinned.update(mode.task for mode in stretching if not self._just_pauses(mode))
        places = structure.presences.items()
        pinned.update(place.task for each, place in places if isinstance(each, Interruptible))
        for mode in structure.modes if self.choices else ():
            if not all(self._can_choose(mode, use.requirement) for use in mode.uses):
                pinned.add(mode.task)
        waiting = list(pinned)
        for number in waiting:
            parts = {part.task for part in structure.tasks[number].parts} - pinned
            pinned |= parts
            waiting += parts

    def _can_choose(self, mode: Mode, use: Requirement) -> bool:
        """Whether each of its choices has one copy in a small model, and no amount reads it."""
        indices = [each.index for each in use.choices() if isinstance(each, IntVar)]
        is_nested = use.activity in mode.activities[1:-1]
        return not (indices and is_nested) and self.parameters.isdisjoint(indices)

    def _just_pauses(self, mode: Mode) -> bool:
        return not mode.calendars and mode.length == (mode.work[0], self.structure.latest)
