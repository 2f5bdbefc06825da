"""CP-SAT's side of a comparison: the ordinary interval model of every format."""

import collections
import itertools
import math
import time

import attrs
from ortools.sat.python import cp_model

from harness.cases import Problem
from harness.outcome import Outcome
from harness.plant import Plant
from harness.plant_cpsat import Encoding
from scheduling.formats import MultiProject, Project, Shop


@attrs.frozen(eq=False)
class _Span:
    """An operation, or one of its modes."""

    start: cp_model.IntVar
    end: cp_model.LinearExprT
    interval: cp_model.IntervalVar
    present: cp_model.IntVar | bool = True


class _Stopwatch(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.started = time.monotonic()
        self.first: float | None = None

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def on_solution_callback(self) -> None:
        self.first = self.first or self.elapsed()


def run(problem: Problem, time_limit: float, workers: int, seed: int) -> Outcome:
    watch = _Stopwatch()
    model = cp_model.CpModel()
    if isinstance(problem.record, Plant):
        Encoding(model, problem.record).post()
    elif isinstance(problem.record, Shop):
        _add_shop(model, problem.record, problem.dues)
    else:
        assert isinstance(problem.record, Project)
        _add_project(model, problem.record)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, time_limit - watch.elapsed())
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    if isinstance(problem.record, Plant):  # or presolving would take most of ten seconds
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.max_presolve_iterations = 1
    status = solver.status_name(solver.solve(model, watch)).lower()
    if status == "model_invalid":
        raise ValueError(model.validate())
    found = status in ("optimal", "feasible")
    return Outcome(
        status=status,
        workers=workers,
        seconds=watch.elapsed(),
        objective=round(solver.objective_value) if found else None,
        bound=math.ceil(solver.best_objective_bound - 1e-6) if found else None,
        first=watch.first,
    )


def _add_modes(
    model: cp_model.CpModel, durations: list[int], horizon: int
) -> tuple[_Span, list[_Span]]:
    """An operation and its modes, of which exactly one is present."""
    start = model.new_int_var(0, horizon, "")
    if len(durations) == 1:
        interval = model.new_fixed_size_interval_var(start, durations[0], "")
        span = _Span(start, start + durations[0], interval)
        return span, [span]
    size = model.new_int_var_from_domain(cp_model.Domain.from_values(durations), "")
    end = model.new_int_var(0, horizon, "")
    modes = []
    for duration in durations:
        present = model.new_bool_var("")
        interval = model.new_optional_fixed_size_interval_var(start, duration, present, "")
        model.add(size == duration).only_enforce_if(present)
        modes.append(_Span(start, start + duration, interval, present))
    model.add_exactly_one(mode.present for mode in modes)
    return _Span(start, end, model.new_interval_var(start, size, end, "")), modes


def _add_shop(model: cp_model.CpModel, shop: Shop, dues: list[tuple[int, int]] | None) -> None:
    longest_setup = max([0, *shop.initial_setups, *itertools.chain(*shop.setups)])
    horizon = max(job.release or 0 for job in shop.jobs) + sum(
        longest_setup + max(duration for _, duration in operation.modes)
        for job in shop.jobs
        for operation in job.operations
    )
    machines = collections.defaultdict(list)
    ends = []
    for job in shop.jobs:
        spans = []
        for operation in job.operations:
            span, modes = _add_modes(model, [duration for _, duration in operation.modes], horizon)
            spans.append(span)
            for (machine, _), mode in zip(operation.modes, modes, strict=True):
                machines[machine].append((mode, operation.family))
            if job.release:
                model.add(span.start >= job.release)
            if job.deadline is not None:
                model.add(span.end <= job.deadline)
        if shop.ordered:
            for before, after in itertools.pairwise(spans):
                model.add(before.end <= after.start)
        else:
            model.add_no_overlap(span.interval for span in spans)
        ends += [span.end for span in (spans[-1:] if shop.ordered else spans)]
    for visits in machines.values():
        model.add_no_overlap(mode.interval for mode, _ in visits)
        if longest_setup:
            _add_setups(model, shop, visits)
    if dues is None:
        model.minimize(_latest(model, ends, horizon))
    else:
        pairs = zip(ends, dues, strict=True)
        model.minimize(sum(w * _latest(model, [end - due, 0], horizon) for end, (due, w) in pairs))


def _add_setups(model: cp_model.CpModel, shop: Shop, visits: list[tuple[_Span, int]]) -> None:
    """A circuit through node 0 and the operations, which have one mode in shops with setups."""
    arcs = []
    for i, (span, family) in enumerate(visits, 1):
        first = model.new_bool_var("")
        arcs += [(0, i, first), (i, 0, model.new_bool_var(""))]
        model.add(span.start >= shop.initial_setups[family]).only_enforce_if(first)
        for j, (later, other) in enumerate(visits, 1):
            if i != j:
                follows = model.new_bool_var("")
                arcs.append((i, j, follows))
                ready = span.end + shop.setups[family][other]
                model.add(later.start >= ready).only_enforce_if(follows)
    model.add_circuit(arcs)


def _add_project(model: cp_model.CpModel, project: Project) -> None:
    releases = [0] * len(project.tasks)
    if isinstance(project, MultiProject):
        dated = zip(project.sizes, project.releases, strict=True)
        releases = [release for size, release in dated for _ in range(size)]
    horizon = max(releases, default=0) + sum(
        max([*(mode.duration for mode in task.modes), *(delay for _, delay in task.lags)])
        for task in project.tasks
    )
    spans, choices = [], []
    for task in project.tasks:
        span, options = _add_modes(model, [mode.duration for mode in task.modes], horizon)
        spans.append(span)
        choices += zip(task.modes, options, strict=True)
    for task, span, release in zip(project.tasks, spans, releases, strict=True):
        if release:
            model.add(span.start >= release)
        for successor in task.successors:
            model.add(span.end <= spans[successor].start)
        for other, delay in task.lags:
            model.add(span.start + delay <= spans[other].start)
    for index, capacity in enumerate(project.capacities):
        users = [(option, mode.demands[index]) for mode, option in choices if mode.demands[index]]
        intervals = [option.interval for option, _ in users]
        model.add_cumulative(intervals, [demand for _, demand in users], capacity)
    for index, budget in enumerate(project.budgets):
        model.add(sum(mode.costs[index] * option.present for mode, option in choices) <= budget)
    if project.anchored:
        model.add(spans[0].start == 0)
        model.minimize(spans[-1].start)
    else:
        pairs = zip(project.tasks, spans, strict=True)
        ends = [span.end for task, span in pairs if not task.successors]
        model.minimize(_latest(model, ends, horizon))


def _latest(
    model: cp_model.CpModel, times: list[cp_model.LinearExprT], horizon: int
) -> cp_model.IntVar:
    latest = model.new_int_var(0, horizon, "")
    model.add_max_equality(latest, times)
    return latest
