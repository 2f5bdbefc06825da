"""Tasks and modes: activities with their alternatives and spans folded in."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from cpkernel.expressions import IntVar
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.span import Span
from scheduling.structure.records import Point, Presence, Task

MAX_NESTING = 8  # alternatives within alternatives that become the modes of one task

Definition = Alternative | Span


class Folding:
    """Numbers the tasks and their modes, and says which of them each activity stands for.

    The options of an alternative become modes unless one of them is mandatory, a span, or an option
    elsewhere too. Then they stay tasks, and the activity spans them.
    """

    def __init__(self, activities: Sequence[Activity], definitions: Sequence[Definition]) -> None:
        self.tasks: list[Task] = []
        self.chains: list[tuple[int, tuple[Activity, ...]]] = []  # per mode: task and activities
        self.presences: dict[Activity, Presence] = {}
        self.twins: list[tuple[int, int]] = []  # the first task of an activity, and a further one
        self._definitions: dict[Activity, list[Definition]] = defaultdict(list)
        for each in definitions:
            self._definitions[each.activity].append(each)
        alternatives = [each for each in definitions if isinstance(each, Alternative)]
        counts = Counter(option for each in alternatives for option in each.options)
        self._folded = {each for each in alternatives if self._is_plain(each, counts, 0)}
        self.unfolded = [each for each in alternatives if each not in self._folded]
        options = {option for each in self._folded for option in each.options}
        heads = [
            (activity, definition)
            for activity in activities
            if activity not in options
            for definition in self._definitions.get(activity, [None])
        ]
        modes = [self._add_task(number, *head) for number, head in enumerate(heads)]
        for (activity, definition), own in zip(heads, modes, strict=True):
            parts = tuple(self.presences[each] for each in self._parts(definition))
            self.tasks.append(Task(activity, activity.optional, own, parts))

    def point(self, activity: Activity, at_end: bool) -> tuple[Point, int]:
        """The start or the end of an activity, as a point and an offset from it."""
        if at_end and not isinstance(activity.end, IntVar):
            return Point(*self.presences[activity], False), activity.duration.low
        return Point(*self.presences[activity], at_end), 0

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

    def _parts(self, definition: Definition | None) -> Sequence[Activity]:
        if isinstance(definition, Alternative):
            return () if self._options(definition) else definition.options
        return () if definition is None else definition.parts

    def _options(self, definition: Definition | None) -> Sequence[Activity]:
        """Those that become modes."""
        if isinstance(definition, Alternative) and definition in self._folded:
            return definition.options
        return ()

    def _add_task(self, task: int, activity: Activity, definition: Definition | None) -> range:
        modes = self._add_modes(task, (activity,), definition)
        if (first := self.presences[activity].task) != task:
            self.twins.append((first, task))
        return modes

    def _add_modes(
        self, task: int, chain: tuple[Activity, ...], definition: Definition | None
    ) -> range:
        first, options = len(self.chains), self._options(definition)
        if not options:
            self.chains.append((task, chain))
        for option in options:
            [inner] = self._definitions.get(option, [None])
            self._add_modes(task, (*chain, option), inner)
        modes = range(first, len(self.chains))
        self.presences.setdefault(chain[-1], Presence(task, modes))
        return modes
