"""The precedences that a model states between the activities of a resource."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence


class Stated:
    """The end-before-start precedences of one loader. An option inherits those of its whole."""

    def __init__(self, loader: Loader) -> None:
        self.engine = loader.engine
        self.successors: dict[Activity, list[Activity]] = defaultdict(list)
        self.wholes: dict[Activity, Activity] = {}
        for each in loader.constraints:
            if isinstance(each, Alternative):
                self.wholes.update(dict.fromkeys(each.options, each.activity))
            elif isinstance(each, Precedence) and each.is_sequential():
                self.successors[each.before].append(each.after)

    def among(
        self, activities: Sequence[Activity], *, transitive: bool = False
    ) -> list[tuple[int, int]]:
        """By position, the pairs with a path through mandatory activities. Unless ``transitive``,
        it passes none of the given ones."""
        positions = defaultdict(list)
        for position, activity in enumerate(activities):
            for each in self._with_whole(activity):
                positions[each].append(position)
        stops = set() if transitive else set(activities)
        return [
            (before, after)
            for before, activity in enumerate(activities)
            for reached in self._descendants(activity, stops)
            for after in positions.get(reached, ())
            if after != before
        ]

    def _with_whole(self, activity: Activity) -> list[Activity]:
        return [activity, self.wholes[activity]] if activity in self.wholes else [activity]

    def _descendants(self, activity: Activity, stops: set[Activity]) -> dict[Activity, None]:
        reached: dict[Activity, None] = {}
        stack = self._with_whole(activity)
        while stack:
            for after in self.successors.get(stack.pop(), ()):
                if after not in reached:
                    reached[after] = None
                    if not after.optional and after not in stops:
                        stack.append(after)
        self.engine.spend(20 * len(reached))
        return reached
