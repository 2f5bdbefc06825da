"""Random expression trees against Python's own arithmetic."""

import pickle

from hypothesis import given, settings

from cpkernel import Failure
from cpkernel.testing import brute_force, check_propagation
from search import Status, solutions, solve
from tests.cpkernel.expressions.trees import Trees, random_trees
from tests.support import assert_solved_like_brute_force, randoms


@given(randoms)
def test_the_checker_accepts_what_python_does(random):
    trees = random_trees(random)
    model = pickle.loads(pickle.dumps(trees.model))
    assert [each.values for each in brute_force(model)] == trees.accepted()


@settings(max_examples=3 * settings().max_examples)
@given(randoms)
def test_enumeration_gives_what_python_accepts(random):
    trees = random_trees(random)
    assert sorted(each.values for each in solutions(trees.model)) == trees.accepted()


@given(randoms)
def test_conditions_added_to_a_store_decide_like_python_and_go_with_their_level(random):
    trees = Trees(random)
    store, variables = trees.model.propagate(), trees.model.variables
    for _ in range(3):
        condition, twin = trees.draw("b", 3)
        trees.tests = [twin]
        values = tuple(random.randint(each.low, each.high) for each in variables)
        store.push()
        try:
            store.add(condition)
            store.push()
            try:
                for variable, value in zip(variables, values, strict=True):
                    store.set_value(variable, value)
                store.propagate()
            finally:
                store.pop()
        except Failure:
            assert values not in trees.accepted()
        else:
            assert values in trees.accepted()
        store.pop()
        assert all((store.min(x), store.max(x)) == (x.low, x.high) for x in variables)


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
