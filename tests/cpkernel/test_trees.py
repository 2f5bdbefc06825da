"""Random expression trees against Python's own arithmetic."""

import pickle

from hypothesis import given, settings

from cpkernel.testing import brute_force, check_propagation
from search import Status, solve
from tests.cpkernel.trees import random_trees
from tests.support import assert_solved_like_brute_force, randoms


@given(randoms)
def test_the_checker_accepts_what_python_does(random):
    trees = random_trees(random)
    model = pickle.loads(pickle.dumps(trees.model))
    assert [each.values for each in brute_force(model)] == trees.accepted()


@given(randoms)
def test_trees_pass_the_kit(random):
    check_propagation(random_trees(random).model, seed=random.getrandbits(30), dives=3)


@settings(max_examples=2 * settings().max_examples)
@given(randoms)
def test_any_expression_can_be_optimised_lexicographically(random):
    trees = random_trees(random)
    objectives = [trees.draw(random.choice("iiib"), 3) for _ in range(random.randint(1, 2))]
    optimise, best = random.choice([(trees.model.minimize, min), (trees.model.maximize, max)])
    optimise(*(expression for expression, _ in objectives))
    trees.tests += [lambda values, twin=twin: twin(values) is not None for _, twin in objectives]
    scores = [tuple(twin(values) for _, twin in objectives) for values in trees.accepted()]
    result = solve(trees.model, workers=1)
    assert result.status is (Status.OPTIMAL if scores else Status.INFEASIBLE)
    assert result.objectives == best(scores, default=())
    assert_solved_like_brute_force(trees.model, random.getrandbits(30))
