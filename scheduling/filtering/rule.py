"""The base of filtering rules that are written once and run in both directions of time."""

from cpkernel.engine.propagator import Propagator
from scheduling.filtering.tasks import Tasks


class Rule(Propagator):
    """Runs ``filter`` on a fresh snapshot of the tasks, then on one of their mirror image."""

    def __init__(self, forward: Tasks, backward: Tasks, priority: int, cost: int) -> None:
        super().__init__(forward.trail, forward.watched, priority, cost)
        self.forward = forward
        self.backward = backward

    def propagate(self) -> bool:
        self.forward.load()
        if not self.filter(self.forward):
            return False
        self.backward.load()
        return self.filter(self.backward)

    def filter(self, tasks: Tasks) -> bool:
        raise NotImplementedError
