"""A redundant bound on the makespan from the loads of alternative machines.

No machine's load, with the least time before and after it, exceeds the makespan. So neither does a
weighted mean of them, to which an activity adds at least its cheapest option. The best weights give
the bound of the linear relaxation of the assignment, and rule out the options that cost too much.
"""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling import Activity
from scheduling.filtering.selection import price_of_choice
from scheduling.structure.records import Cost
from scheduling.structure.structure import Structure
from scheduling.time.times import MAX_TIME

ROUNDS = 200
SCALE = 1 << 14  # the weights add up to about this
_MAKESPAN = attrs.astuple(Cost(makespan=1))


class Option(NamedTuple):
    machine: int
    duration: int
    activity: Activity


class Loads:
    """The tasks that surely run on one of the model's unary resources, with their options."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        unary = [number for number, each in enumerate(structure.resources) if each.disjunctive]
        machines = {resource: machine for machine, resource in enumerate(unary)}
        self.count = len(machines)
        self.tasks: dict[int, list[Option]] = {}
        for number, task in enumerate(structure.tasks):
            own = []
            for mode in structure.modes[task.modes.start : task.modes.stop]:
                leaf = mode.activities[-1]
                used = [r for r, use in mode.uses if r in machines and use.activity is leaf]
                used = used or [r for r, _ in mode.uses if r in machines]
                own += [Option(machines[r], mode.work[0], leaf) for r in used[-1:]]
            if not task.optional and len(own) == len(task.modes):
                self.tasks[number] = own
        size = sum(map(len, self.tasks.values()))
        total = sum(option.duration for own in self.tasks.values() for option in own)
        self.useful = size > len(self.tasks) and total <= MAX_TIME  # so nothing overflows
        self.work = 10 * ROUNDS * size  # about that of finding the weights

    @staticmethod
    def of(structure: Structure, stage: int) -> "Loads | None":
        """None unless the cost is the makespan and some activity has a choice of machines."""
        if not structure.costs or attrs.astuple(structure.costs[stage]) != _MAKESPAN:
            return None
        loads = Loads(structure)
        return loads if loads.useful else None

    def post(self, loader: Loader, makespan: View) -> None:
        """At the root."""
        heads: list[list[int]] = [[] for _ in range(self.count)]
        tails: list[list[int]] = [[] for _ in range(self.count)]
        following = _tails(self.structure)
        for task, options in self.tasks.items():
            start = self.structure.tasks[task].activity.interval(loader).start
            for option in options:
                heads[option.machine].append(loader.min(start))
                tails[option.machine].append(following.get(task, 0))
        idle = [min(a, default=0) + min(b, default=0) for a, b in zip(heads, tails, strict=True)]
        weights = self._weigh(idle, loader)
        terms = [(1, self._cost(loader, options, weights)) for options in self.tasks.values()]
        fixed = sum(weight * time for weight, time in zip(weights, idle, strict=True))
        post_at_most(loader, [*terms, (-sum(weights), makespan)], -fixed)

    def _weigh(self, idle: Sequence[int], loader: Loader) -> list[int]:
        """Raise the weights of the machines that the cheapest options overload, in ever smaller
        steps, and keep the best."""
        rows = [[option[:2] for option in options] for options in self.tasks.values()]
        weights, best, best_mean = [1.0] * self.count, [1.0] * self.count, 0.0
        for step in range(ROUNDS):
            loads = list(idle)
            for row in rows:
                _, machine, duration = min([(weights[m] * time, m, time) for m, time in row])
                loads[machine] += duration
            mean = sum(w * load for w, load in zip(weights, loads, strict=True)) / sum(weights)
            if mean > best_mean:
                best, best_mean = weights, mean
            rate = 0.5 * 0.97**step / max(*loads, 1)
            weights = [
                w * (1 + rate * (load - mean)) for w, load in zip(weights, loads, strict=True)
            ]
            loader.engine.spend(self.work // ROUNDS)
        return [round(SCALE * weight / sum(best)) for weight in best]

    @staticmethod
    def _cost(loader: Loader, options: Sequence[Option], weights: Sequence[int]) -> View:
        priced = ((weights[m] * time, each.interval(loader).present) for m, time, each in options)
        return price_of_choice(loader, priced)


def _tails(structure: Structure) -> dict[int, int]:
    """Bounds on the time from the ends of tasks to the makespan. One pass backwards through the
    lags finds the longest paths if they were stated in order."""
    tails: dict[int, int] = {}
    for before, after, delay in reversed(structure.lags):
        first, second = structure.tasks[before.task], structure.tasks[after.task]
        if second.optional or (before.modes, after.modes) != (first.modes, second.modes):
            continue
        if not before.at_end:
            delay -= max(structure.modes[mode].length[1] for mode in before.modes)
        if not after.at_end:
            delay += min(structure.modes[mode].length[0] for mode in after.modes)
        tails[before.task] = max(delay + tails.get(after.task, 0), tails.get(before.task, 0))
    return tails
