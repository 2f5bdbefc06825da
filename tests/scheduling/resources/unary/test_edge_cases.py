"""Small models on unary resources, of kinds that have broken other solvers."""

import itertools

import pytest

from scheduling import Model
from search import Status, solutions, solve

VILIM = ["overload", "detectable-precedences", "not-first-not-last", "edge-finding"]


def least_makespan(model, **options):
    model.minimize(model.makespan())
    result = solve(model, **options)
    assert result.status is Status.OPTIMAL
    return result


@pytest.mark.slow
@pytest.mark.parametrize(
    ("horizon", "rules", "seed", "workers"),
    [
        (930, None, 0, 1),
        (930, VILIM, 1, 2),
        (1000, ["pairwise"], 2, 1),
        (1000, None, 3, 2),
        (None, [], 4, 1),
        (None, ["overload", "precedence-graph"], 5, 1),
    ],
)
def test_ft10_is_930_at_every_horizon_level_seed_and_worker_count(
    instances, horizon, rules, seed, workers
):
    lines = (instances / "jobshop" / "ft10.txt").read_text().splitlines()
    _, *jobs = ([*map(int, line.split())] for line in lines if line.strip() and line[0] != "#")
    model = Model(horizon=horizon)
    machines = [model.unary(rules=rules) for _ in range(10)]
    for job in jobs:
        steps = [model.activity(duration) for duration in job[1::2]]
        for step, machine in zip(steps, job[::2], strict=True):
            step.requires(machines[machine])
        for before, after in itertools.pairwise(steps):
            before.precedes(after)
    assert least_makespan(model, seed=seed, workers=workers).objective == 930


def test_an_optional_activity_that_cannot_fit_is_absent():
    model = Model()
    activity = model.activity(5, deadline=3, optional=True)
    activity.requires(model.unary())
    assert not solve(model).solution[activity].present


def test_an_absent_activity_counts_once():
    model = Model()
    activity = model.activity(2, deadline=4, optional=True)
    activity.requires(model.unary())
    starts = [solution[activity].start for solution in solutions(model)]
    assert sorted(starts, key=str) == [0, 1, 2, None]


def test_a_machine_with_setups_may_stay_unused():
    model = Model()
    first, second = (model.unary(setups={("a", "a"): 2}) for _ in range(2))
    activity = model.flexible_activity({first: 3, second: 5}, family="a")
    result = least_makespan(model)
    assert result.objective == 3
    assert (result.solution[first], result.solution[second]) == ([activity.options[first]], [])


def test_setups_apply_between_neighbours_only():
    model = Model()
    setups = dict.fromkeys(itertools.permutations("ABC", 2), 10) | {("A", "B"): 1, ("B", "C"): 1}
    machine = model.unary(setups=setups)
    for family in "CAB":
        model.activity(1, name=family).requires(machine, family=family)
    result = least_makespan(model)
    assert result.objective == 5
    assert [activity.name for activity in result.solution[machine]] == ["A", "B", "C"]


def test_an_initial_setup_applies_to_the_first_activity_only():
    model = Model()
    machine = model.unary(setups={("A", "B"): 2, ("B", "A"): 2}, initial_setups={"A": 1, "B": 20})
    for family in "AB":
        model.activity(3).requires(machine, family=family)
    assert least_makespan(model).objective == 9
