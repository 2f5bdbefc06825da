"""The time-table of a unary resource (Baptiste & Le Pape 1996, section 4)."""

from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.pairwise import Pairwise


class TimeTable(Pairwise):
    """No task runs during the compulsory part ``[lst, ect)`` of a present one.

    O(n log n) plus a step for each part that a task is pushed past. Monotonic. This is the
    pairwise rule, with only the tasks that have a compulsory part allowed to push.
    """

    def pushes(self, tasks: Tasks, task: int) -> bool:
        return tasks.present.data[task] == 1 and tasks.lst.data[task] < tasks.ect.data[task]
