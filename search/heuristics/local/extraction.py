"""Recognising a model that is no more than a shop or a project."""

import graphlib
from collections.abc import Callable, Hashable, Sequence

from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar
from scheduling import Activity, Model
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.activities.window import Deadline, Extent, Release
from scheduling.preemptive.pausable import Work
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.resource import Requirement
from scheduling.resources.unary.resource import Unary
from scheduling.time.times import MAX_TIME
from search.heuristics.local.network import Links, Mode, Network
from search.heuristics.local.plan import Plan

MAX_OPERATIONS = 1 << 17  # so that a sum of times over them fits in 64 bits with room to spare
MAX_CELLS = 1 << 24  # in a table of setups or a profile of all resources


class Unsuitable(Exception):
    """The model has something that a network cannot express."""


class Extraction:
    """The network of a model, and the translation between its plans and the model's values.

    The model may have releases, acyclic end-to-start precedences with delays of 0 or more,
    alternatives among plain options, unary resources, and cumulatives of constant capacity and
    amounts. An activity takes its shortest duration and is never interrupted. Setups need a
    *shop*, in which every operation runs on one unary resource. The network ignores deadlines and
    the horizon.
    """

    def __init__(self, model: Model, poll: Callable[[], object] = lambda: None) -> None:
        self.model = model
        self.choices: dict[Activity, Sequence[Activity]] = {}
        self.releases: dict[Activity, int] = {}
        self.deadlines: list[Deadline[Activity]] = []
        self.precedences: list[Precedence[Activity]] = []
        self.uses: dict[Activity, list[Requirement]] = {each: [] for each in model.activities}
        self._classify()
        poll()
        self.operations = self._operations()
        self.numbers = {resource: index for index, resource in enumerate(model.resources)}
        self.capacities = [self._capacity(resource) for resource in model.resources]
        self.setups = [0]
        self.classes: dict[tuple[int, Hashable], tuple[int, int, int]] = {}
        self._tabulate_setups()
        self.options: list[Activity] = []  # per mode
        modes: list[list[Mode]] = []
        for operation in self.operations:
            if len(modes) % 1024 == 0:
                poll()
            modes.append(self._modes(operation))
        self.is_shop = all(self._runs_on_one_machine(own) for own in modes)
        if not self.is_shop:
            self._check_project(modes)
        self.durations = [mode.duration for own in modes for mode in own]
        self._check_range(modes)
        self.network = Network(modes, *self._links(), self.capacities, self.setups)
        self.modes = {option: mode for mode, option in enumerate(self.options)}
        self.defaults = [variable.low for variable in model.variables]

    def values(self, plan: Plan) -> list[int] | None:
        """None if the plan misses a deadline or the horizon."""
        values, latest = self.defaults.copy(), 0
        rows = zip(self.operations, plan.starts.tolist(), plan.modes.tolist(), strict=True)
        for operation, start, mode in rows:
            latest = max(latest, start + self.durations[mode])
            for activity in {operation, self.options[mode]}:
                values[activity.start.index] = start
                if isinstance(activity.duration, IntVar):
                    values[activity.duration.index] = self.durations[mode]
                if isinstance(activity.end, IntVar):
                    values[activity.end.index] = start + self.durations[mode]
                if isinstance(activity.present, IntVar):
                    values[activity.present.index] = 1
        on_time = all(deadline.check(values) for deadline in self.deadlines)
        return values if on_time and latest <= self.model.latest else None

    def plan(self, values: Sequence[int], cost: int) -> Plan | None:
        """None if the solution uses an option that the network has dropped, or interrupts work."""
        for activity in self.operations:
            if activity.stretches:
                start, end = activity.times(values)
                if end - start > activity.duration.evaluate(values):
                    return None
        modes = [mode for option, mode in self.modes.items() if option.is_present(values)]
        if len(modes) != len(self.operations):
            return None
        plan = Plan(len(modes))
        plan.starts = Ints.of([values[each.start.index] for each in self.operations])
        plan.modes, plan.cost = Ints.of(modes), cost
        return plan

    def _classify(self) -> None:
        for each in self.model.constraints:
            if isinstance(each, Precedence):
                _insist(each.is_sequential())
                self.precedences.append(each)
            elif type(each) is Requirement:
                _insist(each.amount.low == each.amount.high)
                self.uses[each.activity].append(each)
            elif isinstance(each, Release):
                self.releases[each.activity] = max(each.date, self.releases.get(each.activity, 0))
            elif isinstance(each, Deadline):
                self.deadlines.append(each)
            elif isinstance(each, Alternative):
                _insist(each.activity not in self.choices)
                self.choices[each.activity] = each.options
            else:
                _insist(type(each) in (Extent, Work, Unary, Cumulative))

    def _operations(self) -> list[Activity]:
        """The activities that are not options, in topological order."""
        activities = self.model.activities
        options = [option for own in self.choices.values() for option in own]
        optional = {activity for activity in activities if activity.optional}
        _insist(len(options) == len(optional) and optional == set(options))
        _insist(optional.isdisjoint(self.choices) and optional.isdisjoint(self.releases))
        times = (time for each in activities for time in (each.start, each.end, each.duration))
        variables = len(optional) + sum(isinstance(time, IntVar) for time in times)
        _insist(variables == len(self.model.variables) and 0 < len(activities) <= MAX_OPERATIONS)
        earlier: dict[Activity, list[Activity]] = {a: [] for a in activities if not a.optional}
        for each in self.precedences:
            _insist(not each.before.optional and not each.after.optional)
            earlier[each.after].append(each.before)
        try:
            return list(graphlib.TopologicalSorter(earlier).static_order())
        except graphlib.CycleError:
            raise Unsuitable from None

    def _capacity(self, resource: object) -> int:
        capacity = resource.fixed_capacity if isinstance(resource, Cumulative) else 1
        if capacity is None:
            raise Unsuitable
        return capacity

    def _tabulate_setups(self) -> None:
        for number, resource in enumerate(self.model.resources):
            if isinstance(resource, Unary) and resource.setups.longest:
                # The order of tied activities of no duration would matter, and is not a plan's.
                _insist(all(activity.duration.low > 0 for activity in resource.requirements))
                families = list(
                    dict.fromkeys(each.family for each in resource.requirements.values())
                )
                _insist(len(self.setups) + len(families) ** 2 <= MAX_CELLS)
                for column, family in enumerate(families):
                    initial = resource.setups.initial(family)
                    self.classes[number, family] = len(self.setups), column, initial
                    self.setups += [resource.setups.between(family, other) for other in families]

    def _modes(self, operation: Activity) -> list[Mode]:
        modes = []
        for option in self.choices.get(operation, (operation,)):
            duration = max(option.duration.low, operation.duration.low)
            uses = self.uses[operation] + (self.uses[option] if option is not operation else [])
            uses = [
                use for use in uses if isinstance(use.resource, Unary) or duration * use.amount.low
            ]
            demands = [(self.numbers[use.resource], use.amount.low) for use in uses]
            _insist(len(dict(demands)) == len(demands))
            if duration <= min(option.duration.high, operation.duration.high) and all(
                amount <= self.capacities[resource] for resource, amount in demands
            ):
                setups = self.classes.get((demands[0][0], uses[0].family), ()) if uses else ()
                modes.append(Mode(duration, demands, *setups))
                self.options.append(option)
        _insist(bool(modes))
        return modes

    def _runs_on_one_machine(self, modes: Sequence[Mode]) -> bool:
        """Or, with just one mode, on none."""
        machines = {resource for mode in modes for resource, _ in mode.demands}
        if not machines:
            return len(modes) == 1
        return (
            len(machines) == len(modes)
            and all(len(mode.demands) == 1 for mode in modes)
            and all(isinstance(self.model.resources[machine], Unary) for machine in machines)
        )

    def _check_project(self, modes: Sequence[Sequence[Mode]]) -> None:
        """A profile cannot keep an instant from falling inside other work, except at time 0."""
        _insist(not self.classes and 2 * len(modes) * len(self.capacities) <= MAX_CELLS)
        delayed = {each.after for each in self.precedences} | self.releases.keys()
        for operation, own in zip(self.operations, modes, strict=True):
            _insist(operation not in delayed or all(m.duration or not m.demands for m in own))

    def _check_range(self, modes: Sequence[Sequence[Mode]]) -> None:
        """No plan may pass the latest supported time."""
        setup = max(*self.setups, *(mode.initial_setup for own in modes for mode in own))
        total = sum(self.durations) + sum(each.delay for each in self.precedences)
        _insist(max([0, *self.releases.values()]) + total + len(modes) * setup <= MAX_TIME)

    def _links(self) -> tuple[Links, Links]:
        numbers = {operation: number for number, operation in enumerate(self.operations)}
        earlier: list[list[tuple[int, int]]] = [[] for _ in numbers]
        later: list[list[tuple[int, int]]] = [[] for _ in numbers]
        for each in self.precedences:
            earlier[numbers[each.after]].append((numbers[each.before], each.delay))
            later[numbers[each.before]].append((numbers[each.after], each.delay))
        releases = [self.releases.get(operation, 0) for operation in numbers]
        return Links(earlier, releases), Links(later, [0] * len(numbers))


def _insist(condition: bool) -> None:
    if not condition:
        raise Unsuitable
