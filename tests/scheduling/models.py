"""Small random scheduling models."""

from scheduling import Model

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
