"""Four generated PyJobShop models, each solved by its OR-Tools back end and by search.pyjobshop.

    python benchmarks/from_pyjobshop.py [--seconds 8] [MODEL ...]

We get two workers, and OR-Tools the better of two and eight. Our limit includes building the model,
and that of OR-Tools does not.
"""

import argparse
import functools
import itertools
import random

import pyjobshop as pj
from harness.measuring import isolated
from harness.tables import Table

from search.pyjobshop import solve


def add_route(model, job, steps, **options):
    """Tasks one after another, each with a mode for each of its (resources, duration, demands)."""
    tasks = [model.add_task(job, **options) for _ in steps]
    for task, modes in zip(tasks, steps, strict=True):
        for mode in modes:
            model.add_mode(task, *mode)
    for before, after in itertools.pairwise(tasks):
        model.add_end_before_start(before, after)
    return tasks


def setups(rng):
    """A flexible job shop: 30 jobs of 5 tasks, setups between 6 products, weighted tardiness."""
    model = pj.Model()
    machines = [model.add_machine() for _ in range(8)]
    products, users = {}, {id(each): [] for each in machines}
    for _ in range(30):
        job = model.add_job(weight=rng.randint(1, 4), due_date=rng.randint(120, 400))
        steps = [[(e, rng.randint(10, 30)) for e in rng.sample(machines, 2)] for _ in range(5)]
        product = rng.randrange(6)
        for task, modes in zip(add_route(model, job, steps), steps, strict=True):
            products[id(task)] = product
            for machine, _ in modes:
                users[id(machine)].append(task)
    times = [[rng.randint(4, 12) * (a != b) for a in range(6)] for b in range(6)]
    for machine in machines:
        for a, b in itertools.permutations(users[id(machine)], 2):
            model.add_setup_time(machine, a, b, times[products[id(a)]][products[id(b)]])
    model.set_objective(weight_total_tardiness=1)
    return model


def breaks(rng):
    """A hybrid flow shop: 50 jobs, 4 stages of 3 machines, breaks, and 9 operators for all."""
    model = pj.Model()
    shifts = [(start + 210, start + 240) for start in range(0, 2400, 240)]
    stages = [[model.add_machine(shifts) for _ in range(3)] for _ in range(4)]
    crew = model.add_renewable(9)
    for _ in range(50):
        steps = [[([e, crew], rng.randint(20, 70), [0, 1]) for e in stage] for stage in stages]
        add_route(model, model.add_job(), steps, allow_breaks=True)
    return model


def project(rng):
    """120 tasks of 3 modes, on 3 renewable resources and a budget."""
    model = pj.Model()
    resources = [*(model.add_renewable(20) for _ in range(3)), model.add_consumable(560)]
    tasks = [model.add_task() for _ in range(120)]
    for index, task in enumerate(tasks):
        durations, costs = (sorted(rng.sample(range(1, 11), 3)) for _ in range(2))
        for duration, cost in zip(durations, reversed(costs), strict=True):
            demands = [rng.randint(0, cost) for _ in range(3)]
            model.add_mode(task, resources, duration, [*demands, cost])
        for other in rng.sample(tasks[:index], min(index, 2)):
            model.add_end_before_start(other, task)
    return model


def permutation(rng):
    """A permutation flow shop: 40 jobs on 8 machines, with the total flow time."""
    model = pj.Model()
    machines = [model.add_machine() for _ in range(8)]
    for _ in range(40):
        add_route(model, model.add_job(), [[(each, rng.randint(1, 99))] for each in machines])
    for one, other in itertools.pairwise(machines):
        model.add_same_sequence(one, other)
    model.set_objective(weight_total_flow_time=1)
    return model


MODELS = {each.__name__: each for each in (setups, breaks, project, permutation)}


def objective(solver, data, seconds, workers):
    result = solver(data, time_limit=seconds, num_workers=workers)
    return result.best.objective if result.best.tasks else None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", metavar="MODEL", help=", ".join(MODELS))
    parser.add_argument("--seconds", type=float, default=8)
    options = parser.parse_args()
    if unknown := set(options.models) - set(MODELS):
        parser.error(f"there is no model {unknown.pop()!r}")
    table = Table("Model", "Tasks", "Ours", "OR-Tools, 2", "OR-Tools, 8")
    for name in options.models or MODELS:
        data = MODELS[name](random.Random(1)).data()
        calls = [
            functools.partial(objective, solver, data, options.seconds, workers)
            for solver, workers in [(solve, 2), (pj.solve, 2), (pj.solve, 8)]
        ]
        table.row(name, data.num_tasks, *(isolated(call)[0] for call in calls))


if __name__ == "__main__":
    main()
