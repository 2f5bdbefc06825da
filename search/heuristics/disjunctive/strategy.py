"""Local search on the disjunctive graph, as a strategy of the portfolio."""

from cpkernel.engine.random import Random
from scheduling.structure.structure import Structure
from scheduling.time.times import MAX_TIME
from search.heuristics.disjunctive.annealing import Annealing
from search.heuristics.disjunctive.holding import Holding
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.reinsertion import Reinsertion
from search.heuristics.disjunctive.relinking import Relinking
from search.heuristics.disjunctive.searcher import Searcher, objective_of
from search.heuristics.disjunctive.selection import Selection
from search.runtime.run import Run
from search.runtime.strategy import Strategy

MAX_TASKS = 1 << 17  # so that a sum of times over them fits in 64 bits with room to spare
MAX_RETURNS = 0.25  # lags that close cycles, per operation, for the methods that ignore them


class TabuSearch(Strategy):
    """Gives turns to the methods that suit the graph, the more the later they last paid.

    It starts from the run's best solution or its guide, and does nothing until there is one.
    """

    def __init__(self, run: Run, stage: int, seed: int) -> None:
        super().__init__(run, stage)
        with run.preparing("preparing the tabu search"):
            objective, random = objective_of(run, stage, Holding(run, stage)), Random(seed)
            self.turns = {
                Searcher(run, stage, kind, objective, random): 0.0 for kind in _methods(objective)
            }

    @staticmethod
    def applies(structure: Structure, stage: int) -> bool:
        """Whether there is a cost, and work to order on some machine."""
        setups = [each.machine_setups() for each in structure.resources]
        longest = max((each.longest for each in setups if each is not None), default=None)
        if longest is None or stage >= len(structure.costs):
            return False
        total = sum(mode.length[0] + longest for mode in structure.modes)
        total += sum(max(lag.delay, 0) for lag in structure.lags)
        return 1 < len(structure.tasks) <= MAX_TASKS and total <= MAX_TIME

    def step(self) -> None:
        if self.run.best or self.run.guide:
            searcher = min(self.turns, key=self.turns.__getitem__)
            searcher.step()
            self.turns[searcher] += 1 / (0.05 + (searcher.paid / searcher.work) ** 2)


def _methods(objective: Objective) -> list[type[Method]]:
    network = objective.network
    methods: list[type[Method]] = []
    if MAX_RETURNS * network.size >= network.returns:
        if max(objective.gains.tolist()) > 0:
            methods.append(Selection)
        if objective.is_makespan:
            methods.append(Relinking)
        elif not (methods and objective.is_gains):
            methods.append(Annealing)
    is_optional = max(network.groups.tolist()) >= 0 and not objective.is_gains
    if network.returns or network.width > 1 or is_optional or not methods:
        methods.append(Reinsertion)
    return methods
