"""Small random scheduling models."""

import collections

from cpkernel.loading.loader import Loader
from cpkernel.testing.brute_force import assignments
from scheduling import Model
from search import solutions

PRECEDENCES = ("precedes", "starts_before_start", "starts_before_end", "ends_before_end")


def add_activities(model, random, count, optional=0.25, variable=0.2, longest=3):
    """Activities with random windows; `optional` and `variable` are probabilities."""
    activities = []
    for _ in range(count):
        shortest = random.choice([0, *range(1, longest + 1), *range(1, longest + 1)])
        activities.append(
            model.activity(
                (shortest, shortest + 1) if random.random() < variable else shortest,
                release=random.choice([None, random.randint(0, model.horizon // 2)]),
                deadline=random.choice([None, random.randint(model.horizon // 2, model.horizon)]),
                optional=random.random() < optional,
            )
        )
    return activities


def add_precedences(random, activities, count):
    for _ in range(count):
        one, other = random.sample(activities, 2)
        getattr(one, random.choice(PRECEDENCES))(other, delay=random.randint(-3, 2))


def add_objective(model, random):
    """The makespan or a weighted sum of ends, either way, with a reward for being present."""
    activities = model.activities
    ends = sum(random.randint(-1, 3) * each.end for each in activities if not each.optional)
    reward = sum(random.randint(0, 4) * each.present for each in activities if each.optional)
    objective = random.choice([model.makespan(), model.makespan(), ends, -model.makespan()])
    model.minimize(objective - reward)


def small_shop(random, count=4, horizon=8):
    model = Model(horizon=horizon)
    activities = add_activities(model, random, count)
    for _ in range(random.randint(1, 2)):
        machine = model.unary()
        for activity in random.sample(activities, random.randint(count - 1, count)):
            activity.requires(machine)
    add_precedences(random, activities, random.randint(0, 2))
    return model


def random_setups(random, longest=3):
    """Keywords for a resource with the families "x", "y" and "z"; few matrices are metric."""
    times = [0, *range(longest + 1)]
    return {
        "setups": {(one, other): random.choice(times) for one in "xyz" for other in "xyz"},
        "initial_setups": {family: random.choice(times) for family in "xy"[: random.randint(0, 2)]},
    }


def shop_with_setups(random, count=4, horizon=7):
    model = Model(horizon=horizon)
    machine = model.unary(**random_setups(random))
    activities = add_activities(model, random, count, longest=random.randint(1, 2))
    for activity in random.sample(activities, count):
        activity.requires(machine, family=random.choice(["x", "y", "z", "x", "y", "z", None]))
    add_precedences(random, activities, random.randint(0, 1))
    return model, machine


def flexible_shop(random, count=3, horizon=4):
    model = Model(horizon=horizon)
    machines = [model.unary(**random.choice([{}, {}, random_setups(random)])) for _ in range(2)]
    wholes = [
        model.flexible_activity(
            {
                machine: random.choice([0, 1, 2, 2, 3, (1, 2)])
                for machine in random.sample(machines, random.choice([1, 2, 2]))
            },
            release=random.randint(0, 2),
            optional=random.random() < 0.2,
            family=random.choice("xyz"),
        )
        for _ in range(count)
    ]
    add_precedences(random, wholes, random.randint(0, 2))
    return model


def grouped_activities(random, horizon=4):
    """Alternatives and spans, nested or circular, and fallbacks."""
    model = Model(horizon=horizon)
    whole = model.activity((random.randint(0, 1), 3), optional=random.random() < 0.4)
    activities = [whole, *add_activities(model, random, 3, optional=0.8, variable=0.4, longest=2)]
    for _ in range(random.randint(1, 2)):
        members = random.sample([each for each in activities if each is not whole], 2)
        random.choice([model.alternative, model.span])(whole, members[: random.randint(1, 3)])
        whole = random.choice(activities)
    one, other = random.sample(activities, 2)
    time = random.choice([one.start_or, one.end_or, one.duration_or])
    value = time(random.choice([-1, 2, 9, other.start_or(1)]))
    model.add(random.choice([value <= 2, value >= 2, value != other.end_or(3)]))
    add_precedences(random, activities, random.randint(0, 1))
    return model


def assert_enumerated_like_brute_force(model):
    assert sorted(each.values for each in solutions(model)) == sorted(assignments(model))


def polls_within_calls(model):
    """The most polls that one call of a propagator sees, on the way to the root fixpoint."""
    engine, polls = Loader(model).engine, collections.Counter()
    engine.poll = lambda: polls.update([engine.propagations])
    assert engine.propagate()
    return max(polls.values(), default=0)


def assert_earliest_first_succeeds(loader, activities):
    """Fixing the earliest start, again and again, gives a solution with no conflict."""
    starts = [activity.interval(loader).start for activity in activities]
    while loader.engine.propagate() and starts:
        start = min(starts, key=loader.min)
        loader.set_max(start, loader.min(start))
        starts.remove(start)
    assert not starts
    assert loader.model.violation(loader.values()) is None
