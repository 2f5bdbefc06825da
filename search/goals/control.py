"""And, or and fail (Baptiste 1994, 2.3.4)."""

from search.goals.agenda import Agenda
from search.goals.step import Step


class AndStep(Step):
    """Each part in turn."""

    def __init__(self, agenda: Agenda, parts: list[Step]) -> None:
        super().__init__(agenda)
        self.parts = parts

    def run(self) -> None:
        for part in reversed(self.parts):
            self.agenda.then(part)


class OrStep(Step):
    """The first of one or more parts, and on backtracking the next."""

    def __init__(self, agenda: Agenda, parts: list[Step]) -> None:
        super().__init__(agenda)
        self.parts = parts

    def run(self) -> None:
        self.agenda.repeats = True
        self._enter(0)

    def resume(self, first: int, second: int) -> None:
        # Each part starts from the same node, so it is for the next one to lose solutions or not.
        self.agenda.losses = self.agenda.earlier_losses
        self._enter(first)

    def _enter(self, index: int) -> None:
        if index + 1 < len(self.parts):
            self.agenda.fork(self, index + 1, 0, 1)
        self.agenda.then(self.parts[index])


class Fail(Step):
    def run(self) -> None:
        self.lose()
        self.trail.fail()
