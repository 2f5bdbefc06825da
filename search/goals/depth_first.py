"""Depth-first search: the loop that runs goals."""

from cpkernel.engine.constants import DECISION
from search.goals.agenda import Agenda


class DepthFirst:
    """One search below the engine's current node, which must be a fixpoint."""

    def __init__(self, agenda: Agenda, root: object) -> None:
        self.agenda = agenda
        self.engine = agenda.engine
        self.level = self.engine.trail.level
        self.at_leaf = False
        self.agenda.clear()
        agenda.then(root)
        self.engine.push()
        self._impose_ceiling()

    def next(self) -> bool:
        """Go to the next node at which no step is left; False if there is none."""
        if self.at_leaf and not self._backtrack():
            return False
        while not self._dive():
            if not self._backtrack():
                return False
        self.at_leaf = True
        return True

    def close(self) -> None:
        self.engine.backtrack(self.level)

    def _dive(self) -> bool:
        agenda = self.agenda
        while self.engine.propagate():
            if agenda.top < 0:
                return True
            if agenda.is_late():
                agenda.losses += 1
                return False
            self.engine.work += 20
            step = agenda.take()
            step.run()
        agenda.failures += 1
        return False

    def _backtrack(self) -> bool:
        step = self.agenda.retreat()
        if step is None:
            return False
        self.engine.spend(20)
        # A step resumes in exactly the state that it forked in.
        step.resume(self.agenda.first, self.agenda.second)
        self._impose_ceiling()
        return True

    def _impose_ceiling(self) -> None:
        self.engine.trail.tighten(self.agenda.ceiling_slot, self.agenda.ceiling, DECISION)
