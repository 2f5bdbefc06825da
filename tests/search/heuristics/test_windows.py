import contextlib
from random import Random

import pytest
from hypothesis import given

from cpkernel import ModelError, Predicate, piecewise
from scheduling import Model, cost_over_time
from scheduling.resources.unary.setup_work import SetupLength
from search import solve
from search.heuristics.listing.listing import Listing
from search.heuristics.windows import merging
from search.heuristics.windows.methods import METHODS
from search.heuristics.windows.part import Cut
from search.heuristics.windows.search import WindowSearch
from search.runtime.change import Change, joined
from search.runtime.run import Run
from search.runtime.workers.news import News, Peer
from tests.fuzz.heuristics import CheckedRun
from tests.search.factories import factory
from tests.search.heuristics.mixed import mixed_model
from tests.search.shops import flow
from tests.support import randoms


def started(model, size, worker=0, seed=0, effort=2000):
    """A window search on the first schedule, if there is one."""
    run = CheckedRun(model)
    Listing(run).start()
    return run.best and WindowSearch(run, worker, 0, seed, size, effort)


def assert_parts_tell_the_truth(model, random):
    """Any solution of a part's model, good or bad, is one of the whole at the cost that it says."""
    search = started(model, 1, seed=random.randrange(99))
    for _ in range(4 if search else 0):
        merger, before = search.merger, search.run.best
        cut = search.cutter.cut(random.randint(1, 6))
        problem = cut and merger.pose(cut)
        if not (problem and problem.accepts(problem.read(before))):
            continue
        heads = [each.head for each in problem.part.stand_ins.values()]
        problem.model.minimize(sum(random.randint(-3, 3) * each.end_or(7) for each in heads))
        small = solve(problem.model, workers=1, work_limit=100_000).solution
        if small is None:
            continue
        values = Change((), problem.write(small.values)).applied_to(before)
        if all(each.check(values) for each in merger.links.unseen):
            assert model.violation(values) is None
            for whole, own in zip(
                model.costs, problem.costs * merger.links.knows_costs, strict=False
            ):
                change = own.evaluate(small.values) - own.evaluate(problem.read(before))
                assert whole.evaluate(values) - whole.evaluate(before) == change


def with_prices(model, random):
    """With a tariff, a curve and the costs of changeovers on top of its first cost."""
    a, b = random.sample([each for each in model.activities if "#" not in each.name], 2)
    terms = [model.costs[0], piecewise(b.end_or(0), [(2, 9), (9, 0), (20, 7)])]
    with contextlib.suppress(ModelError):
        terms.append(cost_over_time(a, {0: 3, 5: -1, 12: 4}))
        terms.append(model.resources[1].total_setup({("x", "y"): 5, ("z", "x"): -2, ("y", "y"): 1}))
    model.minimize(sum(terms))
    return model


@given(randoms)
def test_a_part_of_a_mixed_model_is_exact(random):
    model = mixed_model(random, 10)
    assert_parts_tell_the_truth(
        with_prices(model, random) if random.random() < 0.5 else model, random
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_part_of_a_factory_is_exact(seed):
    model = factory(Random(seed), 25)
    model.minimize(model.makespan() + model.resources[0].total_setup())
    assert_parts_tell_the_truth(model, Random(seed))


def with_neighbours(random):
    """Two lines with a setter, and conditions and costs on neighbours."""
    model, families = Model(), range(3)
    setups = {(a, b): random.randint(0, 4) for a in families for b in families}
    lines = [model.unary(setups=setups, initial_setups={0: 2}) for _ in range(2)]
    setter, costs = model.unary() if random.random() < 0.5 else None, []
    jobs = [
        model.flexible_activity(
            {line: random.randint(1, 4) for line in lines[: random.randint(1, 2)]},
            family=random.choice(families),
            optional=random.random() < 0.2,
        )
        for _ in range(14)
    ]
    for job in jobs:
        side = random.choice([lines[0].of_previous, lines[0].of_next])
        costs.append(side(job, {each: random.randint(-3, 3) for each in jobs[::2]}, 1))
        costs.append(2 * lines[0].is_last(job) - lines[0].is_first(job))
        if setter and random.random() < 0.5:
            lines[0].setup_before(job).requires(setter)
    model.add(~lines[0].next_is(*random.sample(jobs, 2)))
    model.minimize(sum(costs))
    return model


@pytest.mark.parametrize("seed", range(12))
def test_a_part_with_neighbours_is_exact(seed):
    model = with_neighbours(Random(seed))
    assert_parts_tell_the_truth(model, Random(seed))
    search = started(model, 1)
    assert search.merger.links.knows_costs
    assert not search.merger.links.unseen
    for cut in filter(None, (search.cutter.cut(3) for _ in range(20))):
        problem = search.merger.pose(cut)
        assert problem.accepts(problem.read(search.run.best))


def test_a_part_places_setups_with_the_tasks_that_they_serve():
    model = flow(60)
    setter = model.unary()
    for machine in model.resources[:2]:
        for each in machine.activities():
            machine.setup_before(each).requires(setter)
    search = started(model, 40)
    problem = search.merger.pose(search.cutter.cut(40))
    setups = [each for each in problem.model.constraints if isinstance(each, SetupLength)]
    assert 2 * len(setups) == len(problem.part.stand_ins) > 0
    first, search._draw = search.run.costs[0], lambda: METHODS[2]  # annealing
    for _ in range(8):
        search.step()
    search.run.assert_costs()
    assert search.run.costs[0] < 0.97 * first


def test_a_part_does_not_grow_with_the_model():
    sizes = []
    for orders in (60, 600):
        search = started(flow(orders), 12, worker=1)
        sizes.append(len(search.merger.pose(search.cutter.cut(12)).model.activities))
    assert max(sizes) <= 24


def test_a_part_has_the_rules_that_the_user_selected():
    search = started(flow(9, rules=["pairwise"]), 6)
    resources = search.merger.pose(search.cutter.cut(6)).model.resources
    assert [each.rules for each in resources] == [("pairwise",)] * 2


@pytest.mark.parametrize("kind", ["condition", "predicate", "stock"])
def test_a_part_sees_what_ties_it_to_fixed_tasks(kind):
    model = Model()
    free, fixed = model.activity(2), model.activity(3, release=500, deadline=503)
    if kind == "stock":
        stock = model.stock(1)
        free.drains(stock, 1)
        model.activity(1, deadline=1).drains(stock, 1)
        model.activity(1, release=6, deadline=7).fills(stock, 2)
        fixed.drains(stock, 1)
    elif kind == "condition":
        model.add(100 * free.start >= fixed.end + 150)
    else:
        model.add(Predicate(lambda a, b: 100 * a >= b + 150, free.start, fixed.end))
    model.minimize(free.end)
    run = CheckedRun(model)
    run.offer([20, 500, 0, 6][: len(model.variables)])
    problem = WindowSearch(run, 0, 0, 0).merger.pose(Cut({0: [0]}, 0, 30))
    problem.model.minimize(problem.costs[0])
    assert problem.write(solve(problem.model, workers=1).solution.values) == {0: 7}


def test_a_sweep_improves_all_of_a_schedule_and_loads_no_engine_for_the_whole():
    search = started(flow(90), 18)
    run, first = search.run, search.run.costs[0]
    for _ in range(20):
        search.step()
    run.assert_costs()
    assert run.costs[0] < 0.97 * first
    assert not run.engines


def two_workers(model, places):
    searches = [started(model, 18, worker, seed) for seed, worker in enumerate(places)]
    return searches, [Peer(each.run) for each in searches], searches[0].run.costs[0]


def test_the_gains_of_two_workers_add_up():
    (caller, helper), (at_caller, at_helper), first = two_workers(flow(90), (0, 1))
    for _ in range(3):
        caller.step()
        helper.step()
    gains = [first - each.run.costs[0] for each in (caller, helper)]
    assert min(gains) > 0
    at_caller.hear(at_helper.tell([], helper.run.changes))
    assert caller.run.costs[0] == first - sum(gains)
    caller.run.assert_costs()


def test_changes_that_share_a_task_are_joined_and_the_later_values_win():
    a, b, c = Change((0, 1), {0: 5, 1: 6}), Change((7,), {7: 1}), Change((1, 2), {1: 8, 2: 9})
    assert joined([a, b, c]) == [b, Change((1, 2, 0), {0: 5, 1: 8, 2: 9})]


def test_a_worker_keeps_all_its_changes_when_it_takes_a_solution_that_lacks_the_last(monkeypatch):
    (caller, helper), (at_caller, at_helper), first = two_workers(flow(240), (0, 1))
    for _ in range(2):
        helper.step()
    at_caller.hear(at_helper.tell([], helper.run.changes))
    told, helper.run.changes = helper.run.costs[0], []
    while len(helper.run.changes) < 6:
        helper.step()
    untold = told - helper.run.costs[0]
    while caller.run.costs >= helper.run.costs:
        caller.step()
    at_helper.hear(at_caller.tell([]))
    monkeypatch.setattr(helper, "_improve", lambda *_: None)
    helper.step()
    assert helper.run.costs[0] == caller.run.costs[0] - untold < caller.run.costs[0] < first
    helper.run.assert_costs()


def test_workers_hear_of_the_gains_in_parts_of_a_large_model_only_now_and_then(monkeypatch):
    monkeypatch.setattr(merging, "LEEWAY", 60)
    (caller, _), (peer, _), _ = two_workers(flow(90), (0, 1))
    period, told = 1 + len(caller.run.structure.tasks) // 60, []
    peer.tell([])
    while caller.merger.gains < 2 * period:
        caller.step()
        if peer.is_behind():
            told.append(caller.merger.gains)
            peer.tell([])
    assert told == [period, 2 * period] != [1, 2]


def test_changes_to_the_same_part_do_no_harm():
    (caller, helper), (at_caller, at_helper), _ = two_workers(flow(30), (0, 0))
    for _ in range(3):
        caller.step()
        helper.step()
        helper.step()
        best = min(caller.run.costs, helper.run.costs)
        at_caller.hear(at_helper.tell([], helper.run.changes))
        assert caller.run.costs <= best
        caller.run.assert_costs()


def test_a_large_solution_is_told_by_its_difference_even_if_news_piles_up():
    model = Model()
    numbers = [model.int_var(0, 9) for _ in range(6000)]
    model.minimize(sum(numbers))
    teller, listener, values = Peer(Run(model)), Peer(Run(model)), [9] * len(numbers)
    teller.run.offer(values)
    piled = teller.tell([])
    for index in range(4):
        values = Change((), {index: 0}).applied_to(values)
        teller.run.offer(values)
        news = teller.tell([])
        assert (news.values, news.edits) == (None, {index: 0})
        piled = piled.then(news).then(News())
        if index % 2:
            listener.hear(piled)
            assert (listener.run.best, listener.run.costs) == (values, teller.run.costs)
            piled = News()
