"""Models whose interruptible activities run as chains of pieces, at any scale of time."""

import collections
import itertools
import random

from scheduling import Calendar, Interruptions, Model, Resource
from scheduling.formats import Shop


def crew(size: int, seed: int, scale: int) -> Model:
    """McNaughton's problem: identical workers, as one cumulative resource."""
    dice, m = random.Random(seed), Model()
    workers = m.cumulative(2 + size // 4)
    for _ in range(size):
        m.activity(scale * dice.randint(5, 20), interruptible=True).requires(workers)
    m.minimize(m.makespan())
    return m


def operators(size: int, seed: int, scale: int) -> Model:
    """An open shop: each activity takes one machine and one operator, from its release on."""
    dice, m = random.Random(seed), Model()
    machines, people = [m.unary() for _ in range(3)], [m.unary() for _ in range(3)]
    for _ in range(size):
        work, release = scale * dice.randint(3, 15), scale * dice.randint(0, 8)
        activity = m.activity(work, release=release, interruptible=True)
        activity.requires(dice.choice(machines))
        activity.requires(dice.choice(people))
    m.minimize(m.makespan())
    return m


def limits(size: int, seed: int, scale: int) -> Model:
    """A job shop on three machines. An operation may be interrupted once, between long pieces."""
    dice, m = random.Random(seed), Model()
    machines = [m.unary() for _ in range(3)]
    rules = Interruptions(count=(0, 1), piece=(2 * scale, None))
    for _ in range(size // 3):
        job = [m.activity(scale * dice.randint(2, 12), interruptible=rules) for _ in machines]
        for activity, machine in zip(job, dice.sample(machines, 3), strict=True):
            activity.requires(machine)
        for before, after in itertools.pairwise(job):
            before.precedes(after)
    m.minimize(m.makespan())
    return m


def project(size: int, seed: int, scale: int) -> Model:
    """Precedences and unequal amounts of one resource, with one interruption each at most."""
    dice, m = random.Random(seed), Model()
    workers, made = m.cumulative(4), []
    for _ in range(size):
        activity = m.activity(scale * dice.randint(2, 9), interruptible=Interruptions(count=(0, 1)))
        activity.requires(workers, dice.randint(1, 3))
        if made and dice.random() < 0.5:
            dice.choice(made).precedes(activity)
        made.append(activity)
    m.minimize(m.makespan())
    return m


def waiting(size: int, seed: int, scale: int) -> Model:
    """The weighted sum of the ends on one machine, with releases and a break."""
    dice, m = random.Random(seed), Model()
    machine, ends = m.unary(calendar=Calendar(closed=[(12 * scale, 14 * scale)])), []
    for _ in range(size):
        work, release = scale * dice.randint(2, 9), scale * dice.randint(0, 3 * size)
        activity = m.activity(work, release=release, interruptible=Interruptions(count=(0, 2)))
        activity.requires(machine)
        ends.append(dice.randint(1, 4) * activity.end)
    m.minimize(sum(ends))
    return m


def ends(size: int, seed: int, scale: int) -> Model:
    """The weighted sum of the ends on a crew of two, with releases and one interruption each."""
    dice, m = random.Random(seed), Model()
    workers, rules, terms = m.cumulative(2), Interruptions(count=(0, 1)), []
    for _ in range(size):
        work, release = scale * dice.randint(3, 9), scale * dice.randint(0, 4)
        activity = m.activity(work, release=release, interruptible=rules)
        activity.requires(workers)
        terms.append(dice.randint(1, 7) * activity.end)
    m.minimize(sum(terms))
    return m


def gangs(size: int, seed: int, scale: int) -> Model:
    """Unequal amounts of one crew, with releases. The cost is the sum of up to five ends, or else
    the makespan."""
    dice, m = random.Random(seed), Model()
    workers, made = m.cumulative(4), []
    for _ in range(size):
        work, release = scale * dice.randint(2, 8), scale * dice.randint(0, 5)
        made.append(m.activity(work, release=release, interruptible=True))
        made[-1].requires(workers, dice.randint(1, 3))
    m.minimize(sum(each.end for each in made) if size <= 5 else m.makespan())
    return m


def job_shop(shop: Shop, workers: int, scale: int) -> Model:
    """Each operation takes one of the ``workers``. With none, it may be interrupted only once."""
    m = Model()
    machines = collections.defaultdict[int, Resource](m.unary)
    crew, rules = (m.cumulative(workers), True) if workers else (None, Interruptions(count=(0, 1)))
    for job in shop.jobs:
        made = []
        for [(machine, duration)] in (operation.modes for operation in job.operations):
            made.append(m.activity(scale * duration, interruptible=rules))
            for resource in filter(None, (machines[machine], crew)):
                made[-1].requires(resource)
        for before, after in itertools.pairwise(made):
            before.precedes(after)
    m.minimize(m.makespan())
    return m


# Each with its sizes.
KINDS = {
    crew: (5, 12, 30, 80, 200),
    operators: (6, 12),
    limits: (9, 15),
    project: (5, 7),
    waiting: (4, 6),
    ends: (4, 5, 6),
    gangs: (4, 5, 6, 8),
}
# Public job shops, each with its number of workers.
SHOPS = {"ft06": 3, "la01": 3, "la02": 3, "la16": 0, "la17": 0, "la18": 0}
