"""Trials that end where the disturbance of a move has died out."""

from random import Random

import pytest

from cpkernel import maximum
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random as Dice
from scheduling import Calendar, Model, cost_over_time, tardiness
from search.heuristics.listing import strategies
from search.heuristics.listing.annealing import Annealing
from search.heuristics.listing.strategies import ListAnnealing
from tests.search.heuristics.mixed import mixed_model
from tests.search.heuristics.test_listing import (
    assert_is_what_it_claims,
    assert_searches_claim_the_truth,
    listing_of,
)
from tests.search.shops import flow

FEATURES = [
    *("plain", "setups", "shifts", "crew", "oven", "booth", "power", "stock", "budget"),
    *("clauses", "spans", "waits", "deadlines", "condition", "measure", "setter", "tariff"),
]


@pytest.fixture(autouse=True)
def at_every_task(monkeypatch):
    monkeypatch.setattr(strategies, "LONG", 0)
    monkeypatch.setattr(strategies, "CALM", 1)


def arrivals(random, features, orders=24):
    """Orders of two steps arrive in bunches, and only the features tie one bunch to another."""
    model, costs, steps = Model(), [], []
    changes = {(a, b): random.randint(0, 30) for a in range(3) for b in range(3) if a != b}
    setups = changes if {"setups", "measure", "setter"} & features else None
    days = Calendar(shifts=[(0, 25)], period=45) if "shifts" in features else None
    lines = [model.unary(setups=setups, calendar=days) for _ in range(2)]
    crew, oven, booth = (
        model.cumulative(2),
        model.batch(3),
        model.state(transitions={pair: 2 * time for pair, time in changes.items()}),
    )
    power, setter = model.energy(27, period=100), model.unary()
    stock, money = model.stock(4), model.stock(orders * 2 // 5)
    for number in range(orders):
        release, family = 50 * (number // 3) + random.randint(0, 9), random.randrange(3)
        optional = "clauses" in features and random.random() < 0.5
        lengths = {line: random.randint(2, 9) for line in lines}
        first = model.flexible_activity(lengths, family=family, release=release, optional=optional)
        deadline = release + 30 if "deadlines" in features else None
        second = model.activity(4 + family, release=release, deadline=deadline)
        first.precedes(second, random.choice([0, 0, 0, 60]) * (deadline is None))
        costs += [random.randint(1, 5) * tardiness(second, release + 8), 30 - 30 * first.present]
        other = random.choice(steps or [first])
        effects = {
            "crew": (second.requires, crew, random.randint(1, 2)),
            "oven": (second.requires, oven, 1, family),
            "booth": (second.requires_state, booth, family),
            "power": (second.requires, power, 1),
            "stock": (second.drains, stock, 1) if number % 2 else (first.fills, stock, 1),
            "budget": (first.options[lines[0]].drains, money, 1),
        }
        for feature in sorted(features & effects.keys()):
            function, resource, amount, *families = effects[feature]
            function(resource, amount, **dict(zip(["family"], families, strict=False)))
        if optional and other.optional and other is not first:
            model.add(~first.present | ~other.present)
        if "spans" in features and number % 4 == 3:
            whole = model.activity((0, None))
            model.span(whole, [other, second])
            costs.append(whole.end - whole.start)
        if "waits" in features and not other.optional:
            costs.append(maximum(second.end - other.start - 20, 0))
        if "condition" in features and number % 8 == 7:
            costs.append((second.end + other.end_or(0)) % 7)
        if "setter" in features:
            lines[0].setup_before(first).requires(setter)
        if "tariff" in features:
            costs.append(cost_over_time(second, {release: 2, release + 15: 0}))
        steps.append(first)
        between = model.activity(1, release=release + random.randint(15, 40))
        between.requires(model.cumulative(1))  # a trial can end after this bystander
        costs.append(between.end)
    if "measure" in features:
        costs.append(maximum(lines[0].total_setup(), 40))
    model.minimize(
        sum(costs) + 2 * lines[1].total_setup() + random.randint(0, 1) * model.makespan()
    )
    return model


def annealing_of(model, seed=0):
    strategy = ListAnnealing(listing_of(model), 0, seed, 1)
    strategy.step()
    strategy.annealing.resume()
    return strategy.listing, strategy.annealing


def assert_kept_plans_are_true(model, seed):
    listing, annealing = annealing_of(model, seed)
    scheduler, kept = listing.scheduler, annealing.trial.kept
    annealing.temperature, annealing.sorts = 20, False  # a sort would put the totals right
    for _ in range(12):
        annealing.resume()
        annealing.run(4000)
        for plan in (kept, annealing.best):
            assert_is_what_it_claims(listing, plan)
            scheduler.load(plan)
            scheduler.reprice()
            for total in ("cost", "excess", "ends", "makespan"):
                assert getattr(scheduler.plan, total) == pytest.approx(getattr(plan, total))


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("seed", range(3))
def test_the_rest_of_the_list_stays_valid_at_its_cost(feature, seed):
    assert_kept_plans_are_true(arrivals(Random(seed), {feature}), seed)


@pytest.mark.parametrize("seed", range(20))
def test_that_holds_for_features_together(seed):
    random = Random(seed)
    assert_kept_plans_are_true(arrivals(random, set(random.sample(FEATURES, 4))), seed)


def test_a_delay_reaches_past_a_bystander_by_the_margin_of_a_resource():
    model = Model()
    machine, power = model.unary(), model.energy(5, period=20)
    red, urgent, bystander, blue = (model.activity(5, release=each) for each in (15, 15, 27, 33))
    for each in red, urgent:
        each.requires(machine)
    bystander.requires(model.unary())
    for each in red, blue:
        each.requires(power, 1)
    model.minimize(red.end + 3 * urgent.end + bystander.end + 9 * blue.end)
    assert_kept_plans_are_true(model, 0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_plans_of_any_model_are_the_solutions_that_they_claim_to_be(seed):
    assert_searches_claim_the_truth(mixed_model(Random(seed)), seed)


@pytest.mark.parametrize("seed", range(3))
def test_flows_that_are_kept_up_are_those_of_a_fresh_trace(seed):
    listing, annealing = annealing_of(flow(60), seed)
    annealing.sorts = False
    annealing.run(35_000)
    trial = annealing.trial
    kept_up = trial.flows.critical.tolist(), trial.flows.tolist()
    listing.scheduler.seek(120)
    listing.scheduler.total(True)
    trial.keep()
    assert kept_up == (trial.flows.critical.tolist(), pytest.approx(trial.flows.tolist()))
    assert any(kept_up[1])


@pytest.mark.slow
def test_without_a_solution_moves_go_to_where_a_long_list_is_broken():
    model = flow(2000)
    machine = model.unary()
    model.activity(5, release=35_000).requires(machine)
    urgent = model.activity(5, release=35_001, deadline=35_007)
    urgent.requires(machine)
    listing = listing_of(model)
    scheduler, keys = listing.scheduler, Ints(len(model.activities))
    scheduler.load(listing.best)
    scheduler.starts(keys)
    scheduler.sort(keys)
    order = scheduler.plan.order.tolist()
    blocks = scheduler.network.blocks.tolist()[-2:]
    places = sorted(map(order.index, blocks))
    order[places[0]], order[places[1]] = blocks  # the urgent one second
    scheduler.sort(Ints.of(sorted(range(len(order)), key=order.__getitem__)))
    scheduler.schedule()
    annealing, broken = Annealing(scheduler, Dice(0), 8), scheduler.new_plan()
    broken.copy_from(scheduler.plan)
    annealing.start(broken, False)
    annealing.focus_on(0)
    assert broken.excess
    while annealing.best.excess:
        annealing.run(1000)
    assert annealing.count < places[0] / 2


@pytest.mark.slow
def test_the_work_of_a_move_hardly_grows_with_the_list(monkeypatch):
    def work(orders):
        listing, annealing = annealing_of(flow(orders))
        moves, before = annealing.count, listing.scheduler.work()
        annealing.run(3_000_000)
        assert annealing.best.cost < listing.best.cost
        return (listing.scheduler.work() - before) / (annealing.count - moves)

    short, long = work(200), work(3000)
    monkeypatch.setattr(strategies, "CALM", 0)
    assert long < 2 * short < work(3000) / 3
