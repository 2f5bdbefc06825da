"""Shops as plain data."""

import attrs

from scheduling.formats.instance import Instance
from scheduling.model import Model


@attrs.frozen
class Shop:
    """Each job is its (machine, duration) pairs in processing order. Machines count from 0."""

    machines: int
    jobs: list[list[tuple[int, int]]]

    def build(self) -> Instance:
        model = Model()
        machines = [model.unary(name=f"M{index}") for index in range(self.machines)]
        for number, job in enumerate(self.jobs, 1):
            for step, (machine, duration) in enumerate(job, 1):
                activity = model.activity(duration, name=f"J{number}.{step}")
                activity.requires(machines[machine])
                if step > 1:
                    model.activities[-2].precedes(activity)
        model.minimize(model.makespan())
        return Instance(model, list(model.activities))
