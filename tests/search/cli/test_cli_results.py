import io
import json
import sys
import types

import pytest

from search import cli
from search.cli import commands
from tests.scheduling.formats.samples import SAMPLES

SHOP = "2 2\n0 3 1 2\n0 2 1 4\n"
LATE = "2 2\n0 3 1 2 0 5 0\n0 2 1 1 0 4 0\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(command, text, *arguments):
        (tmp_path / "in.txt").write_text(text)
        return cli.main([command, "in.txt", *arguments]), *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_what_solve_prints_passes_the_check_and_can_start_a_solve(run, tmp_path, sample):
    format = f"--format={sample.format}"
    out = run("solve", sample.text, format, "--json")[1]
    (tmp_path / "plan.json").write_text(out, encoding="utf-16")  # as PowerShell redirects it
    best = json.loads(out)["objective"]
    assert run("check", sample.text, "plan.json", format) == (0, f"valid: makespan {best}\n", "")
    again = run("solve", sample.text, format, "--json", "--initial=plan.json", "--time-limit=0")
    assert json.loads(again[1])["objective"] == best


@pytest.mark.parametrize("name", ["jobshop", "flexible", "openshop"])
def test_a_preemptive_schedule_has_pieces_and_passes_the_check(run, tmp_path, name):
    sample = next(each for each in SAMPLES.values() if each.format == name)
    options = (f"--format={name}", "--preemptive")
    out = run("solve", sample.text, *options, "--json")[1]
    assert all("pieces" in each for each in json.loads(out)["activities"] if each["end"])
    (tmp_path / "plan.json").write_text(out)
    assert run("check", sample.text, "plan.json", *options)[0] == 0
    assert "pieces" in run("solve", sample.text, *options)[1]


def test_a_project_cannot_be_preemptive(run):
    sample = next(each for each in SAMPLES.values() if each.format == "psplib")
    assert run("solve", sample.text, "--preemptive")[0] == 2


def test_check_tells_an_invalid_schedule_from_an_unusable_file(run, tmp_path):
    plan = json.loads(run("solve", SHOP, "--json")[1])
    plan["activities"][0] |= {"start": 1, "end": 4}
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    status, out, _ = run("check", SHOP, "plan.json")
    assert status == 1
    assert out.endswith("see activity 'J1.1' from 1 to 4, activity 'J2.1' from 0 to 2\n")
    assert run("check", SHOP, "none.json") == (2, "", "none.json: No such file or directory\n")
    assert run("check", SHOP, "in.txt") == (2, "", "in.txt:1: it is not JSON: Extra data\n")


def test_a_name_that_the_output_cannot_encode_is_escaped(run, tmp_path, monkeypatch):
    (tmp_path / "旋.json").write_text('{"version": 1, "status": "unknown", "activities": []}')
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), "cp1252"))
    assert run("check", SHOP, "旋.json")[0] == 1
    assert written.getvalue().startswith(b"invalid: \\u65cb.json: it holds no solution")


def test_an_infeasible_file_is_offered_its_reason(run):
    assert "--explain" in run("solve", LATE)[2]
    assert "  activity 'J1.2' has the deadline 5\n" in run("solve", LATE, "--explain")[1]
    found = json.loads(run("solve", LATE, "--explain", "--json")[1])["explanation"]
    assert found["minimal"]
    assert "activity 'J2.1' requires unary resource 'M0'" in found["causes"]


def test_gantt_writes_a_picture_or_text(run, tmp_path):
    assert run("solve", SHOP, "--gantt", "plan.svg")[0] == 0
    assert ">J2.2</text>" in (tmp_path / "plan.svg").read_text()
    assert "M0 |[J2.1=" in run("solve", SHOP, "--gantt", "-")[1]
    _, out, err = run("solve", SHOP, "--gantt", "-", "--json")
    assert json.loads(out)["objective"] == 8
    assert "M0 |[J2.1=" in err
    assert "not written" in run("solve", LATE, "--gantt", "late.svg")[2]


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--gantt=a.jpg", "must end in .png or .svg"),
        ("--gantt=a.png", "pip install matplotlib"),
        ("--cluster=tcp://127.0.0.1:1", "pip install distributed"),
        ("--cluster=", "expected an address"),
        ("--gap=5", "a fraction from 0 to below 1"),
    ],
)
def test_unusable_options_get_one_line_before_any_solving(run, monkeypatch, option, message):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, out, err = run("solve", SHOP, option)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_scheduler_that_does_not_answer_gets_one_line(run, monkeypatch):
    def client(address, **options):
        raise OSError("Timed out\nafter 10 s")

    monkeypatch.setitem(sys.modules, "distributed", types.SimpleNamespace(Client=client))
    message = "nowhere: cannot connect to a Dask scheduler: Timed out after 10 s\n"
    assert run("solve", SHOP, "--cluster=nowhere") == (2, "", message)


def test_the_cluster_and_the_gap_reach_the_solver(run, monkeypatch):
    distributed = pytest.importorskip("distributed")
    seen, solve = [], commands.solve

    def spy(model, **options):
        seen.append((len(options["cluster"].nthreads()), options["gap"]))
        return solve(model, **options)

    monkeypatch.setattr(commands, "solve", spy)
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
        assert run("solve", SHOP, "--cluster", cluster.scheduler_address, "--gap=0.25")[0] == 0
    assert seen == [(1, 0.25)]
