"""Small random problems that mix all features of the field's problem record.

The record comes from `../shared/field`, which the caller must have put on the path.
"""

from itertools import pairwise
from random import Random

from problem import Machine, Mode, Problem

MOST_TASKS = 12
FAMILIES = 3
POINTS = ("start", "end")


def mixture(seed):
    return Mixer(Random(seed)).problem


class Mixer:
    """Draws jobs, then side constraints, then costs. Each feature is on in some of the problems."""

    def __init__(self, random):
        self.random, self.problem = random, Problem()
        self.machines = [f"m{number}" for number in range(random.randint(1, 4))]
        self.pools = {f"p{number}": random.randint(2, 5) for number in range(random.randint(0, 2))}
        self.problem.pools = self.pools
        features = ("modes", "optional", "stretches", "release", "deadline", "stock", "crew")
        self.rates = {feature: random.choice([0, 0, 0.3]) for feature in features}
        self.jobs = []
        size = random.randint(2, MOST_TASKS)
        if size >= 4 and len(self.machines) > 1 and self.chance(0.15):
            self.add_line(random.randint(2, min(size // 2, 4)))
        while (left := size - len(self.problem.tasks)) > 0:
            self.jobs.append([self.add_task() for _ in range(min(left, random.randint(1, 4)))])
        self.sure = [index for index, task in enumerate(self.problem.tasks) if not task.optional]
        self.equip_resources()
        self.add_lags()
        self.add_logic()
        self.add_costs()

    def chance(self, rate):
        return self.random.random() < rate

    def has(self, feature):
        return self.chance(self.rates[feature])

    def add_line(self, length):
        """Jobs that pass two machines in one order."""
        stages = [
            [
                self.problem.add(
                    Mode(self.random.randint(1, 9), {machine: 1}),
                    family=self.random.randrange(FAMILIES),
                )
                for _ in range(length)
            ]
            for machine in self.machines[:2]
        ]
        self.jobs += map(list, zip(*stages, strict=True))
        self.problem.same_order.append((self.machines[0], stages[0], self.machines[1], stages[1]))

    def add_task(self):
        random = self.random
        modes = [self.mode() for _ in range(random.randint(2, 3) if self.has("modes") else 1)]
        for mode in modes[1:]:
            mode.cost = random.choice([0, random.randint(1, 9)])
        free = [pool for pool in self.pools if all(pool not in mode.uses for mode in modes)]
        release = random.randint(0, 20) if self.has("release") else 0
        soonest = release + min(mode.duration for mode in modes)
        return self.problem.add(
            *modes,
            uses={random.choice(free): 1} if free and self.has("crew") else {},
            release=release,
            deadline=soonest + random.randint(0, 45) if self.has("deadline") else None,
            optional=self.has("optional"),
            stretches=len(modes) == 1 and self.has("stretches"),
            family=random.randrange(FAMILIES),
        )

    def mode(self):
        random, mode = self.random, Mode(self.random.randint(1, 9))
        if self.chance(0.8):
            mode.uses[random.choice(self.machines)] = 1
        for pool, capacity in self.pools.items():
            if self.chance(0.4):
                mode.uses[pool] = random.randint(1, capacity)
        for changes in (mode.drains, mode.fills):
            if self.has("stock"):
                changes["stock"] = random.randint(1, 4)
                self.problem.stocks["stock"] = random.randint(0, 8)
        return mode

    def equip_resources(self):
        random = self.random
        for name in list(self.problem.machines):
            machine = self.problem.machines[name] = Machine()
            if self.chance(0.25):
                rows = range(FAMILIES)
                machine.setups = [[(a != b) * random.randint(1, 6) for b in rows] for a in rows]
            if self.chance(0.2):
                dates = sorted(random.sample(range(1, 40), 2 * random.randint(1, 2)))
                machine.closed = list(zip(dates[::2], dates[1::2], strict=True))
        self.problem.prices = {
            pool: random.randint(1, 6) for pool in self.pools if self.chance(0.25)
        }

    def add_lags(self):
        random, problem = self.random, self.problem
        limited = random.choice([0, 0, 0.5])
        for job in self.jobs:
            for before, after in pairwise(job):
                delay = random.choice([0, 0, 0, random.randint(1, 5)])
                problem.lags.append((before, "end", after, "start", delay))
                if self.chance(limited):
                    longest = delay + random.choice([0, random.randint(1, 8)])
                    problem.lags.append((after, "start", before, "end", -longest))
        for _ in range(random.choice([0, 0, 1, 3])):
            one, other = random.sample(range(len(problem.tasks)), 2)
            points = random.choices(POINTS, k=2)
            problem.lags.append((one, points[0], other, points[1], random.randint(-12, 6)))

    def add_logic(self):
        random, problem = self.random, self.problem
        optional = [index for index, task in enumerate(problem.tasks) if task.optional]
        if len(optional) > 1 and self.chance(0.5):
            problem.together.append(tuple(random.sample(optional, 2)))
        if len(self.sure) > 2:
            problem.either = [
                tuple(random.sample(self.sure, 3)) for _ in range(random.choice([0, 0, 0, 1, 2]))
            ]
        problem.rejected = [(index, random.randint(1, 25)) for index in optional]

    def add_costs(self):
        random, problem = self.random, self.problem
        dues = {job[-1]: random.randint(3, 45) for job in self.jobs}
        for costs in (problem.tardy, problem.early, problem.late):
            if self.chance(0.35):
                costs += [
                    (task, due, random.randint(1, 5))
                    for task, due in dues.items()
                    if costs is problem.tardy or task in self.sure
                ]
        if self.chance(0.35):
            # Only a job whose tasks are all present surely ends after it starts.
            whole = [job for job in self.jobs if set(job) <= set(self.sure)]
            problem.lead_times = [(job[0], job[-1]) for job in whole]
        if any(machine.setups for machine in problem.machines.values()) and self.chance(0.4):
            problem.setup_price = random.randint(1, 3)
        if self.chance(0.5) or not (problem.tardy or problem.early or problem.lead_times):
            problem.makespan = random.choice([1, 1, 2])
