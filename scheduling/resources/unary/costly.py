"""The base of the unary rules of which one call can outlast a time limit."""

from cpkernel.engine.engine import Engine
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks


class CostlyRule(Rule):
    """Pays ``engine.spend`` for each pass over the tasks as it goes, which lets the engine poll."""

    def __init__(self, engine: Engine, forward: Tasks, backward: Tasks, priority: int) -> None:
        super().__init__(forward, backward, priority, 4 * forward.size)
        self.engine = engine
