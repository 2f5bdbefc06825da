"""Ordering the ends of interruptible activities, in order of time."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Choice
from search.goals.agenda import Agenda
from search.goals.step import Step


class RankEnds(Step):
    """Decides next the pair of activities that can both have ended soonest, and lets the one
    with the earlier lct end first, as Jackson's rule would (Baptiste & Le Pape 1996, section 3).

    Each choice is the flag that one time comes before another, and their slots.
    """

    def __init__(self, agenda: Agenda, choices: Sequence[Choice]) -> None:
        super().__init__(agenda)
        self.choices = Ints.of([part for choice in choices for part in choice[:3]])

    def run(self) -> None:
        trail, bounds, choices = self.trail, self.trail.bounds.data, self.choices.data
        best, least = -1, INFINITY
        for place in range(0, self.choices.size, 3):
            if not trail.is_settled(choices[place]):
                time = max(bounds[choices[place + 1]], bounds[choices[place + 2]])
                if time < least:
                    best, least = place, time
        self.agenda.engine.work += self.choices.size
        if best >= 0:
            trail.set_cell(self.agenda.reshaped, 1)
            self._decide(choices[best], choices[best + 1], choices[best + 2])

    def _decide(self, flag: int, first: int, second: int) -> None:
        trail = self.trail
        if not trail.holds(trail.guard(first)):
            self.decide_flag(trail.guard(first))
        elif not trail.holds(trail.guard(second)):
            self.decide_flag(trail.guard(second))
        else:
            self.decide_flag(
                flag if trail.bound(first ^ 1) >= trail.bound(second ^ 1) else flag ^ 1
            )
