import pickle
import runpy

import pytest

from cpkernel import Failure, ModelError, Solution
from scheduling import Calendar, Interruptions, Model
from scheduling.formats import read
from search import Status, destructive_bound, shave, solutions, solve
from search.goals import optimize, rank_ends
from tests.conftest import ROOT
from tests.scheduling.refusals import assert_refused

EXAMPLES = ROOT / "examples"


def pieces_of(example):
    found = runpy.run_path(str(EXAMPLES / f"{example}.py"))
    return {
        each.name: found["solution"][each].pieces
        for each in found.get("activities") or found["dues"]
    }


def test_mcnaughtons_algorithm_gives_the_printed_pieces():
    assert pieces_of("mcnaughton") == {
        "A1": [(0, 10)],
        "A2": [(0, 4), (10, 14)],
        "A3": [(4, 8)],
        "A4": [(0, 14)],
        "A5": [(8, 9)],
    }


def test_shortest_processing_time_gives_the_printed_pieces():
    assert pieces_of("shortest_processing_time") == {
        "A1": [(0, 1), (23, 32)],
        "A2": [(15, 23)],
        "A3": [(6, 9)],
        "A4": [(9, 11)],
        "A5": [(5, 6)],
        "A6": [(1, 5), (11, 15)],
    }


def test_jacksons_schedule_runs_the_earliest_due_date():
    assert pieces_of("jackson") == {
        "A": [(8, 9), (13, 18)],
        "B": [(0, 8)],
        "C": [(9, 13)],
        "D": [(18, 20), (36, 39)],
        "E": [(20, 21), (29, 36)],
        "F": [(21, 29)],
    }


def test_the_shop_with_shifts_ends_after_the_long_weekend():
    result = runpy.run_path(str(EXAMPLES / "shifts.py"))["result"]
    assert (result.status, result.objective) == (Status.OPTIMAL, 7 * 24 + 21)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), [("abz6", 924), ("la20", 871), ("ft10", 900)])
def test_preemptive_job_shops_have_the_papers_optima(instances, name, optimum):
    model = read(instances / "jobshop" / f"{name}.txt").build(preemptive=True).model
    result = solve(pickle.loads(pickle.dumps(model)), workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum)


@pytest.mark.slow
def test_ranking_ends_proves_what_learning_does(instances):
    model = read(instances / "jobshop" / "ft06.txt").build(preemptive=True).model
    for goal in (None, optimize(rank_ends(), "dichotomy")):
        result = solve(model, goal, workers=1)
        assert (result.status, result.objective) == (Status.OPTIMAL, 54)


def test_the_size_of_a_model_does_not_follow_its_times():
    def size(scale):
        m = Model()
        machine, crew = m.unary(), m.cumulative(2)
        for resource in (machine, crew):
            m.activity(20 * scale, interruptible=True).requires(resource)
        return len(m.variables)

    assert size(1) == size(10**9) == 2 + 2 + 4 * 8


def test_a_flexible_activity_has_the_pieces_of_its_option():
    m = Model()
    one, other = m.unary(), m.unary()
    m.activity(2, release=1, deadline=3).requires(one)
    m.activity(9).requires(other)
    work = m.flexible_activity({one: 4, other: 2}, interruptible=True, deadline=9)
    m.minimize(m.makespan(), work.end)
    solution = solve(m, workers=1).solution
    assert (solution[work].pieces, solution[work.duration]) == ([(0, 1), (3, 6)], 4)
    assert solution[one][0] is work.options[one]


def test_a_machine_lists_whole_activities_and_every_activity_has_pieces():
    m = Model()
    machine = m.unary()
    split = m.activity(4, interruptible=Interruptions(count=1, piece=2, length=3))
    plain, gone, instant = m.activity(3), m.activity(9, optional=True, deadline=1), m.activity(0)
    split.requires(machine)
    plain.requires(machine)
    m.minimize(m.makespan())
    solution = solve(m, workers=1).solution
    assert solution[machine] == [split, plain]
    pieces = [solution[each].pieces for each in (split, plain, gone, instant)]
    assert pieces == [[(0, 2), (5, 7)], [(2, 5)], [], []]


def test_the_checker_rejects_windows_that_no_pieces_fill():
    m = Model()
    machine = m.unary()
    for _ in range(2):
        m.activity(3, interruptible=True).requires(machine)
    assert Solution(m, [0, 6, 1, 4])[m.activities[0]].pieces == [(0, 1), (4, 6)]
    for values in ([0, 5, 1, 4], [0, 6, 0, 5], [0, 6, 1, 6]):
        assert m.violation(values) is not None


def comb(count):
    """It has one schedule, in ten pieces."""
    m = Model(horizon=19)
    crew = m.cumulative({time: 1 - time % 2 for time in range(19)})
    work = m.activity(10, name="comb", interruptible=Interruptions(count=count))
    work.requires(crew)
    return m, work


def test_a_search_with_too_few_pieces_proves_nothing():
    m, work = comb((0, None))
    assert "'comb'" in m.incompleteness()
    assert solve(m, workers=1).status is Status.UNKNOWN
    assert m.propagate().min(work.end) == shave(m).min(work.end) == 19
    with pytest.raises(ModelError, match="there may be other solutions"):
        list(solutions(m))
    m.minimize(work.end)
    assert destructive_bound(m) == 19
    for goal in (None, rank_ends()):
        assert solve(m, goal, workers=1).status is Status.UNKNOWN


def test_a_stated_number_of_interruptions_makes_the_search_complete():
    m, work = comb((0, 9))
    assert m.incompleteness() is None
    assert [len(solution[work].pieces) for solution in solutions(m)] == [10]
    with pytest.raises(Failure):
        shave(comb((0, 8))[0])


def test_an_incomplete_search_is_optimal_only_at_a_true_bound():
    m = Model()
    crew = m.cumulative(3)
    for duration in (10, 8, 4, 14, 1):
        m.activity(duration, interruptible=True).requires(crew)
    m.minimize(m.makespan())
    result = solve(m, workers=1)
    assert m.incompleteness() is not None
    assert (result.status, result.objective, result.bound) == (Status.OPTIMAL, 14, 14)
    m.add(m.makespan() <= 13)
    assert solve(m, workers=1).status is Status.INFEASIBLE


def test_wrong_calls_are_refused_and_change_nothing():
    m = Model()
    work, waiting = m.activity(4, interruptible=True), m.activity(4, pausable=True)
    machine, painted = m.unary(), m.unary(setups={("a", "b"): 1})
    oven, power, crew = m.batch(2), m.energy(5, period=5), m.cumulative(1)
    odd = [m.unary(calendar=Calendar(shifts=[(0, 2)], period=p)) for p in (1_000_003, 1_000_033)]
    work.requires(machine)
    waiting.requires(odd[0])
    whole = m.flexible_activity({machine: 2, crew: 3}, pausable=True)
    option = m.activity(4, optional=True)
    for call, message in [
        (lambda: work.requires(machine, keep=True), "already requires"),
        (lambda: work.requires(painted), "keep=True"),
        (lambda: work.requires(odd[0], family=float("nan")), "NaN"),
        (lambda: work.requires(oven), "may pause"),
        (lambda: work.requires(crew, 2**55), "beyond the supported"),
        (lambda: waiting.requires(power), "may pause"),
        (lambda: waiting.requires(odd[1]), "cannot follow all of its calendars"),
        (lambda: work.runs_during(3, 3), "must take time"),
        (lambda: work.avoids(4, 2), "reversed"),
        (lambda: whole.requires(painted), "to the options"),
        (lambda: m.alternative(work, [option]), "to the options"),
        (lambda: m.activity((0, 3), pausable=True), "optional instead"),
        (lambda: m.activity(3, pausable=True, interruptible=True), "not both"),
        (lambda: m.activity(3, interruptible=2), "True, False or an Interruptions"),
        (lambda: m.activity(3, interruptible=option.present), "True, False or an Interruptions"),
        (lambda: m.activity(3, interruptible=10**5000), "True, False or an Interruptions"),
        (lambda: m.activity(3, calendar=10**5000), "must be a Calendar"),
        (lambda: m.activity(3, calendar=[(2, 4)]), "must be a Calendar"),
        (lambda: m.unary(calendar=5), "must be a Calendar"),
        (lambda: m.flexible_activity({crew: 2, painted: 3}, interruptible=True), "keep=True"),
        (lambda: Interruptions(piece=0), "must be able to reach 1"),
        (lambda: Interruptions(count=(2, 1)), "reversed"),
    ]:
        assert_refused(m, message, call)
