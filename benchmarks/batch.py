"""The batch resource on generated problems: against CP-SAT, rule by rule, and as it grows."""

import argparse
import itertools
import statistics
import time

from harness.measuring import Crashed, Launcher
from harness.outcome import Outcome, contradict
from harness.ovens import Oven, generate
from harness.solving import solve_alone
from harness.tables import Table

from cpkernel.loading.loader import Loader
from scheduling.resources.batch.resource import RULES
from search import Status, solve
from search.goals import build_batches, limit

ENCODINGS = ("pairs", "leaders", "circuit")


def solve_by_cpsat(launcher: Launcher, oven: Oven, encoding: str, time_limit: float) -> Outcome:
    try:
        return launcher.isolated("solve", (oven, encoding, time_limit, 8), 60 + time_limit)[0]
    except Crashed:
        return Outcome(status="crashed", workers=8, seconds=time_limit)


def compare(options: argparse.Namespace) -> None:
    """Least makespans, one worker against the best of CP-SAT's encodings with 8 workers."""
    launcher = Launcher("harness.ovens_cpsat")
    solve_alone(generate(10, 20, 0).shortest, options.time_limit)  # untimed, as CP-SAT's import
    table = Table("size, slack", "makespan", "seconds", "CP-SAT", "encoding", "seconds", "ratio")
    ratios, worse, conflicting = [], 0, 0
    for size, slack, seed in itertools.product(options.sizes, options.slacks, range(options.seeds)):
        oven = generate(size, slack, slack + seed)
        ours, _ = solve_alone(oven.shortest, options.time_limit)
        all_theirs = {
            encoding: solve_by_cpsat(launcher, oven, encoding, options.time_limit)
            for encoding in options.encodings
        }
        encoding, theirs = min(all_theirs.items(), key=lambda each: each[1].rank)
        ratio = theirs.seconds / ours.seconds if ours.proved and theirs.proved else None
        ratios += [ratio] if ratio else []
        worse += ours.claim[1] > theirs.claim[1]
        conflicting += contradict([ours, *all_theirs.values()])
        table.row(f"{size}, {slack}", ours, ours.seconds, theirs, encoding, theirs.seconds, ratio)
    mean = f"{statistics.geometric_mean(ratios):.1f}" if ratios else "-"
    print(f"\nGeometric mean of the ratio over the {len(ratios)} that both prove: {mean}.")
    print(f"Worse makespans: {worse}. Contradictions between the solvers: {conflicting}.")


def weigh_rules(options: argparse.Namespace) -> None:
    """Backtracks of `build_batches` to prove the least makespan, summed over ten problems."""
    ovens = [generate(25, 30, seed) for seed in range(10)]

    def backtracks(rules: list[str]) -> str:
        total, proved = 0, True
        for oven in ovens:
            result = solve(oven.shortest(rules), limit(build_batches(), failures=options.failures))
            total += result.statistics.failures
            proved &= result.status is Status.OPTIMAL
        return str(total) if proved else f"over {total}"

    table = Table("rule", "with it alone", "with all others", first_width=20)
    for name in RULES:
        table.row(name, backtracks([name]), backtracks([each for each in RULES if each != name]))
    print(f"\nWith no rule: {backtracks([])}. With all five: {backtracks(list(RULES))}.")


def scale(options: argparse.Namespace) -> None:
    """One call of each of the five rules at a fixpoint, for n activities in k families."""
    table = Table("n, k", "microseconds", "nanoseconds / kn²")
    for size, families in itertools.product((25, 50, 100, 200, 400, 800), (2, 4, 7)):
        loader = Loader(generate(size, 40, 0, families).model())
        loader.engine.propagate()
        times = []
        for _ in range(20):
            started = time.perf_counter()
            for propagator in loader.engine.propagators:
                propagator.propagate()
            times.append(time.perf_counter() - started)
        table.row(f"{size}, {families}", 1e6 * min(times), 1e9 * min(times) / families / size**2)


PARTS = {"cpsat": compare, "rules": weigh_rules, "scaling": scale}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--sizes", nargs="+", type=int, default=[25, 50, 100, 200])
    parser.add_argument("--slacks", nargs="+", type=int, default=[20, 40, 80, 300])
    parser.add_argument("--seeds", type=int, default=1, help="problems per size and slack")
    parser.add_argument("--encodings", nargs="+", choices=ENCODINGS, default=ENCODINGS[:2])
    parser.add_argument("--time-limit", type=float, default=10, help="seconds per solve")
    parser.add_argument("--failures", type=int, default=2000, help="per solve, for the rules")
    arguments = parser.parse_args()
    for part in arguments.parts:
        print(f"\n{PARTS[part].__doc__}\n")
        PARTS[part](arguments)
