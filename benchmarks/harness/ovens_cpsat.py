"""Three CP-SAT encodings of a batch resource. Each leaves out what the windows rule out."""

import itertools
import time

from ortools.sat.python import cp_model

from harness.outcome import Outcome
from harness.ovens import Oven
from harness.solving_cpsat import solve_built


class Encoding:
    def __init__(self, oven: Oven) -> None:
        self.oven = oven
        self.model = cp_model.CpModel()
        # The largest first: the first activity of a batch stands for it.
        self.jobs = sorted(oven.jobs, key=lambda job: -job.amount)
        self.lengths = [oven.durations[job.family] for job in self.jobs]
        self.ests = [job.release for job in self.jobs]
        self.lsts = [job.deadline - oven.durations[job.family] for job in self.jobs]
        self.starts = [
            self.model.new_int_var(*window, "") for window in zip(self.ests, self.lsts, strict=True)
        ]
        self.tasks = range(len(self.jobs))
        self.makespan = self.model.new_int_var(0, max(job.deadline for job in self.jobs), "")
        for start, length in zip(self.starts, self.lengths, strict=True):
            self.model.add(self.makespan >= start + length)
        self.model.minimize(self.makespan)

    def lag(self, i: int, j: int) -> int:
        return self.lengths[i] + self.oven.setups[self.jobs[i].family][self.jobs[j].family]

    def can_share(self, i: int, j: int) -> bool:
        one, other = self.jobs[i], self.jobs[j]
        return (
            one.family == other.family
            and one.amount + other.amount <= self.oven.capacity
            and max(self.ests[i], self.ests[j]) <= min(self.lsts[i], self.lsts[j])
        )

    def post_pairs(self) -> dict[tuple[int, int], cp_model.IntVar]:
        """Each pair is before, after or together. Returns the last of these."""
        model, starts, together = self.model, self.starts, {}
        for i, j in itertools.combinations(self.tasks, 2):
            orders = [(i, j), (j, i)]
            if any(self.lsts[a] + self.lag(a, b) <= self.ests[b] for a, b in orders):
                continue
            cases = [
                starts[a] + self.lag(a, b) <= starts[b]
                for a, b in orders
                if self.ests[a] + self.lag(a, b) <= self.lsts[b]
            ]
            if self.can_share(i, j):
                cases.append(starts[i] == starts[j])
            flags = [model.new_bool_var("") for _ in cases]
            model.add_exactly_one(flags)
            for case, flag in zip(cases, flags, strict=True):
                model.add(case).only_enforce_if(flag)
            if self.can_share(i, j):
                together[i, j] = together[j, i] = flags[-1]
        return together

    def pairs(self) -> None:
        """The pairs, a capacity row per activity, and a redundant cumulative."""
        together, amounts = self.post_pairs(), [job.amount for job in self.jobs]
        for i in self.tasks:
            load = sum(amounts[j] * together[i, j] for j in self.tasks if (i, j) in together)
            self.model.add(load + amounts[i] <= self.oven.capacity)
        intervals = [
            self.model.new_fixed_size_interval_var(start, length, "")
            for start, length in zip(self.starts, self.lengths, strict=True)
        ]
        self.model.add_cumulative(intervals, amounts, self.oven.capacity)

    def post_leaders(self) -> list[cp_model.IntVar]:
        """Each activity leads a batch or joins an earlier leader's; batches do not overlap."""
        model, amounts = self.model, [job.amount for job in self.jobs]
        leads = [model.new_bool_var("") for _ in self.tasks]
        choices = [[flag] for flag in leads]
        for i in self.tasks:
            joins = {j: model.new_bool_var("") for j in self.tasks[i + 1 :] if self.can_share(i, j)}
            for j, flag in joins.items():
                choices[j].append(flag)
                model.add_implication(flag, leads[i])
                model.add(self.starts[i] == self.starts[j]).only_enforce_if(flag)
            load = sum(amounts[j] * flag for j, flag in joins.items())
            model.add(load <= (self.oven.capacity - amounts[i]) * leads[i])
        for flags in choices:
            model.add_exactly_one(flags)
        model.add_no_overlap(
            model.new_optional_fixed_size_interval_var(*parts, "")
            for parts in zip(self.starts, self.lengths, leads, strict=True)
        )
        return leads

    def leaders(self) -> None:
        """The leaders, with the pairs for the setups."""
        self.post_leaders()
        self.post_pairs()

    def circuit(self) -> None:
        """The leaders, with a circuit through them for the setups."""
        model, leads = self.model, self.post_leaders()
        arcs, costs = [], []
        for i in self.tasks:
            last = model.new_bool_var("")
            arcs += [
                (i + 1, i + 1, ~leads[i]),
                (0, i + 1, model.new_bool_var("")),
                (i + 1, 0, last),
            ]
            costs.append(self.lengths[i] * last)
        for i, j in itertools.permutations(self.tasks, 2):
            forced_between = any(
                self.lsts[i] < self.ests[k] and self.lsts[k] < self.ests[j] for k in self.tasks
            )
            if self.ests[i] + self.lag(i, j) <= self.lsts[j] and not forced_between:
                flag = model.new_bool_var("")
                model.add(self.starts[i] + self.lag(i, j) <= self.starts[j]).only_enforce_if(flag)
                arcs.append((i + 1, j + 1, flag))
                costs.append(self.lag(i, j) * flag)
        model.add_circuit(arcs)
        model.add(self.makespan >= sum(costs))


def solve(oven: Oven, encoding: str, time_limit: float, workers: int) -> Outcome:
    started = time.monotonic()
    built = Encoding(oven)
    getattr(built, encoding)()
    return solve_built(built.model, started, time_limit, workers)
