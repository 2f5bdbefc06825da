"""Job shops whose machines work in shifts. Times are in units of ``UNIT`` per hour."""

import itertools
from typing import NamedTuple

from scheduling import Calendar, Model
from scheduling.formats import Shop

UNIT = 10
DAY, WEEK = 24 * UNIT, 7 * 24 * UNIT
_HOURS = [[(6, 22)], [(7, 12), (13, 19)], [(0, 24)]]  # by machine, in turn; weekdays only


class Step(NamedTuple):
    machine: int
    duration: int
    pausable: bool


def weekly_shifts(machine: int) -> list[tuple[int, int]]:
    hours = _HOURS[machine % len(_HOURS)]
    if hours == [(0, 24)]:
        return [(0, 5 * DAY)]
    return [(day * DAY + a * UNIT, day * DAY + b * UNIT) for day in range(5) for a, b in hours]


def routes(shop: Shop) -> list[list[Step]]:
    """Operations of up to three hours cannot pause."""
    modes = [[operation.modes[0] for operation in job.operations] for job in shop.jobs]
    return [[Step(machine, time, time > 3 * UNIT) for machine, time in job] for job in modes]


def build(shop: Shop, scale: int = 1) -> Model:
    model, machines = Model(), []
    for machine in range(shop.machines):
        shifts = [(scale * start, scale * end) for start, end in weekly_shifts(machine)]
        machines.append(model.unary(calendar=Calendar(shifts=shifts, period=scale * WEEK)))
    for route in routes(shop):
        chain = [model.activity(scale * step.duration, pausable=step.pausable) for step in route]
        for activity, step in zip(chain, route, strict=True):
            activity.requires(machines[step.machine])
        for before, after in itertools.pairwise(chain):
            before.precedes(after)
    model.minimize(model.makespan())
    return model
