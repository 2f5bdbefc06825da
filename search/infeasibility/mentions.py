"""An index of the activities and resources that constraints are about."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

import scheduling
from cpkernel import Constraint, Expr, Model
from cpkernel.expressions import IntVar, all_nodes
from scheduling import Activity, Resource
from scheduling.activities.alternative import Alternative
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.on_calendar import OnCalendar, Required
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.chain import Chain
from scheduling.preemptive.freezing import Begun
from scheduling.preemptive.pausable import Work
from scheduling.resources.resource import OrderExpr
from scheduling.resources.unary.no_idle import NoIdle


def nodes_of(constraints: Iterable[Constraint]) -> list[Expr]:
    return all_nodes(root for each in constraints for root in each.expressions())


def subjects(constraint: Constraint) -> Iterator[Activity | Resource]:
    """The activities and the resources that it names outside expressions."""
    if isinstance(constraint, Resource):
        yield constraint
    elif isinstance(constraint, TimeConstraint) and attrs.has(kind := type(constraint)):
        for field in attrs.fields(kind):
            value = getattr(constraint, field.name)
            items = value if isinstance(value, tuple) else (value,)
            yield from (each for each in items if isinstance(each, Activity | Resource))


class Mentions:
    """An index of one model."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.activities = model.activities if isinstance(model, scheduling.Model) else []
        self.resources = model.resources if isinstance(model, scheduling.Model) else []
        self.owners = {
            id(variable): activity
            for activity in self.activities
            for variable in (activity.start, activity.end, activity.duration, activity.present)
            if isinstance(variable, IntVar)
        }

    def named(self, constraints: list[Constraint]) -> set[Activity]:
        """With each, the activities that do its work or whose work it does."""
        variables = (node for node in nodes_of(constraints) if id(node) in self.owners)
        found = {self.owners[id(each)] for each in variables}
        found |= {e for each in constraints for e in subjects(each) if isinstance(e, Activity)}
        for whole in self.activities:
            if whole.delegates and not found.isdisjoint(group := (whole, *whole.delegates)):
                found.update(group)
        return found

    def definitions(self, activities: set[Activity]) -> list[Constraint]:
        """The constraints that say when these can work. An activity itself remembers what they
        state, and rules read it there, so they stay as long as anything names the activity."""
        return [each for each in self.model.constraints if _defined(each) in activities]

    def entire(self, constraints: Sequence[Constraint]) -> set[Resource]:
        """The resources that keep all their uses, without which their order means nothing."""
        found = {node.resource for node in nodes_of(constraints) if isinstance(node, OrderExpr)}
        found |= {each.machine for each in constraints if isinstance(each, NoIdle)}
        if any(map(is_interrupted, found)):
            found.update(filter(is_interrupted, self.resources))
        return found


def is_interrupted(resource: Resource) -> bool:
    return bool(resource.released) or any(isinstance(e, Interruptible) for e in resource.holders())


def _defined(constraint: Constraint) -> Activity | None:
    if isinstance(constraint, Work | OnCalendar | Chain):
        return constraint.activity
    if isinstance(constraint, Required | Begun) and isinstance(constraint.activity, Interruptible):
        return constraint.activity
    if isinstance(constraint, Alternative) and constraint.activity.delegates:
        return constraint.activity
    return None
