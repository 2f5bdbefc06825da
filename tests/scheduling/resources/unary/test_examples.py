import runpy

from search import Status
from tests.conftest import ROOT

EXAMPLES = ROOT / "examples"


def test_the_flexible_shop():
    result = runpy.run_path(str(EXAMPLES / "flexible_shop.py"))["result"]
    assert (result.status, result.objective) == (Status.OPTIMAL, 11)


def test_the_paint_line():
    found = runpy.run_path(str(EXAMPLES / "setups.py"))
    assert found["result"].objectives == (6, 5 + 7 + 11 + 17 + 22)
    order = [activity.name for activity in found["solution"][found["line"]]]
    assert order == ["doors", "rails", "panels", "frames", "sills"]
