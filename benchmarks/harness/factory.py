"""A seeded factory of any size. It has no model for CP-SAT, whose setups would be quadratic."""

import itertools
from random import Random

import attrs

from cpkernel import Expr
from scheduling import Calendar, Model, Resource, tardiness

STAGES, FAMILIES, CHOICES, DELIVERIES = 5, 8, 3, 10
ORDERS_PER_LINE, PACE = 50, 50  # and the time that an order takes of each stage, about
TWO_SHIFTS = Calendar(shifts=[(0, 960)], period=1440)


@attrs.frozen
class Factory:
    """Each order passes five stages, on one of three lines at each. Two stages have setups and
    three need the crew. The first takes material, which comes in lots. The cost is tardiness."""

    orders: int
    seed: str
    lines: int | None = None  # at each stage; with few, the orders take long to pass

    def model(self) -> Model:
        model, rng = Model(), Random(self.seed)
        width = max(CHOICES, self.lines or self.orders // ORDERS_PER_LINE)
        span = self.orders * PACE // width
        stages = [_lines(model, rng, width, stage in (0, 3)) for stage in range(STAGES)]
        crew, material = model.cumulative(2 * width, name="crew"), model.stock(name="material")
        for lot in range(DELIVERIES):
            date = lot * span // DELIVERIES
            delivery = model.activity(1, release=date, deadline=date + 1)
            delivery.fills(material, 4 + 3 * self.orders // DELIVERIES)
        costs: list[Expr] = []
        for _ in range(self.orders):
            family, route = rng.randrange(FAMILIES), []
            for lines in stages:
                size = rng.randint(10, 70)
                times = {
                    each: size * rng.randint(8, 12) // 10 for each in rng.sample(lines, CHOICES)
                }
                route.append(model.flexible_activity(times, family=family))
            route[0].drains(material, rng.randint(1, 4))
            for task in route[::2]:
                task.requires(crew)
            for before, after in itertools.pairwise(route):
                before.precedes(after)
            due = 300 + rng.randrange(span * 3 // 2)
            costs.append(rng.randint(1, 4) * tardiness(route[-1], due))
        model.minimize(sum(costs))
        return model


def _lines(model: Model, rng: Random, count: int, with_setups: bool) -> list[Resource]:
    pairs = itertools.permutations(range(FAMILIES), 2) if with_setups else ()
    setups = {pair: rng.randint(12, 24) for pair in pairs}
    return [model.unary(setups=setups, calendar=TWO_SHIFTS) for _ in range(count)]
