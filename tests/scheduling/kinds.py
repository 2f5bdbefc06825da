"""Small random models with stocks, state resources and energy resources, and their oracles."""

import itertools

from cpkernel.engine.constants import DECISION
from cpkernel.loading.loader import Loader
from cpkernel.testing.brute_force import assignments
from scheduling import Model
from search import Status, solve
from tests.scheduling.models import add_activities, add_precedences


def some_amount(model, random, most=3):
    """Mostly a number; at most two per model are variables, to keep brute force quick."""
    amount = random.randint(0, most)
    variables = [each for each in model.variables if each.name == "amount"]
    if random.random() > 0.25:
        return amount or random.randint(0, most)
    if len(variables) == 2:
        return random.choice(variables)
    return model.int_var(amount // 2, amount // 2 + random.randint(1, 2), name="amount")


def add_stock(model, random):
    minimum = random.randint(-1, 1)
    initial = minimum + random.randint(0, 3)
    maximum = random.choice([None, initial + random.randint(0, 3)])
    stock = model.stock(initial, minimum=minimum, maximum=maximum)
    for activity in model.activities:
        fill, drain = activity.fills, activity.drains
        for change in random.choice([[fill], [drain], [fill], [drain], [fill, drain]]):
            change(stock, some_amount(model, random), at=random.choice(["start", "end"]))


def add_state(model, random):
    pairs = itertools.permutations("abc", 2)
    times = random.choice([[0], [1], [0, 1, 2], [0, 0, 5]])
    resource = model.state(transitions={pair: random.choice(times) for pair in pairs})
    for activity in model.activities:
        activity.requires_state(resource, *random.sample("abc", random.choice([1, 1, 1, 2])))


def add_energy(model, random):
    period = random.randint(1, 4)
    budget = random.randint(period, 4 * period)
    if random.random() < 0.4:
        budget = {
            period * k: random.randint(0, 4 * period) for k in (0, *random.sample([1, 2, 3], 2))
        }
    resource = model.energy(budget, period=period)
    for activity in model.activities:
        activity.requires(resource, some_amount(model, random))


def small_model(random, *adders, count=3, horizon=6, longest=3):
    model = Model(horizon=horizon)
    activities = add_activities(model, random, count, longest=longest)
    for add in adders:
        add(model, random)
    add_precedences(random, activities, random.randint(0, 1))
    return model


def assert_enumerated_like_brute_force(model):
    """Branching on the model's variables alone meets exactly its solutions, in every loading."""
    expected = sorted(assignments(model))
    for learning, light in ((False, False), (True, False), (True, True)):
        assert sorted(_leaves(Loader(model, learning=learning, light=light), 0)) == expected


def _leaves(loader, first):
    engine, trail = loader.engine, loader.trail
    if not engine.propagate():
        return
    for index in range(first, len(loader.variables)):
        slot, level = 2 * index + 2, trail.level
        if not trail.is_settled(slot):
            low = trail.bound(slot)
            for literal in ((slot + 1, -low), (slot, low + 1)):
                engine.push()
                trail.tighten(*literal, DECISION)
                yield from _leaves(loader, index)
                engine.backtrack(level)
            return
    yield tuple(loader.values())


def assert_derived_horizon_keeps_the_optimum(random, *adders):
    """The same model, with no horizon and with one that is far more than it needs."""
    seed, results = random.getrandbits(30), []
    for horizon in (None, 300):
        random.seed(seed)
        model = Model(horizon=horizon)
        activities = [
            model.activity(random.randint(1, 3), release=random.choice([None, 3])) for _ in range(3)
        ]
        for add in adders:
            add(model, random)
        add_precedences(random, activities, random.randint(0, 2))
        model.minimize(random.choice([model.makespan(), sum(each.end for each in activities)]))
        results.append(solve(model, workers=1))
    assert results[0].status in (Status.OPTIMAL, Status.INFEASIBLE)
    assert (results[0].status, results[0].objective) == (results[1].status, results[1].objective)


def bounds(store, expression):
    return store.min(expression), store.max(expression)
