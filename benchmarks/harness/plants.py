"""Seeded plants with batches, states, energy budgets and pauses. Each order has four tasks."""

import itertools
import math
from collections.abc import Callable, Sequence
from random import Random

from harness.plant import Machine, Mode, Order, Plant, Task, Times
from harness.shifts import WEEK


def heat_treatment(count: int, rng: Random) -> Plant:
    """Parts are turned, hardened in one of two furnaces, tempered soon after, and ground.

    A recipe fixes a batch's temperature and length. The unit of time is five minutes.
    """
    hot, warm = rng.sample(range(780, 1060, 20), 5), rng.sample(range(160, 600, 20), 3)
    soaks, draws = [rng.randint(24, 48) for _ in hot], [rng.randint(14, 22) for _ in warm]
    machines = {f"lathe {number}": Machine() for number in range(3)}
    machines |= {f"grinder {number}": Machine(_changes(rng, 5, 2, 4)) for number in range(2)}
    machines |= {
        "large furnace": Machine(_ramps(hot, 40, 20), capacity=14),
        "small furnace": Machine(_ramps(hot, 60, 30), capacity=9),
        "tempering oven": Machine(_ramps(warm, 100, 60), capacity=18),
    }

    def route() -> list[Task]:
        recipe, load = rng.choice([0, 0, 0, 1, 1, 2, 2, 3, 4]), rng.randint(1, 7)
        lathes = [
            Mode(f"lathe {n}", rng.randint(8, 16) + 2 * load) for n in rng.sample(range(3), 2)
        ]
        furnaces = [Mode(f"{size} furnace", soaks[recipe]) for size in ("large", "small")]
        grinder = Mode(f"grinder {rng.randrange(2)}", rng.randint(5, 12) + load)
        draw = recipe % len(warm)
        return [
            Task(lathes, pools={"operators": 1}),
            Task(furnaces, recipe, load),
            Task([Mode("tempering oven", draws[draw])], draw, load, wait=(3, 72)),
            Task([grinder], recipe, pools={"operators": 1}, wait=(6, None)),
        ]

    return Plant(30 * count + 300, _orders(rng, count, route, 9), machines, {"operators": 4})


def laboratory(count: int, rng: Random) -> Plant:
    """Samples are mounted, aged in a climate chamber, tested in a second, and inspected.

    Samples share a chamber's floor while its temperature suits them. The unit is a quarter hour.
    """
    temperatures = {"climate": [-40, -10, 23, 60, 85], "vacuum": [-20, 40, 120]}
    chambers = {name: _ramps(each, 12, 8) for name, each in temperatures.items()}
    machines = {f"bench {number}": Machine() for number in range(3)}
    machines["microscope"] = Machine(_changes(rng, 4, 1, 2))
    pools = {"climate floor": 12, "vacuum floor": 8, "technicians": 3}

    def stay(chamber: str, duration: int, wait: tuple[int, int | None]) -> Task:
        first = rng.randrange(len(temperatures[chamber]))
        states = range(len(temperatures[chamber]))[first : first + rng.choice([1, 1, 1, 2])]
        floor = {f"{chamber} floor": rng.randint(1, 4)}
        return Task(
            [Mode(None, duration)], pools=floor, chamber=chamber, states=(*states,), wait=wait
        )

    def route() -> list[Task]:
        benches = [Mode(f"bench {n}", rng.randint(4, 12)) for n in rng.sample(range(3), 2)]
        microscope = Mode("microscope", rng.randint(2, 7))
        return [
            Task(benches, pools={"technicians": rng.choice([1, 1, 2])}),
            stay("climate", rng.choice([16, 24, 32, 48]), (0, None)),
            stay("vacuum", rng.randint(8, 24), (2, None)),
            Task([microscope], rng.randrange(4), pools={"technicians": 1}, wait=(0, 48)),
        ]

    return Plant(35 * count + 300, _orders(rng, count, route, 9), machines, pools, chambers)


def foundry(count: int, rng: Random) -> Plant:
    """A heat is melted fast or thriftily, poured before it cools, annealed, and fettled.

    The contract caps the energy of each four hours, and lower by day. The unit is five minutes.
    """
    period, day = 48, [1500, 1500, 800, 800, 650, 1100]
    machines = {"arc furnace": Machine(), "induction furnace": Machine()}
    machines |= {f"line {number}": Machine(_changes(rng, 4, 2, 4)) for number in range(2)}
    machines |= {f"kiln {number}": Machine() for number in range(3)}

    def route() -> list[Task]:
        tonnes, alloy = rng.randint(4, 10), rng.randrange(4)
        furnaces = [Mode("arc furnace", 2 * tonnes, 16), Mode("induction furnace", 3 * tonnes, 8)]
        line = Mode(f"line {rng.randrange(2)}", tonnes + rng.randint(2, 6))
        kiln = Mode(f"kiln {rng.randrange(3)}", rng.randint(15, 36), rng.randint(2, 5))
        return [
            Task(furnaces),
            Task([line], alloy, pools={"cranes": 1, "crew": 2}, wait=(0, 6)),
            Task([kiln], wait=(12, None)),
            Task([Mode(None, rng.randint(8, 24))], pools={"crew": rng.randint(1, 2)}),
        ]

    periods = math.ceil((18 * count + 300) / period)
    budgets = [day[number % len(day)] for number in range(periods)]
    orders, pools = _orders(rng, count, route, 12), {"cranes": 2, "crew": 5}
    return Plant(periods * period, orders, machines, pools, budgets=budgets, period=period)


def machine_shop(count: int, rng: Random) -> Plant:
    """Machines work in three patterns of shifts. Long cuts pause overnight and keep their fixture,
    and an inspector may set a part aside twice. The unit of time is six minutes."""
    machines = {f"machine {number}": Machine(shifts=number) for number in range(6)}
    machines |= {f"inspector {number}": Machine(shifts=1) for number in range(2)}

    def cut(number: int) -> Task:
        duration = rng.randint(8, (70, 45, 100)[number % 3])
        pools = {"fixtures": 1} if rng.random() < 0.5 else {}
        mode, wait = Mode(f"machine {number}", duration), (rng.choice([0, 0, 5]), None)
        return Task([mode], pools=pools, wait=wait, pausable=duration > 30)

    def route() -> list[Task]:
        inspection = Mode(f"inspector {rng.randrange(2)}", rng.randint(10, 40))
        return [*map(cut, rng.sample(range(6), 3)), Task([inspection], interruptible=True)]

    horizon = WEEK * (2 + count // 15)
    return Plant(horizon, _orders(rng, count, route, 45), machines, {"fixtures": 3})


PLANTS = {
    "ovens": heat_treatment,
    "states": laboratory,
    "energy": foundry,
    "pauses": machine_shop,
}


def _orders(rng: Random, count: int, route: Callable[[], list[Task]], pace: int) -> list[Order]:
    """They arrive faster than the ``pace`` at which the plant can deliver, so some are late."""
    orders = []
    for _ in range(count):
        tasks, release = route(), rng.randrange(count * pace // 2)
        work = sum(task.wait[0] + min(mode.duration for mode in task.modes) for task in tasks)
        due = release + work + rng.randrange(count * pace // 2)
        orders.append(Order(tasks, release, due, rng.choice([1, 1, 2, 2, 4])))
    return orders


def _ramps(temperatures: Sequence[int], heating: int, cooling: int) -> Times:
    """From the degrees gained and lost in a unit of time."""
    return {
        (one, other): math.ceil((b - a) / heating if b > a else (a - b) / cooling)
        for (one, a), (other, b) in itertools.permutations(enumerate(temperatures), 2)
    }


def _changes(rng: Random, families: int, least: int, most: int) -> Times:
    """The triangle inequality holds as long as ``most`` is at most twice ``least``."""
    return {pair: rng.randint(least, most) for pair in itertools.permutations(range(families), 2)}
