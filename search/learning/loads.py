"""A redundant bound on the makespan from the loads of alternative machines.

No machine's load, with the least time before and after it, exceeds the makespan. So neither does a
weighted mean of them, to which an activity adds at least its cheapest option. The best weights give
the bound of the linear relaxation of the assignment, and rule out the options that cost too much.
"""

from collections.abc import Sequence
from typing import NamedTuple

from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View
from scheduling import Activity, Model
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.filtering.selection import price_of_choice
from scheduling.resources.unary.resource import Unary
from scheduling.time.times import MAX_TIME

ROUNDS = 200
SCALE = 1 << 14  # the weights add up to about this


class Option(NamedTuple):
    machine: int
    duration: int
    activity: Activity


class Loads:
    """The activities that surely run on one of the model's unary resources, with their options."""

    def __init__(self, model: Model) -> None:
        machines = [each for each in model.resources if isinstance(each, Unary)]
        options = {
            activity: Option(number, activity.duration.low, activity)
            for number, machine in enumerate(machines)
            for activity in machine.requirements
        }
        self.count = len(machines)
        self.tasks = {each: [option] for each, option in options.items() if not each.optional}
        for each in model.constraints:
            # Taking an option out keeps it from counting for two alternatives.
            if isinstance(each, Alternative) and not each.activity.optional:
                own = [options.pop(o) for o in each.options if o.optional and o in options]
                if len(own) == len(each.options) and own and each.activity not in self.tasks:
                    self.tasks[each.activity] = own
        size = sum(map(len, self.tasks.values()))
        total = sum(option.duration for own in self.tasks.values() for option in own)
        self.useful = size > len(self.tasks) and total <= MAX_TIME  # so nothing overflows
        self.work = 10 * ROUNDS * size  # about that of finding the weights

    @staticmethod
    def of(model: object, stage: int) -> "Loads | None":
        """None unless the cost is the makespan and some activity has a choice of machines."""
        if not (
            isinstance(model, Model) and model.costs and model.costs[stage] is model.makespan()
        ):
            return None
        loads = Loads(model)
        return loads if loads.useful else None

    def post(self, loader: Loader, makespan: View) -> None:
        """At the root."""
        heads: list[list[int]] = [[] for _ in range(self.count)]
        tails: list[list[int]] = [[] for _ in range(self.count)]
        following = _tails(loader)
        for task, options in self.tasks.items():
            for option in options:
                heads[option.machine].append(loader.min(task.interval(loader).start))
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


def _tails(loader: Loader) -> dict[Activity, int]:
    """Bounds on the time from the ends of activities to the makespan. One pass backwards through
    the precedences finds the longest paths if they were stated in order."""
    tails: dict[Activity, int] = {}
    for each in reversed(loader.constraints):
        if not isinstance(each, Precedence) or each.after.optional:
            continue
        if (each.before_point, each.after_point) == ("end", "start"):
            tail = each.delay + each.after.duration.low + tails.get(each.after, 0)
            tails[each.before] = max(tail, tails.get(each.before, 0))
    return tails
