import itertools

from hypothesis import given

from cpkernel import Model
from cpkernel.engine.ints import Ints
from cpkernel.loading.loader import Loader
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.outcomes import EXHAUSTED, FOUND, PAUSED
from search.learning.styles import FREE
from tests.support import randoms


def learner_for(loader, slots):
    brancher = Brancher(loader.engine, dict.fromkeys(slots, FREE), 0)
    brancher.reset()
    return Learner(loader.engine, brancher)


@given(randoms)
def test_every_learned_clause_follows_from_random_clauses_and_arcs(random):
    loader = Loader(Model())
    views = [loader.new_variable(0, 3) for _ in range(5)]
    slots = [view.slot for view in views]
    clauses = [
        [
            random.choice([view.at_least(random.randint(1, 3)), view.at_most(random.randint(0, 2))])
            for view in random.sample(views, 3)
        ]
        for _ in range(random.randint(30, 70))
    ]
    arcs = [(*random.sample(range(5), 2), random.randint(-2, 0)) for _ in range(3)]

    def holds(values, slot, value):
        return values[(slot >> 1) - 1] * (-1 if slot & 1 else 1) >= value

    solutions = [
        values
        for values in itertools.product(range(4), repeat=5)
        if all(values[b] >= values[a] + delay for a, b, delay in arcs)
        and all(any(holds(values, *literal) for literal in clause) for clause in clauses)
    ]
    for clause in clauses:
        loader.add_disjunction(clause)
    for before, after, delay in arcs:
        loader.add_arc(views[before], views[after], delay)

    def audit(analysis):
        flat = analysis.nogood.tolist()
        assert len(set(flat[::2])) == len(flat) // 2
        for values in solutions:
            assert not all(holds(values, *each) for each in zip(flat[::2], flat[1::2], strict=True))

    learner = learner_for(loader, slots)
    learner.audit = audit
    if learner.search(10**6, 10**12) == FOUND:
        assert tuple(map(loader.min, views)) in solutions
    else:
        assert not solutions


def test_the_pigeonhole_proof_survives_dropping_clauses():
    loader, holes = Loader(Model()), 6
    sits = [[loader.new_flag() for _ in range(holes)] for _ in range(holes + 1)]
    for pigeon in sits:
        loader.add_clause(pigeon)
    for one, other in itertools.combinations(sits, 2):
        for first, second in zip(one, other, strict=True):
            loader.add_clause([first ^ 1, second ^ 1])
    learner, clauses, dropped = learner_for(loader, loader.flags), loader.engine.clauses, 0
    while (outcome := learner.search(150, 10**12)) == PAUSED:
        learner.assume([])
        before = clauses.learned
        clauses.reduce()
        dropped += before - clauses.learned
    assert outcome == EXHAUSTED
    assert dropped > 0


@given(randoms)
def test_clauses_in_bands_reach_the_fixpoint_of_unit_propagation(random):
    loader, high = Loader(Model()), random.choice([5, 70, 10**9])
    engine, trail = loader.engine, loader.trail
    slots = [loader.new_variable(-3, high).slot for _ in range(4)]

    def literal(slot, rare):
        value = max(random.randint(-2, high) for _ in range(rare))
        return (slot, value) if random.random() < 0.5 else (slot + 1, value - high + 2)

    nogoods = [[literal(slot, 3) for slot in random.sample(slots, 3)] for _ in range(150)]
    for nogood in nogoods:
        engine.add_nogood(nogood)
    for _ in range(2):
        engine.backtrack(0)
        engine.clauses.reduce()
        for _ in range(20):
            if not (engine.decide(*literal(random.choice(slots), 1)) and engine.propagate()):
                engine.backtrack(random.randrange(trail.level))
            for nogood in nogoods:
                unmet = [(slot, value) for slot, value in nogood if trail.bound(slot) < value]
                assert len(unmet) > 1 or any(trail.bound(s ^ 1) > -v for s, v in unmet)


def test_adopted_clauses_lose_what_the_root_has_settled():
    loader = Loader(Model())
    x, y, z = (loader.new_variable(0, 9) for _ in range(3))
    loader.set_min(x, 5)

    def adopt(*literals):
        pool = [4 + 2 * len(literals), 2, 0, -1, *itertools.chain(*literals)]
        return loader.engine.clauses.adopt(Ints.of(pool), True) and loader.engine.propagate()

    assert adopt(x.at_most(2), y.at_least(1))
    assert adopt(x.at_least(3), y.at_least(7))
    assert (loader.max(y), loader.engine.clauses.learned) == (6, 0)
    assert adopt(x.at_least(3), y.at_least(4), z.at_least(4))
    assert adopt(y.at_most(3))
    assert loader.max(z) == 3
    assert not adopt(x.at_least(5), y.at_least(4))
