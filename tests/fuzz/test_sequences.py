from collections import Counter

from hypothesis import settings

from tests.fuzz.sequences import run_sequence


def test_random_calls_raise_only_what_is_documented_and_agree_with_brute_force():
    counts, sequences = Counter(), 3 * settings().max_examples
    for seed in range(sequences):
        try:
            run_sequence(seed, counts)
        except BaseException as error:
            error.add_note(f"python -m tests.fuzz.sequences {seed} 0.01")
            raise
    assert counts["accepted"] > counts["refused"] > sequences
    assert min(counts["optimal"], counts["infeasible"]) > sequences / 10
    strategies = (
        "Dispatching ListAnnealing ListEvolution TabuSearch NeighbourhoodSearch WindowSearch"
    )
    assert min(counts[name] for name in strategies.split()) > sequences / 20
