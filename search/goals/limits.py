"""Limits on a subtree, and the searches that repeat one under growing limits."""

import time

from search.goals.agenda import Agenda
from search.goals.control import AndStep
from search.goals.step import Step


class Limit(AndStep):
    """Gives up the subtree below it at a limit. A negative limit is none."""

    def __init__(
        self, agenda: Agenda, parts: list[Step], failures: int, nanoseconds: int, discrepancies: int
    ) -> None:
        super().__init__(agenda, parts)
        self.failures = failures
        self.nanoseconds = nanoseconds
        self.discrepancies = discrepancies

    def run(self) -> None:
        agenda = self.agenda
        if self.failures >= 0:
            agenda.lower(agenda.last_failure, agenda.failures + self.failures)
        if self.nanoseconds >= 0:
            agenda.lower(agenda.deadline, time.monotonic_ns() + self.nanoseconds)
        if self.discrepancies >= 0:
            agenda.lower(agenda.allowed, self.trail.cell(agenda.taken) + self.discrepancies)
        AndStep.run(self)


class Restart(AndStep):
    """Searches the subtree again, with more failures allowed, until the limit is not reached."""

    def __init__(self, agenda: Agenda, parts: list[Step], failures: int, growth: float) -> None:
        super().__init__(agenda, parts)
        self.failures = failures
        self.growth = growth

    def run(self) -> None:
        self.agenda.repeats = True
        self._attempt(self.failures)

    def resume(self, first: int, second: int) -> None:
        agenda = self.agenda
        if agenda.failures < second or agenda.losses == agenda.earlier_losses:
            agenda.skip()
        else:
            agenda.losses = agenda.earlier_losses
            agenda.restarts += 1
            self._attempt(max(first + 1, int(min(first * self.growth, 1e18))))

    def _attempt(self, failures: int) -> None:
        agenda = self.agenda
        agenda.fork(self, failures, agenda.failures + failures, 0)
        agenda.lower(agenda.last_failure, agenda.failures + failures)
        AndStep.run(self)


class LimitedDiscrepancy(AndStep):
    """Searches the subtree with at most 0, 1, 2 ... second branches on a path, until that cuts
    nothing off (after Harvey and Ginsberg)."""

    def run(self) -> None:
        self.agenda.repeats = True
        self._attempt(self.trail.cell(self.agenda.taken))

    def resume(self, first: int, second: int) -> None:
        agenda = self.agenda
        if agenda.cuts_at(first) == second or first >= self.trail.cell(agenda.allowed):
            agenda.skip()
        else:
            agenda.losses = agenda.earlier_losses
            agenda.restarts += 1
            self._attempt(first + 1)

    def _attempt(self, allowed: int) -> None:
        agenda = self.agenda
        agenda.fork(self, allowed, agenda.cuts_at(allowed), 0)
        agenda.lower(agenda.allowed, allowed)
        AndStep.run(self)
