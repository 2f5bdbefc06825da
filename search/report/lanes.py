"""The lanes and bars of a Gantt chart, however it is drawn."""

import heapq
import itertools
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import attrs

from cpkernel import ModelError, Solution
from cpkernel.text import distinct, printable
from scheduling import Activity, Calendar, Model, Resource
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.resources.unary.setup_work import SetupLength
from scheduling.table import activity_names, wholes
from scheduling.time.times import Stretch, merged

MAX_SHADED = 5000  # more would only shade the whole lane


class Bar(NamedTuple):
    start: int
    end: int
    pieces: Sequence[Stretch]
    label: str
    group: Hashable  # the bars of a group share a colour


@attrs.frozen
class Lane:
    """A resource, with its bars in rows in which none overlap."""

    name: str
    rows: list[list[Bar]]
    setups: Sequence[Stretch] = ()
    batches: Sequence[Stretch] = ()
    closed: Sequence[Stretch] = ()


class Chart:
    """A lane per resource that holds activities, and one for those that need no such resource."""

    def __init__(self, solution: Solution) -> None:
        if not isinstance(solution.model, Model):
            raise ModelError(f"{solution.model!r} has no activities to draw")
        self.model = model = solution.model
        self.values = solution.values
        self.end = max(1, solution[model.makespan()])
        self.names = activity_names(model)
        self.wholes = wholes(model)
        self.jobs = _jobs(model)
        self.setups = {e.setup: e for e in model.constraints if isinstance(e, SetupLength)}
        tasks = sum(self.wholes.get(each, each) is each for each in self.names) - len(self.setups)
        self.by_job = 1 < len({self.jobs[each] for each in self.names}) < tasks
        self.drawn: set[Activity] = set()
        labels = map(printable, distinct(each.name for each in model.resources))
        lanes = map(self._lane, model.resources, labels)
        self.lanes = [lane for lane in lanes if lane is not None]
        covered = self.drawn | {e.activity for e in model.constraints if isinstance(e, Alternative)}
        covered.update(self.setups)  # their machines show them
        rest = [each for each in self._present(self.names) if each not in covered]
        if rest or not self.lanes:
            rows = _packed([self._bar(each, None) for each in rest])
            self.lanes.append(Lane("(other)" if self.lanes else "", rows))

    def _lane(self, resource: Resource, name: str) -> Lane | None:
        lane = resource.lane(self.values, self.end)
        if lane is None:
            return None
        if lane.states is None:
            uses = {use.activity: use for use in resource.stated_uses()}
            bars = [self._bar(each, uses[each].family) for each in self._present(uses)]
        else:
            bars = [Bar(a, b, [(a, b)], printable(str(own)), (own,)) for a, b, own in lane.states]
        rows = [bars] if resource.disjunctive or lane.states is not None else _packed(bars)
        closed = merged([*closed_time(resource, self.end), *lane.closed])
        return Lane(name, rows, lane.setups, lane.batches, closed)

    def _present(self, activities: Iterable[Activity]) -> list[Activity]:
        """But for the setups that take no time."""
        present = (each for each in activities if each.is_present(self.values))
        return [each for each in present if each not in self.setups or each.pieces(self.values)]

    def _bar(self, activity: Activity, family: Hashable) -> Bar:
        self.drawn.add(activity)
        start, end = activity.times(self.values)
        label = printable(self.names[self.wholes.get(activity, activity)])
        if family is None and (setup := self.setups.get(activity)):
            family = setup.machine.requirements[setup.serves].family
        group = label if family is None else (family,)
        return Bar(
            start,
            end,
            activity.pieces(self.values) or [(start, end)],
            label,
            self.jobs[activity] if self.by_job else group,
        )


def closed_time(resource: Resource, end: int) -> list[Stretch]:
    """By its calendar, up to ``end``. Shifts that are too many to draw are left out."""
    calendar = resource.calendar
    if end // calendar.period * len(calendar.shifts) > MAX_SHADED:
        calendar = Calendar(closed=calendar.closed)
    edges = [0, *itertools.chain(*calendar.open_within(0, end)), end]
    return [(a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]


def _packed(bars: Iterable[Bar]) -> list[list[Bar]]:
    """Each goes in the first row that is free."""
    rows: list[list[Bar]] = [[]]
    idle, busy = [0], list[tuple[int, int]]()
    for bar in sorted(bars, key=lambda bar: (bar.start, bar.end)):
        while busy and busy[0][0] <= bar.start:
            heapq.heappush(idle, heapq.heappop(busy)[1])
        if not idle:
            idle.append(len(rows))
            rows.append([])
        row = heapq.heappop(idle)
        rows[row].append(bar)
        heapq.heappush(busy, (bar.end, row))
    return rows


def _jobs(model: Model) -> dict[Activity, int]:
    """Activities that precedences and alternatives connect get the same number."""
    parents = list(range(len(model.activities)))

    def root(index: int) -> int:
        while parents[index] != index:
            parents[index] = index = parents[parents[index]]
        return index

    for each in model.constraints:
        if isinstance(each, Precedence):
            parents[root(each.after.index)] = root(each.before.index)
        elif isinstance(each, Alternative):
            for option in each.options:
                parents[root(option.index)] = root(each.activity.index)
    return {each: root(each.index) for each in model.activities}
