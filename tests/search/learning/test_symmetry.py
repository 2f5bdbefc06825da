import itertools

import pytest
from hypothesis import given, settings

from cpkernel import Constraint
from cpkernel.testing.brute_force import assignments
from scheduling import Calendar, Model, tardiness
from scheduling.structure.structure import Structure
from search import Status, solutions, solve
from search.learning import prover as provers
from search.learning.symmetry import Symmetry
from search.runtime.run import Run
from tests.support import prove_under_guard, randoms


def plant(random, jobs=3, horizon=14):
    """Copies of one or two jobs on copies of a machine, and now and then something that tells one
    of them apart."""

    def rarely():
        return random.random() < 0.07

    model = Model(horizon=horizon)
    setups = (
        {"setups": {("x", "y"): 2}, "initial_setups": {"y": 1}} if random.random() < 0.3 else {}
    )
    machines = [
        model.unary(
            calendar=Calendar(closed=[(1, 2)]) if rarely() else None, **({} if rarely() else setups)
        )
        for _ in range(random.randint(2, 3))
    ]
    crew, tank = model.cumulative(2), model.stock(2)
    kinds = [
        [
            (random.randint(not rarely(), 2), random.choice("xy"))
            for _ in range(random.randint(1, 2))
        ]
        for _ in range(random.randint(1, 2))
    ]
    optional, manned, due = random.random() < 0.2, random.random() < 0.3, random.randint(0, 4)
    costs, made = [], []
    for kind in random.choices(kinds, k=jobs):
        job = []
        for length, family in kind:
            lengths = {each: length + (rarely() and rarely()) for each in machines}
            dates = {"release": 2 if rarely() else None, "optional": optional}
            job.append(model.flexible_activity(lengths, family=family, **dates))
            if manned:
                job[-1].requires(crew, 1 + rarely())
        for before, after in itertools.pairwise(job):
            before.precedes(after, rarely())
        costs.append((1 + rarely()) * tardiness(job[-1], due + rarely()) - 9 * job[-1].present)
        made += job
    for _ in range(random.randint(0, 1)):
        (one, other), machine = random.sample(made, 2), random.choice(machines)
        option = one.options[machine]
        random.choice(
            [
                lambda a, b, o, m: a.precedes(b),
                lambda a, b, o, m: o.precedes(b, 2),
                lambda a, b, o, m: o.drains(tank, 3),
                lambda a, b, o, m: o.requires(crew, 2),
                lambda a, b, o, m: model.add(~o.present),
                lambda a, b, o, m: model.add(a.start_or(0) * 2 >= b.end_or(0) + 3),
                lambda a, b, o, m: model.add(o.present + b.start_or(0) >= 2),
                lambda a, b, o, m: model.add(m.total_setup() >= 1),
                lambda a, b, o, m: costs.append(3 * o.present),
                lambda a, b, o, m: costs.append(-o.end_or(0)),
                lambda a, b, o, m: costs.append(5 * m.total_setup()),
                lambda a, b, o, m: costs.append(5 * (a.end_or(0) % 3)),
                lambda a, b, o, m: model.activity(2).requires(m),
            ]
        )(one, other, option, machine)
    model.minimize(sum(costs) + random.randint(0, 1) * model.makespan())
    return model


def on_identical_machines(durations, count):
    model = Model()
    machines = [model.unary() for _ in range(count)]
    jobs = [model.flexible_activity(dict.fromkeys(machines, each)) for each in durations]
    model.minimize(model.makespan())
    return model, jobs


def learn(model):
    prover = provers.Prover(Run(model), 0, 0)
    while not prover.finished:
        prover.step()
    return prover.run


@pytest.mark.slow
@settings(max_examples=25)
@given(randoms)
def test_every_solution_has_its_like_at_the_same_cost(random):
    model = plant(random, jobs=2, horizon=4)
    symmetry, [cost] = Symmetry(Structure(model)), model.costs
    for values in itertools.islice(assignments(model), 200):
        like = symmetry.canonical(values)
        assert model.violation(like) is None
        assert cost.evaluate(like) == cost.evaluate(values)


@given(randoms)
def test_no_optimum_is_lost(random):
    model = plant(random)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Symmetry, "post", lambda *_: None)
        plain = learn(model)
    if plain.best is not None:
        assert prove_under_guard(model, plain.result().solution).costs == plain.costs


def test_identical_machines_and_jobs_are_found():
    model, _ = on_identical_machines([3, 4, 3], 3)
    symmetry = Symmetry(Structure(model))
    assert symmetry.jobs == [[[0], [2]]]
    assert symmetry.machines == [[[0, 3, 6], [1, 4, 7], [2, 5, 8]]]


def test_a_constraint_that_does_not_say_what_it_reads_leaves_nothing_alike():
    class Secret(Constraint):
        pass

    model, _ = on_identical_machines([3, 3], 2)
    model.add(Secret())
    symmetry = Symmetry(Structure(model))
    assert symmetry.jobs == symmetry.machines == []


@pytest.mark.slow
def test_a_packing_that_only_search_refutes_is_proved():
    model, _ = on_identical_machines([10] * 7 + [13] * 6, 5)
    result = solve(model, workers=1, work_limit=10_000_000)
    assert (result.status, result.objective) == (Status.OPTIMAL, 33)


def test_enumeration_yields_every_solution():
    model = Model(horizon=2)
    machines = [model.unary(), model.unary()]
    for _ in range(2):
        model.flexible_activity(dict.fromkeys(machines, 1))
    assert len(list(solutions(model))) == 12
