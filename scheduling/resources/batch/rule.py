"""The base of the batch resource's rules."""

from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.side import Side
from scheduling.resources.batch.task_set import TaskSet


class BatchRule(Rule):
    """A rule whose ``filter`` finds the rest of the resource in ``side``, and has a set to grow.

    Sets hold present tasks only. The task that they push may be undecided. A call can be
    long, so a rule pays for each pass over the tasks as it goes, which lets the engine poll.
    """

    def __init__(self, ahead: Side, behind: Side, priority: int) -> None:
        super().__init__(ahead.tasks, behind.tasks, priority, 4 * ahead.tasks.size)
        self.ahead = ahead
        self.behind = behind
        self.side = ahead
        self.omega = TaskSet(ahead)

    def propagate(self) -> bool:
        return self.run(self.ahead) and self.run(self.behind)

    def run(self, side: Side) -> bool:
        self.side = side
        side.tasks.load()
        return self.filter(side.tasks)

    def push_each(self, tasks: Tasks) -> bool:
        """For a rule that takes one task at a time, and has a ``push`` for it."""
        for task in range(tasks.size):
            self.side.engine.spend(tasks.size)
            if not tasks.absent.data[task] and not self.push(tasks, task):
                return False
        return True

    def push(self, tasks: Tasks, task: int) -> bool:
        raise NotImplementedError

    def fail_overloaded(self, est: int) -> bool:
        """Report that the set, which starts no earlier than ``est``, cannot end in time."""
        omega = self.omega
        if self.trail.explaining:
            omega.trim(-1)
            omega.because_within(est, est + omega.work + omega.setup() - 1)
        return self.trail.fail()
