"""PyJobShop's constraints between tasks."""

import itertools
from collections.abc import Sequence

from cpkernel import BoolExpr, ModelError, any_of
from scheduling import Activity
from search.pyjobshop.coverage import TIMINGS
from search.pyjobshop.translation import Translation


def add_constraints(made: Translation) -> None:
    stated = made.data.constraints
    for name, (method, exact) in TIMINGS.items():
        for each in getattr(stated, name):
            state = getattr(made.tasks[each.task1], method)
            state(made.tasks[each.task2], each.delay, each.delay if exact else None)
    _add_assignments(made)
    _add_sequences(made)
    _add_selections(made)


def _add_assignments(made: Translation) -> None:
    """An absent task has no resources, so one that must have the same has none either."""
    data, model, holders = made.data, made.model, made.holders
    for one, other in data.constraints.identical_resources:
        for resource in sorted({*data.task2resources(one), *data.task2resources(other)}):
            model.add(_any(holders[one, resource]) == _any(holders[other, resource]))
    for one, other in data.constraints.different_resources:
        for resource in data.task2resources(one):
            for a, b in itertools.product(holders[one, resource], holders[other, resource]):
                model.add(~(a.present & b.present))
    for mode, others in data.constraints.mode_dependencies:
        model.add(made.modes[mode].present.implies(_any([made.modes[each] for each in others])))


def _add_sequences(made: Translation) -> None:
    data, model, holders = made.data, made.model, made.holders
    for index, families in made.families.items():
        if families.setups:
            _refuse_instants(made, index, "setup_times")
    for one, other in data.constraints.consecutive:
        for index in filter(made.machines.__contains__, data.task2resources(one)):
            for a, b in itertools.product(holders[one, index], holders[other, index]):
                _refuse_instants(made, index, "consecutive")
                both = a.present & b.present
                model.add(~both if a is b else both.implies(made.machines[index].next_is(a, b)))
    for first, second, ones, others in data.constraints.same_sequence:
        sides = []
        for index, tasks in (first, ones), (second, others):
            _refuse_instants(made, index, "same_sequence")
            tasks = sorted(made.families[index].of) if tasks is None else tasks
            sides.append([holders[task, index][0] for task in tasks])
        pairs = list(zip(*sides, strict=True))
        for a, b in pairs:
            if a.optional or b.optional:
                model.add(a.present == b.present)
        model.same_order(made.machines[first], made.machines[second], pairs)


def _refuse_instants(made: Translation, machine: int, constraint: str) -> None:
    """PyJobShop may put two that coincide in either order, and we keep the order of creation."""
    modes = (made.data.modes[each] for each in made.data.resource2modes(machine))
    if len(tasks := sorted({each.task for each in modes if not each.duration})) > 1:
        raise ModelError(
            f"{constraint} is not supported on machine {machine}, where tasks {tasks[0]} and "
            f"{tasks[1]} can both have the duration 0"
        )


def _add_selections(made: Translation) -> None:
    stated = made.data.constraints

    def require(rule: BoolExpr, condition: int | None) -> None:
        made.model.add(rule if condition is None else made.tasks[condition].present.implies(rule))

    for tasks, condition in stated.select_all_or_none:
        for one, other in itertools.pairwise(tasks):
            require(made.tasks[one].present == made.tasks[other].present, condition)
    for tasks, condition in stated.select_at_least_one:
        require(_any([made.tasks[each] for each in tasks]), condition)
    for tasks, condition in stated.select_exactly_one:
        first, *rest = (made.tasks[each].present for each in tasks)
        require(sum(rest, first) == 1, condition)


def _any(activities: Sequence[Activity]) -> BoolExpr:
    return activities[0].present if len(activities) == 1 else any_of(e.present for e in activities)
