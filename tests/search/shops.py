"""Seeded shops and projects that are too large for brute force."""

import random

from scheduling import Model, tardiness
from scheduling.formats import generate_taillard


def job_shop(jobs, machines, seed=1):
    return generate_taillard(jobs, machines, 1000 + seed, 2000 + seed).build().model


def endless_shop():
    """No test will see its optimum proved."""
    return job_shop(20, 20)


def random_shop(random, jobs=4, machines=3):
    """With alternatives, setups, releases, delays and operations on no machine, by chance."""
    model, with_setups = Model(), random.random() < 0.5
    setups = {(a, b): random.randint(0, 9) for a in range(3) for b in range(3) if with_setups}
    initial = {family: random.randint(0, 5) for family in range(3) if with_setups}
    resources = [model.unary(setups=setups, initial_setups=initial) for _ in range(machines)]
    for _ in range(jobs):
        chain = []
        for _ in range(random.randint(1, machines)):
            chosen = random.sample(resources, random.choice([0, 1, 1, 1, 1, 2]))
            durations = {each: random.randint(with_setups, 9) for each in chosen}
            release = random.choice([None, None, random.randint(0, 15)])
            if durations:
                family = random.randrange(3)
                activity = model.flexible_activity(durations, release=release, family=family)
            else:
                activity = model.activity(random.randint(0, 4), release=release)
            for earlier in chain[-random.randint(1, 2) :]:
                earlier.precedes(activity, delay=random.choice([0, 0, 2]))
            chain.append(activity)
    model.minimize(model.makespan())
    return model


def random_project(random, size=9):
    """With modes and a unary resource by chance."""
    model, tasks = Model(), []
    crews = [model.cumulative(random.randint(4, 6)) for _ in range(2)]
    crane = model.unary()
    for _ in range(size):
        task = model.activity((0, 8), release=random.choice([None, None, random.randint(0, 6)]))
        options = [
            model.activity(random.randint(0, 8), optional=True) for _ in range(random.randint(1, 2))
        ]
        model.alternative(task, options)
        for option in options:
            for crew in crews:
                option.requires(crew, random.randint(0, 4))
            if option.duration.low and random.random() < 0.3:
                option.requires(crane)
        for earlier in random.sample(tasks, min(len(tasks), random.randint(0, 1))):
            earlier.precedes(task, delay=random.choice([0, 0, 1]))
        tasks.append(task)
    model.minimize(model.makespan())
    return model


def plain_project(seed, size=25):
    dice, model = random.Random(seed), Model()
    crews = [model.cumulative(dice.randint(12, 16)) for _ in range(3)]
    for index in range(size):
        task = model.activity(dice.randint(1, 10))
        for crew in crews:
            task.requires(crew, dice.randint(0, 8))
        for earlier in dice.sample(model.activities[:index], min(index, dice.randint(0, 2))):
            earlier.precedes(task)
    model.minimize(model.makespan())
    return model


def flow(orders, rules=None):
    """Two machines, and orders that arrive in threes."""
    dice, model = random.Random(0), Model()
    setups = {(a, b): 6 for a in range(3) for b in range(3) if a != b}
    machines = [model.unary(setups=setups, rules=rules) for _ in range(2)]
    costs = []
    for number in range(orders):
        release, family = 60 * (number // 3), dice.randrange(3)
        first, second = (model.activity(dice.randint(2, 20), release=release) for _ in machines)
        first.requires(machines[0], family=family)
        second.requires(machines[1], family=family)
        first.precedes(second)
        costs.append(dice.randint(1, 9) * tardiness(second, release + dice.randint(0, 30)))
    model.minimize(sum(costs))
    return model
