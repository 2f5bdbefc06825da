"""An instance: a model built from a file."""

import attrs

from cpkernel import ModelError, Solution
from scheduling.activities.activity import Activity
from scheduling.model import Model


@attrs.frozen(eq=False)
class Instance:
    """A model that minimises the makespan, with an activity per operation in the file's order."""

    model: Model
    activities: list[Activity]
    # The activity that stands for each mode. An operation with one mode stands for itself.
    options: dict[Activity, list[Activity]]

    def mode(self, activity: Activity, solution: Solution) -> int:
        """Which of its modes in the file an activity runs in, from 0."""
        if activity not in self.options:
            raise ModelError(f"{activity!r} is not an operation of this instance")
        return [solution[option].present for option in self.options[activity]].index(True)
