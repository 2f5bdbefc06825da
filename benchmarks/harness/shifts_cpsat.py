"""CP-SAT's side of the shops with shifts.

An operation's starts fall into ranges over which its elapsed time is constant. There are two
encodings: a literal per elapsed time, with intervals of variable size; or, ``in_open_time``, a
literal per range, with intervals of fixed size on a clock that skips the machine's closed time.
"""

import bisect
import collections
import itertools
import time

from ortools.sat.python import cp_model

from harness.outcome import Outcome
from harness.shifts import WEEK, Step, routes, weekly_shifts
from harness.solving_cpsat import solve_built
from scheduling.formats import Shop

_Operation = tuple[cp_model.IntVar, cp_model.LinearExprT, cp_model.IntervalVar]


def run(shop: Shop, weeks: int, in_open_time: bool, time_limit: float, workers: int) -> Outcome:
    started = time.monotonic()
    model, horizon = cp_model.CpModel(), weeks * WEEK
    makespan = model.new_int_var(0, horizon, "")
    intervals = collections.defaultdict(list)
    for route in routes(shop):
        ready: cp_model.LinearExprT = 0
        for step in route:
            start, end, interval = add_step(model, step, weeks, in_open_time)
            intervals[step.machine].append(interval)
            model.add(start >= ready)
            ready = end
        model.add(makespan >= ready)
    for own in intervals.values():
        model.add_no_overlap(own)
    model.minimize(makespan)
    return solve_built(model, started, time_limit, workers)


def add_step(model: cp_model.CpModel, step: Step, weeks: int, in_open_time: bool) -> _Operation:
    shifts = itertools.product(range(0, weeks * WEEK, WEEK), weekly_shifts(step.machine))
    units = [unit for week, (a, b) in shifts for unit in range(week + a, week + b)]
    ranges = _start_ranges(step, units)
    every = [each for own in ranges.values() for each in own]
    start = model.new_int_var_from_domain(cp_model.Domain.from_intervals(every), "")
    if len(ranges) == 1 and not in_open_time:
        [length] = ranges
        return start, start + length, model.new_fixed_size_interval_var(start, length, "")
    size = model.new_int_var_from_domain(cp_model.Domain.from_values(list(ranges)), "")
    end, count = model.new_int_var(0, weeks * WEEK, ""), model.new_int_var(0, len(units), "")
    literals = []
    for length, own in ranges.items():
        for group in [[each] for each in own] if in_open_time else [own]:
            literals.append(literal := model.new_bool_var(""))
            domain = cp_model.Domain.from_intervals(group)
            model.add_linear_expression_in_domain(start, domain).only_enforce_if(literal)
            model.add_linear_expression_in_domain(start, domain.complement()).only_enforce_if(
                ~literal
            )
            model.add(size == length).only_enforce_if(literal)
            if in_open_time:
                closed = group[0][0] - bisect.bisect_left(units, group[0][0])
                model.add(count == start - closed).only_enforce_if(literal)
    model.add_exactly_one(literals)
    if not in_open_time:
        return start, end, model.new_interval_var(start, size, end, "")
    model.add(end == start + size)
    return start, end, model.new_fixed_size_interval_var(count, step.duration, "")


def _start_ranges(step: Step, units: list[int]) -> dict[int, list[list[int]]]:
    """By elapsed time, the inclusive ranges of starts, given the open units of time."""
    ranges: dict[int, list[list[int]]] = {}
    for first, last in zip(units, units[step.duration - 1 :], strict=False):
        if step.pausable or last + 1 - first == step.duration:
            own = ranges.setdefault(last + 1 - first, [])
            if own and own[-1][1] == first - 1:
                own[-1][1] = first
            else:
                own.append([first, first])
    return ranges
