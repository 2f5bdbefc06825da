"""Checks that small random models with all features mixed get CP-SAT's answer, and get it in time.

    python benchmarks/mixed.py [--first 0] [--count 2000] [--seconds 2] [--answers FILE]

It needs OR-Tools, and the folder `../shared/field` for the problem record, its checker and its two
models. A problem for which that folder's model states a horizon is solved with and without it.
"""

import argparse
import copy
import json
import sys
import time
from pathlib import Path

FIELD = Path(__file__).resolve().parents[2] / "shared" / "field"
PEER_SECONDS = 60


def parse():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seeds", type=int, nargs="+", help="only these, in place of a range")
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--answers", type=Path, help="a file that keeps CP-SAT's answers")
    parser.add_argument("--field", type=Path, default=FIELD)
    return parser.parse_args()


class Peer:
    """CP-SAT's (status, cost, seconds) by seed. The file has a line for each."""

    def __init__(self, path):
        self.path = path
        lines = path.read_text().splitlines() if path and path.exists() else []
        self.known = {seed: answer for seed, *answer in map(json.loads, lines)}

    def answer(self, seed, problem):
        if seed not in self.known:
            from with_cpsat import run

            started = time.process_time()
            status, cost, *_ = run(problem, PEER_SECONDS, 1, 0)
            self.known[seed] = [status, cost, round(time.process_time() - started, 3)]
            if self.path:
                with self.path.open("a") as file:
                    print(json.dumps([seed, *self.known[seed]]), file=file)
        return self.known[seed]


def variants(problem):
    unbounded = copy.copy(problem)
    unbounded.horizon = lambda: None
    yield "no horizon", unbounded
    if problem.early or any(task.stretches for task in problem.tasks):
        yield "a horizon", problem


def fault(problem, expected, seconds, workers):
    """What is wrong with our answer, or None."""
    from problem import cost_of
    from with_cpkernel import run

    status, cost, bound, _, rows = run(problem, seconds, workers, 0)
    if rows and cost_of(problem, rows) != cost:
        return f"WRONG: the schedule costs {cost_of(problem, rows)}, not {cost}"
    if status not in ("optimal", "infeasible"):
        return f"unfinished: {status} at {cost}, bound {bound}"
    if expected[0] == "feasible" and status == "optimal" and cost <= expected[1]:
        return None  # CP-SAT ran out of time
    return None if [status, cost] == expected[:2] else f"WRONG: {status} at {cost}"


def main():
    options = parse()
    if not (options.field / "problem.py").exists():
        sys.exit(f"{options.field} is missing; give that folder with --field")
    sys.path.append(str(options.field))
    sys.dont_write_bytecode = True
    from harness.mixtures import mixture

    peer, failed, times = Peer(options.answers), set(), []
    seeds = options.seeds or range(options.first, options.first + options.count)
    for seed in seeds:
        expected = peer.answer(seed, mixture(seed))
        for name, problem in variants(mixture(seed)):
            started = time.process_time()
            found = fault(problem, expected, options.seconds, options.workers)
            times.append((round(time.process_time() - started, 2), seed))
            if found:
                failed.add(seed)
                print(f"seed {seed}, {name}: {found}; CP-SAT: {expected}", flush=True)
    slowest = ", ".join(f"{seed} ({spent} s)" for spent, seed in sorted(times)[:-9:-1])
    print(f"{len(seeds) - len(failed)} of {len(seeds)} right and in time")
    print(f"{sum(spent for spent, _ in times):.1f} s of CPU in all; the slowest seeds: {slowest}")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
