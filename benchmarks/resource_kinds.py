"""Random projects on a stock, a state resource or an energy resource, in two units of time.

A search that climbs through times shows as many more conflicts in the finer unit.
"""

import argparse
import itertools
import random

from harness.tables import Table

from scheduling import Model
from search import solve


def add_stock(model: Model, dice: random.Random, unit: int) -> None:
    stock = model.stock(2, maximum=9)
    activities = model.activities
    for maker, user in zip(activities[::2], activities[1::2], strict=False):
        amount = dice.randint(2, 6)
        maker.fills(stock, amount)
        user.drains(stock, amount)
    machine = model.unary()
    for maker in activities[::2]:
        maker.requires(machine)


def add_state(model: Model, dice: random.Random, unit: int) -> None:
    pairs = itertools.permutations(range(4), 2)
    oven = model.state(transitions={pair: unit * dice.randint(0, 9) for pair in pairs})
    for activity in model.activities:
        activity.requires_state(oven, *dice.sample(range(4), dice.choice([1, 1, 2])))


def add_energy(model: Model, dice: random.Random, unit: int) -> None:
    power = model.energy(50 * unit, period=10 * unit)
    for activity in model.activities:
        activity.requires(power, dice.randint(1, 5))


KINDS = {"stock": add_stock, "state": add_state, "energy": add_energy}


def project(kind: str, size: int, seed: int, unit: int) -> Model:
    dice, model = random.Random(seed), Model()
    activities = [model.activity(unit * dice.randint(1, 9)) for _ in range(size)]
    for _ in range(size // 2):
        first, second = sorted(dice.sample(range(size), 2))
        activities[first].precedes(activities[second])
    KINDS[kind](model, dice, unit)
    model.minimize(model.makespan())
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--sizes", nargs="+", type=int, default=[8, 14, 20])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=3)
    options = parser.parse_args()
    table = Table(
        "Kind", "Activities", "Seed", "Unit", "Status", "Makespan", "Conflicts", "Seconds"
    )
    for case in itertools.product(options.kinds, options.sizes, range(options.seeds), (1, 10**6)):
        result = solve(project(*case), time_limit=options.time_limit, workers=1)
        counts = result.statistics
        table.row(*case, result.status.value, result.objective, counts.failures, counts.seconds)


if __name__ == "__main__":
    main()
