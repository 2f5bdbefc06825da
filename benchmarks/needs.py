"""A paint line with setters, a foundry under a tariff and a kiln that is never idle, beside CP-SAT.

CP-SAT gets each of its models with each number of workers, and the best of those runs is shown.
Each solve has a fresh process, and its time limit includes building the model.
"""

import argparse
import functools
import itertools
import time
from collections.abc import Callable
from typing import Any

from harness.measuring import isolated
from harness.needs import PLANTS
from harness.outcome import Outcome, contradict
from harness.solving import build_and_solve
from harness.tables import Table


def ours(name: str, plant: object, seconds: float, workers: int) -> Outcome:
    build = functools.partial(PLANTS[name][1], plant)
    return isolated(lambda: build_and_solve(build, seconds, workers)[0])[0]


def theirs(name: str, plant: object, seconds: float, workers: list[int]) -> list[Outcome]:
    from harness.needs_cpsat import ENCODINGS
    from harness.solving_cpsat import solve_built

    def run(encode: Callable[[Any], Any], count: int) -> Outcome:
        started = time.monotonic()
        return solve_built(encode(plant), started, seconds, count, hasty=True)

    runs = itertools.product(ENCODINGS[name], workers)
    return [isolated(functools.partial(run, *each))[0] for each in runs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plants", nargs="*", default=list(PLANTS), help=" ".join(PLANTS))
    parser.add_argument("--activities", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--cpsat-workers", nargs="*", type=int, default=[2, 8])
    options = parser.parse_args()
    if unknown := set(options.plants) - set(PLANTS):
        parser.error(f"there is no plant {min(unknown)!r}")
    plants = {name: PLANTS[name][0](options.activities, options.seed) for name in options.plants}
    own = {n: ours(n, each, options.time_limit, options.workers) for n, each in plants.items()}
    table = Table("Plant", "First (s)", "Cost", "Bound", "CP-SAT", "Its bound", "Its runs")
    for name, plant in plants.items():
        runs = theirs(name, plant, options.time_limit, options.cpsat_workers)
        if contradict([own[name], *runs]):
            raise SystemExit(f"the results on {name} contradict each other")
        cost = min((each.objective for each in runs if each.objective is not None), default=None)
        bound = max((each.bound for each in runs if each.bound is not None), default=None)
        every = " ".join(str(each.objective or "-") for each in runs)
        table.row(name, own[name].first, own[name].objective, own[name].bound, cost, bound, every)


if __name__ == "__main__":
    main()
