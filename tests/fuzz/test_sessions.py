from collections import Counter

from hypothesis import settings

from tests.fuzz.sessions import run_session


def test_random_calls_raise_only_what_is_documented_and_agree_with_brute_force():
    counts, sessions = Counter(), 3 * settings().max_examples
    for seed in range(sessions):
        try:
            run_session(seed, counts)
        except BaseException as error:
            error.add_note(f"python -m tests.fuzz.sessions {seed} 0.01")
            raise
    assert counts["accepted"] > counts["refused"] > sessions
    assert min(counts["optimal"], counts["infeasible"]) > sessions / 10
