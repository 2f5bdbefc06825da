"""Choosing a resource by the backtracks of its one-machine problem (Baptiste 1994, 4.3.2)."""

from cpkernel.engine.constants import INFINITY
from search.goals.agenda import Agenda
from search.goals.depth_first import DepthFirst
from search.goals.machine import Machine
from search.goals.ranking import RankFirst


class OneMachineProblems:
    """Ranks each machine by itself up to a first order, with all constraints propagating, and
    undoes that. Their backtracks count as the search's own, within its limits."""

    def __init__(self, agenda: Agenda, machines: list[Machine]) -> None:
        self.agenda, self.machines = agenda, machines
        self.inner = Agenda(agenda.engine)
        self.steps = [RankFirst(self.inner, [machine]) for machine in machines]

    def hardest(self) -> int:
        """The index of the machine with the most backtracks, then the least slack, with its tasks
        loaded. -1 if all are ordered, or if one has no order, which fails."""
        best, most, slacks = -1, -1, []
        for index in range(len(self.machines)):
            machine = self.machines[index]
            if machine.slack() < INFINITY:
                slacks.append((machine.slack(), index))
        # The tightest go first, as they are the likeliest to fail.
        for _, index in sorted(slacks):
            if not self._may_have_order(index):
                self.agenda.skip()
                return -1
            if self.inner.failures > most:
                best, most = index, self.inner.failures
        if best >= 0:
            machine = self.machines[best]
            machine.slack()
        return best

    def _may_have_order(self, index: int) -> bool:
        agenda, inner, trail = self.agenda, self.inner, self.agenda.trail
        inner.failures = 0
        search = DepthFirst(inner, self.steps[index])
        inner.lower(inner.last_failure, trail.cell(agenda.last_failure) - agenda.failures)
        inner.lower(inner.deadline, trail.cell(agenda.deadline))
        try:
            found = search.next()
        finally:
            agenda.failures += inner.failures
        search.close()
        return found or inner.losses > 0
