"""Generated versions of the paint line, the foundry and the kiln line, and our models of them."""

import itertools
import random
from typing import NamedTuple

from scheduling import Model, cost_over_time, tardiness

COLOURS = 8
SETTERS = 2
DAY = 96  # quarters of an hour
RATES = {0: 4, 24: 9, 32: 15, 48: 9, 68: 18, 84: 6}  # of one day
LONGEST_WAIT = 2  # of molten metal


class Lot(NamedTuple):
    colour: int
    due: int
    durations: dict[int, int]  # by line


class PaintLine(NamedTuple):
    """The cost is the solvent, the tardiness and the makespan."""

    lines: int
    lots: list[Lot]
    cleaning: dict[tuple[int, int], int]
    solvent: dict[tuple[int, int], int]


class Heat(NamedTuple):
    release: int
    deadline: int
    melting: int
    pouring: int
    power: int


class Foundry(NamedTuple):
    """The cost is that of the power to melt."""

    furnaces: int
    bays: int
    heats: list[Heat]
    rates: dict[int, int]


class Order(NamedTuple):
    release: int
    due: int
    weight: int
    durations: tuple[int, ...]  # to press, to fire and to pack


class KilnLine(NamedTuple):
    """The cost is the weighted tardiness and the makespan."""

    orders: list[Order]


def paint_line(activities: int, seed: int) -> PaintLine:
    """A lot and its changeover are two activities. Each lot can go on two lines."""
    dice, count = random.Random(seed), activities // 2
    lines, pairs = max(count // 30, 2), list(itertools.permutations(range(COLOURS), 2))
    cleaning = {(a, b): dice.randint(5, 15) + 4 * max(a - b, 0) for a, b in pairs}
    solvent = {(a, b): dice.randint(5, 30) + 8 * max(a - b, 0) for a, b in pairs}
    lots = []
    for _ in range(count):
        durations = {line: dice.randint(10, 30) for line in dice.sample(range(lines), 2)}
        lots.append(Lot(dice.randrange(COLOURS), dice.randint(40, 30 * count // lines), durations))
    return PaintLine(lines, lots, cleaning, solvent)


def foundry(activities: int, seed: int) -> Foundry:
    """A heat is melted and then poured, within a window of two days."""
    dice, count = random.Random(seed), activities // 2
    days, heats = max(count // 25, 2), []
    for _ in range(count):
        release = DAY * dice.randrange(days - 1)
        lengths = dice.randint(5, 14), dice.randint(2, 5)
        heats.append(Heat(release, release + 2 * DAY, *lengths, dice.randint(2, 9)))
    rates = {day * DAY + time: rate for day in range(days) for time, rate in RATES.items()}
    return Foundry(max(count // days // 6, 1), max(count // days // 12, 1), heats, rates)


def kiln_line(activities: int, seed: int) -> KilnLine:
    dice, count, orders = random.Random(seed), activities // 3, []
    for _ in range(count):
        release, durations = dice.randint(0, 12 * count), [dice.randint(5, 35) for _ in range(3)]
        due = release + sum(durations) + dice.randint(0, 8 * count)
        orders.append(Order(release, due, dice.randint(1, 5), tuple(durations)))
    return KilnLine(orders)


def build_paint_line(plant: PaintLine) -> Model:
    model = Model()
    lines = [model.unary(setups=plant.cleaning) for _ in range(plant.lines)]
    setters, late = model.cumulative(SETTERS), []
    for colour, due, durations in plant.lots:
        lot = model.flexible_activity({lines[n]: d for n, d in durations.items()}, family=colour)
        for number in durations:
            lines[number].setup_before(lot).requires(setters)
        late.append(tardiness(lot, due))
    solvent = sum(line.total_setup(plant.solvent) for line in lines)
    model.minimize(solvent + sum(late) + model.makespan())
    return model


def build_foundry(plant: Foundry) -> Model:
    model, bills = Model(), []
    furnaces, bays = model.cumulative(plant.furnaces), model.cumulative(plant.bays)
    for heat in plant.heats:
        melt = model.activity(heat.melting, release=heat.release)
        pour = model.activity(heat.pouring, deadline=heat.deadline)
        melt.requires(furnaces)
        pour.requires(bays)
        melt.precedes(pour, max_delay=LONGEST_WAIT)
        bills.append(heat.power * cost_over_time(melt, plant.rates))
    model.minimize(sum(bills))
    return model


def build_kiln_line(plant: KilnLine) -> Model:
    model, late = Model(), []
    machines = model.unary(), model.unary(no_idle=True), model.unary()
    for release, due, weight, durations in plant.orders:
        steps = [model.activity(duration, release=release) for duration in durations]
        for step, machine in zip(steps, machines, strict=True):
            step.requires(machine)
        for before, after in itertools.pairwise(steps):
            before.precedes(after)
        late.append(weight * tardiness(steps[-1], due))
    model.minimize(sum(late) + model.makespan())
    return model


PLANTS = {
    "paint": (paint_line, build_paint_line),
    "foundry": (foundry, build_foundry),
    "kiln": (kiln_line, build_kiln_line),
}
