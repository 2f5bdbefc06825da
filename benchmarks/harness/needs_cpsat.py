"""CP-SAT's models of the paint line, the foundry and the kiln line."""

import itertools
from collections import defaultdict

from ortools.sat.python.cp_model import CpModel, LinearExpr

from harness.needs import LONGEST_WAIT, SETTERS, Foundry, Heat, KilnLine, PaintLine


def paint_by_circuits(plant: PaintLine) -> CpModel:
    """A circuit per line. A lot has one changeover, whose length its incoming arc gives."""
    model, lots = CpModel(), plant.lots
    longest = max(plant.cleaning.values())
    horizon = sum(max(lot.durations.values()) + longest for lot in lots)
    readies, starts, ends = ([model.new_int_var(0, horizon, "") for _ in lots] for _ in range(3))
    chosen = [{line: model.new_bool_var("") for line in lot.durations} for lot in lots]
    lengths, costs = [[] for _ in lots], []
    for line in range(plant.lines):
        users = [n for n, lot in enumerate(lots) if line in lot.durations]
        arcs, bars = [(0, 0, model.new_bool_var(""))], []
        for n in users:
            flag, duration = chosen[n][line], lots[n].durations[line]
            bars.append(model.new_optional_fixed_size_interval_var(starts[n], duration, flag, ""))
            arcs += [(0, n + 1, model.new_bool_var("")), (n + 1, 0, model.new_bool_var(""))]
            arcs.append((n + 1, n + 1, ~flag))
        for a, b in itertools.permutations(users, 2):
            arc, pair = model.new_bool_var(""), (lots[a].colour, lots[b].colour)
            arcs.append((a + 1, b + 1, arc))
            model.add(ends[a] <= readies[b]).only_enforce_if(arc)
            lengths[b].append(plant.cleaning.get(pair, 0) * arc)
            costs.append(plant.solvent.get(pair, 0) * arc)
        model.add_circuit(arcs)
        model.add_no_overlap(bars)
    makespan, changeovers = model.new_int_var(0, horizon, ""), []
    for n, lot in enumerate(lots):
        length, late = model.new_int_var(0, longest, ""), model.new_int_var(0, horizon, "")
        model.add(length == LinearExpr.sum(lengths[n]))
        changeovers.append(model.new_interval_var(readies[n], length, starts[n], ""))
        model.add_exactly_one(chosen[n].values())
        model.add(ends[n] == starts[n] + sum(d * chosen[n][k] for k, d in lot.durations.items()))
        model.add(late >= ends[n] - lot.due)
        model.add(makespan >= ends[n])
        costs.append(late)
    model.add_cumulative(changeovers, [1] * len(lots), SETTERS)
    model.minimize(LinearExpr.sum(costs) + makespan)
    return model


def foundry_by_intervals(plant: Foundry) -> CpModel:
    """Each heat looks up its bill by its start."""
    model, melts, pours, bills = CpModel(), [], [], []
    for heat in plant.heats:
        table = _bills(plant, heat)
        delay, bill = model.new_int_var(0, len(table) - 1, ""), model.new_int_var(0, max(table), "")
        model.add_element(delay, table, bill)
        start, pour = delay + heat.release, model.new_int_var(0, heat.deadline - heat.pouring, "")
        model.add_linear_constraint(pour - start - heat.melting, 0, LONGEST_WAIT)
        melts.append(model.new_fixed_size_interval_var(start, heat.melting, ""))
        pours.append(model.new_fixed_size_interval_var(pour, heat.pouring, ""))
        bills.append(bill)
    model.add_cumulative(melts, [1] * len(melts), plant.furnaces)
    model.add_cumulative(pours, [1] * len(pours), plant.bays)
    model.minimize(sum(bills))
    return model


def foundry_by_slots(plant: Foundry) -> CpModel:
    """A Boolean per heat and start, which gives a tight linear relaxation of the furnaces."""
    model, melting, pours, bills = CpModel(), defaultdict(list), [], []
    for heat in plant.heats:
        table = _bills(plant, heat)
        flags, starts = [model.new_bool_var("") for _ in table], range(heat.release, heat.deadline)
        model.add_exactly_one(flags)
        for start, flag in zip(starts, flags, strict=False):
            for time in range(start, start + heat.melting):
                melting[time].append(flag)
        end = LinearExpr.weighted_sum(flags, starts[: len(flags)]) + heat.melting
        pour = model.new_int_var(0, heat.deadline - heat.pouring, "")
        model.add_linear_constraint(pour - end, 0, LONGEST_WAIT)
        pours.append(model.new_fixed_size_interval_var(pour, heat.pouring, ""))
        bills.append(LinearExpr.weighted_sum(flags, table))
    for flags in melting.values():
        model.add(LinearExpr.sum(flags) <= plant.furnaces)
    model.add_cumulative(pours, [1] * len(pours), plant.bays)
    model.minimize(sum(bills))
    return model


def _bills(plant: Foundry, heat: Heat) -> list[int]:
    """For each start from the release on."""
    rates, rate = [], 0
    for time in range(heat.deadline):
        rates.append(rate := plant.rates.get(time, rate))
    starts = range(heat.release, heat.deadline - heat.pouring - heat.melting + 1)
    return [heat.power * sum(rates[start : start + heat.melting]) for start in starts]


def kiln_by_span(plant: KilnLine) -> CpModel:
    """All firing lies in a window that is as long as its total."""
    model, orders = CpModel(), plant.orders
    horizon = max(each.release for each in orders) + sum(sum(each.durations) for each in orders)
    lit, makespan = model.new_int_var(0, horizon, ""), model.new_int_var(0, horizon, "")
    firing, bars, costs = sum(each.durations[1] for each in orders), [[], [], []], [makespan]
    for release, due, weight, durations in orders:
        starts = [model.new_int_var(release, horizon, "") for _ in durations]
        late = model.new_int_var(0, horizon, "")
        for stage, (start, duration) in enumerate(zip(starts, durations, strict=True)):
            bars[stage].append(model.new_fixed_size_interval_var(start, duration, ""))
            model.add(start + duration <= [*starts, makespan][stage + 1])
        model.add_linear_constraint(starts[1] - lit, 0, firing - durations[1])
        model.add(late >= starts[2] + durations[2] - due)
        costs.append(weight * late)
    for own in bars:
        model.add_no_overlap(own)
    model.minimize(sum(costs))
    return model


ENCODINGS = {
    "paint": [paint_by_circuits],
    "foundry": [foundry_by_intervals, foundry_by_slots],
    "kiln": [kiln_by_span],
}
