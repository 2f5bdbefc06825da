"""The lattice of task intervals, after Torres, Lopez and Esquirol."""

from hypothesis import given

from cpkernel.loading.loader import Loader
from scheduling.filtering.tasks import Tasks
from scheduling.resources.orders import Orders
from scheduling.resources.unary.task_intervals import AROUND, EARLIER, INSIDE, LATER, Lattice
from tests.scheduling.resources.unary.formulas import (
    est,
    lct,
    model_of,
    numbered,
    random_tasks,
    read_tasks,
    subsets,
    work,
)
from tests.support import randoms

# Figure 1. The text gives the orders X and Y, their ties, and the window [1, 16] of BCD.
EXAMPLE = numbered([(0, 18, 2), (1, 9, 3), (1, 16, 4), (8, 16, 2), (6, 20, 3)])


def lattice_of(tasks):
    """With the numbers of the tasks in each node, and last in the empty set."""
    loader = Loader(model_of(tasks, []))
    intervals = [each.interval(loader) for each in loader.model.activities]
    lattice = Lattice(loader.engine, Tasks(loader.trail, intervals))
    lattice.build()
    nodes = range(lattice.size.size)
    sets = [frozenset(k for k in range(len(tasks)) if lattice.contains(n, k)) for n in nodes]
    return lattice, [*sets, frozenset()]


def test_the_papers_example_has_its_seven_intervals_and_their_diagram():
    lattice, sets = lattice_of(EXAMPLE)
    names = ["".join("ABCDE"[task] for task in sorted(each)) for each in sets]
    sons = zip(names, lattice.left.tolist(), lattice.right.tolist(), strict=False)
    assert {name: (names[left], names[right]) for name, left, right in sons} == {
        "ABCDE": ("BCDE", "ABCD"),
        "BCDE": ("DE", "BCD"),
        "ABCD": ("BCD", "BCD"),
        "BCD": ("D", "B"),
        "DE": ("D", "D"),
        "B": ("", ""),
        "D": ("", ""),
    }


def test_the_papers_example_is_partitioned_for_task_c():
    lattice, sets = lattice_of(EXAMPLE)
    areas = {each: lattice.area(node, 2) for node, each in enumerate(sets[:-1])}
    assert {each for each, area in areas.items() if area == INSIDE} == {s for s in sets if 2 in s}
    assert [areas[frozenset(each)] for each in ({3, 4}, {3}, {1})] == [EARLIER, EARLIER, LATER]
    assert lattice.area(sets.index({3}), 0) == AROUND


@given(randoms)
def test_the_nodes_are_the_task_intervals_once_each_from_the_largest_down(random):
    tasks = random_tasks(random, most=7)
    present = [each for each in tasks if each.present]
    expected = {
        frozenset(each.number for each in s): (est(s), lct(s), work(s), len(s))
        for s in subsets(present)
        if all(k in s for k in present if k.est >= est(s) and k.lct <= lct(s))
    }
    lattice, sets = lattice_of(tasks)
    columns = [each.tolist() for each in (lattice.est, lattice.lct, lattice.work, lattice.size)]
    assert dict(zip(sets, zip(*columns, strict=True), strict=False)) == expected
    assert len(sets) == len(expected) + 1
    assert columns[3] == sorted(columns[3], reverse=True)
    for node, own in enumerate(sets[:-1]):
        first, last = columns[0][node], columns[1][node]
        assert sets[lattice.left.tolist()[node]] == {k for k in own if tasks[k].est > first}
        assert sets[lattice.right.tolist()[node]] == {k for k in own if tasks[k].lct < last}


def test_rule_3_orders_the_task_delays_it_and_hurries_the_set():
    tasks = numbered([(0, 10, 4), (0, 10, 4), (0, 12, 3)])
    loader = Loader(model_of(tasks, ["ordering-lattice"]))
    assert loader.engine.propagate()
    *others, last = loader.model.activities
    assert all(loader.trail.holds(loader.shared(Orders).before(each, last)) for each in others)
    assert [each[:2] for each in read_tasks(loader, tasks)] == [(0, 9), (0, 9), (8, 12)]
