"""Edge finding on triples and (n-1)-tuples of the unranked activities (Baptiste 1994, 4.2.1)."""

from cpkernel.engine.constants import CUBIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.unranked import InputOutput


class Tuples(InputOutput):
    """The rules of ``InputOutput``, on each clique of three unranked tasks and on each of all but
    one. O(n³), with the default reason, and not monotonic."""

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks) -> None:
        super().__init__(engine, forward, backward)
        self.priority = CUBIC
        self.clique = Ints()

    def filter(self, tasks: Tasks) -> bool:
        self.find_unranked(tasks)
        for third in range(self.unranked.size):
            if not self._filter_all_but(tasks, third):
                return False
            for second in range(third):
                for first in range(second):
                    if not self._filter_triple(tasks, first, second, third):
                        return False
        return True

    def _filter_all_but(self, tasks: Tasks, skipped: int) -> bool:
        self.clique.size = 0
        for place in range(self.unranked.size):
            if place != skipped:
                self.clique.push(self.unranked.data[place])
        return self.filter_clique(tasks, self.clique)

    def _filter_triple(self, tasks: Tasks, first: int, second: int, third: int) -> bool:
        self.clique.size = 0
        self.clique.push(self.unranked.data[first])
        self.clique.push(self.unranked.data[second])
        self.clique.push(self.unranked.data[third])
        return self.filter_clique(tasks, self.clique)
