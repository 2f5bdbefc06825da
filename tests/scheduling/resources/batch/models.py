"""Small random models with batch resources."""

import itertools

from scheduling import Model
from scheduling.resources.batch.posting import RULES
from tests.scheduling.models import add_precedences


def random_setups(random, count, longest=3, triangular=False):
    """Setups and initial setups over the families 0 to `count - 1`."""
    families = range(count)
    times = [0, 0, *range(1, longest + 1), longest + 1]
    pairs = {(f, g): random.choice(times) for f in families for g in families if f != g}
    initial = {f: random.choice([0, random.choice(times)]) for f in families}
    if triangular:
        for middle, f, g in itertools.permutations(families, 3):
            pairs[f, g] = min(pairs[f, g], pairs[f, middle] + pairs[middle, g])
        return pairs, {}
    return pairs, initial


def small_oven(random, count=4, horizon=8, rules=None, optional=0.25):
    """One oven with anything that it accepts, a few precedences, and at times a machine."""
    model = Model(horizon=horizon)
    durations = [random.choice([1, 1, 1, 2, 2, 2, 3, 0]) for _ in range(random.randint(1, 3))]
    setups, initial = random_setups(random, len(durations))
    capacity = random.randint(2, 4)
    oven = model.batch(capacity, setups=setups, initial_setups=initial, rules=rules)
    for _ in range(count):
        family = random.randrange(len(durations))
        activity = model.activity(
            durations[family],
            release=random.choice([None, random.randint(0, horizon // 2)]),
            deadline=random.choice([None, random.randint(horizon // 2, horizon)]),
            optional=random.random() < optional,
        )
        amount = random.choice([1, 1, 2, random.randint(0, capacity + activity.optional)])
        activity.requires(oven, amount, family=family)
    add_precedences(random, model.activities, random.choice([0, 0, 1, 2]))
    if random.random() < 0.2:
        machine = model.unary()
        for activity in random.sample(model.activities, 2):
            activity.requires(machine)
    return model


def some_rules(random):
    return random.choice([None, [], [random.choice(list(RULES))], list(RULES)])
