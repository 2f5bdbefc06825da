"""Searching a relaxation, which leaves out the pausable activities that nothing names."""

import random

import pytest

from scheduling import Calendar, Model, cost_over_time
from search import Status, explain, solve
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.timing.timing import Timing
from search.infeasibility.relaxation import is_droppable, relax
from search.runtime.run import Run
from tests.search.heuristics.mixed import mixed_model


def without_the_first_two(add):
    model = Model(horizon=20)
    model.activity(3, pausable=True, calendar=Calendar(closed=[(1, 2)]))
    model.activity(3, interruptible=True)
    machine = model.unary()
    last = [model.activity(2), model.activity(4)]
    kept = [each.requires(machine) for each in last] + add(model, *last)
    return relax(model, kept, lambda: None), last


def test_timing_moves_the_activities_that_come_after_those_left_out():
    part, (one, other) = without_the_first_two(
        lambda model, one, other: [model.add(one.start >= 1), one.precedes(other)]
    )
    run = Run(part)
    search = NeighbourhoodSearch(run, 0, 0)
    search.step()
    values = list(run.best)
    values[one.start.index], values[other.start.index] = 5, 10
    retimed = Timing(run.structure).retime(values, -1)
    assert (retimed[one.start.index], retimed[other.start.index]) == (1, 3)


def test_a_tariff_is_read_for_an_activity_that_comes_after_those_left_out():
    tariff = {0: 5, 10: 1}
    part, (_, other) = without_the_first_two(
        lambda model, one, other: [model.add(cost_over_time(other, tariff) <= 4)]
    )
    assert solve(part, workers=1).solution[other].start >= 10


@pytest.mark.parametrize("seed", range(20))
def test_neighbourhood_search_settles_a_relaxation_as_solve_does(seed):
    dice = random.Random(seed)
    model = mixed_model(dice)
    kept = [each for each in model.constraints if is_droppable(each) and dice.random() < 0.2]
    part = relax(model, kept, lambda: None)
    run = Run(part)
    search = NeighbourhoodSearch(run, 0, seed)
    while run.best is None and not search.finished:
        search.step()
    assert (run.best is None) == (solve(part, workers=1).solution is None)
    assert run.best is None or part.violation(run.best) is None


def test_an_interruptible_activity_can_be_a_family():
    model = Model(horizon=5)
    family = model.activity(1, interruptible=True)
    machine = model.unary(setups={(family, "x"): 4, ("x", family): 4})
    model.activity(1).requires(machine, family=family)
    model.activity(1).requires(machine, family="x")
    assert explain(model).status is Status.INFEASIBLE


def test_a_family_that_cannot_be_printed_is_explained():
    model = Model(horizon=1)
    machine = model.unary()
    for _ in range(2):
        model.activity(1).requires(machine, family=10**5000)
    assert "in family a value that is too long to print" in str(explain(model))
