"""Random expressions, each with a twin that works on plain integers."""

import itertools
import operator

from cpkernel import Model, ModelError, all_of, any_of, element, maximum, minimum

ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def _at(index, *entries):
    return dict(enumerate(entries))[index]


# (on expressions, on integers, the kind of each operand)
INTEGERS = [(each, each, "ii") for each in ARITHMETIC] + [
    (operator.neg, operator.neg, "i"),
    (abs, abs, "i"),
    (lambda x: x * x, lambda x: x * x, "i"),
    (lambda x: x**3, lambda x: x**3, "i"),
    (lambda x: 0 * x, lambda x: 0, "i"),
    (maximum, max, "ii"),
    (minimum, min, "iii"),
    (lambda index, *entries: element(entries, index), _at, "iiii"),
    (operator.pos, int, "b"),
]
CONDITIONS = [(each, each, "ii") for each in COMPARISONS] * 2 + [
    (operator.and_, operator.and_, "bb"),
    (operator.or_, operator.or_, "bb"),
    (operator.xor, operator.xor, "bb"),
    (operator.invert, operator.not_, "b"),
    (operator.invert, operator.not_, "b"),
    (lambda p, q: p.implies(q), lambda p, q: not p or q, "bb"),
    (all_of, lambda *each: all(each), "bbb"),
    (any_of, lambda *each: any(each), "bbb"),
]


class Trees:
    """A model with a few small variables. Subtrees are reused now and then."""

    def __init__(self, random, count=3, reach=3):
        self.random = random
        self.model = Model()
        self.made = {"i": [], "b": []}
        self.tests = []
        for _ in range(count):
            low = random.randint(-reach, 1)
            self._leaf("i", self.model.int_var(low, random.randint(low, reach)))
        self._leaf("b", self.model.bool_var())
        self.leaves = {kind: list(made) for kind, made in self.made.items()}

    def _leaf(self, kind, variable):
        self.made[kind].append((variable, lambda values: values[variable.index]))

    def draw(self, kind, depth):
        random = self.random
        if depth == 0 or random.random() < 0.15:
            return random.choice((self.made if random.random() < 0.2 else self.leaves)[kind])
        build, compute, kinds = random.choice(INTEGERS if kind == "i" else CONDITIONS)
        parts = [self.draw(each, depth - 1) for each in kinds]
        if len(kinds) > 1 and kinds[0] == "i" and random.random() < 0.4:
            constant = random.randint(-3, 3)
            parts[random.randrange(len(parts))] = constant, lambda values: constant
        try:
            expression = build(*(part for part, _ in parts))
        except ModelError:  # a constant divisor of 0 or index out of range, or an overflow
            return self.draw(kind, 0)
        tree = expression, lambda values: compute(*[twin(values) for _, twin in parts])
        self.made[kind].append(tree)
        return tree

    def require(self, depth):
        condition, twin = self.draw("b", depth)
        self.model.add(condition)
        self.tests.append(twin)

    def accepted(self):
        """What Python's own arithmetic accepts."""
        ranges = [range(each.low, each.high + 1) for each in self.model.variables]
        return [values for values in itertools.product(*ranges) if self._accepts(values)]

    def _accepts(self, values):
        try:
            return all(test(values) for test in self.tests)
        except (ZeroDivisionError, KeyError):
            return False


def random_trees(random):
    trees = Trees(random)
    for _ in range(random.randint(1, 2)):
        trees.require(random.randint(1, 4))
    return trees
