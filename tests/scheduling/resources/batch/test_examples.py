import runpy

import pytest

from cpkernel.loading.loader import Loader
from scheduling.resources.batch.posting import RULES
from search import Status, solve
from search.goals import build_batches
from tests.conftest import ROOT
from tests.support import prove_under_guard

generate = runpy.run_path(str(ROOT / "benchmarks" / "harness" / "ovens.py"))["generate"]


@pytest.mark.slow
def test_the_shop_with_two_ovens_is_solved():
    names = runpy.run_path(str(ROOT / "examples" / "ovens.py"))
    result = names["result"]
    assert (result.status, result.objective) == (Status.OPTIMAL, 39)
    lots = [lot for oven in names["ovens"] for lot in result.solution[oven]]
    assert sorted(each.name for lot in lots for each in lot.activities) == sorted(names["PARTS"])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_learning_and_the_goal_agree_on_generated_problems(seed):
    oven = generate(20, 25, seed)
    assert oven == generate(20, 25, seed)
    results = []
    for goal, rules in ((None, None), (None, list(RULES)), (build_batches(), None)):
        model = oven.model(rules)
        model.minimize(model.makespan())
        results.append(solve(model, goal, workers=1))
        assert prove_under_guard(model, results[-1].solution).costs[0] == results[-1].objective
    assert {(each.status, each.objective) for each in results} == {
        (Status.OPTIMAL, results[0].objective)
    }


@pytest.mark.slow
def test_a_large_oven_gets_order_flags_only_if_its_windows_are_narrow():
    assert not Loader(generate(400, 10**5, 0).model(), learning=True).choices
    model = generate(400, 20, 0).model()
    assert 0 < len(Loader(model, learning=True).choices) < 10_000
    assert solve(model, workers=1).status is Status.OPTIMAL
