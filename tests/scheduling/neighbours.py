"""Small random models that speak of neighbours and tariffs, with the meaning of each expression."""

import itertools

from cpkernel import piecewise
from scheduling import Calendar, Interruptions, Model, cost_over_time, earliness, tardiness

FAMILIES = "xy"
PAIRS = list(itertools.product(FAMILIES, repeat=2))


def random_line(random, count=3, horizon=5, no_idle=False, plain=False):
    """A model, a machine, and the activities that can run on it, with their families."""
    model = Model(horizon=horizon)
    setups = {pair: random.randint(0, 2) for pair in PAIRS if random.random() < 0.4}
    closed = Calendar(closed=[(2, 3)]) if random.random() < 0.2 else None
    machine = model.unary(
        name="line",
        setups=setups if random.random() < 0.7 else None,
        initial_setups={"x": 1} if random.random() < 0.3 else None,
        calendar=closed,
        no_idle=no_idle,
    )
    other, families = model.unary(), {}
    for number in range(count):
        family, optional = random.choice(FAMILIES), random.random() < 0.3
        if number % 3 == 2 and not plain and random.random() < 0.4:
            lengths = {machine: random.randint(0, 1), other: 1}
            activity = model.flexible_activity(lengths, family=family, optional=optional)
        elif closed and random.random() < 0.4:
            activity = model.activity(2, optional=optional, pausable=True)
        else:
            lengths = [0, 0, 1, 1, 2] if plain or number % 3 else [0, 1, (0, 1), (1, 2)]
            activity = model.activity(random.choice(lengths), optional=optional)
        if not activity.options:
            activity.requires(machine, family=family)
        families[activity] = family
    return model, machine, families


def order_on(machine, families, solution):
    """With the flexible activities in place of their options."""
    wholes = {each.options.get(machine, each): each for each in families}
    return [wholes[each] for each in solution[machine]]


def random_reading(random, machine, families):
    """An expression on the order, and a function that gives its value from a solution."""
    a, b = (random.choice(list(families)) for _ in range(2))

    def order(solution):
        return order_on(machine, families, solution)

    def pairs(solution):
        return list(itertools.pairwise(order(solution)))

    kind = random.randrange(7)
    if kind == 0:
        return machine.next_is(a, b), lambda s: int((a, b) in pairs(s))
    if kind == 1:
        return machine.is_first(a), lambda s: int(order(s)[:1] == [a])
    if kind == 2:
        return machine.is_last(a), lambda s: int(order(s)[-1:] == [a])
    if kind == 3:
        costs = {pair: random.randint(-1, 3) for pair in PAIRS if random.random() < 0.8}
        return machine.total_setup(costs), lambda s: sum(
            costs.get((families[p], families[q]), 0) for p, q in pairs(s)
        )
    keys = [each for each in families if random.random() < 0.8]
    values = {each: each.end if kind == 4 else random.randint(-2, 3) for each in keys}
    default, is_next = random.randint(-1, 2), random.random() < 0.5

    def meaning(solution):
        beside = dict(pairs(solution)) if is_next else {q: p for p, q in pairs(solution)}
        value = values.get(beside.get(a), default)
        return value if isinstance(value, int) else solution[value]

    return (machine.of_next if is_next else machine.of_previous)(a, values, default), meaning


def random_rates(random, latest=6):
    times = random.sample(range(latest), random.randint(1, 4))
    return {time: random.randint(-2, 4) for time in times}


def random_points(random, latest=6):
    return [(x, random.randint(-4, 6)) for x in sorted(random.sample(range(-2, latest), 3))]


def random_worker(random, model):
    """An activity of any kind."""
    options = {"optional": random.random() < 0.4}
    shifts = Calendar(closed=[(2, 3)]), Calendar(period=3, shifts=[(0, 2)])
    if random.random() < 0.5:
        options["calendar"] = random.choice(shifts)
    kind = random.randrange(6)
    if kind < 2:
        options["pausable"] = True
    elif kind == 2:
        options["interruptible"] = random.choice([True, Interruptions(count=(0, 1))])
    if random.random() < 0.3:
        return model.flexible_activity({model.unary(): 1, model.unary(): 2}, **options)
    return model.activity(random.choice([1, 2, (1, 2)] + [0, (0, 2)] * (kind > 2)), **options)


def random_cost(random, machine, families, latest=6):
    """A sum of a few terms of all kinds, and of the ends, which keeps times early."""
    total = sum(each.end_or(latest) for each in families)
    for _ in range(random.randint(1, 4)):
        activity, kind = random.choice(list(families)), random.randrange(7)
        if kind == 0:
            term = earliness(activity, random.randrange(latest))
        elif kind == 1:
            time = random.choice([activity.end_or(0), tardiness(activity, 1)])
            term = piecewise(time, random_points(random, latest))
        elif kind < 4:
            term = cost_over_time(activity, random_rates(random, latest))
        else:
            term = random_reading(random, machine, families)[0]
        total += random.choice([-3, 2, 5]) * term
    return total


def random_plant(random, count=6, horizon=None):
    """One that uses all of them, and is too large to enumerate."""
    model, machine, families = random_line(random, count, horizon, random.random() < 0.3)
    activities, setter = list(families), random.choice([model.unary, lambda: model.cumulative(1)])()
    for activity in activities if random.random() < 0.5 else ():
        if random.random() < 0.2:
            options = [model.activity(length, optional=True) for length in ((0, 2), (1, 2))]
            options[0].requires(setter)
            model.alternative(machine.setup_before(activity), options)
        elif random.random() < 0.8:
            machine.setup_before(activity).requires(setter)
    for activity in random.sample(activities, 2):
        chore = model.activity(random.randint(1, 4), release=random.randint(0, 6))
        chore.requires(setter)
        random.choice([chore.precedes, chore.ends_before_end])(activity)
    if random.random() < 0.4:
        model.add(random_reading(random, machine, families)[0] >= 1)
    if random.random() < 0.2:
        model.add(random_cost(random, machine, families, 12) <= 60)
    model.minimize(random_cost(random, machine, families, 12))
    return model
