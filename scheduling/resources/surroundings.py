"""Surroundings: what stays as it is on a resource while a stretch of time is scheduled again."""

from collections.abc import Sequence
from typing import Any, TypeVar

import attrs

from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.activities.window import Deadline, Release

R = TypeVar("R")


@attrs.frozen
class Surroundings:
    """The uses of a resource in a solution, for a small ``model`` of what lies between ``opening``
    and ``closing``. ``held`` has those within the resource's margin of that, and the nearest one
    beyond on each side, with their starts and ends."""

    model: ModelBase
    values: Sequence[int]
    opening: int
    closing: int
    held: Sequence[tuple[Any, int, int]]

    def fixed(self, start: int, end: int) -> Activity:
        """A new activity with just these times."""
        activity = Activity(self.model, "fixed", (end - start, end - start), False)
        activity.enter()
        self.model.add(Release(activity, start))
        self.model.add(Deadline(activity, end))
        return activity

    def put_on(self, resource: R) -> R:
        """Give a resource of the small model a fixed activity for each use."""
        for use, start, end in self.held:
            use.restate(self.fixed(start, end), resource, self.values, True)
        return resource
