"""Random arguments for the public API, right and wrong."""

import math

import numpy

import cpkernel
from scheduling import Model
from scheduling.table import activity_names
from search import goals

HUGE = [2**31 - 1, 2**31, 2**32 + 1, 10**9, 2**40, 2**41, 2**42 - 1, 2**42, 2**59, 2**60]
JUNK = [
    *(None, True, -1, 0, 2.5, math.nan, math.inf, "", "start", b"x", 2**42 + 1, 2**60, -(2**60)),
    *(2**63, -(2**63), 2**64, 10**400, (), [], {}, (3, 1), (1, 2, 3), [None], {0: None}, {-1: 1}),
    *({(1, 2): -1}, {1}, object(), lambda *_: 7, numpy.int8(3), numpy.float32(1), numpy.arange(2)),
    *(lambda *_: False, range(3), goals.fail, numpy.array(3), numpy.array(2.5), 10**5000),
]


class Picker:
    """Draws from what a sequence has made so far. Any draw may be junk instead."""

    def __init__(self, random):
        self.random = random
        self.huge = random.random() < 0.4
        self.misuse = random.choice([0, 0.02, 0.15])
        self.model = Model(random.choice([None, 2**42, 10**9] if self.huge else [3, 4, 5, 6]))
        self.made = [self.model.makespan()]
        self.model.activity(random.randint(1, 2))
        other = Model()
        self.foreign = [other, other.activity(1), other.unary(), other.bool_var(), other.makespan()]

    def activities(self):
        return list(activity_names(self.model))

    def any(self, *choices):
        if self.random.random() >= self.misuse:
            return self.random.choice(choices)
        own = [self.model, *self.activities(), *self.model.constraints, *self.made]
        return self.random.choice(self.random.choice([JUNK, JUNK, self.foreign, own]))

    def of(self, kind):
        """Never junk, so that its methods can be called. Raises ``Missing`` if there is none."""
        pool = [*self.made, *self.activities(), *self.model.resources]
        fitting = [each for each in pool if isinstance(each, kind)]
        if not fitting:
            raise Missing
        return self.random.choice(fitting[-6:])

    def a(self, kind):
        return self.any(self.of(kind))

    def several(self, draw, most=3):
        return self.any([draw() for _ in range(self.random.randint(1, most))])

    def size(self, least=0):
        if self.huge and self.random.random() < 0.3:
            return self.random.choice(HUGE)
        return self.random.randint(least, 3)

    def number(self, least=0):
        return self.any(self.size(least))

    def signed(self):
        return self.any(self.size() * self.random.choice([1, 1, -1]))

    def maybe(self, value):
        return value if self.random.random() < 0.3 else None

    def duration(self):
        return self.any(self.size(1), self.size(), tuple(sorted((self.size(), self.size()))))

    def steps(self):
        return self.any(self.size(1), self.size(1), {0: self.size(), 2 * self.size(): self.size(1)})

    def family(self):
        return self.any("a", "b", "c")

    def setups(self):
        pairs = [(a, b) for a in "abc" for b in "abc" if a != b and self.random.random() < 0.6]
        return self.any(None, {pair: self.number() for pair in pairs})

    def rules(self, names):
        return self.maybe(self.any(self.random.sample(list(names), self.random.randint(0, 3))))

    def term(self):
        """Never junk."""
        activity = self.random.choice(self.activities())
        times = [
            activity.start_or(0),
            activity.end_or(1),
            activity.duration_or(0),
            activity.present,
        ]
        return self.random.choice([self.of(cpkernel.Expr), self.random.choice(times)])

    def expression(self):
        return self.any(self.term())

    def operand(self):
        return self.any(self.term(), self.size())

    def amount(self):
        return self.any(self.size(), self.size(1), self.size(1), self.term())

    def condition(self):
        return self.a(cpkernel.BoolExpr)

    def goal(self):
        return self.a(goals.Goal)


class Missing(Exception):
    """The sequence has nothing yet of a kind that a call needs."""
