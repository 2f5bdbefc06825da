"""From PyJobShop's data to its result."""

from __future__ import annotations

import importlib
import math
import time
from types import ModuleType
from typing import TYPE_CHECKING, Any

from cpkernel import ModelError, Solution
from cpkernel.text import quoted
from scheduling import Activity, Placement
from search.pyjobshop.constraints import add_constraints
from search.pyjobshop.coverage import refuse_unknown
from search.pyjobshop.objective import add_objective
from search.pyjobshop.translation import Translation
from search.runtime.arguments import as_seconds
from search.runtime.result import Status
from search.solver import solve as solve_model

if TYPE_CHECKING:
    import pyjobshop

OPTIONS = ("seed", "gap", "work_limit", "stop", "cluster")


def solve(
    data: pyjobshop.ProblemData | pyjobshop.Model,
    *,
    time_limit: float | None = math.inf,
    display: bool = False,
    num_workers: int | None = None,
    initial_solution: pyjobshop.Solution | None = None,
    **options: Any,
) -> pyjobshop.Result:
    """Like ``pyjobshop.solve``. The time limit and the runtime include building the model.

    ``options`` are ``seed``, ``gap``, ``work_limit``, ``stop`` and ``cluster`` of ``search.solve``.
    """
    library = _library()
    started, seconds = time.monotonic(), None if time_limit == math.inf else as_seconds(time_limit)
    for name in options:
        if name not in OPTIONS:
            raise ModelError(f"{name!r} is not an option here; these are: {', '.join(OPTIONS)}")
    if isinstance(data, library.Model):
        data = data.data()
    if not isinstance(data, library.ProblemData):
        raise ModelError(f"{quoted(data)} is neither a ProblemData nor a Model of PyJobShop")
    if not (initial_solution is None or isinstance(initial_solution, library.Solution)):
        raise ModelError(f"{quoted(initial_solution)} is not a Solution of PyJobShop")
    refuse_unknown(data)
    given = [] if initial_solution is None else initial_solution.tasks
    made = Translation(data, max((each.end for each in given), default=0))
    add_constraints(made)
    add_objective(made)
    result = solve_model(
        made.model,
        initial=_initial(made, given) if given else None,
        time_limit=None if seconds is None else max(0, seconds - (time.monotonic() - started)),
        workers=num_workers or None,
        log=display,
        **options,
    )
    tasks, objective = [], math.inf
    if (solution := result.solution) is not None:
        tasks = [_scheduled(library, made, task, solution) for task in range(data.num_tasks)]
        objective = float(result.objective or 0)
    status = "TIME_LIMIT" if result.status is Status.UNKNOWN else result.status.name
    return library.Result(
        objective=objective,
        lower_bound=float(max(result.bound or 0, 0)),
        status=library.SolveStatus[status],
        runtime=time.monotonic() - started,
        best=library.Solution(data, tasks),
    )


def _library() -> ModuleType:
    try:
        return importlib.import_module("pyjobshop")
    except ImportError as error:
        advice = "pip install pyjobshop (the extra 'pyjobshop' of cpkernel)"
        raise ImportError(f"this needs PyJobShop; install it with: {advice}") from error


def _scheduled(library: ModuleType, made: Translation, task: int, solution: Solution) -> Any:
    data, values = made.data, solution.values
    for index in data.task2modes(task):
        if made.modes[index].is_present(values):
            mode, (start, end) = data.modes[index], made.modes[index].times(values)
            done = start + mode.duration
            if (work := made.works.get(index)) is not None:
                done = work.times(values)[1]
            idle, breaks = end - done, done - start - mode.duration
            return library.ScheduledTask(index, list(mode.resources), start, end, idle, breaks)
    return library.ScheduledTask(0, [], 0, 0, present=False)


def _initial(made: Translation, tasks: list[Any]) -> dict[Activity, Placement | None]:
    data = made.data
    if len(tasks) != data.num_tasks:
        raise ModelError(f"the initial solution has {len(tasks)} tasks, not {data.num_tasks}")
    given: dict[Activity, Placement | None] = dict.fromkeys(made.modes.values())
    for index, (activity, task) in enumerate(zip(made.tasks, tasks, strict=True)):
        given[activity] = Placement(task.start, task.end, True) if task.present else None
        if task.present:
            if task.mode not in data.task2modes(index):
                raise ModelError(f"the initial mode {task.mode} is not one of task {index}")
            given[made.modes[task.mode]] = given[activity]
    return given
