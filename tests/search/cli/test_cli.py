import io
import json
import os
import signal
import subprocess
import sys

import pytest

from scheduling.formats import generate_taillard
from search import cli
from search.cli import commands
from tests.conftest import ROOT
from tests.scheduling.formats.samples import SAMPLES


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *arguments):
        (tmp_path / "in.txt").write_text(text)
        status = cli.main(["solve", str(tmp_path / "in.txt"), *arguments])
        return status, *capsys.readouterr()

    return run


def start(*arguments, **streams):
    command = [sys.executable, "-W", "ignore", "-m", "search", "solve", *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, text=True, stderr=subprocess.PIPE, **streams)


def test_json_is_one_object_with_the_operations_in_file_order(run):
    status, out, err = run("1 2\n2 2 2 5 1 3 1 2 4\n", "--json", "--workers=1", "--seed=3")
    report = json.loads(out)
    assert status == 0
    assert report.pop("seconds") >= 0
    assert report == {
        "version": 1,
        "status": "optimal",
        "objective": 7,
        "bound": 7,
        "format": "flexible",
        "activities": [
            {"name": "J1.1", "start": 0, "end": 3, "mode": 1},
            {"name": "J1.2", "start": 3, "end": 7, "mode": 0},
        ],
    }
    assert "objective 7" in err


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_every_format_is_solved(run, sample):
    report = json.loads(run(sample.text, "--json", "--format", sample.format)[1])
    assert (report["status"], report["objective"]) == ("optimal", sample.optimum)
    assert report["format"] == sample.format


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_the_detected_format_is_told(run, sample):
    _, out, err = run(sample.text, "--json")
    assert json.loads(out)["format"] == sample.format
    assert f"format detected: {sample.format}" in err


def test_a_terminal_is_told_the_format_before_the_search(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert run(SAMPLES["jobshop"].text)[2].startswith("format detected: jobshop\n")


def test_a_bare_square_matrix_is_an_open_shop_with_a_word_about_flow_shops(run):
    text = "2 2\n15 11\n13 17\n"
    _, out, err = run(text, "--json")
    assert "format detected: openshop; it also fits --format flowshop" in err.splitlines()
    assert json.loads(out)["objective"] == 30
    assert json.loads(run(text, "--json", "--format", "flowshop")[1])["objective"] == 41


def test_a_permutation_is_solved_and_checked_as_one(run, tmp_path, capsys):
    text = "2 4\n1 4\n4 1\n4 1\n1 4\n"
    check = ["check", str(tmp_path / "in.txt"), str(tmp_path / "plan.json"), "--permutation"]
    for options, makespan, verdict in [([], 12, "in the same order"), (check[-1:], 14, "valid: m")]:
        out = run(text, "--json", *options)[1]
        assert json.loads(out)["objective"] == makespan
        (tmp_path / "plan.json").write_text(out)
        assert cli.main(check) == (0 if options else 1)
        assert verdict in capsys.readouterr().out


def test_dummies_are_listed(run):
    report = json.loads(run(SAMPLES["rcpsp-max"].text, "--json")[1])
    assert [each["name"] for each in report["activities"]] == ["A0", "A1", "A2", "A3"]


def test_plain_output_is_the_schedule_and_then_the_verdict(run):
    assert run("1 2\n0 3 1 10\n")[1].splitlines()[:-1] == [
        "activity  start  end  mode",
        "J1.1          0    3     0",
        "J1.2          3   13     0",
        "",
        "status    optimal",
        "makespan  13",
        "bound     13",
    ]


def test_an_infeasible_file_is_a_solve_that_ran(run):
    status, out, _ = run("1 1\n0 9 0 5 0\n", "--json")
    report = json.loads(out)
    assert (status, report["status"], report["activities"]) == (0, "infeasible", [])
    assert report["objective"] is report["bound"] is None


def test_options_reach_the_solver(run, monkeypatch):
    calls, solve = [], commands.solve
    monkeypatch.setattr(commands, "solve", lambda m, **options: calls.append(options) or solve(m))
    run("1 1\n0 9\n", "--time-limit", "500", "--workers", "3", "--seed", "7")
    [options] = calls
    assert (options["workers"], options["seed"]) == (3, 7)
    assert 400 < options["time_limit"] <= 500


def test_standard_input_and_the_choice_of_an_instance(monkeypatch, capsys):
    data = "1 1\n0 9\n1 1\n0 4\n".encode("utf-16")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert cli.main(["solve", "-", "--instance", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == 4


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("1 1\n0 2.7\n", [], "in.txt:2: a duration is '2.7'"),
        ("1 2\n1 1 2 4\n", [], "pass --format"),
        (f"1 2\n0 {2**42} 1 {2**42}\n", [], "in.txt: no schedule ends by"),
        ("1 1\n0 2\n", ["--format", "sweatshop"], "--format"),
        ("1 1\n0 2\n", ["--time-limit", "nan"], "0 or more seconds"),
        ("1 1\n0 2\n", ["--time-limit", "-1"], "0 or more seconds"),
        ("2 2\n15 11\n13 17\n", ["--permutation"], "pass --format flowshop"),
        (SAMPLES["jobshop"].text, ["--permutation"], "needs a flow shop"),
        (SAMPLES["psplib"].text, ["--permutation"], "--permutation is for shops"),
        (SAMPLES["flowshop"].text, ["--permutation", "--preemptive"], "cannot be preemptive"),
        ("1 1\n0 2\n", ["--workers", "0"], "--workers"),
        ("1 1\n0 2\n", ["--seed", "9" * 30], "the seed"),
        ("1 1\n0 2\n", ["--sede\n1"], "unrecognized"),
    ],
)
def test_unusable_input_gets_one_line_and_status_2(run, text, arguments, message):
    status, out, err = run(text, *arguments)
    assert (status, out) == (2, "")
    [line] = err.splitlines()
    assert message in line


def test_a_missing_file_a_folder_or_no_command_gets_one_line(tmp_path, capsys):
    for arguments in (["solve", str(tmp_path / "none")], ["solve", str(tmp_path)], ["solve"], []):
        assert cli.main(arguments) == 2
        assert len(capsys.readouterr().err.splitlines()) == 1


def test_ctrl_c_before_the_search_leaves_no_traceback(run, monkeypatch):
    monkeypatch.setattr(commands, "read_file", lambda *_, **__: signal.default_int_handler(2, None))
    assert run("1 1\n0 2\n") == (130, "", "interrupted\n")


@pytest.mark.slow
def test_ctrl_c_in_the_search_prints_the_best_schedule(tmp_path):
    jobs = generate_taillard(20, 20, 1, 2).jobs
    rows = (" ".join("{} {}".format(*each.modes[0]) for each in job.operations) for job in jobs)
    (tmp_path / "in.txt").write_text("\n".join(["20 20", *rows]))
    with start(tmp_path / "in.txt", "--json", "--time-limit=60", stdout=subprocess.PIPE) as process:
        assert any("objective -" not in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    report = json.loads(out)
    assert (process.returncode, report["status"], len(report["activities"])) == (0, "feasible", 400)
    assert "Traceback" not in err


def test_a_closed_pipe_is_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    with start("-", stdin=subprocess.PIPE, stdout=writer) as process:
        os.close(writer)
        _, err = process.communicate("1 1\n0 2\n")
    assert process.returncode == 0
    assert "Error" not in err
