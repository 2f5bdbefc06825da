"""A solution as rows of plain values."""

from collections import defaultdict
from typing import Any

from cpkernel import Model as KernelModel
from cpkernel import Solution
from cpkernel.expressions import IntVar
from cpkernel.text import distinct
from scheduling.activities.activity import Activity
from scheduling.model import Model
from scheduling.preemptive.pieces import Piece


def activity_names(model: KernelModel) -> dict[Activity, str]:
    """Every activity but the pieces of others, under a name that no other has."""
    activities = [each for each in _activities(model) if not isinstance(each, Piece)]
    return dict(zip(activities, distinct(each.name for each in activities), strict=True))


def other_variables(model: KernelModel) -> dict[str, IntVar]:
    """Those that are not an activity's times or presence, likewise."""
    owned = {
        id(variable)
        for each in _activities(model)
        for variable in (each.start, each.end, each.duration, each.present)
    }
    variables = [each for each in model.variables if id(each) not in owned]
    return dict(zip(distinct(each.name for each in variables), variables, strict=True))


def wholes(model: Model) -> dict[Activity, Activity]:
    """For each option of a flexible activity, that activity."""
    return {option: each for each in model.activities for option in each.options.values()}


def check_current(solution: Solution) -> None:
    """Refuse a solution whose model has gained variables since."""
    for variable in solution.model.variables[len(solution.values) :]:
        solution[variable]


def variable_rows(solution: Solution) -> list[dict[str, Any]]:
    variables = other_variables(solution.model).items()
    return [{"name": name, "value": solution.values[each.index]} for name, each in variables]


def solution_rows(solution: Solution) -> list[dict[str, Any]]:
    """One per activity, a flexible one standing for its options; else one per variable."""
    check_current(solution)
    model = solution.model
    if not (isinstance(model, Model) and model.activities):
        return variable_rows(solution)
    whole_of, used = wholes(model), defaultdict(list)
    labels = distinct(each.name for each in model.resources)
    for resource, label in zip(model.resources, labels, strict=True):
        for use in resource.stated_uses():
            if use.activity.is_present(solution.values):
                used[whole_of.get(use.activity, use.activity)].append(label)
    pauses = any(each.stretches for each in model.activities)
    return [
        {
            "name": name,
            "start": (placement := solution[activity]).start,
            "end": placement.end,
            "present": placement.present,
            "resources": ", ".join(used[activity]),
        }
        | ({"pieces": placement.pieces} if pauses else {})
        for activity, name in activity_names(model).items()
        if whole_of.get(activity, activity) is activity
    ]


def _activities(model: KernelModel) -> list[Activity]:
    return model.activities if isinstance(model, Model) else []
