"""Small random models with cumulative resources."""

from scheduling import Model
from tests.scheduling.models import add_activities, add_precedences


def random_size(model, random, highest, variable):
    if random.random() >= variable:
        return random.choice([0, *range(1, highest + 1), *range(1, highest + 1)])
    low = random.randint(0, highest - 1)
    return random.choice(
        [
            lambda: model.int_var(low, low + random.randint(1, 2)),
            lambda: highest * model.bool_var(),
            lambda: highest - model.int_var(0, 1),
        ]
    )()


def random_capacity(model, random):
    kind = random.random()
    if kind < 0.5:
        return random.randint(1, 4)
    if kind < 0.7:
        return model.int_var(random.randint(0, 2), random.randint(3, 4))
    return {0: 3} | {random.randint(0, 6): random.randint(0, 4) for _ in range(3)}


def small_project(random, count=3, horizon=6, rules=None):
    """With every feature: options, variable sizes, each kind of capacity, and providers."""
    model = Model(horizon=horizon)
    activities = add_activities(model, random, count)
    resource = model.cumulative(random_capacity(model, random), rules=rules)
    providing = random.choice([0, 0, 0.4])
    for activity in activities:
        use = activity.provides if random.random() < providing else activity.requires
        use(resource, random_size(model, random, 3, 0.2))
    add_precedences(random, activities, random.randint(0, 1))
    return model


def tight_project(random, rules=None, count=4, optional=0.1, variable=0.05, scale=1):
    """Narrow windows and a high load, which is where the energy rules prune."""
    model = Model(horizon=9)
    capacity = random.randint(1, 3)
    given = capacity * scale
    if random.random() < 2 * variable:
        given = model.int_var(capacity - 1, capacity) * scale
    elif random.random() < 2 * variable:
        given = {0: given, random.randint(1, 4): given - scale, random.randint(5, 7): given}
    resource = model.cumulative(given, rules=rules)
    for _ in range(count):
        duration, release = random.randint(1, 3), random.randint(0, 2)
        activity = model.activity(
            (duration, duration + 1) if random.random() < variable else duration,
            release=release,
            deadline=release + duration + random.choice([1, 2, 2, 3, 3, 4]),
            optional=random.random() < optional,
        )
        amount = random.randint(1, min(capacity, 2 + (random.random() < 0.3)))
        if random.random() < variable:
            amount = model.int_var(amount - 1, amount)
        activity.requires(resource, amount * scale)
    return model
