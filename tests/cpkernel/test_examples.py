import runpy

from cpkernel.testing import brute_force
from tests.conftest import ROOT

EXAMPLES = ROOT / "examples"


def run(name, capsys):
    names = runpy.run_path(str(EXAMPLES / name), run_name="__main__")
    return names, capsys.readouterr().out.splitlines()


def test_queens(capsys):
    _, (count, *board) = run("queens.py", capsys)
    assert count.startswith("92 ways")
    columns = [row.split().index("Q") for row in board]
    for slope in (-1, 0, 1):
        assert len({column + slope * row for row, column in enumerate(columns)}) == 20


def test_the_custom_propagator_gives_the_best_schedule(capsys):
    names, lines = run("custom_propagator.py", capsys)
    model = names["model"]
    assert lines[0] == f"optimal {min(each[model.costs[0]] for each in brute_force(model))}"


def test_the_kit_catches_the_task_interval_rule(capsys):
    _, (wide, narrow, verdict) = run("task_intervals.py", capsys)
    assert (wide[-4:], narrow[-4:]) == ("at 9", "at 8")
    assert verdict.startswith(("monotonicity: given", "order: given"))
