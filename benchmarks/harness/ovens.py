"""Seeded problems on one batch resource, shaped like those of Vilím 2007, section 4.4."""

import itertools
import random
from collections.abc import Sequence
from typing import NamedTuple

from scheduling import Model


class Job(NamedTuple):
    family: int
    amount: int
    release: int
    deadline: int


class Oven(NamedTuple):
    """Durations are per family, and the setups satisfy the triangle inequality."""

    capacity: int
    durations: list[int]
    setups: list[list[int]]
    jobs: list[Job]

    def model(self, rules: Sequence[str] | None = None) -> Model:
        """With no objective yet."""
        model = Model()
        pairs = itertools.permutations(range(len(self.durations)), 2)
        setups = {(f, g): self.setups[f][g] for f, g in pairs}
        oven = model.batch(self.capacity, setups=setups, rules=rules)
        for family, amount, release, deadline in self.jobs:
            activity = model.activity(self.durations[family], release=release, deadline=deadline)
            activity.requires(oven, amount, family=family)
        return model

    def shortest(self, rules: Sequence[str] | None = None) -> Model:
        """The model that minimises the makespan."""
        model = self.model(rules)
        model.minimize(model.makespan())
        return model


def generate(size: int, slack: int, seed: int, families: int | None = None) -> Oven:
    """A feasible problem with 2 to 7 families and a capacity of 5 to 13.

    It draws a schedule without idle time, then widens each activity's window on either side by up
    to ``slack`` time units. A batch and its setup take about 10.
    """
    dice = random.Random(f"{size} {seed}")
    count, capacity = families or dice.randint(2, 7), dice.randint(5, 13)
    durations = [dice.randint(3, 12) for _ in range(count)]
    setups = [[dice.randint(1, 8) * (f != g) for g in range(count)] for f in range(count)]
    for middle, f, g in itertools.product(range(count), repeat=3):
        setups[f][g] = min(setups[f][g], setups[f][middle] + setups[middle][g])
    jobs: list[Job] = []
    family, start, room = dice.randrange(count), 0, capacity
    while len(jobs) < size:
        amount = dice.randint(1, 2 * capacity // 3)
        if amount > room:
            following = dice.randrange(count)
            start += durations[family] + setups[family][following]
            family, room = following, capacity
        room -= amount
        release = max(start - int(dice.random() * (slack + 1)), 0)
        deadline = start + durations[family] + int(dice.random() * (slack + 1))
        jobs.append(Job(family, amount, release, deadline))
    dice.shuffle(jobs)
    return Oven(capacity, durations, setups, jobs)
