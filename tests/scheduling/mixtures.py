"""Small random models in which any feature may meet any other."""

from cpkernel import maximum, minimum
from scheduling import Calendar, Interruptions, Model, tardiness
from scheduling.preemptive.pieces import Piece
from tests.scheduling.kinds import add_energy, add_state, add_stock
from tests.scheduling.models import PRECEDENCES, random_setups


class Mixture:
    """Each feature comes in at the ``rate``, so a low one gives plain models with one twist."""

    def __init__(self, random, horizon, count=3, rate=0.15):
        self.random, self.rate, self.model = random, rate, Model(horizon=horizon)
        self.tasks = [self.activity() for _ in range(count)]
        if self.rarely(3):
            self.group()
        self.activities = [each for each in self.model.activities if not isinstance(each, Piece)]
        self.add_resources()
        for _ in range(random.randint(0, 2)):
            self.add_precedence()
        if self.rarely(2):
            self.add_condition()

    def rarely(self, times=1):
        return self.random.random() < times * self.rate

    def calendar(self):
        random = self.random
        if random.random() < 0.5:
            start = random.randint(0, 5)
            return Calendar(closed=[(start, start + random.randint(1, 2))])
        return Calendar(shifts=[(random.randint(0, 1), 3)], period=4)

    def activity(self, optional=False):
        random, options = self.random, {}
        shortest = 0 if self.rarely(0.5) else random.randint(1, 3)
        duration = (shortest, random.choice([shortest + 1, None])) if self.rarely(1.5) else shortest
        if self.rarely(0.5):
            options["calendar"] = self.calendar()
            options["pausable"] = shortest > 0 and random.random() < 0.5
        elif self.rarely(0.3) and duration == shortest > 0:
            options["interruptible"] = random.choice([True, Interruptions(count=(0, 1))])
        return self.model.activity(
            duration,
            release=random.randint(1, 4) if self.rarely(2) else None,
            deadline=random.randint(3, 8) if self.rarely(2) else None,
            optional=optional or self.rarely(),
            **options,
        )

    def group(self):
        random, model = self.random, self.model
        whole = model.activity((1, random.choice([3, None])), optional=self.rarely())
        if self.rarely(2):
            model.span(whole, random.sample(self.tasks, 2))
        else:
            options = [model.activity(random.randint(1, 3), optional=True) for _ in range(2)]
            model.alternative(whole, options[: random.randint(1, 2)])
        self.tasks.append(whole)

    def add_resources(self):
        random, model = self.random, self.model
        solid = [each for each in self.activities if not each.stretches]
        setups = random_setups(random, 2) if self.rarely() else {}
        machine = model.unary(**setups)
        capacity = {0: 3, 2: 1, 4: 3} if self.rarely(0.5) else random.randint(2, 4)
        crew = model.cumulative(model.int_var(2, 3) if self.rarely(0.5) else capacity)
        for activity in self.activities:
            if random.random() < 0.4 and (activity in solid or not setups):
                activity.requires(machine, family=random.choice("xyz"))
            if random.random() < 0.7:
                activity.requires(crew, random.randint(1, 2))
        if self.rarely(0.7):
            oven = model.batch(2)
            for activity in solid:
                if activity.duration.low == activity.duration.high > 0 and random.random() < 0.6:
                    activity.requires(oven, family=activity.duration.low)
        for add in (add_stock, add_state, add_energy):
            if self.rarely(0.3) and len(solid) == len(model.activities):
                add(model, random)

    def add_precedence(self):
        random = self.random
        one, other = random.sample(self.activities, 2)
        delay = random.randint(-3, 2) if self.rarely(2) else 0
        max_delay = delay + random.randint(0, 2) if self.rarely() else None
        method = random.choice(PRECEDENCES) if self.rarely(3) else "precedes"
        getattr(one, method)(other, delay, max_delay)

    def add_condition(self):
        random = self.random
        a, b, c = random.sample(self.tasks, 3)
        conditions = [
            a.end_or(0) + b.end_or(0) <= random.randint(4, 12),
            a.start_or(9) >= random.randint(1, 4),
            a.end_or(0) + 1 <= b.start_or(9),
            (a.end_or(0) <= b.start_or(0)) | (a.end_or(0) <= c.start_or(0)),
            a.duration_or(0) + b.duration_or(0) >= random.randint(2, 6),
            a.duration_or(9) >= random.randint(2, 4),
            a.present == b.present,
        ]
        self.model.add(random.choice(conditions))

    def regular_term(self):
        random, task = self.random, self.random.choice(self.tasks)
        due = random.randint(1, 7)
        terms = [task.end_or(9), tardiness(task, due), task.end_or(0) > due, 3 - 3 * task.present]
        return random.choice([self.model.makespan(), -minimum(task.duration_or(0), 3), *terms])

    def irregular_term(self):
        random, due = self.random, self.random.randint(1, 25)
        a, b = random.sample(self.tasks, 2)
        ends, starts = [a.end_or(0), b.end_or(0)], [a.start_or(0), b.start_or(0)]
        terms = [
            maximum(0, due - a.end_or(due)),
            abs(a.start_or(3) - due),
            abs(a.start_or(0) - b.end_or(0) - due),
            maximum(0, a.end_or(0) + due - b.start_or(0)),
            -minimum(a.start_or(0), due),
            a.end_or(0) < due,
            a.end_or(0) - a.start_or(0),
            b.end_or(0) - a.start_or(0),
            b.start_or(0) - a.end_or(0),
            maximum(ends) - minimum(starts),
            minimum(ends) - maximum(starts),
            self.model.makespan() - a.end_or(0),
            maximum(0, due - a.duration_or(0)),
            -a.start_or(0),
        ]
        return random.choice(terms)

    def minimising(self, irregular):
        """With a few terms, each of which is ``irregular`` at that rate."""
        random = self.random
        terms = [
            self.irregular_term() if random.random() < irregular else self.regular_term()
            for _ in range(random.randint(1, 3))
        ]
        self.model.minimize(sum(random.randint(1, 3) * term for term in terms))
        return self.model
