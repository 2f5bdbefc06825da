"""Small random models in which work queues for resources, so that relaxations are often tight."""

import contextlib
import itertools

from cpkernel import ModelError, maximum
from scheduling import Calendar, Interruptions, Model, tardiness
from tests.scheduling.models import PRECEDENCES, random_setups


class Queues:
    """Each twist comes in at the ``rate``. Times are multiples of ``unit``, give or take."""

    def __init__(self, random, jobs, horizon, rate=0.12, unit=1):
        self.random, self.rate, self.unit = random, rate, unit
        self.model = model = Model(horizon=horizon)
        self.machines = [
            model.unary(
                calendar=self.calendar(), **(random_setups(random) if self.rarely(2) else {})
            )
            for _ in range(random.randint(1, 3))
        ]
        self.size = model.int_var(1, 6) if self.rarely(2) else random.randint(2, 7)
        steps = {0: 4, 2 * unit: random.randint(0, 3), 4 * unit: 5}
        self.crew = model.cumulative(
            steps if self.rarely() else self.size, calendar=self.calendar()
        )
        self.ovens = [model.batch(random.randint(1, 3)) for _ in range(2)]
        self.budget = model.stock(random.randint(jobs, 2 * jobs))
        kinds = [self.on_machine, self.on_machines, self.on_crew, self.in_modes, self.in_oven]
        stages = random.choices(kinds, [3, 3, 3, 2, 1], k=random.choice([1, 1, 2]))
        self.jobs = [self.job(stages) for _ in range(jobs)]
        if self.rarely(2):
            one, other = map(random.choice, random.sample(self.jobs, 2))
            getattr(one, random.choice(PRECEDENCES))(other, random.randint(-3, 2) * unit)
        if self.rarely(0.5):
            model.activity(self.length()).provides(self.crew, 2)
        costs = [self.peak, self.peak, self.total, self.total, self.setups, self.capacity]
        chosen = random.sample(costs, 2 if self.rarely(2) else 1)
        model.minimize(sum(self.weight() * cost() for cost in chosen))

    def rarely(self, times=1):
        return self.random.random() < times * self.rate

    def weight(self):
        return -1 if self.rarely(0.4) else self.random.randint(1, 3)

    def length(self):
        return 0 if self.rarely(0.4) else self.random.randint(self.unit, 3 * self.unit)

    def calendar(self):
        start = self.random.randint(0, 4 * self.unit)
        closed = Calendar(closed=[(start, start + self.length())])
        shifts = Calendar(shifts=[(1, 4 * self.unit)], period=5 * self.unit)
        return self.random.choice([closed, shifts]) if self.rarely() else None

    def job(self, stages):
        random, model, optional = self.random, self.model, self.rarely(1.5)
        release = self.length() if self.rarely(3) else None
        deadline = (
            (2 + len(stages)) * self.unit + self.length() if self.rarely(1 + 5 * optional) else None
        )
        job = [make(release=release, deadline=deadline, optional=optional) for make in stages]
        for before, after in itertools.pairwise(job):
            before.precedes(after, random.randint(0, 1), 1 if self.rarely() else None)
            if optional and not self.rarely(2):
                model.add(before.present == after.present)
        if len(job) > 1 and self.rarely(0.5):
            model.span(whole := model.activity((0, None), optional=optional), job)
            job = [*job, whole]
        return job

    def activity(self, **options):
        length = self.length()
        if length and self.rarely():
            breaks = {"pausable": True}, {"interruptible": Interruptions(count=(0, 1))}
            options |= self.random.choice(breaks)
        return self.model.activity((length, length + 2) if self.rarely() else length, **options)

    def on_machine(self, **options):
        activity = self.activity(**options)
        with contextlib.suppress(ModelError):
            activity.requires(self.machines[0], family=self.random.choice("xyz"))
        return activity

    def on_machines(self, **options):
        random, same = self.random, self.length()
        chosen = self.machines[self.rarely(2) :] or self.machines
        lengths = {each: self.length() if self.rarely(3) else same for each in chosen}
        return self.model.flexible_activity(lengths, family=random.choice("xyz"), **options)

    def on_crew(self, **options):
        activity = self.activity(**options)
        activity.requires(self.crew, self.random.choice([0, 1, 2, 2, 2, 3]))
        return activity

    def in_modes(self, **options):
        model, whole = self.model, self.model.activity((0, None), **options)
        modes = [self.on_crew(optional=True) for _ in range(2)]
        model.alternative(whole, modes)
        for mode in modes:
            change = mode.fills if self.rarely() else mode.drains
            change(self.budget, self.random.randint(0, 3))
        return whole

    def in_oven(self, **options):
        family = self.random.randint(1, 2)
        ovens = dict.fromkeys(self.ovens[self.rarely(2) :], family * self.unit)
        return self.model.flexible_activity(ovens, family=family, **options)

    def peak(self):
        model, ends = self.model, [job[-1].end_or(0) - self.length() for job in self.jobs]
        if self.rarely():
            last = model.int_var(-2, model.horizon)
            for end in ends:
                model.add(self.random.choice([last >= end, end < last, last <= end + 9]))
            return last
        return maximum(ends) if self.rarely(2) else model.makespan()

    def total(self):
        kind, same = self.random.randrange(7), self.random.random() < 0.4
        terms = [
            self.term(job, self.random.randrange(7) if self.rarely() else kind) for job in self.jobs
        ]
        absences = [4 * (1 - job[-1].present) for job in self.jobs]
        return sum((same or self.weight()) * each for each in terms + absences)

    def term(self, job, kind):
        last, due = job[-1], self.length() + self.length()
        options = [each for each in self.model.activities if each.optional] or [last]
        return [
            last.end_or(0),
            tardiness(last, due),
            last.end_or(0) > due,
            abs(last.end_or(due) - due),
            last.end_or(0) - job[0].start_or(0),
            self.random.choice(options).present + self.random.choice(options).end_or(1),
            maximum(0, due - job[0].start_or(0)) + 2 * (last.end_or(0) > due),
        ][kind]

    def setups(self):
        with contextlib.suppress(ModelError):  # a machine that is released has no neighbours
            if self.rarely(4):
                costs = random_setups(self.random, 9)["setups"]
                return sum(each.total_setup(costs) for each in self.machines)
        return sum(each.total_setup() for each in self.machines)

    def capacity(self):
        return self.size + 0 * self.model.makespan()
