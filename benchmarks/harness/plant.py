"""A plant as plain data, and our model of it."""

import itertools
from typing import NamedTuple

import attrs

from cpkernel import Expr
from harness.shifts import WEEK, weekly_shifts
from scheduling import Activity, Calendar, Interruptions, Model, Resource, tardiness

Times = dict[tuple[int, int], int]  # between families or states; they keep the triangle inequality

MOST_PIECES, LEAST_PIECE = 3, 5  # of an interruptible task


class Machine(NamedTuple):
    """With a ``capacity`` it runs batches. ``shifts`` is a pattern of ``weekly_shifts``."""

    setups: Times | None = None
    capacity: int | None = None
    shifts: int | None = None


class Mode(NamedTuple):
    machine: str | None
    duration: int
    power: int = 0


@attrs.frozen
class Task:
    """A step of an order. ``wait`` is the least and the most time since the step before."""

    modes: list[Mode]
    family: int = 0
    load: int = 1  # in a batch
    pools: dict[str, int] = attrs.Factory(dict)
    chamber: str | None = None
    states: tuple[int, ...] = ()  # of the chamber, any one of which will do
    wait: tuple[int, int | None] = (0, None)
    pausable: bool = False
    interruptible: bool = False


class Order(NamedTuple):
    tasks: list[Task]
    release: int
    due: int
    weight: int


@attrs.frozen
class Plant:
    """The cost is the weighted tardiness of the orders plus the makespan."""

    horizon: int
    orders: list[Order]
    machines: dict[str, Machine]
    pools: dict[str, int]  # crews, tools and floor space, by capacity
    chambers: dict[str, Times] = attrs.Factory(dict)
    budgets: list[int] = attrs.Factory(list)  # of energy, for each period up to the horizon
    period: int = 0

    def model(self) -> Model:
        model = Model(horizon=self.horizon)
        resources = self._add_resources(model)
        costs: list[Expr] = []
        for order in self.orders:
            chain = [_add_task(model, resources, each, order.release) for each in order.tasks]
            for (before, after), task in zip(
                itertools.pairwise(chain), order.tasks[1:], strict=True
            ):
                before.precedes(after, task.wait[0], max_delay=task.wait[1])
            costs.append(order.weight * tardiness(chain[-1], order.due))
        model.minimize(sum(costs) + model.makespan())
        return model

    def _add_resources(self, model: Model) -> dict[str, Resource]:
        resources = {name: model.cumulative(size, name=name) for name, size in self.pools.items()}
        for name, (setups, capacity, shifts) in self.machines.items():
            if capacity is not None:
                resources[name] = model.batch(capacity, name=name, setups=setups)
            elif shifts is not None:
                calendar = Calendar(shifts=weekly_shifts(shifts), period=WEEK)
                resources[name] = model.unary(name=name, calendar=calendar)
            else:
                resources[name] = model.unary(name=name, setups=setups)
        for name, times in self.chambers.items():
            resources[name] = model.state(name=name, transitions=times)
        if self.budgets:
            budgets = {self.period * number: each for number, each in enumerate(self.budgets)}
            resources["power"] = model.energy(budgets, period=self.period, name="power")
        return resources


def _add_task(model: Model, resources: dict[str, Resource], task: Task, release: int) -> Activity:
    durations = [mode.duration for mode in task.modes]
    limits = Interruptions(count=(0, MOST_PIECES - 1), piece=(LEAST_PIECE, None))
    whole = model.activity(
        (min(durations), max(durations)),
        release=release,
        pausable=task.pausable,
        interruptible=task.interruptible and limits,
    )
    options = [whole]
    if len(durations) > 1:
        options = [model.activity(each, optional=True) for each in durations]
        model.alternative(whole, options)
    for option, mode in zip(options, task.modes, strict=True):
        if mode.machine is not None:
            option.requires(resources[mode.machine], task.load, family=task.family)
        if mode.power:
            option.requires(resources["power"], mode.power)
    for pool, amount in task.pools.items():
        whole.requires(resources[pool], amount)
    if task.chamber is not None:
        whole.requires_state(resources[task.chamber], *task.states)
    return whole
