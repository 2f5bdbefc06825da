"""The result of a solve, with its status and statistics."""

import enum

import attrs

from cpkernel import Solution
from cpkernel.text import html_table
from scheduling.table import solution_rows


class Status(enum.Enum):
    """What is known of a model."""

    OPTIMAL = "optimal"  # a solution, proved best; without an objective, any solution
    FEASIBLE = "feasible"  # a solution, not proved best
    INFEASIBLE = "infeasible"  # proved to have no solution
    UNKNOWN = "unknown"


@attrs.frozen
class Progress:
    """The first objective and its bound at one moment of a solve."""

    seconds: float
    objective: int | None
    bound: int | None

    @property
    def gap(self) -> float | None:
        """How far the objective may be from the best, as a fraction of itself."""
        if self.objective is None or self.bound is None:
            return None
        return abs(self.objective - self.bound) / max(abs(self.objective), 1)


@attrs.frozen
class Statistics:
    """The effort of a solve, over all workers."""

    seconds: float
    solutions: int
    decisions: int
    failures: int
    restarts: int
    propagations: int  # calls of propagators; arcs and clauses are not counted
    work: int  # a measure of time that is the same on every machine
    workers: int = 1  # that searched, the calling process included

    def __getstate__(self) -> dict[str, object]:
        return attrs.asdict(self)

    def __setstate__(self, state: dict[str, object]) -> None:
        """Release 0.1.0 pickled no count of workers."""
        for name, value in ({"workers": 1} | state).items():
            object.__setattr__(self, name, value)


@attrs.frozen(kw_only=True, repr=False)
class Result:
    """The best solution found, and what was proved."""

    status: Status
    solution: Solution | None
    objectives: tuple[int, ...]  # empty without a solution
    bound: int | None  # no solution has a better first objective
    statistics: Statistics
    history: tuple[Progress, ...]  # each change, then the end

    @property
    def objective(self) -> int | None:
        """The value of the first objective, if there is one and a solution."""
        return self.objectives[0] if self.objectives else None

    def __repr__(self) -> str:
        return f"<Result {self._summary()}>"

    def _repr_html_(self) -> str:
        solution = self.solution
        current = solution is not None and len(solution.values) == len(solution.model.variables)
        table = html_table(solution_rows(solution)) if solution and current else ""
        return f"<p>{self._summary()}</p>\n{table}"

    def _summary(self) -> str:
        parts = [self.status.value]
        if self.objectives:
            parts.append(f"objective {' then '.join(map(str, self.objectives))}")
        if self.bound is not None and self.bound != self.objective:
            parts.append(f"bound {self.bound}")
        return ", ".join([*parts, f"{self.statistics.seconds:.2f} s"])
