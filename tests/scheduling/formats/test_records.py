"""Records that a user has made, rather than a reader."""

import pytest

from cpkernel import ModelError
from scheduling.formats import (
    Job,
    Mode,
    MultiProject,
    Operation,
    Project,
    Shop,
    Task,
    generate_taillard,
)
from search import solve

MODE = Mode(2, [1])


@pytest.mark.parametrize(
    ("record", "message"),
    [
        (Project([1], [Task([])]), "'A1' has no mode"),
        (Project([1, 1], [Task([MODE])]), "'A1' needs 2 demands and 0 costs"),
        (Project([1], [Task([MODE])], budgets=[5]), "'A1' needs 1 demands and 1 costs"),
        (Project([1], [Task([MODE], [1])]), "'A1' names task 1"),
        (Project([1], [Task([MODE], [-1]), Task([MODE])]), "'A1' names task -1"),
        (Project([1], [Task([MODE], lags=[(2, 0)])]), "'A1' names task 2"),
        (Project([], [], anchored=True), "anchored project needs a task"),
        (MultiProject([1], [Task([MODE])], sizes=[2], releases=[0]), "each task a project"),
        (MultiProject([1], [Task([])], sizes=[1], releases=[0]), "'A1:1' has no mode"),
        (Shop(1, [Job([Operation([])])]), "'J1.1' has no mode"),
        (Shop(1, [Job([Operation([])])], ordered=False), "'J1.1' has no mode"),
        (Shop(1, [Job([Operation([(0, 3), (0, 5)])])]), "'J1.1' lists a machine twice"),
    ],
)
def test_a_wrong_record_is_refused(record, message):
    with pytest.raises(ModelError, match=message):
        record.build()


@pytest.mark.parametrize(
    "arguments", [(2.5, 2, 1, 1), (2, -1, 1, 1), (2, 2, "1", 1), (2, 2, 1, 0.5)], ids=str
)
def test_taillards_generator_takes_whole_numbers(arguments):
    with pytest.raises(ModelError):
        generate_taillard(*arguments)


def test_only_an_operation_has_a_mode():
    instance = Shop(1, [Job([Operation([(0, 3)])])]).build()
    extra = instance.model.activity(1, name="extra")
    with pytest.raises(ModelError, match="'extra' is not an operation"):
        instance.mode(extra, solve(instance.model, workers=1).solution)
