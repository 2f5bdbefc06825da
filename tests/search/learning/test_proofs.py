import random

import pytest

from scheduling.formats import generate_taillard, read
from search import Status, solve
from tests.search.shops import job_shop, plain_project, random_project, random_shop
from tests.support import prove_under_guard

MODELS = {
    "job shop": lambda seed: job_shop(7, 6, seed),
    "flexible shop": lambda seed: random_shop(random.Random(seed), 12, 3),
    "project": lambda seed: plain_project(seed, 18),
    "project with modes": lambda seed: random_project(random.Random(seed), 11),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", MODELS)
def test_no_pruning_and_no_learned_clause_cuts_off_a_known_optimum(kind):
    audited = 0
    for seed in range(6):
        model = MODELS[kind](seed)
        result = solve(model, workers=1)
        run = prove_under_guard(model, result.solution, seed)
        assert run.costs[0] == result.objective
        audited += run.audited
    assert audited > 20


@pytest.mark.slow
def test_ta01_is_proved_at_its_published_optimum():
    result = solve(generate_taillard(15, 15, 840612802, 398197754).build().model, workers=1)
    assert (result.status, result.objective, result.bound) == (Status.OPTIMAL, 1231, 1231)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "optimum"),
    [
        ("jobshop/ft06.txt", 55),
        ("jobshop/ft20.txt", 1165),
        ("jobshop/abz5.txt", 1234),
        ("jobshop/la19.txt", 842),
        ("jobshop/orb07.txt", 397),
        ("rcpsp/j30/j305_1.sm", 53),
        ("rcpsp/j30/j3021_1.sm", 84),
    ],
)
def test_published_optima_are_proved(instances, path, optimum):
    result = solve(read(instances / path).build().model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum)
