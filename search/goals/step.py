"""The base of every goal as it runs."""

from cpkernel.engine.constants import DECISION
from search.goals.agenda import Agenda


class Step:
    """A goal loaded into one search. This one does nothing, and so succeeds.

    ``run`` is called at a fixpoint, and the search propagates after it. Most steps find a literal
    to branch on and ``decide`` it, or do nothing once they have none. A step that drops solutions
    without proof must call ``lose``, and one whose branches overlap must set ``agenda.repeats``.
    State belongs in the trail's cells.
    """

    def __init__(self, agenda: Agenda) -> None:
        self.agenda = agenda
        self.trail = agenda.engine.trail
        self.trusted = False  # the user has declared that it loses nothing
        self.successor: Step | None = None  # what runs after its forks, if not itself

    def run(self) -> None:
        pass

    def resume(self, first: int, second: int) -> None:
        """Take the other branch of a ``fork``; by default, refute the literal of ``decide``."""
        self.trail.refute(first, second, DECISION)

    def fork(self, first: int, second: int) -> None:
        """Open a choice point. On both of its branches, this step runs again."""
        self.agenda.then(self if self.successor is None else self.successor)
        self.agenda.fork(self, first, second, 1)

    def decide(self, slot: int, value: int) -> None:
        """Try an open literal, then its negation."""
        self.fork(slot, value)
        self.trail.tighten(slot, value, DECISION)

    def decide_flag(self, flag: int) -> None:
        self.decide(flag, 1 - (flag & 1))

    def lose(self) -> None:
        if not self.trusted:
            self.agenda.losses += 1
