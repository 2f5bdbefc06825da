"""Stand-ins: the activities of a small model that stand for one task of a large one."""

from collections.abc import Iterator, Mapping, Sequence

from cpkernel import Expr, any_of
from cpkernel.expressions import IntVar
from scheduling import Model
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.window import Deadline, EarliestEnd, LatestStart, Release
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.preemptive.pausable import Pausable
from scheduling.structure.records import Mode, Window
from scheduling.structure.structure import Structure
from search.heuristics.windows.translation import Value, total


class StandIn:
    """A ``head`` with one of its ``options`` for each mode that is left to the task. If there is
    only one, that is the head, unless a task and its option both use one resource."""

    def __init__(
        self, structure: Structure, model: Model, number: int, windows: Mapping[int, Window]
    ) -> None:
        self.structure, self.task = structure, structure.tasks[number]
        modes = {each: structure.modes[each] for each in windows}
        optional, whole = self.task.optional, Window(0, model.latest, 0, model.latest)
        if len(modes) > 1 or any(len(dict(x.uses)) < len(x.uses) for x in modes.values()):
            shortest, longest = zip(*(mode.length for mode in modes.values()), strict=True)
            self.head = _enter(Activity, model, (min(shortest), max(longest)), optional)
            releases, _, _, deadlines = zip(*windows.values(), strict=True)
            hull = Window(min(releases), model.latest, 0, max(deadlines))
            _confine(self.head, hull, whole)
            self.options = {n: _activity(model, mode, True) for n, mode in modes.items()}
            model.add(Alternative(self.head, tuple(self.options.values())))
        else:
            self.options = {n: _activity(model, mode, optional) for n, mode in modes.items()}
            [self.head], hull = self.options.values(), whole
        for each, option in self.options.items():
            _confine(option, windows[each], hull)

    def holders(self, modes: range) -> list[Activity]:
        """Those of which one is present just if the task runs in one of some modes."""
        options = [option for mode, option in self.options.items() if mode in modes]
        return [self.head] if len(options) == len(self.options) else options

    def users(self, activity: Activity) -> list[Activity]:
        """Those that take over what one of the task's activities asks of resources."""
        if activity is self.task.activity:
            return [self.head]
        modes = self.structure.presences[activity].modes
        return [option for mode, option in self.options.items() if mode in modes]

    def presence(self, modes: range) -> Value:
        holders = self.holders(modes)
        if not all(each.optional for each in holders):
            return 1
        return any_of([each.present for each in holders]) if holders else 0

    def time(self, modes: range, at_end: bool) -> Expr:
        """The start or the end, or 0 unless it runs in one of the modes."""
        holders = self.holders(modes)
        return total((1, each.end_or(0) if at_end else each.start_or(0)) for each in holders)

    def meaning(self, activity: Activity, variable: Expr) -> Value:
        """What stands for a variable of one of the task's activities."""
        modes = self.structure.presences[activity].modes
        if variable is activity.present:
            return self.presence(modes)
        if variable is not activity.duration:
            return self.time(modes, variable is activity.end)
        if not activity.stretches:
            return self.time(modes, True) - self.time(modes, False)
        return total((1, each.duration_or(0)) for n, each in self.options.items() if n in modes)

    def under_tariff(self, cost: CostOverTime) -> Expr:
        """What stands for the cost of the work of one of the task's activities."""
        modes = self.structure.presences[cost.activity].modes
        options = [each for number, each in self.options.items() if number in modes]
        return total((1, CostOverTime(each, cost.tariff)) for each in options)

    def originals(self) -> Iterator[Activity]:
        """The task's activities."""
        modes = self.structure.modes
        return iter({each: None for n in self.task.modes for each in modes[n].activities})

    def read(self, large: Sequence[int], small: list[int]) -> None:
        """Take over the task's place in a solution of the large model."""
        if self.task.activity.is_present(large):
            start, end = self.task.activity.times(large)
            _place(self.head, start, end, end - start, small)
            for number, option in self.options.items():
                leaf = self.structure.modes[number].activities[-1]
                if leaf.is_present(large):
                    _place(option, start, end, leaf.duration.evaluate(large), small)

    def write(self, small: Sequence[int], large: dict[int, int]) -> None:
        """The reverse, for all of the task's variables."""
        for each in self.originals():
            large |= {variable.index: variable.low for variable in variables_of(each)}
        for number, option in self.options.items():
            if option.is_present(small):
                (start, end), work = option.times(small), option.duration.evaluate(small)
                for each in self.structure.modes[number].activities:
                    _place(each, start, end, work, large)


def variables_of(activity: Activity) -> list[IntVar]:
    parts = activity.present, activity.start, activity.end, activity.duration
    return [each for each in parts if isinstance(each, IntVar)]


def _place(
    activity: Activity, start: int, end: int, work: int, values: list[int] | dict[int, int]
) -> None:
    values[activity.start.index] = start
    if isinstance(activity.present, IntVar):
        values[activity.present.index] = 1
    if isinstance(activity.end, IntVar):
        values[activity.end.index] = end
    if isinstance(activity.duration, IntVar):
        values[activity.duration.index] = work if activity.stretches else end - start


def _activity(model: Model, mode: Mode, optional: bool) -> Activity:
    if mode.pauses_over is not None:
        activity = _enter(Pausable, model, mode.work, optional)
        activity.follow(mode.pauses_over)
        return activity
    activity = _enter(Activity, model, mode.length, optional)
    for place, calendar in enumerate(mode.calendars):
        activity.follow(activity.calendar & calendar if place else calendar)
    return activity


def _enter(
    kind: type[Activity], model: Model, lengths: tuple[int, int], optional: bool
) -> Activity:
    longest = max(lengths[0], min(lengths[1], model.latest))
    activity = kind(model, "free", (lengths[0], longest), optional)
    activity.enter()
    return activity


def _confine(activity: Activity, window: Window, known: Window) -> None:
    """State the dates that are not known already."""
    model, (release, latest_start, earliest_end, deadline) = activity.model, window
    shortest = activity.duration.low
    if not isinstance(activity.end, IntVar):
        release = max(release, earliest_end - shortest)
        deadline = min(deadline, latest_start + shortest)
    if release > known.release:
        model.add(Release(activity, release))
    if deadline < known.deadline:
        model.add(Deadline(activity, deadline))
    if latest_start < deadline - shortest:
        model.add(LatestStart(activity, latest_start))
    if earliest_end > release + shortest:
        model.add(EarliestEnd(activity, earliest_end))
