import dataclasses
import itertools
import math
import random
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import settings

from cpkernel import ModelError
from search.pyjobshop import solve
from search.pyjobshop.families import Families
from tests.conftest import ROOT

pj = pytest.importorskip("pyjobshop")

from tests.search.pyjobshop.models import random_data, reference  # noqa: E402


def disagreement(seed):
    """How our answer differs from that of OR-Tools, if it does."""
    data = random_data(seed)
    try:
        ours = solve(data, num_workers=1)
    except ModelError as error:
        return None if "can both have the duration 0" in str(error) else str(error)
    theirs = reference(data)
    if (ours.status, ours.objective) != (theirs.status, theirs.objective):
        return f"{ours.status} {ours.objective}, not {theirs.status} {theirs.objective}"
    if ours.best.tasks:
        if reference(data, ours.best).objective != ours.objective:
            return "OR-Tools does not accept the schedule at that cost"
        kept = solve(data, initial_solution=theirs.best, time_limit=0, num_workers=1)
        if kept.objective != theirs.objective:
            return "the initial solution was lost"
    return None


@pytest.mark.filterwarnings("error:no solution was found that agrees")
def test_random_models_get_the_optimum_of_or_tools_and_a_schedule_that_it_accepts():
    found = {seed: disagreement(seed) for seed in range(2 * settings().max_examples)}
    assert {seed: text for seed, text in found.items() if text} == {}


def shop(*durations, **options):
    model = pj.Model()
    machine = model.add_machine(**options)
    for duration in durations:
        model.add_mode(model.add_task(model.add_job(due_date=4)), machine, duration)
    return model


def test_the_result_is_pyjobshops_own_and_its_plots_take_it():
    from matplotlib.figure import Figure
    from pyjobshop.plot import plot_machine_gantt

    model = shop(3, 2)
    model.set_objective(weight_total_tardiness=2, weight_total_flow_time=1)
    result = solve(model)
    assert isinstance(result, pj.Result)
    assert result.status is pj.SolveStatus.OPTIMAL
    assert result.objective == result.lower_bound == result.best.objective == 9
    assert result.best.tasks == [pj.ScheduledTask(0, [0], 2, 5), pj.ScheduledTask(1, [0], 0, 2)]
    axes = Figure().subplots()
    plot_machine_gantt(result.best, model.data(), ax=axes)
    assert len(axes.patches) == 2


def test_idle_time_follows_the_processing_and_may_lie_in_a_break():
    model = pj.Model()
    task = model.add_task(latest_start=0, earliest_end=9, allow_idle=True, allow_breaks=True)
    model.add_mode(task, model.add_machine(breaks=[(1, 3), (7, 12)]), 3)
    assert solve(model).best.tasks == [pj.ScheduledTask(0, [0], 0, 9, idle=4, breaks=2)]


@pytest.mark.parametrize(
    "state",
    [
        lambda model, a, b: model.add_start_before_end(a[0], a[0], 9),
        lambda model, a, b: model.add_end_before_start(a[0], a[0]),
        lambda model, a, b: model.add_consecutive(a[1], a[1]),
        lambda model, a, b: model.add_different_resources(a[1], a[1]),
        lambda model, a, b: model.add_same_sequence(*model.resources),
        lambda model, a, b: model.add_same_sequence(*model.resources, a, b[::-1]),
        lambda model, a, b: model.add_same_sequence(*model.resources[:1] * 2, a, a[::-1]),
    ],
)
def test_constraints_on_one_task_and_defaults_mean_what_they_do_to_or_tools(state):
    model = pj.Model()
    machines, sides = [model.add_machine(), model.add_machine()], ([], [])
    for durations, release in zip(np.array([(1, 5), (4, 1)]), np.array([1, 0]), strict=True):
        job = model.add_job(weight=release + 1, release_date=release)
        for machine, side, duration in zip(machines, sides, durations, strict=True):
            side.append(model.add_task(job, allow_idle=True))
            model.add_mode(side[-1], machine, duration)
    model.set_objective(weight_total_flow_time=1)
    state(model, *sides)
    ours, theirs = solve(model, num_workers=1), reference(model.data())
    assert (ours.status, ours.objective) == (theirs.status, theirs.objective)


def test_without_a_schedule_the_result_is_empty_as_in_pyjobshop():
    model = shop(3, 2)
    model.add_start_at_start(*model.tasks)
    result = solve(model)
    assert (result.status, result.objective) == (pj.SolveStatus.INFEASIBLE, math.inf)
    assert (result.lower_bound, result.best.tasks) == (0, [])
    assert solve(shop(3, 2), initial_solution=result.best).objective == 5
    assert solve(shop(*range(1, 99)), time_limit=0).status is pj.SolveStatus.TIME_LIMIT


def test_a_model_with_no_tasks_or_no_weights_costs_nothing():
    idle = shop(3)
    idle.set_objective()
    for model in (pj.Model(), idle):
        result = solve(model, num_workers=0)
        assert (result.status, result.objective) == (pj.SolveStatus.OPTIMAL, 0)


@pytest.mark.parametrize("breaks", [[], [(5, pj.MAX_VALUE)]])
def test_heavy_weights_fit_even_if_a_machine_closes_for_good(breaks):
    model = shop(3, 2, breaks=breaks)
    model.set_objective(weight_total_tardiness=10**9)
    assert solve(model).objective == 10**9


def test_a_task_of_no_duration_can_wait_for_the_latest_time():
    assert solve(shop(0, breaks=[(0, pj.MAX_VALUE)])).objective == pj.MAX_VALUE


def test_names_may_be_numbers():
    model = shop(name=1)
    model.add_mode(model.add_task(name=7), model.resources[0], 2)
    assert solve(model).objective == 2


def test_progress_is_shown_only_if_asked_for(capfd):
    solve(shop(3, 2))
    assert "optimal" not in capfd.readouterr().err
    solve(shop(3, 2), display=True)
    assert "optimal" in capfd.readouterr().err


def test_what_cannot_be_expressed_is_refused_by_name():
    model = shop(0, 0)
    model.add_consecutive(*model.tasks)
    with pytest.raises(ModelError, match=r"consecutive is not supported .* tasks 0 and 1"):
        solve(model)
    later = dataclasses.make_dataclass("Task", [("preemptive", bool, False)], bases=(pj.Task,))
    data = shop(3).data()
    assert solve(data.replace(tasks=[later(0)])).objective == 3
    with pytest.raises(ModelError, match=r"Task\.preemptive is not supported"):
        solve(data.replace(tasks=[later(0, preemptive=True)]))


def test_wrong_arguments_are_named():
    data, other = shop(3, 2).data(), solve(shop(3)).best
    swapped = pj.Solution(data, solve(data).best.tasks[::-1])
    fractional = data.replace(jobs=[dataclasses.replace(each, weight=1.5) for each in data.jobs])
    for message, call in {
        "'solver' is not an option": lambda: solve(data, solver="ortools"),
        "neither a ProblemData nor a Model": lambda: solve("shop.txt"),
        "not a Solution": lambda: solve(data, initial_solution=[]),
        "has 1 tasks, not 2": lambda: solve(data, initial_solution=other),
        "mode 1 is not one of task 0": lambda: solve(data, initial_solution=swapped),
        "the weight of job 0 must be an integer": lambda: solve(fractional),
        "time limit": lambda: solve(data, time_limit=-1),
    }.items():
        with pytest.raises(ModelError, match=message):
            call()


def test_families_give_every_pair_its_setup_and_are_no_more_than_were_used():
    rng = random.Random(0)
    for _ in range(100):
        kinds = [rng.randrange(3) for _ in range(7)]
        matrix = [[rng.randrange(3) for _ in range(3)] for _ in range(3)]
        pairs = itertools.permutations(range(7), 2)
        times = {(a, b): matrix[kinds[a]][kinds[b]] for a, b in pairs}
        found = Families(range(7), times)
        assert {(a, b): found.setups.get((found.of[a], found.of[b]), 0) for a, b in times} == times
        assert len(set(found.of.values())) <= len(set(kinds))


def test_only_a_solve_imports_pyjobshop_and_says_how_to_get_it(monkeypatch):
    code = "import sys, search; search.pyjobshop.solve; assert 'pyjobshop' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)
    monkeypatch.setitem(sys.modules, "pyjobshop", None)
    with pytest.raises(ImportError, match="pip install pyjobshop"):
        solve(None)
