"""Set-times search (Baptiste 1994, 4.3.3)."""

from cpkernel.engine.constants import DECISION, INFINITY
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks
from search.goals.agenda import Agenda
from search.goals.step import Step


class SetTimes(Step):
    """Starts the task with the least est, then lct, at its est; or postpones it until that moves.

    Presence is decided first, then the duration from the shortest. A node fails when a postponed
    task has to start before all the others, as its est can then no longer move. That loses nothing
    only if ``dominant``; see ``search.goals.dominance``. With ``eager``, it also fails when a
    postponed task could end before they start.
    """

    def __init__(self, agenda: Agenda, tasks: Tasks, dominant: bool, eager: bool) -> None:
        super().__init__(agenda)
        self.tasks = tasks
        self.dominant = dominant
        self.eager = eager
        # Per task, a cell: the est that it had when it was postponed.
        self.postponed = Ints.of([self.trail.add_cell(-INFINITY) for _ in range(tasks.size)])

    def run(self) -> None:
        tasks = self.tasks
        tasks.load()
        self.agenda.engine.work += 2 * tasks.size
        est, lct = tasks.est.data, tasks.lct.data
        best, due = -1, INFINITY
        for task in range(tasks.size):
            if tasks.absent.data[task]:
                continue
            if est[task] == self.trail.cell(self.postponed.data[task]):
                if est[task] == tasks.lst.data[task]:
                    self.trail.fail()  # the first branch had these solutions
                    return
                due = min(due, self._due(task))
            elif not self._is_fixed(task) and (
                best < 0
                or est[task] < est[best]
                or (est[task] == est[best] and lct[task] < lct[best])
            ):
                best = task
        if due < INFINITY and (best < 0 or due <= est[best]):
            if not self.dominant or self.trail.cell(self.agenda.reshaped):
                self.lose()
            self.trail.fail()
        elif best >= 0:
            self._schedule(best)

    def resume(self, first: int, second: int) -> None:
        if first < 0:
            self.trail.set_cell(self.postponed.data[-1 - first], second)
        else:
            Step.resume(self, first, second)

    def _due(self, task: int) -> int:
        """The least est of the other tasks at which it is too late for this one."""
        tasks = self.tasks
        due = tasks.lst.data[task] + 1
        if self.eager:
            # One without duration may wait for a task that has the same est and will grow.
            due = min(due, max(tasks.ect.data[task], tasks.est.data[task] + 1))
        return due

    def _is_fixed(self, task: int) -> bool:
        """By its variables, since the lst of one that pauses is later than its last start."""
        tasks, trail = self.tasks, self.trail
        return (
            tasks.present.data[task] == 1
            and trail.is_settled(tasks.start_slots.data[task])
            and trail.is_settled(tasks.duration_slots.data[task])
        )

    def _schedule(self, task: int) -> None:
        tasks, trail = self.tasks, self.trail
        start, duration = tasks.start_slots.data[task], tasks.duration_slots.data[task]
        if not tasks.present.data[task]:
            self.decide_flag(tasks.flags.data[task])
        elif not trail.is_settled(duration):
            low, high = trail.bound(duration), -trail.bound(duration ^ 1)
            self.decide(duration ^ 1, -low - ((high - low) >> 4))
        else:
            self.fork(-1 - task, tasks.est.data[task])
            trail.tighten(start ^ 1, -trail.bound(start), DECISION)
