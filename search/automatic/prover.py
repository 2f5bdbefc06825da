"""Minimising one cost with the learning search."""

from cpkernel.expressions import ABOVE
from cpkernel.view import View
from scheduling import Model
from scheduling.unary.resource import Unary
from search.automatic.branching import Brancher
from search.automatic.learner import Learner
from search.automatic.outcomes import EXHAUSTED, FOUND, PAUSED
from search.automatic.styles import choose_styles
from search.run import Run


class Prover:
    """Looks for ever better values of the cost ``stage``, with the costs before it held at those
    of the run's best solution, until it has shown that there is none."""

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        self.run = run
        self.stage = stage
        self.loader = loader = run.load(learning=True)
        self.engine = loader.engine
        model = run.model
        for cost, value in zip(model.costs[:stage], run.costs, strict=False):
            loader.set_max(loader.view(cost, ABOVE), value)
        self.cost = loader.view(model.costs[stage], ABOVE) if model.costs else View(0)
        resources = model.resources if isinstance(model, Model) else []
        ordered = bool(loader.choices) and all(
            isinstance(resource, Unary) for resource in resources
        )
        styles = choose_styles(loader, ordered)
        choices = loader.choices
        if not ordered:
            styles |= {choice.flag & ~1: 0 for choice in choices}
            choices = []
        self.learner = Learner(self.engine, Brancher(self.engine, choices, styles, seed))
        self.budget = 100.0  # conflicts until the next restart
        self.room = 2000  # learned clauses until the next reduction
        self.leap = 1  # by how much the next solution is asked to improve

    def step(self) -> bool:
        """Search from one restart to the next; False once the proof is complete."""
        run, loader, engine = self.run, self.loader, self.engine
        if run.best is not None:
            loader.set_max(self.cost, (run.costs[self.stage] if run.costs else 0) - 1)
        if not engine.propagate():
            return False
        low, high = loader.min(self.cost), loader.max(self.cost)
        if self.stage == 0 and run.model.costs:
            run.raise_bound(low)
        if engine.clauses.learned > self.room:
            engine.clauses.reduce()
            self.room += 300
        self.leap = min(self.leap, (high - low) // 2 + 1)
        self.learner.assume([self.cost.at_most(high + 1 - self.leap)] if self.leap > 1 else [])
        before = engine.clauses.clock
        outcome = self.learner.search(int(self.budget))
        if outcome == FOUND:
            run.offer(loader.values())
            self.learner.brancher.follow_solution()
            easy = engine.clauses.clock - before < 3
            self.leap = 2 * self.leap if easy else self.leap // 2 or 1
        else:
            self.leap = self.leap // 4 + 1 if self.leap > 2 else 1
        if outcome == PAUSED:
            self.budget *= 1.05
            run.restarts += 1
        engine.backtrack(0)
        return outcome != EXHAUSTED
