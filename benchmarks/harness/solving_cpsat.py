"""Solving a CP-SAT model that a script builds itself."""

import time

from ortools.sat.python import cp_model

from harness.outcome import Outcome


def solve_built(
    model: cp_model.CpModel, started: float, time_limit: float, workers: int, hasty: bool = False
) -> Outcome:
    """``started`` is the ``time.monotonic()`` at which building the model began, from which the
    limit counts. A ``hasty`` solve presolves once and without probing, for models on which that
    would take most of the time."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = max(0.0, started + time_limit - time.monotonic())
    if hasty:
        solver.parameters.cp_model_probing_level = solver.parameters.symmetry_level = 0
        solver.parameters.max_presolve_iterations = 1
    status = solver.status_name(solver.solve(model)).lower()
    found = status in ("optimal", "feasible")
    return Outcome(
        status=status,
        workers=workers,
        seconds=time.monotonic() - started,
        objective=round(solver.objective_value) if found else None,
        bound=round(solver.best_objective_bound) if found else None,
    )
