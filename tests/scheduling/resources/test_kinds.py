"""Stocks, state resources and energy resources against brute force."""

import pickle
import runpy
from pathlib import Path

import pytest
from hypothesis import given, settings

from cpkernel.testing import check_propagation
from search import Status, solve
from tests.scheduling.kinds import (
    add_energy,
    add_state,
    add_stock,
    assert_derived_horizon_keeps_the_optimum,
    assert_enumerated_like_brute_force,
    small_model,
)
from tests.scheduling.models import add_objective
from tests.support import assert_solved_like_brute_force, randoms

KINDS = {
    "stock": [add_stock],
    "state": [add_state],
    "energy": [add_energy],
    "mixed": [add_energy, add_state, add_energy],
}
each_kind = pytest.mark.parametrize("adders", KINDS.values(), ids=KINDS)
fewer = settings(max_examples=settings().max_examples // 4)


@each_kind
@fewer
@given(randoms)
def test_small_models_pass_the_kit(adders, random):
    check_propagation(small_model(random, *adders), seed=random.getrandbits(30), dives=5)


@each_kind
@fewer
@given(randoms)
def test_small_models_are_enumerated_like_brute_force(adders, random):
    assert_enumerated_like_brute_force(small_model(random, *adders))


@each_kind
@fewer
@given(randoms)
def test_small_models_are_solved_like_brute_force(adders, random):
    model = small_model(random, *adders, count=4, horizon=5, longest=2)
    add_objective(model, random)
    assert_solved_like_brute_force(model, random.getrandbits(30))


@each_kind
@given(randoms)
def test_a_derived_horizon_keeps_the_optimum(adders, random):
    assert_derived_horizon_keeps_the_optimum(random, *adders)


@each_kind
@settings(max_examples=5)
@given(randoms)
def test_models_survive_pickling(adders, random):
    model = small_model(random, *adders)
    add_objective(model, random)
    copy = pickle.loads(pickle.dumps(model))
    assert solve(copy, workers=1).objective == solve(model, workers=1).objective


def test_the_plant_is_done_in_thirty_hours():
    result = runpy.run_path(Path(__file__).parents[3] / "examples" / "plant.py")["result"]
    assert (result.status, result.objective) == (Status.OPTIMAL, 30)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["stock", "state", "energy"])
@pytest.mark.parametrize("seed", range(3))
def test_times_multiplied_by_a_million_do_not_make_the_search_climb(kind, seed, monkeypatch):
    script = Path(__file__).parents[3] / "benchmarks" / "resource_kinds.py"
    monkeypatch.syspath_prepend(script.parent)
    project = runpy.run_path(script)["project"]
    coarse, fine = (solve(project(kind, 8, seed, unit), workers=1) for unit in (1, 10**6))
    assert fine.status is Status.OPTIMAL
    assert fine.statistics.failures < 10_000
    assert fine.objective <= 10**6 * coarse.objective
    # Only energy can gain from the times in between.
    assert kind == "energy" or fine.objective == 10**6 * coarse.objective
