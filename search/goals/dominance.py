"""The dominance rule under which set-times search misses no best schedule.

Among the best schedules, take one with the least sum of starts, and follow it down the tree to a
node that fails because of postponed activities. The open activity that starts first in it is then
a postponed one, and starts later than its est. Only fixed activities run before it, and propagation
has kept its est clear of those. If moving it back to its est keeps every constraint and worsens no
cost, the sum was not the least, so there is no such node.

The tests below are a whitelist: a kind of constraint that they do not know rules the argument out.
"""

import graphlib

from cpkernel import Constraint
from cpkernel.expressions import ABOVE, BELOW
from cpkernel.loading.constraint import Holds
from scheduling import Activity, Model
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.activities.window import Deadline, Extent, Release
from scheduling.horizon import Timing
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.resource import Requirement
from scheduling.resources.unary.resource import Unary

# The unary rules that keep an est clear of all fixed activities.
_CLEARING = {"time-table", "pairwise", "detectable-precedences"}


def early_starts_dominate(model: Model) -> bool:
    timing = Timing(model)
    return (
        all(type(activity) is Activity for activity in model.activities)
        and not any(timing.favours_late(cost, ABOVE) for cost in model.costs)
        and all(_allows_moving_back(constraint, timing) for constraint in model.constraints)
        and _has_a_first(model)
    )


def ancestors_end_first(model: Model) -> bool:
    """Whether all that must precede an activity also has an ect no later than its est."""
    if _tied(model) or any(activity.optional for activity in model.activities):
        return False
    return all(each.is_sequential() for each in model.constraints if type(each) is Precedence)


def _allows_moving_back(constraint: Constraint, timing: Timing) -> bool:
    if type(constraint) is Holds:
        return not timing.favours_late(constraint.condition, BELOW)
    if type(constraint) is Precedence:
        return _least_lag(constraint) >= 0
    if type(constraint) is Requirement:
        return constraint.amount.low == constraint.amount.high
    if type(constraint) is Unary:
        return (
            not constraint.setups.longest
            and (constraint.rules is None or not _CLEARING.isdisjoint(constraint.rules))
            # One without duration may touch the start of the one that moves, but not lie in it.
            and all(activity.duration.low > 0 for activity in constraint.requirements)
        )
    if type(constraint) is Cumulative:
        return constraint.fixed_capacity is not None
    # An activity and its chosen option have the same est, and move together.
    return type(constraint) in (Extent, Release, Deadline, Alternative)


def _least_lag(precedence: Precedence[Activity]) -> int:
    """How long after the start of the one activity the other surely starts."""
    lag = precedence.delay
    if precedence.before_point == "end":
        lag += precedence.before.duration.low
    if precedence.after_point == "end":
        lag -= precedence.after.duration.high
    return lag


def _has_a_first(model: Model) -> bool:
    """Whether, of any activities that start together, one waits for none of the others."""
    sorter = graphlib.TopologicalSorter[Activity]()
    tied = _tied(model)
    for each in model.constraints:
        if type(each) is Precedence and _least_lag(each) == 0:
            if each.before in tied:  # it could close a cycle through an alternative
                return False
            sorter.add(each.after, each.before)
    try:
        sorter.prepare()
    except graphlib.CycleError:
        return False
    return True


def _tied(model: Model) -> set[Activity]:
    alternatives = (each for each in model.constraints if type(each) is Alternative)
    return {activity for each in alternatives for activity in (each.activity, *each.options)}
