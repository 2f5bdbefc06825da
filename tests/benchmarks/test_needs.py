import importlib
import time

import pytest

from search import Status, solve
from tests.conftest import ROOT


@pytest.mark.slow
@pytest.mark.parametrize(("name", "activities"), [("paint", 12), ("foundry", 8), ("kiln", 15)])
def test_all_models_of_a_small_plant_have_one_optimum(name, activities, monkeypatch):
    pytest.importorskip("ortools")
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    ours, theirs, cpsat = (
        importlib.import_module(f"harness.{each}")
        for each in ("needs", "needs_cpsat", "solving_cpsat")
    )
    generate, build = ours.PLANTS[name]
    plant = generate(activities, 1)
    result = solve(build(plant), workers=1)
    assert result.status is Status.OPTIMAL
    for encode in theirs.ENCODINGS[name]:
        outcome = cpsat.solve_built(encode(plant), time.monotonic(), 600, 1)
        assert (outcome.status, outcome.objective) == ("optimal", result.objective)
