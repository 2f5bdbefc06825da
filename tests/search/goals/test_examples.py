import runpy

from search import Status, solve
from tests.conftest import ROOT

EXAMPLES = ROOT / "examples"


def test_the_bridge_takes_104_days_by_both_searches():
    names = runpy.run_path(str(EXAMPLES / "bridge.py"), run_name="__main__")
    for result in (names["by_goal"], names["automatic"]):
        assert (result.status, result.objective) == (Status.OPTIMAL, 104)


def test_the_custom_goal_proves_the_optimum():
    names = runpy.run_path(str(EXAMPLES / "custom_goal.py"), run_name="__main__")
    assert names["result"].status is Status.OPTIMAL
    assert names["result"].objective == solve(names["model"], workers=1).objective
