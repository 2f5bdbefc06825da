"""Small random models with all of PyJobShop's features mixed, and its OR-Tools model as a judge."""

import dataclasses
import itertools
import random

import pyjobshop as pj
from pyjobshop.solvers.ortools import CPModel

from search.pyjobshop.coverage import TIMINGS

WEIGHTS = [each.name for each in dataclasses.fields(pj.Objective)]


def random_data(seed):
    rng = random.Random(seed)
    model = pj.Model()

    def sometimes(share):
        """Each model has only some of the features, or few would be feasible."""
        rate = share * (rng.random() < 0.4)
        return lambda: rng.random() < rate

    has_breaks, no_idle, idles, pauses, optional, dated, instant = map(
        sometimes, (0.9, 0.5, 0.5, 0.7, 0.5, 0.2, 0.12)
    )

    def breaks():
        edges = sorted(rng.sample(range(20), 4))
        return [(edges[0], edges[1]), (edges[2], edges[3])] if has_breaks() else []

    machines = [
        model.add_machine(no_idle=True) if no_idle() else model.add_machine(breaks())
        for _ in range(rng.randint(1, 3))
    ]
    others = [model.add_renewable(3, breaks()) for _ in range(rng.randint(0, 1))]
    others += [model.add_consumable(7, breaks()) for _ in range(rng.randint(0, 1))]
    paired = len(machines) > 1 and rng.random() < 0.25
    for _ in range(rng.randint(2, 3)):
        release = rng.choice([0, 0, 3])
        deadline = rng.randint(15, 40) if dated() else pj.MAX_VALUE
        job = model.add_job(rng.randint(0, 3), release, deadline, rng.randint(-2, 20))
        tasks = []
        for step in range(2 if paired else rng.randint(1, 3)):
            dates = {"earliest_start": 6, "latest_start": 14, "earliest_end": 12, "latest_end": 22}
            task = model.add_task(
                job if step == 0 or rng.random() < 0.9 else None,
                allow_idle=idles(),
                allow_breaks=pauses(),
                optional=optional(),
                **{key: date + rng.randint(-3, 3) for key, date in dates.items() if dated()},
            )
            for number in range(rng.choice([1, 1, 2, 3])):
                used = rng.sample(machines, min(len(machines), rng.choice([0, 1, 1, 1, 1, 2])))
                if paired:
                    kept = number == 0 or rng.random() < 0.7
                    used = [machines[step]] * kept + [e for e in machines[2:] if rng.random() < 0.5]
                extra = [each for each in others if rng.random() < 0.5]
                demands = [0] * len(used) + [rng.randint(0, 3 + bool(number)) for _ in extra]
                model.add_mode(task, used + extra, 0 if instant() else rng.randint(1, 5), demands)
            tasks.append(task)
        for one, other in itertools.pairwise(tasks):
            if rng.random() < 0.7:
                model.add_end_before_start(one, other)
        if len(tasks) > 1 and optional():
            model.add_select_all_or_none(tasks)
    if paired:
        sides = [model.tasks[0::2], rng.sample(model.tasks[1::2], len(model.jobs))]
        model.add_same_sequence(*machines[:2], *sides)
    _add_constraints(model, rng, machines)
    names = WEIGHTS if model.constraints.setup_times else WEIGHTS[:-1]
    model.set_objective(
        **{name: rng.randint(1, 3) for name in rng.sample(names, rng.randint(1, 3))}
    )
    return model.data()


def _add_constraints(model, rng, machines):
    tasks = model.tasks
    for _ in range(rng.choice([0, 0, 1, 2])):
        add = getattr(model, f"add_{rng.choice(list(TIMINGS))}")
        add(*rng.sample(tasks, 2), rng.randint(-3, 4))
    for name in ("identical_resources", "different_resources", "consecutive", "consecutive"):
        if rng.random() < 0.15:
            getattr(model, f"add_{name}")(*rng.sample(tasks, 2))
    for name in ("all_or_none", "at_least_one", "exactly_one"):
        chosen = [each for each in tasks if each.optional and rng.random() < 0.7]
        if chosen and rng.random() < 0.6:
            getattr(model, f"add_select_{name}")(chosen, rng.choice([None, rng.choice(tasks)]))
    mode, *needed = rng.choices(model.modes, k=3)
    if rng.random() < 0.25 and any(each.task != mode.task for each in needed):
        model.add_mode_dependency(mode, needed)
    for machine in machines:
        if rng.random() < 0.3:
            families = [rng.randrange(rng.choice([2, 9])) for _ in tasks]
            times = [[rng.choice([0, 1, 2, 6]) for _ in range(9)] for _ in range(9)]
            pairs = list(itertools.permutations(enumerate(tasks), 2))
            pairs += [(each, each) for each in enumerate(tasks)] * (rng.random() < 0.2)
            for (i, one), (j, other) in pairs:
                model.add_setup_time(machine, one, other, times[families[i]][families[j]])


def reference(data, solution=None):
    """PyJobShop's result by OR-Tools; with a ``solution``, for that schedule alone.

    Unlike ``Solution.objective``, its model counts the times of absent tasks, and the setup from a
    task to itself on a machine that it does not use. Where that matters, the cost is stated anew.
    """
    loops = any(each.task1 == each.task2 for each in data.constraints.setup_times)
    is_plain = not (loops or any(task.optional for task in data.tasks))
    built = CPModel(data if is_plain else data.replace(objective=pj.Objective()))
    model, tasks = built.model, built.variables.task_vars
    if not is_plain:
        _restate_objective(data, built)
    for task, given in zip(tasks, solution.tasks if solution else (), strict=bool(solution)):
        model.add(task.present == given.present)
        if given.present:
            model.add(built.variables.mode_vars[given.mode] == 1)
            for name in ("start", "end", "idle", "breaks"):
                model.add(getattr(task, name) == getattr(given, name))
    # CP-SAT may creep through a range of 2^42, and no schedule here comes near this.
    for task in tasks:
        model.add(task.end <= 500)
    result = built.solve(num_workers=1)
    return dataclasses.replace(result, objective=round(result.objective, 3))


def _restate_objective(data, built):
    model, tasks, weights = built.model, built.variables.task_vars, data.objective

    def largest(values, low=0):
        variable = model.new_int_var(low, 10_000, "")
        model.add_max_equality(variable, [low, *values])
        return variable

    def if_present(present, value):
        variable = model.new_int_var(0, 10_000, "")
        model.add(variable == value).only_enforce_if(present)
        model.add(variable == 0).only_enforce_if(~present)
        return variable

    ends = [if_present(task.present, task.end) for task in tasks]
    total, lateness = weights.weight_makespan * largest(ends), []
    for job in data.jobs:
        present, is_late = model.new_bool_var(""), model.new_bool_var("")
        model.add_max_equality(present, [tasks[each].present for each in job.tasks])
        end = largest(ends[each] for each in job.tasks)
        late, early, flow = (
            if_present(present, largest([value]))
            for value in (end - job.due_date, job.due_date - end, end - job.release_date)
        )
        model.add(late == 0).only_enforce_if(~is_late)
        lateness.append(job.weight * late)
        total += job.weight * (
            weights.weight_total_tardiness * late
            + weights.weight_total_earliness * early
            + weights.weight_total_flow_time * flow
            + weights.weight_tardy_jobs * is_late
        )
    for machine, one, other, time in data.constraints.setup_times:
        arc = built.variables.sequence_vars[machine].arcs.get((one, other))
        if arc is not None and one != other:
            total += weights.weight_total_setup_time * time * arc
    model.minimize(total + weights.weight_max_tardiness * largest(lateness))
