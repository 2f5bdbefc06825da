"""The rules of Baptiste 1994, 4.2, on cliques of unranked activities."""

import itertools

import pytest
from hypothesis import given

from cpkernel.loading.loader import Loader
from scheduling.resources.orders import Orders
from tests.scheduling.resources.unary.formulas import (
    est,
    lct,
    mirrored,
    model_of,
    numbered,
    propagated,
    random_tasks,
    read_tasks,
    work,
)
from tests.support import randoms

CLIQUES = {
    "input-output": lambda tasks: [tasks],
    "input-output-tuples": lambda tasks: [
        *itertools.combinations(tasks, 3),
        *itertools.combinations(tasks, max(len(tasks) - 1, 0)),
    ],
}


def unranked(tasks, known):
    for i in tasks:
        rest = [j for j in tasks if j != i]
        pairs = [(i.number, j.number) for j in rest]
        if known.issuperset(pairs) or known.issuperset(pair[::-1] for pair in pairs):
            return unranked(rest, known)
    return tasks


def assert_nothing_to_deduce(clique, known):
    """By (4.2), (4.4) and (4.6), and the deductions 1 and 3 that follow them."""
    others = {k: [j for j in clique if j != k] for k in clique}
    inputs = [
        k
        for k in clique
        if lct(others[k]) - k.est >= work(clique)
        and not any((j.number, k.number) in known for j in clique)
    ]
    for k in set(clique).difference(inputs):
        assert k.est >= min(j.ect for j in inputs)
        if lct(others[k]) - est(others[k]) < work(clique):
            assert k.est >= est(others[k]) + work(others[k])
            assert all((j.number, k.number) in known for j in others[k])


@pytest.mark.parametrize("name", CLIQUES)
@given(random=randoms)
def test_no_clique_of_the_unranked_has_more_to_deduce(name, random):
    tasks = random_tasks(random, most=7)
    loader = Loader(model_of(tasks, [name]))
    if loader.engine.propagate():
        flags = loader.shared(Orders).flags
        known = {(a.index, b.index) for (a, b), flag in flags.items() if loader.trail.holds(flag)}
        left = [each for each in read_tasks(loader, tasks) if each and each.present and each.p]
        for side, pairs in (left, known), (mirrored(left), {pair[::-1] for pair in known}):
            for clique in CLIQUES[name](unranked(side, pairs)):
                if len(clique) > 1:
                    assert_nothing_to_deduce(clique, pairs)


def test_only_the_tuples_see_a_clique_beside_a_loose_activity():
    crowded = [(0, 10, 4), (0, 10, 4), (0, 30, 3)]
    for name, beside in [("input-output", 0), ("input-output-tuples", 8)]:
        for windows, expected in (crowded, 8), ([*crowded, (0, 40, 1)], beside):
            tasks = numbered(windows)
            assert propagated(model_of(tasks, [name]), tasks)[2].est == expected


def test_an_activity_that_is_ranked_leaves_the_clique():
    tasks = numbered([(20, 30, 4), (20, 30, 4), (20, 50, 3), (0, 2, 1)])
    assert propagated(model_of(tasks, ["input-output"]), tasks)[2].est == 28
