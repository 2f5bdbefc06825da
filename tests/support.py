"""Oracles that tests of every package share."""

from hypothesis import strategies as st

from cpkernel.engine.constants import DECISION
from cpkernel.engine.reasons import Reasons
from cpkernel.testing.brute_force import assignments
from cpkernel.testing.probe import fixing
from search import Status, solve
from search.learning.outcomes import FOUND
from search.learning.prover import Prover
from search.runtime.run import Run

# A seeded `random.Random`, for models that are easier to write with loops than with strategies.
randoms = st.randoms(use_true_random=True)


def assert_solved_like_brute_force(model, seed=0):
    """`solve` gives the status and the objectives that trying every assignment gives."""
    costs = [tuple(cost.evaluate(values) for cost in model.costs) for values in assignments(model)]
    result = solve(model, seed=seed, workers=1)
    if not costs:
        assert result.status is Status.INFEASIBLE
        assert result.solution is None
        return
    assert result.status is Status.OPTIMAL
    assert result.objectives == tuple(model.sense * cost for cost in min(costs))
    assert result.bound == result.objective
    if model.costs:
        assert prove_under_guard(model, result.solution, seed).costs[0] == min(costs)[0]


def prove_under_guard(model, known, seed=0):
    """Minimise the first cost by learning, and return the run.

    For as long as the bound on the cost admits the known solution, no pruning may cut it off
    unless its reason does, and it may not break a learned clause.
    """
    known_cost = model.costs[0].evaluate(known.values)
    witness, prover = (Prover(Run(model), 0, seed) for _ in range(2))
    witness.strengthen(10**18)
    prover.strengthen(10**18)
    values = prover.symmetry.canonical(known.values)
    assert model.violation(values) is None
    for slot, value in [*fixing(values), witness.cost.at_most(known_cost)]:
        witness.engine.trail.tighten(slot, value, DECISION)
    assert witness.learner.search(10**9, 10**15) == FOUND
    truth = witness.engine.trail
    trail, reasons = prover.engine.trail, Reasons(prover.engine)
    checked = 0

    def holds(slot, value):
        """Internal variables that the witness leaves open are taken at their least."""
        bound = -truth.bound(slot ^ 1) if slot & 1 else truth.bound(slot)
        return bound >= value or truth.holds(truth.guard(slot) ^ 1)

    def audit(analysis):
        nonlocal checked
        if prover.run.costs and prover.run.costs[0] <= known_cost:
            return
        nogood = analysis.nogood.tolist()
        assert not all(map(holds, nogood[::2], nogood[1::2])), "a learned clause is wrong"
        slots, news, kinds = trail.slots.tolist(), trail.news.tolist(), trail.reasons.tolist()
        for entry, level in enumerate(trail.levels.tolist()[: trail.size]):
            if not holds(slots[entry], news[entry]) and (level == 0 or kinds[entry] != DECISION):
                assert level > 0, "a bound at the root is wrong"
                premises = reasons.premises(entry, news[entry])
                assert not all(holds(*premise) for premise in premises), "a reason is wrong"
        checked += 1

    prover.learner.audit = audit
    while not prover.finished:
        prover.step()
    prover.run.audited = checked
    return prover.run
