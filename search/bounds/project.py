"""The project within a model: its sure tasks at their shortest, end to start, on its resources."""

from search.bounds.bottlenecks import find_bottlenecks
from search.bounds.cutsets import MAX_TASKS, Cutsets
from search.bounds.demands import Demands
from search.bounds.graph import Graph

MAX_ROWS = 16
MAX_SIZE = 1 << 28  # of a time or a capacity, so that no energy overflows


class Project:
    """Its least makespan is a bound on the model's. Times count from its ``origin``."""

    def __init__(self, graph: Graph, demands: Demands, tasks: list[int]) -> None:
        structure = graph.structure
        tails = {task: graph.tails[graph.ends[task][0]] - graph.ends[task][1] for task in tasks}
        self.tasks = sorted(tasks, key=lambda task: -tails[task])
        self.tails = [tails[task] for task in self.tasks]
        modes = (structure.tasks[task].modes for task in self.tasks)
        self.lengths = [min(structure.modes[mode].length[0] for mode in own) for own in modes]
        self.origin = min(graph.heads[2 * task] for task in tasks)
        self.heads = [graph.heads[2 * task] - self.origin for task in self.tasks]
        self.rows = self._rows(graph, demands)
        self.befores = self._befores(graph)

    @staticmethod
    def of(graph: Graph, demands: Demands) -> "Project | None":
        """None if it is too large, or has only machines, on which learning is the quicker."""
        tasks = [task for task in range(len(graph.ends)) if graph.is_sure(task)]
        if not 0 < len(tasks) <= MAX_TASKS or max(demands.ceilings, default=0) < 2:
            return None
        project = Project(graph, demands, tasks)
        return project if project.rows else None

    def search(self, makespan: int) -> Cutsets | None:
        """For schedules that end before a time; None if the numbers are too large."""
        target, capacities = makespan - self.origin, list(self.rows.values())
        if max(target, *self.heads, *self.lengths, *self.tails, *capacities) >= MAX_SIZE:
            return None
        amounts = list(zip(*self.rows, strict=True))
        return Cutsets(
            self.lengths, self.heads, self.tails, self.befores, amounts, capacities, target
        )

    def starts(self, search: Cutsets) -> dict[int, int]:
        return {self.tasks[place]: self.origin + x for place, x in search.schedule().items()}

    def _rows(self, graph: Graph, demands: Demands) -> dict[tuple[int, ...], int]:
        """The capacity for each list of amounts that can exceed it."""
        rows: dict[tuple[int, ...], int] = {}
        for _, capacity, _, jobs in find_bottlenecks(graph.structure, demands, graph.poll):
            amounts = {job.task: min(job.amount, capacity) for job in jobs if job.solid}
            row = tuple(amounts.get(task, 0) for task in self.tasks)
            if sum(row) > capacity and len(rows) < MAX_ROWS:
                rows[row] = min(capacity, rows.get(row, capacity))
        return rows

    def _befores(self, graph: Graph) -> list[int]:
        """Only arcs that lead on in the graph's order are kept, so that they form no cycle."""
        places = {2 * task: place for place, task in enumerate(self.tasks)}
        ranks, befores = {node: rank for rank, node in enumerate(graph.order)}, [0] * len(places)
        for start, place in places.items():
            node, offset = graph.ends[start >> 1]
            for after, delay in graph.successors.get(node, ()):
                if delay >= offset and after in places and ranks[after] > ranks[start]:
                    befores[places[after]] |= 1 << place
        return befores
