"""The known precedences among the tasks of a resource, and their transitive closure."""

from collections.abc import Sequence

from cpkernel.engine.arcs import Arcs
from cpkernel.engine.constants import TRUE
from cpkernel.engine.ints import Ints
from cpkernel.engine.rows import Rows
from scheduling.filtering.tasks import Tasks


class Closure:
    """Reads the precedences from the arcs that hold, so order literals and decisions count alike.

    ``stated`` adds (before, after) pairs that hold whenever both are present. The closure is
    searched for and not stored, which leaves nothing to undo. Paths pass only present tasks.
    """

    def __init__(self, tasks: Tasks, arcs: Arcs, stated: Sequence[tuple[int, int]]) -> None:
        self.tasks, self.arcs, self.trail = tasks, arcs, tasks.trail
        self.stated = Ints.of([task for pair in stated for task in pair])
        self.starting = Ints(self.trail.bounds.size, -1)  # per slot: the task that it starts
        for task in range(tasks.size):
            self.starting.data[self.tasks.start_slots.data[task]] = task
        self.predecessors = Rows()  # per task: (task, flag) pairs
        self.predecessors.resize(tasks.size)
        self.towards = Ints(tasks.size)  # per task: the next on its path to the target, or -1
        self.flags = Ints(tasks.size)  # per task: the flag of that step
        self.reached = Ints()

    def load(self) -> None:
        """Collect the direct precedences from present tasks, as of the tasks' last ``load``."""
        tasks = self.tasks
        for task in range(tasks.size):
            self.predecessors.sizes.data[task] = 0
        for place in range(0, self.stated.size, 2):
            if tasks.present.data[self.stated.data[place]]:
                self._add(self.stated.data[place], self.stated.data[place + 1], TRUE)
        for task in range(tasks.size):
            if tasks.present.data[task]:
                self._read_arcs(task)

    def search(self, target: int) -> None:
        """Set ``towards`` for all the tasks that precede the target. O(n + precedences)."""
        rows, towards = self.predecessors, self.towards.data
        for task in range(self.tasks.size):
            towards[task] = -1
        self.reached.size = 0
        self.reached.push(target)
        head = 0
        while head < self.reached.size:
            task = self.reached.data[head]
            head += 1
            first = rows.starts.data[task]
            for place in range(first, first + rows.sizes.data[task], 2):
                before = rows.pool.data[place]
                if towards[before] < 0 and before != target:
                    towards[before], self.flags.data[before] = task, rows.pool.data[place + 1]
                    self.reached.push(before)

    def because_precedes(self, task: int) -> None:
        """List the path from a task to the target of the last ``search``."""
        while self.towards.data[task] >= 0:
            self.trail.because_flag(self.tasks.flags.data[task])
            self.trail.because_flag(self.flags.data[task])
            task = self.towards.data[task]

    def _read_arcs(self, task: int) -> None:
        tasks, leaving = self.tasks, self.arcs.leaving
        slot = tasks.end_slots.data[task] ^ 1
        first = leaving.starts.data[slot]
        for place in range(first, first + leaving.sizes.data[slot], 4):
            flag, target = leaving.pool.data[place], leaving.pool.data[place + 1]
            after = self.starting.data[target] if target < self.starting.size else -1
            if after >= 0 and self.trail.holds(flag):
                reach = leaving.pool.data[place + 2] + tasks.start_offsets.data[after]
                if reach >= tasks.end_offsets.data[task]:
                    self._add(task, after, flag)

    def _add(self, before: int, after: int, flag: int) -> None:
        self.predecessors.push(after, before)
        self.predecessors.push(after, flag)
