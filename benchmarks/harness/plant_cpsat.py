"""CP-SAT's model of a plant. It is exact, since all setups keep the triangle inequality."""

import collections
import itertools
from typing import NamedTuple

from ortools.sat.python import cp_model

from harness.plant import LEAST_PIECE, MOST_PIECES, Machine, Mode, Plant, Task, Times
from harness.shifts import WEEK, Step, weekly_shifts
from harness.shifts_cpsat import add_step

Literal = cp_model.IntVar | bool


class Use(NamedTuple):
    """A task on a machine or in a chamber. ``kinds`` has a literal for each family or state that
    it may take there."""

    start: cp_model.IntVar
    end: cp_model.LinearExprT
    kinds: dict[int, Literal]
    load: int = 1
    duration: int = 0


class Encoding:
    """Adds a plant to a model."""

    def __init__(self, model: cp_model.CpModel, plant: Plant) -> None:
        self.model, self.plant = model, plant
        self.uses = collections.defaultdict(list)  # by machine or chamber
        self.intervals = collections.defaultdict(list)  # by machine
        self.demands = collections.defaultdict(list)  # by pool
        self.charges = collections.defaultdict(list)  # by period

    def post(self) -> None:
        model, plant = self.model, self.plant
        makespan, costs = self._time(), []
        for order in plant.orders:
            ready = None
            for task in order.tasks:
                start, end = self._add_task(task)
                if ready is None:
                    model.add(start >= order.release)
                else:
                    least, most = task.wait
                    most = plant.horizon if most is None else most
                    model.add_linear_constraint(start - ready, least, most)
                ready = end
            late = self._time()
            model.add_max_equality(late, [ready - order.due, 0])
            model.add(makespan >= ready)
            costs.append(order.weight * late)
        model.minimize(sum(costs) + makespan)
        self._post_resources()

    def _post_resources(self) -> None:
        model, plant = self.model, self.plant
        for name, machine in plant.machines.items():
            if machine.capacity is None:
                model.add_no_overlap(self.intervals[name])
            else:
                self._form_batches(self.uses[name], machine.capacity)
                loads = [use.load for use in self.uses[name]]
                model.add_cumulative(self.intervals[name], loads, machine.capacity)
            if machine.setups:
                self._separate(self.uses[name], machine.setups)
        for name, transitions in plant.chambers.items():
            self._separate(self.uses[name], transitions)
        for name, demands in self.demands.items():
            model.add_cumulative(*zip(*demands, strict=True), plant.pools[name])
        for period, budget in enumerate(plant.budgets):
            model.add(sum(self.charges[period]) <= budget)

    def _add_task(self, task: Task) -> tuple[cp_model.IntVar, cp_model.LinearExprT]:
        model, (name, duration, _) = self.model, task.modes[0]
        shifts = self.plant.machines.get(name, Machine()).shifts
        if shifts is None:
            start, end, whole = self._add_modes(task)
        elif task.interruptible:
            return self._add_pieces(task.modes[0], shifts)
        else:
            step, weeks = Step(shifts, duration, task.pausable), self.plant.horizon // WEEK
            start, end, in_open_time = add_step(model, step, weeks, in_open_time=True)
            self.intervals[name].append(in_open_time)
            whole = model.new_interval_var(start, self._time(duration), end, "")
        for pool, amount in task.pools.items():
            self.demands[pool].append((whole, amount))
        if task.chamber is not None:
            states = dict(zip(task.states, self._one_of(len(task.states)), strict=True))
            self.uses[task.chamber].append(Use(start, end, states))
        return start, end

    def _add_modes(
        self, task: Task
    ) -> tuple[cp_model.IntVar, cp_model.LinearExprT, cp_model.IntervalVar]:
        model, start = self.model, self._time()
        literals, durations = self._one_of(len(task.modes)), [each.duration for each in task.modes]
        for mode, present in zip(task.modes, literals, strict=True):
            interval = model.new_optional_fixed_size_interval_var(start, mode.duration, present, "")
            use = Use(
                start, start + mode.duration, {task.family: present}, task.load, mode.duration
            )
            self.intervals[mode.machine].append(interval)
            self.uses[mode.machine].append(use)
            if mode.power:
                self._charge(start, mode, present)
        if len(set(durations)) == 1:
            interval = model.new_fixed_size_interval_var(start, durations[0], "")
            return start, start + durations[0], interval
        size = model.new_int_var_from_domain(cp_model.Domain.from_values(durations), "")
        model.add(size == cp_model.LinearExpr.weighted_sum(literals, durations))
        end = self._time()
        return start, end, model.new_interval_var(start, size, end, "")

    def _add_pieces(self, mode: Mode, shifts: int) -> tuple[cp_model.IntVar, cp_model.IntVar]:
        """Unused pieces are empty, and lie at the end of the last used one."""
        model, intervals = self.model, self.intervals[mode.machine]
        if not intervals:
            intervals += self._closed_time(shifts)
        starts, ends = ([self._time() for _ in range(MOST_PIECES)] for _ in range(2))
        sizes = [model.new_int_var(0, mode.duration, "") for _ in starts]
        used = [True, *(model.new_bool_var("") for _ in starts[1:])]
        model.add(sum(sizes) == mode.duration)
        model.add(ends[-1] >= starts[0] + mode.duration)
        for piece, (start, size, end) in enumerate(zip(starts, sizes, ends, strict=True)):
            intervals.append(model.new_optional_interval_var(start, size, end, used[piece], ""))
            model.add(end == start + size)
            model.add(size >= LEAST_PIECE).only_enforce_if(used[piece])
            if piece:
                model.add_implication(used[piece], used[piece - 1])
                model.add(start >= ends[piece - 1] + used[piece])
                model.add(end == ends[piece - 1]).only_enforce_if(~used[piece])
        return starts[0], ends[-1]

    def _closed_time(self, shifts: int) -> list[cp_model.IntervalVar]:
        weeks = range(0, self.plant.horizon, WEEK)
        edges = [week + time for week in weeks for shift in weekly_shifts(shifts) for time in shift]
        gaps = zip([0, *edges[1::2]], [*edges[::2], self.plant.horizon], strict=True)
        return [self.model.new_fixed_size_interval_var(a, b - a, "") for a, b in gaps if a < b]

    def _charge(self, start: cp_model.IntVar, mode: Mode, present: Literal) -> None:
        """Its overlap with each period, which is negative where they do not meet."""
        model, length, end = self.model, self.plant.period, start + mode.duration
        for period in range(len(self.plant.budgets)):
            first, stop = period * length, (period + 1) * length
            overlap = model.new_int_var(-self.plant.horizon, mode.duration, "")
            model.add_min_equality(overlap, [mode.duration, end - first, stop - start])
            work = model.new_int_var(0, mode.duration, "")
            model.add(work >= overlap).only_enforce_if(present)
            self.charges[period].append(mode.power * work)

    def _form_batches(self, uses: list[Use], capacity: int) -> None:
        """Each task leads a batch or joins that of a larger one of its family."""
        model, batches = self.model, []
        uses = sorted(uses, key=lambda use: -use.load)
        places: list[list[cp_model.IntVar]] = [[] for _ in uses]
        for i, use in enumerate(uses):
            leads, load = model.new_bool_var(""), 0
            for j, other in enumerate(uses[i + 1 :], i + 1):
                if other.kinds.keys() == use.kinds.keys() and use.load + other.load <= capacity:
                    places[j].append(joins := model.new_bool_var(""))
                    model.add_implication(joins, leads)
                    model.add(other.start == use.start).only_enforce_if(joins)
                    load += other.load * joins
            model.add(load <= (capacity - use.load) * leads)
            model.add(leads + sum(places[i]) == sum(use.kinds.values()))
            batches.append(
                model.new_optional_fixed_size_interval_var(use.start, use.duration, leads, "")
            )
        model.add_no_overlap(batches)

    def _separate(self, uses: list[Use], times: Times) -> None:
        """One literal orders two tasks, whichever different families or states they take."""
        for one, other in itertools.combinations(uses, 2):
            pairs = [pair for pair in itertools.product(one.kinds, other.kinds) if pair in times]
            ahead = self.model.new_bool_var("") if pairs else None
            for a, b in pairs:
                both = [one.kinds[a], other.kinds[b]]
                self.model.add(one.end + times[a, b] <= other.start).only_enforce_if(ahead, *both)
                self.model.add(other.end + times[b, a] <= one.start).only_enforce_if(~ahead, *both)

    def _one_of(self, count: int) -> list[Literal]:
        if count == 1:
            return [True]
        literals = [self.model.new_bool_var("") for _ in range(count)]
        self.model.add_exactly_one(literals)
        return literals

    def _time(self, least: int = 0) -> cp_model.IntVar:
        return self.model.new_int_var(least, self.plant.horizon, "")
