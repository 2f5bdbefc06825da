from random import Random

import pytest

from cpkernel import piecewise
from scheduling import Model, cost_over_time, tardiness
from scheduling.structure.structure import Structure
from search import solve
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.timing.timing import Timing
from search.runtime.run import Run
from tests.scheduling.neighbours import random_plant
from tests.search.heuristics.test_listing import (
    assert_searches_claim_the_truth,
    listing_of,
    optimum,
    searched,
)


@pytest.mark.parametrize("seed", range(40))
def test_plans_are_the_solutions_that_they_claim_to_be(seed):
    assert_searches_claim_the_truth(random_plant(Random(seed)), seed)


@pytest.mark.parametrize("seed", range(20))
def test_timing_and_neighbourhoods_keep_a_solution_and_make_it_no_worse(seed):
    model = random_plant(Random(seed), 5)
    first = solve(model, workers=1, on_solution=lambda _: True)
    if first.solution is None:
        return
    retimed = Timing(Structure(model)).retime(first.solution.values)
    assert model.violation(retimed) is None
    assert model.costs[0].evaluate(retimed) <= first.objective
    run = Run(model)
    run.offer(first.solution.values)
    NeighbourhoodSearch(run, 0, seed).step()
    assert run.result().objective <= first.objective


def test_timing_moves_a_chain_to_the_cheapest_times_nearby():
    model = Model(horizon=40)
    furnace, heats = model.unary(), [model.activity(4) for _ in range(3)]
    for heat in heats:
        heat.requires(furnace)
    late = piecewise(tardiness(heats[2], 20), [(0, 0), (2, 2), (4, 202)])
    model.minimize(sum(cost_over_time(heat, {0: 9, 12: 1}) for heat in heats) + late)
    assert Timing(Structure(model)).retime([9, 13, 17]) == [10, 14, 18]


def paint_line(count):
    random, model = Random(1), Model()
    colours = [(a, b) for a in range(4) for b in range(4) if a != b]
    setups, solvent = ({pair: random.randint(2, 9) for pair in colours} for _ in range(2))
    lines, setter = [model.unary(setups=setups) for _ in range(2)], model.cumulative(1)
    for _ in range(count):
        lot = model.flexible_activity(dict.fromkeys(lines, 3), family=random.randrange(4))
        for line in lines:
            line.setup_before(lot).requires(setter)
    model.minimize(model.makespan() + sum(line.total_setup(solvent) for line in lines))
    return model


def foundry(count):
    random, model = Random(2), Model(horizon=12 * count)
    furnace, rates = model.unary(), {8 * k: (9, 2, 5)[k % 3] for k in range(2 * count)}
    heats = [model.activity(random.randint(2, 6)) for _ in range(count)]
    for heat in heats:
        heat.requires(furnace)
    model.minimize(sum(random.randint(1, 5) * cost_over_time(heat, rates) for heat in heats))
    return model


def busy_line(count):
    random, model = Random(3), Model()
    machines, ends = [model.unary(no_idle=stage > 0) for stage in range(3)], []
    for _ in range(count):
        job = [model.activity(random.randint(1, 9)) for _ in machines]
        for stage, (operation, machine) in enumerate(zip(job, machines, strict=True)):
            operation.requires(machine)
            if stage:
                job[stage - 1].precedes(operation)
        ends.append(job[-1].end)
    model.minimize(sum(ends))
    return model


@pytest.mark.slow
@pytest.mark.parametrize("build", [paint_line, foundry, busy_line])
def test_the_list_scheduler_alone_solves_them(build):
    assert listing_of(build(60)).run.result().solution is not None
    assert searched(build(5)).result().objective == optimum(build(5))


def test_annealing_meets_many_required_neighbours():
    random, model = Random(4), Model()
    line, lots = model.unary(), [model.activity(random.randint(1, 9)) for _ in range(30)]
    for lot in lots:
        lot.requires(line)
    for one, other in zip(lots[:10], lots[10:], strict=False):
        model.add(line.next_is(one, other))
    model.add(line.is_last(lots[20]) & line.is_first(lots[21]))
    model.minimize(sum(lot.end for lot in lots))
    assert searched(model).result().solution is not None


def test_the_first_lists_give_the_cheap_hours_to_the_dearest_work():
    model, rates = Model(horizon=30), {0: 9, 10: 1, 14: 5, 18: 9}
    furnace, heats = model.unary(), [model.activity(4) for _ in range(3)]
    for heat in heats:
        heat.requires(furnace)
    model.minimize(sum((n + 1) * cost_over_time(heat, rates) for n, heat in enumerate(heats)))
    solution = listing_of(model).run.result().solution
    assert [solution[heat].start for heat in heats[1:]] == [14, 10]
