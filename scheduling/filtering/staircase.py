"""The staircase: a level that changes at given dates, for energy and stock timetables."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking


class Staircase:
    """Each event adds its ``changes`` to the level from its ``dates`` on, unless that is ``far``.

    After ``build``, step ``s`` is ``[begins[s], begins[s + 1])`` and has ``levels[s]``. The steps
    cover ``[-far, far)``. Building them takes O(n) if few dates moved, and O(n log n) always.
    """

    def __init__(self, dates: Ints, changes: Ints, far: int) -> None:
        self.dates = dates
        self.changes = changes
        self.far = far
        self.by_date = Ranking(dates.size)
        self.steps = Ints(dates.size)  # per event: the step that begins at its date
        self.begins, self.levels = Ints(), Ints()

    def build(self, level: int) -> None:
        """Add up the events, from the level before them all."""
        dates, begins, levels = self.dates.data, self.begins, self.levels
        self.by_date.sort(self.dates)
        begins.size = levels.size = 0
        begins.push(-self.far)
        for rank in range(self.dates.size):
            event = self.by_date.order.data[rank]
            if dates[event] == self.far:
                break
            if dates[event] > begins.data[levels.size]:
                levels.push(level)
                begins.push(dates[event])
            level += self.changes.data[event]
            self.steps.data[event] = levels.size
        levels.push(level)
        begins.push(self.far)
