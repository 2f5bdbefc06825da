"""Tasks and modes: activities with their alternatives and spans folded in."""

from collections import Counter
from collections.abc import Sequence

from cpkernel.expressions import IntVar
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.span import Span
from scheduling.structure.polling import Poll, polled
from scheduling.structure.records import Point, Presence, Task

MAX_NESTING = 8  # alternatives within alternatives that become the modes of one task

Definition = Alternative | Span
_NONE = (None,)  # the definitions of a plain activity


class Folding:
    """Numbers the tasks and their modes, and says which of them each activity stands for.

    The options of an alternative become modes unless one of them is mandatory, a span, or an option
    elsewhere too. Then they stay tasks, and the activity spans them.
    """

    def __init__(
        self, activities: Sequence[Activity], definitions: Sequence[Definition], poll: Poll
    ) -> None:
        self.tasks: list[Task] = []
        self.chains: list[tuple[int, tuple[Activity, ...]]] = []  # per mode: task and activities
        self.presences: dict[Activity, Presence] = {}
        self.twins: list[tuple[int, int]] = []  # the first task of an activity, and a further one
        self._definitions: dict[Activity, list[Definition]] = {}
        for each in definitions:
            self._definitions.setdefault(each.activity, []).append(each)
        alternatives = [each for each in definitions if isinstance(each, Alternative)]
        counts = Counter([option for each in alternatives for option in each.options])
        self._folded = {
            each for each in polled(alternatives, poll) if self._is_plain(each, counts, 0)
        }
        self.unfolded = [each for each in alternatives if each not in self._folded]
        options = {option for each in self._folded for option in each.options}
        spans = []
        for activity in polled(activities, poll):
            for definition in () if activity in options else self._definitions.get(activity, _NONE):
                task = self._add_task(activity, definition)
                if definition is not None and definition not in self._folded:
                    spans.append((task, definition))
        for task, definition in spans:
            parts = definition.options if isinstance(definition, Alternative) else definition.parts
            task.parts = tuple([self.presences[each] for each in parts])

    def point(self, activity: Activity, at_end: bool) -> tuple[Point, int]:
        """The start or the end of an activity, as a point and an offset from it."""
        task, modes = self.presences[activity]
        if at_end and not isinstance(activity.end, IntVar):
            return Point(task, modes, False), activity.duration.low
        return Point(task, modes, at_end), 0

    def _is_plain(self, alternative: Alternative, counts: Counter[Activity], depth: int) -> bool:
        for option in alternative.options:
            inner = self._definitions.get(option, ())
            if not option.optional or counts[option] > 1 or len(inner) > 1:
                return False
            for each in inner:
                if isinstance(each, Span) or depth == MAX_NESTING:
                    return False
                if not self._is_plain(each, counts, depth + 1):
                    return False
        return True

    def _add_task(self, activity: Activity, definition: Definition | None) -> Task:
        number = len(self.tasks)
        modes = self._add_modes(number, (activity,), definition)
        if (first := self.presences[activity].task) != number:
            self.twins.append((first, number))
        task = Task(activity, activity.optional, modes, ())
        self.tasks.append(task)
        return task

    def _add_modes(
        self, task: int, chain: tuple[Activity, ...], definition: Definition | None
    ) -> range:
        first = len(self.chains)
        if isinstance(definition, Alternative) and definition in self._folded:
            for option in definition.options:
                [inner] = self._definitions.get(option, _NONE)
                self._add_modes(task, (*chain, option), inner)
        else:
            self.chains.append((task, chain))
        modes = range(first, len(self.chains))
        self.presences.setdefault(chain[-1], Presence(task, modes))
        return modes
