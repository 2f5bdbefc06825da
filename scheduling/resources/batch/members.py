"""The members of a batch resource: its tasks, with their amounts, families and setups."""

from collections.abc import Hashable

from scheduling.activities.activity import Activity
from scheduling.filtering.changeovers import Changeovers
from scheduling.resources.sequenced import Sequenced


class Members(Sequenced):
    """A batch resource as its rules and its goal see it."""

    capacity: int
    durations: dict[Hashable, int]  # by family

    def amount(self, activity: Activity) -> int:
        return self.requirements[activity].amount.low

    def tasks(self) -> list[Activity]:
        """The activities that can be in a batch."""
        fitting = (each for each in self.requirements if self.amount(each) <= self.capacity)
        return [each for each in fitting if each.duration.low]

    def families(self) -> list[Hashable]:
        return list(dict.fromkeys(self.requirements[each].family for each in self.tasks()))

    def shortest_setups(self) -> tuple[list[list[int]], list[int]]:
        """Between ``families()``, and from time 0: bounds that satisfy the triangle inequality."""
        families = self.families()
        paths = Changeovers(self.setups, families, [0] * len(families))
        numbers = range(len(families))
        rows = [[paths.least(one, other) for other in numbers] for one in (*numbers, paths.origin)]
        return rows[:-1], rows[-1]
