"""PyJobShop's objective, as its ``Solution.objective`` counts it: absent tasks cost nothing."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from cpkernel import Expr, maximum
from cpkernel.numbers import as_int
from scheduling import Activity, earliness, flow_time, tardiness
from search.pyjobshop.translation import Translation

_TO_A_LATER_END = ("end_before_start", "end_at_start", "end_before_end", "end_at_end")


def add_objective(made: Translation) -> None:
    for index, job in enumerate(made.data.jobs):
        as_int(job.weight, f"the weight of job {index}")
    for name, weight in vars(made.data.objective).items():
        as_int(weight, name)
    terms = [term if weight == 1 else weight * term for weight, term in _terms(made) if weight]
    if terms:
        made.model.minimize(sum(terms[1:], terms[0]))


def _terms(made: Translation) -> Iterator[tuple[int, Expr]]:
    weights = made.data.objective
    yield weights.weight_makespan, made.model.makespan()
    for index, machine in made.machines.items():
        if made.families[index].setups:
            yield weights.weight_total_setup_time, machine.total_setup()
    measures: list[tuple[int, Any]] = [
        (weights.weight_total_flow_time, lambda last, job: flow_time(last, job.release_date)),
        (weights.weight_total_tardiness, lambda last, job: tardiness(last, job.due_date)),
        (weights.weight_total_earliness, lambda last, job: earliness(last, job.due_date)),
        (weights.weight_tardy_jobs, lambda last, job: last.end_or(job.due_date) > job.due_date),
    ]
    measures = [(weight, measure) for weight, measure in measures if weight]
    jobs = list(_job_ends(made)) if measures or weights.weight_max_tardiness else []
    for weight, measure in measures:
        yield from ((weight * job.weight, measure(last, job)) for last, job in jobs)
    if weights.weight_max_tardiness and jobs:
        worst = maximum(job.weight * tardiness(last, job.due_date) for last, job in jobs)
        yield weights.weight_max_tardiness, worst


def _job_ends(made: Translation) -> Iterator[tuple[Activity, Any]]:
    """Each job that has a weight, with an activity that ends when it does."""
    finals = _final_tasks(made.data)
    for index, job in enumerate(made.data.jobs):
        parts = [made.tasks[each] for each in dict.fromkeys(job.tasks) if each in finals]
        if job.weight and len(parts) == 1:
            yield parts[0], job
        elif job.weight:
            optional = all(each.optional for each in parts)
            span = made.model.activity((0, None), name=f"job {index}", optional=optional)
            made.model.span(span, parts)
            yield span, job


def _final_tasks(data: Any) -> set[int]:
    """Without those that, if present, have one of these in their job that ends no sooner."""
    jobs = {task: index for index, job in enumerate(data.jobs) for task in job.tasks}
    groups: dict[int, set[int]] = defaultdict(set)  # that are present together
    for index, (tasks, condition) in enumerate(data.constraints.select_all_or_none):
        for task in tasks if condition is None else ():
            groups[task].add(index)
    later = list(range(data.num_tasks))

    def final(task: int) -> int:
        while later[task] != task:
            later[task] = later[later[task]]
            task = later[task]
        return task

    for name in _TO_A_LATER_END:
        for one, other, delay in getattr(data.constraints, name):
            follows = not data.tasks[other].optional or groups[one] & groups[other]
            if follows and delay >= 0 and jobs.get(one) == jobs.get(other) and later[one] == one:
                later[one] = final(other)
    return {task for task, other in enumerate(later) if task == other}
