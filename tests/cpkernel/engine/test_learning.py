import itertools

from hypothesis import given

from cpkernel import Model
from cpkernel.loader import Loader
from search.automatic.branching import Brancher
from search.automatic.learner import Learner
from search.automatic.outcomes import EXHAUSTED, FOUND, PAUSED
from search.automatic.styles import FREE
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
