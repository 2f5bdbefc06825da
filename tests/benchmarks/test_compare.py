import importlib.util
import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.scheduling.formats.samples import SAMPLES

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def harness(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return lambda name: importlib.import_module(f"harness.{name}")


@pytest.fixture
def row(harness):
    def outcome(status, seconds, objective=None, bound=None):
        fields = {"status": status, "seconds": seconds, "objective": objective, "bound": bound}
        return harness("outcome").Outcome(workers=1, **fields)

    def row(ours, *rivals, lower=90, upper=100):
        runs = {"ours": outcome(*ours), "rivals": [outcome(*each) for each in rivals]}
        return harness("report").Row(name="x", lower=lower, upper=upper, time_limit=10.0, **runs)

    return row


def compare(*arguments):
    command = [sys.executable, ROOT / "benchmarks" / "compare.py", *arguments]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def test_claims_that_cannot_both_hold_are_faults(row):
    assert not row(("optimal", 1, 95), ("feasible", 10, 120, 95), ("unknown", 10)).faults()
    assert not row(("infeasible", 1), lower=math.inf, upper=math.inf).faults()
    for faulty in (
        row(("optimal", 1, 101)),
        row(("feasible", 10, 89, 80)),
        row(("feasible", 10, 120, 101)),
        row(("infeasible", 1)),
        row(("feasible", 10, 95), lower=math.inf, upper=math.inf),
        row(("optimal", 1, 95), ("feasible", 10, 94), lower=None, upper=None),
        row(("crashed", 10)),
    ):
        assert faulty.faults()


def test_the_summary_counts_time_outs_at_the_limit_and_takes_the_better_rival(harness, row, capsys):
    rows = [
        row(("optimal", 0.5, 100), ("optimal", 9.0, 100), ("optimal", 4.0, 100)),
        row(("optimal", 5.0, 100), ("feasible", 10.4, 130), ("feasible", 10.9, 110)),
        row(("optimal", 0.4, 100), ("optimal", 0.2, 100)),
        row(("feasible", 10.1, 104), ("feasible", 10.2, 106)),
    ]
    harness("report").summarise(rows, over=1)
    out = " ".join(capsys.readouterr().out.split())
    assert "| Proved | 3 | 2 |" in out
    assert "| Better objective | 2 | 0 |" in out
    assert "| Total seconds | 15.9 | 24.2 |" in out
    assert "| Mean gap to best known, % | 1.00 | 4.00 |" in out
    assert f"all (4 instances): {8**0.25:.2f}×" in out
    assert "either proves (2 instances): 4.00×" in out


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_call_that_dies_or_hangs_is_reported(harness):
    measuring = harness("measuring")
    assert measuring.isolated(os.getppid)[0] == os.getpid()
    with pytest.raises(measuring.Crashed, match="without an answer"):
        measuring.isolated(lambda: os._exit(1))
    with pytest.raises(measuring.Crashed, match="no answer"):
        measuring.isolated(lambda: os.read(os.pipe()[0], 1), patience=0.05)


def test_every_suite_finds_its_instances(harness, instances):
    suites = harness("suites").SUITES.items()
    sizes = {name: len(harness("cases").find_cases(s.patterns, instances)) for name, s in suites}
    expected = {"classic": 10, "proofs": 32, "openshop": 140, "j30": 480, "large-project": 25}
    assert sizes.items() >= expected.items()
    assert all(sizes.values())


@pytest.mark.slow
def test_a_contradiction_fails_the_run_and_its_saved_rows(tmp_path):
    for name in ("good", "bad"):
        (tmp_path / f"{name}.txt").write_text(SAMPLES["jobshop"].text)
    (tmp_path / "bounds.csv").write_text("file,lower,upper\ngood.txt,50,50\nbad.txt,51,60\n")
    saved = tmp_path / "rows.jsonl"
    run = compare(tmp_path, "--instances", tmp_path, "--ours-only", "--out", saved)
    assert run.returncode == 1
    assert "bad: bounds.csv says at least 51, but cpkernel at most 50" in run.stdout
    assert compare("--summarise", saved).returncode == 1
    assert compare("--summarise", saved, "--only", "/good").returncode == 0


@pytest.mark.slow
def test_cpsat_models_have_the_same_optima_as_ours(tmp_path):
    if importlib.util.find_spec("ortools") is None:
        pytest.skip("ortools is not installed")
    for name, sample in SAMPLES.items():
        (tmp_path / f"{name}.txt").write_text(sample.text)
    saved = tmp_path / "rows.jsonl"
    run = compare(tmp_path, "setups-4x3-1", "tardiness-5x3-1", "--cpsat-workers=1", "--out", saved)
    assert run.returncode == 0
    rows = [json.loads(line) for line in saved.read_text().splitlines()]
    assert len(rows) == len(SAMPLES) + 2
    for row in rows:
        ours, [rival] = row["ours"], row["rivals"]
        assert ours["status"] == rival["status"] == "optimal"
        assert ours["objective"] == rival["objective"] > 0


def test_stops_are_added_to_the_plain_shop_of_the_same_name(harness):
    cases = harness("cases").find_cases(["shop-6x3-1", "stops-6x3-1"])
    plain, stopped = (case.load().record for case in cases)
    assert stopped.jobs[:6] == plain.jobs
    assert [job.deadline - job.release for job in stopped.jobs[6:]] == [60] * 3


def test_a_factory_is_solved_without_a_rival(tmp_path):
    saved = tmp_path / "rows.jsonl"
    run = compare("factory-4-1", "--time-limit=2", "--out", saved)
    [row] = map(json.loads, saved.read_text().splitlines())
    assert (run.returncode, row["rivals"]) == (0, [])
    assert row["ours"]["objective"] is not None


def test_the_plants_are_seeded_and_have_hundreds_of_activities(harness):
    for case in harness("cases").find_cases(harness("suites").SUITES["plants"].patterns):
        plant = case.load().record
        assert plant == case.load().record
        assert 200 <= 4 * len(plant.orders) <= len(plant.model().activities) <= 600


@pytest.mark.slow
def test_cpsat_has_the_same_optima_as_we_on_small_plants(tmp_path):
    if importlib.util.find_spec("ortools") is None:
        pytest.skip("ortools is not installed")
    names = ["ovens-5-1", "states-5-1", "energy-6-1", "pauses-4-1"]
    saved = tmp_path / "rows.jsonl"
    run = compare(*names, "--cpsat-workers=8", "--time-limit=100", "--out", saved)
    rows = [json.loads(line) for line in saved.read_text().splitlines()]
    assert (run.returncode, len(rows)) == (0, 4)
    for row in rows:
        ours, [rival] = row["ours"], row["rivals"]
        assert ours["status"] == rival["status"] == "optimal"
        assert ours["objective"] == rival["objective"]
