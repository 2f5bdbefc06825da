"""Brute force as the judge of goals."""

from cpkernel.testing.brute_force import assignments
from search import Status, goals, solutions, solve

METHODS = ("branch-and-bound", "restart", "dichotomy")


def assert_sound(model, goal, complete=False):
    """Whatever the result claims is true; a complete goal claims all there is."""
    costs = [tuple(cost.evaluate(values) for cost in model.costs) for values in assignments(model)]
    result = solve(model, goal)
    if result.status is Status.INFEASIBLE:
        assert not costs
    elif result.status is Status.OPTIMAL:
        assert result.objectives == tuple(model.sense * cost for cost in min(costs))
    else:
        assert not complete
    if costs and model.costs:
        assert model.sense * result.bound <= min(costs)[0]
    return result


def assert_enumerates(model, goal):
    assert sorted(each.values for each in solutions(model, goal)) == list(assignments(model))


def random_goal(random, xs, lossy, depth=3, extras=()):
    """A tree of goals over some expressions; `extras` make further leaves."""

    def part():
        return random_goal(random, xs, lossy, depth - 1, extras)

    def label(kind, values):
        chosen = random.sample(xs, random.randint(1, len(xs)))
        if random.random() < 0.3:
            chosen.append(x - y)
        select = random.choice(["first", "smallest-domain", "smallest-min", "random", last])
        return kind(chosen, select=select, value=random.choice([*values, third]))

    def last(store, open_ones):
        return open_ones[-1]

    def third(store, x):
        return (2 * store.min(x) + store.max(x) + 1) // 3

    x, y, value = random.choice(xs), random.choice(xs), random.randint(-1, 3)
    condition = random.choice([x <= value, x >= value, x == value, x != y + value, x - y <= value])
    leaves = [
        lambda: goals.succeed,
        lambda: goals.branch(condition),
        lambda: label(goals.instantiate, ["min", "max", "middle", "random"]),
        lambda: label(goals.split, ["lower", "upper", "random"]),
        *extras,
    ]
    nodes = [
        lambda: goals.and_(part(), part()),
        lambda: goals.or_(random_goal(random, xs, True, depth - 1, extras), part()),
        lambda: goals.restart(part(), failures=random.randint(1, 3), growth=2),
        lambda: goals.limited_discrepancy(part()),
        lambda: (lambda goal: lambda store: goal)(part()),
    ]
    if lossy:
        leaves += [lambda: goals.fail, lambda: condition, lambda: lambda s: s.set_min(x, value)]
        nodes += [
            lambda: goals.limit(part(), failures=random.randint(0, 4)),
            lambda: goals.limit(part(), discrepancies=random.randint(0, 3)),
        ]
    return random.choice(nodes if depth and random.random() < 0.7 else leaves)()
