import io
import itertools
import pickle
import re
import signal
import threading

import pytest

import cpkernel
from cpkernel import ModelError
from scheduling import Model
from search import Status, solve
from search.runtime.log import Log
from search.runtime.result import Progress
from tests.search.shops import endless_shop, job_shop


def test_the_callback_sees_each_improvement_and_the_history_keeps_them():
    model, seen = job_shop(5, 4), []
    result = solve(model, on_solution=seen.append)
    objectives = [each.objective for each in seen]
    assert objectives == sorted(set(objectives), reverse=True)
    assert all(each.solution[model.makespan()] == each.objective for each in seen)
    assert (objectives[-1], len(seen)) == (result.objective, result.statistics.solutions)
    assert {each.objective for each in result.history} - {None} == set(objectives)
    assert all(a.seconds <= b.seconds for a, b in itertools.pairwise(result.history))
    assert result.history[-1].gap == 0


def test_the_callback_can_end_the_solve():
    result = solve(endless_shop(), on_solution=lambda result: True)
    assert (result.status, result.statistics.solutions) == (Status.FEASIBLE, 1)


def test_an_error_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        solve(job_shop(3, 3), on_solution=lambda result: 1 / 0)


def test_with_no_time_nothing_is_claimed():
    result = solve(job_shop(6, 6), time_limit=0)
    assert result.status in (Status.UNKNOWN, Status.FEASIBLE)


@pytest.mark.slow
def test_a_limit_on_work_gives_the_same_run_every_time():
    def run(seed):
        result = solve(endless_shop(), work_limit=15_000_000, workers=1, seed=seed)
        assert result.status is Status.FEASIBLE
        return result.solution.values, result.statistics.work, result.statistics.failures

    assert run(1) == run(1) != run(2)


@pytest.mark.slow
def test_a_gap_ends_the_solve_and_the_bound_stays_true():
    result = solve(endless_shop(), gap=0.3, workers=1)
    assert result.status is Status.OPTIMAL
    assert 0.7 * result.objective <= result.bound < result.objective


def test_maximising_over_a_huge_range_takes_few_solutions():
    model = cpkernel.Model()
    x, y = model.int_var(0, 10**15), model.int_var(0, 10**15)
    model.add(2 * x + 3 * y <= 10**15)
    model.maximize(x + y)
    result = solve(model, work_limit=10**8)
    assert (result.status, result.objective, result.bound) == (Status.OPTIMAL, *[5 * 10**14] * 2)
    assert result.statistics.solutions < 500


def test_solving_leaves_the_model_as_it_was_and_a_pickled_one_solves_alike():
    model = job_shop(4, 4)
    sizes = len(model.variables), len(model.constraints)
    first, copy = solve(model), solve(pickle.loads(pickle.dumps(model)))
    assert (len(model.variables), len(model.constraints)) == sizes
    assert first.solution.values == solve(model).solution.values == copy.solution.values


def test_a_solution_that_breaks_a_constraint_is_never_returned():
    class Unenforced(cpkernel.Constraint):
        def check(self, values):
            return False

        def post(self, loader):
            pass

    model = cpkernel.Model()
    model.add(Unenforced())
    with pytest.raises(RuntimeError, match="Unenforced"):
        solve(model)


def test_running_out_of_time_units_is_not_called_infeasible():
    model = Model()
    model.activity(4 * 10**12).precedes(model.activity(4 * 10**12))
    with pytest.raises(ModelError, match="coarser time unit"):
        solve(model)


def test_a_solve_works_outside_the_main_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(solve(job_shop(3, 3))))
    thread.start()
    thread.join()
    assert results[0].status is Status.OPTIMAL


def test_a_second_interrupt_breaks_out_of_code_that_never_returns():
    def interrupt_twice(result):
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGINT)

    earlier = signal.getsignal(signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        solve(job_shop(3, 3), on_solution=interrupt_twice)
    assert signal.getsignal(signal.SIGINT) is earlier


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"work_limit": 1.5}, "work limit"),
        ({"gap": 5}, "gap"),
        ({"workers": 0}, "workers"),
        ({"seed": "a"}, "seed"),
        ({"cluster": "somewhere"}, "distributed.Client"),
        ({"on_solution": 3}, "on_solution"),
        ({"initial": [1]}, "initial solution"),
    ],
)
def test_a_bad_option_is_named(option, message):
    with pytest.raises(ModelError, match=message):
        solve(job_shop(2, 2), **option)


def test_the_log_is_plain_lines_unless_on_a_terminal(capsys):
    result = solve(job_shop(4, 4), log=True)
    out, err = capsys.readouterr()
    assert out == ""
    assert "\r" not in err
    best = result.objective
    assert re.search(rf"objective {best}  bound {best}  gap 0.00%  optimal\n$", err)


def test_the_log_tells_the_strategy_of_every_schedule():
    stream = io.StringIO()
    log = Log(stream)
    for objective, source in [(9, "dispatching"), (8, "tabu search"), (7, "tabu search"), (6, "x")]:
        log.show(Progress(0, objective, None), source)
    found = re.findall(r"objective (\d) .* found by (.*)", stream.getvalue())
    assert found == [("9", "dispatching"), ("8", "tabu search"), ("6", "x")]


def test_the_log_tells_what_takes_long():
    stream = io.StringIO()
    log = Log(stream)
    with log.during("reading the model"):
        for seconds in (0.1, 0.6, 0.7, 1.2):
            log.show(Progress(seconds, None, None))
    log.show(Progress(2, None, None))
    lines = [line.split() for line in stream.getvalue().splitlines()]
    assert [(line[0], line[-3]) for line in lines] == [("0.60", "reading"), ("1.20", "reading")]


def test_the_log_redraws_one_line_on_a_terminal():
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    log = Log(terminal)
    log.show(Progress(0, 200, None))
    log.show(Progress(0.01, 150, None))
    log.finish(Progress(1, 100, 90), "feasible")
    assert terminal.getvalue().split("\r")[1:] == [
        "   0.00 s  objective 200  bound -  gap -\x1b[K",
        "   1.00 s  objective 100  bound 90  gap 10.00%  feasible\x1b[K\n",
    ]
