import itertools
import random

import pytest

from cpkernel import ModelError
from scheduling.formats import FormatError, Job, Operation, Shop
from search import Status, solve
from tests.scheduling.formats.samples import SAMPLES, flow_shop, job, parse
from tests.scheduling.resources.unary.test_same_order import makespan_of

SQUARE = flow_shop([15, 13], [11, 17])
TALL = flow_shop([15, 11], [11, 15], [14, 13])
TWICE = flow_shop([15, 11], [11, 15], [14, 13], [12, 16])


@pytest.mark.parametrize(
    ("text", "record", "detected"),
    [
        ("2 2 873654221 41 40\n15 11\n13 17\n", SQUARE, True),
        ("2 2\nProcessing times:\n15 11\n13 17\n", SQUARE, True),
        ("2 2\n15 11\n13 17\n", SQUARE, False),
        ("2\n2\n15 13\n11 17\n", SQUARE, True),
        ("3 2\n15 11 14\n11 15 13\n", TALL, True),
        ("3 2\n15 11\n11 15\n14 13\n", TALL, False),
        ("3 2\n0 15 1 11\n0 11 1 15\n0 14 1 13\n", TALL, True),
        ("3 2\n1 15 2 11\n1 11 2 15\n1 14 2 13\n", TALL, True),
        ("4 2\n15 11 14 12\n11 15 13 16\n", TWICE, True),
        ("4 2\n15 11\n11 15\n14 13\n12 16\n", TWICE, False),
        ("4 2\n0 15 1 11\n0 11 1 15\n0 14 1 13\n0 12 1 16\n", TWICE, True),
    ],
)
def test_each_layout_gives_the_same_shop(text, record, detected):
    assert parse(text, "flowshop") == parse(text * 2, "flowshop", instance=2) == record
    assert parse(text) == record if detected else not parse(text).ordered


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (SAMPLES["jobshop"].text, 3, "job 2 of 2 does not visit the machines in order"),
        ("3 2\n15 11 14\n11 15\n", 3, "expected 3 numbers for machine 2 of 2, not 2"),
        ("3 2\n15 11 14\n", 2, "ends before machine 2 of 2"),
        ("3 2\n15 11 14\n11 -5 13\n", 3, "a duration must be at least 0"),
        ("3 2 1\n15 11 14\n11 15 13\n", 1, "expected the header 'jobs machines'"),
        ("2000 2000\n1 2\n", 1, "limit of 1,000,000 operations"),
    ],
)
def test_a_damaged_file_is_refused_at_its_line(text, line, cause):
    with pytest.raises(FormatError, match=cause) as refusal:
        parse(text, "flowshop")
    assert refusal.value.line == line


@pytest.mark.parametrize("times", [[1, 2, 9, 20], [0, 0, 1, 9]])
@pytest.mark.parametrize("seed", range(6))
def test_a_permutation_is_the_best_of_all_orders_of_the_jobs(times, seed):
    choose = random.Random(seed).choice
    rows = [[choose(times) for _ in range(4)] for _ in range(5)]
    result = solve(flow_shop(*rows).build(permutation=True).model, workers=1)
    best = min(map(makespan_of, itertools.permutations(rows)))
    assert (result.status, result.objective) == (Status.OPTIMAL, best)


@pytest.mark.parametrize(
    "shop",
    [
        Shop(2, SQUARE.jobs, ordered=False),
        Shop(2, [job((0, 1), (1, 1)), job((1, 1), (0, 1))]),
        Shop(2, [job((0, 1), (1, 1)), job((0, 1))]),
        Shop(2, [job((0, 1), (1, 1), (0, 1))] * 2),
        Shop(2, [Job([Operation([(0, 1), (1, 1)])])] * 2),
    ],
)
def test_only_a_flow_shop_has_a_permutation(shop):
    with pytest.raises(ModelError, match="needs a flow shop"):
        shop.build(permutation=True)
