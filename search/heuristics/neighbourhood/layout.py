"""A model's activities and resources as flat arrays."""

from collections.abc import Iterable, Sequence

from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling import Activity, Model
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.resources.batch.resource import Batch
from scheduling.resources.unary.resource import Unary


class Table:
    """Rows of integers that never change: row ``r`` is ``items[firsts[r]:firsts[r + 1]]``."""

    def __init__(self, rows: Iterable[Sequence[int]]) -> None:
        self.firsts, self.items = Ints(1), Ints()
        for row in rows:
            for item in row:
                self.items.push(item)
            self.firsts.push(self.items.size)


class Column:
    """One view per row, and its value in the current solution."""

    def __init__(self, views: Sequence[View]) -> None:
        self.slots = Ints.of([view.slot for view in views])
        self.offsets = Ints.of([view.offset for view in views])
        self.values = Ints(len(views))

    def read(self, bounds: Ints) -> None:
        for row in range(self.slots.size):
            self.values.data[row] = bounds.data[self.slots.data[row]] + self.offsets.data[row]


class Layout:
    """A *unit*, which is kept or freed as a whole, is an activity with all its options."""

    def __init__(self, loader: Loader) -> None:
        model = loader.model
        activities = model.activities if isinstance(model, Model) else []
        resources = model.resources if isinstance(model, Model) else []
        intervals = [activity.interval(loader) for activity in activities]
        self.starts = Column([interval.start for interval in intervals])
        self.ends = Column([interval.end for interval in intervals])
        self.presences = Column([View.of_flag(interval.present) for interval in intervals])
        units, leaders = _units(loader, activities)
        self.units, self.leaders = Ints.of(units), Ints.of(leaders)

        linked: list[list[int]] = [[] for _ in leaders]
        for each in loader.constraints:
            if isinstance(each, Precedence):
                linked[units[each.before.index]].append(units[each.after.index])
                linked[units[each.after.index]].append(units[each.before.index])
        self.linked = Table(linked)

        # A *use* is a place in `users.items`.
        users = [sorted([each.index for each in resource.requirements]) for resource in resources]
        self.users = Table(users)
        uses = [
            resource.requirements[activities[index]]
            for resource, own in zip(resources, users, strict=True)
            for index in own
        ]
        self.amounts = Column([loader.view(use.amount) for use in uses])
        self.unary = Ints.of([isinstance(resource, Unary) for resource in resources])
        self.batched = Ints.of([isinstance(resource, Batch) for resource in resources])
        self.resources = Ints.of([n for n, each in enumerate(resources) for _ in each.requirements])
        self.changeovers = [
            each.changeovers() if isinstance(each, Unary | Batch) and each.setups.longest else None
            for each in resources
        ]

        own = {view.slot for interval in intervals for view in interval[:3]}
        own |= {interval.present for interval in intervals}
        slots = [loader.variable(variable).slot for variable in loader.variables]
        self.others = Column([View(slot) for slot in slots if slot not in own])

    def read(self, bounds: Ints) -> None:
        """Make the fixed values of an engine the current solution."""
        self.starts.read(bounds)
        self.ends.read(bounds)
        self.presences.read(bounds)
        self.amounts.read(bounds)
        self.others.read(bounds)

    def gap(self, first_use: int, second_use: int) -> int:
        """The least time from the end of one use of a resource to the start of a later one."""
        resource = self.resources.data[first_use]
        changeovers, first = self.changeovers[resource], self.users.firsts.data[resource]
        return (
            0 if changeovers is None else changeovers.least(first_use - first, second_use - first)
        )


def _units(loader: Loader, activities: Sequence[Activity]) -> tuple[list[int], list[int]]:
    """The unit of each activity, and the activity that leads each unit."""
    masters = {}
    for each in loader.constraints:
        if isinstance(each, Alternative):
            for option in each.options:
                masters[option.index] = each.activity.index
    numbers: dict[int, int] = {}
    units = []
    for activity in activities:
        leader = masters.get(activity.index, activity.index)
        units.append(numbers.setdefault(masters.get(leader, leader), len(numbers)))
    return units, list(numbers)
