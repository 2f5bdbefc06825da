"""Small random models that mix every feature, whether or not they have a schedule."""

import contextlib

from cpkernel import ModelError, Predicate, element, maximum, minimum
from scheduling import Calendar, Interruptions, Model, tardiness
from tests.scheduling.models import PRECEDENCES, random_setups


def some_calendar(random):
    closed = [(start, start + random.randint(1, 3)) for start in random.sample(range(30), 2)]
    weekly = Calendar(shifts=[(1, 8)], period=random.choice([9, 12]), closed=closed[:1])
    return random.choice([None, None, None, Calendar(closed=closed), weekly])


def add_resources(model, random):
    def machine():
        setups = random.choice([{}, {}, random_setups(random)])
        return model.unary(calendar=some_calendar(random), **setups)

    changes = {pair: random.choice([0, 1, 5]) for pair in ("xy", "yx", "xz", "zy")}
    changes = {tuple(pair): time for pair, time in changes.items()}
    capacities = [3, 4, {0: 2, 6: 5, 11: 3}, model.int_var(1, 5, name="capacity")]
    return {
        "machines": [machine() for _ in range(3)],
        "twins": [model.unary() for _ in range(2)],
        "crews": [model.cumulative(random.choice(capacities)) for _ in range(2)],
        "oven": model.batch(4, setups=random.choice([None, changes])),
        "booth": model.state(transitions=random.choice([None, changes])),
        "power": model.energy(random.choice([7, {0: 2, 8: 9}]), period=4),
        "tank": model.stock(random.randint(0, 3), maximum=random.choice([None, 5])),
    }


def add_activity(model, random, plant):
    low = random.choice([0, 1, 2, 2, 3, 4])
    length = random.choice([low, low, low, (low, low + 3), (low, None)])
    options = {
        "release": random.choice([None, None, random.randint(0, 9)]),
        "deadline": random.choice([None, None, None, random.randint(12, 40)]),
        "optional": random.random() < 0.2,
    }
    rules = random.choice([True, Interruptions(count=(1, 2)), Interruptions(piece=(1, 2))])
    pausing = random.choice([{}] * 8 + [{"pausable": True}, {"interruptible": rules}])
    kind = random.choice(["plain", "plain", "flexible", "twins", "fixed"])
    if kind == "flexible":
        durations = {each: random.randint(1, 4) for each in random.sample(plant["machines"], 2)}
        return model.flexible_activity(durations, family=random.choice("xyz"), **options, **pausing)
    if kind == "twins":
        return model.flexible_activity(dict.fromkeys(plant["twins"], low + 1), **options)
    if kind == "fixed":
        start = random.randint(0, 20)
        return model.activity(low, release=start, deadline=start + low)
    return model.activity(length, **options, **pausing)


def add_use(model, random, plant, each):
    amount = random.randint(0, 2) if random.random() < 0.9 else model.int_var(1, 2)
    random.choice(
        [
            lambda: each.requires(random.choice(plant["machines"]), family=random.choice("xyz")),
            lambda: each.requires(random.choice(plant["machines"]), family=random.choice("xyz")),
            lambda: each.requires(random.choice(plant["crews"]), amount),
            lambda: [each.requires(crew, random.randint(0, 3)) for crew in plant["crews"]],
            lambda: each.provides(plant["crews"][1], 1) if random.random() < 0.3 else None,
            lambda: each.requires(plant["oven"], 2, family="xyz"[each.duration.low % 3]),
            lambda: each.requires_state(
                plant["booth"], *random.sample("xyz", random.randint(1, 2))
            ),
            lambda: each.requires(plant["power"], amount),
            lambda: each.fills(plant["tank"], amount, at=random.choice(["start", "end"])),
            lambda: each.drains(plant["tank"], amount, at=random.choice(["start", "end"])),
        ]
    )()


def add_rule(model, random, plant, activities):
    a, b, c = random.sample(activities, 3)

    def group(method):
        whole = model.activity((0, random.choice([12, None])), optional=random.random() < 0.3)
        method(whole, [a, b])
        activities.append(whole)

    def define():
        late = model.int_var(0, 50, name="late")
        model.add(random.choice([2 * late >= a.end_or(0) - 5, late == a.duration_or(1) + 1]))

    def keep_order():
        machines = plant["machines"][:2]
        users = ([each for each in m.requirements if "#" not in each.name] for m in machines)
        model.same_order(*machines, list(zip(*users, strict=False)))

    random.choice(
        [
            lambda: a.precedes(b, random.randint(0, 2)),
            lambda: a.precedes(b, 0, random.randint(0, 3)),
            lambda: getattr(a, random.choice(PRECEDENCES))(b, random.randint(-6, 2)),
            lambda: model.add((a.end_or(0) <= b.start_or(99)) | (a.end_or(0) <= c.start_or(99))),
            lambda: model.add(random.choice([a.present == b.present, ~a.present | ~b.present])),
            lambda: model.add(Predicate(_are_apart, a.start_or(0), b.start_or(1))),
            lambda: model.add(element([1, 4, 2], a.duration_or(0) % 3) != c.start_or(0) // 2),
            lambda: group(model.span),
            lambda: group(model.alternative) if a.optional and b.optional else None,
            lambda: a.requires(plant["crews"][0], 1),
            define,
            keep_order,
        ]
    )()


def _are_apart(one, other):
    return one != other


def some_cost(model, random, plant, activities):
    a, b = random.sample(activities, 2)
    terms = [
        model.makespan(),
        tardiness(a, 6),
        maximum(0, 15 - a.end_or(15)),
        1 - a.present,
        b.end_or(0) > 9,
        abs(a.start_or(0) - b.start_or(0)),
        maximum(a.end_or(0), b.end_or(0)) - minimum(a.start_or(9), b.start_or(9)),
        plant["machines"][0].total_setup(),
        sum(each for each in model.variables if each.name in ("capacity", "late")),
    ]
    return sum(random.randint(1, 3) * each for each in random.sample(terms, random.randint(1, 3)))


def mixed_model(random, count=8):
    model = Model(horizon=random.choice([None, 60]))
    plant, activities = add_resources(model, random), []
    while len(activities) < count:
        with contextlib.suppress(ModelError):
            activities.append(add_activity(model, random, plant))
    for each in random.choices(model.activities, k=random.randint(count, 2 * count)):
        with contextlib.suppress(ModelError):
            if "#" not in each.name:
                add_use(model, random, plant, each)
    for _ in range(random.randint(0, count // 2)):
        with contextlib.suppress(ModelError):
            add_rule(model, random, plant, activities)
    stages = random.choice([1, 1, 2])
    model.minimize(*(some_cost(model, random, plant, activities) for _ in range(stages)))
    return model
