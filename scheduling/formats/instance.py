"""A model built from a file."""

import attrs

from scheduling.activity import Activity
from scheduling.model import Model


@attrs.frozen(eq=False)
class Instance:
    """A model that minimises the makespan, and its activities in the order of the file."""

    model: Model
    activities: list[Activity]
