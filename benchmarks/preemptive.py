"""Preemptive job shops beside Baptiste & Le Pape 1996, and shops with shifts beside CP-SAT.

python benchmarks/preemptive.py [--tables classic scale chains shifts] [--only NAME ...]
"""

import argparse
import functools
import itertools
import statistics
from collections.abc import Callable
from pathlib import Path

import attrs
from harness import chains, shifts
from harness.cases import INSTANCES
from harness.measuring import Launcher, isolated
from harness.outcome import Outcome, contradict
from harness.solving import solve_alone
from harness.tables import Table

from scheduling import Model
from scheduling.formats import Operation, Shop, read

# Section 3: the optimum and the backtracks in all. orb03 was left open, between 971 and 973.
PAPER = {
    "ft10": (900, 140903),
    "abz5": (1203, 1192553),
    "abz6": (924, 17699),
    "la19": (812, 34637),
    "la20": (871, 2779),
    "orb01": (1035, 347653),
    "orb02": (864, 53127),
    "orb03": (None, None),
    "orb04": (980, 97654),
    "orb05": (849, 10380),
}
SCALED = ["ft10", "abz5", "abz6", "la19", "la20"]
SHIFTED = ["la01", "la16", "la19", "la20", "abz6", "ft10"]


@attrs.frozen
class Bench:
    folder: Path
    only: list[str] | None
    time_limit: float

    def shops(self, names: list[str]) -> dict[str, Shop]:
        chosen = (name for name in names if not self.only or name in self.only)
        records = {name: read(self.folder / "jobshop" / f"{name}.txt") for name in chosen}
        return {name: record for name, record in records.items() if isinstance(record, Shop)}

    def measure(self, build: Callable[[], Model]) -> tuple[Outcome, int]:
        """``solve_alone`` in a process of its own, with its peak memory."""
        (outcome, failures), megabytes = isolated(lambda: solve_alone(build, self.time_limit))
        return attrs.evolve(outcome, megabytes=megabytes), failures


def preemptive(shop: Shop, scale: int = 1) -> Model:
    def scaled(operation: Operation) -> Operation:
        return Operation([(machine, scale * duration) for machine, duration in operation.modes])

    jobs = [attrs.evolve(job, operations=list(map(scaled, job.operations))) for job in shop.jobs]
    return attrs.evolve(shop, jobs=jobs).build(preemptive=True).model


def classic(bench: Bench) -> None:
    table = Table(
        "Preemptive", "Paper", "Makespan", "Status", "Paper's backtracks", "Backtracks", "Seconds"
    )
    for name, shop in bench.shops(list(PAPER)).items():
        ours, failures = bench.measure(functools.partial(preemptive, shop))
        optimum, backtracks = PAPER[name]
        row = optimum or "971-973", ours.objective, ours.status, backtracks, failures, ours.seconds
        table.row(name, *row)


def scale(bench: Bench) -> None:
    headings = "Makespan", "×1,000", "Seconds", "×1,000", "Megabytes", "×1,000"
    table = Table("Times ×1,000", *headings, first_width=16)
    for kind, build in (("preemptive", preemptive), ("shifts", shifts.build)):
        for name, shop in bench.shops(SCALED).items():
            pair = [bench.measure(functools.partial(build, shop, each))[0] for each in (1, 1000)]
            columns = [pair, (e.seconds for e in pair), (e.megabytes for e in pair)]
            table.row(f"{name} {kind}", *(cell for column in columns for cell in column))


def in_chains(bench: Bench) -> None:
    """Models that are searched as chains of pieces. A finer unit can allow less."""
    builders = {
        f"{kind.__name__}-{size}-{seed}": functools.partial(kind, size, seed)
        for kind, sizes in chains.KINDS.items()
        for size, seed in itertools.product(sizes, range(2))
        if not bench.only or kind.__name__ in bench.only
    }
    for name, shop in bench.shops(list(chains.SHOPS)).items():
        builders[name] = functools.partial(chains.job_shop, shop, chains.SHOPS[name])
    table = Table("Chains", "Cost", "×1,000", "Seconds", "×1,000", "Ratio", first_width=16)
    ratios = []
    for name, build in builders.items():
        pair = [bench.measure(functools.partial(build, scale))[0] for scale in (1, 1000)]
        ratios.append(pair[1].seconds / pair[0].seconds)
        table.row(name, *pair, *(each.seconds for each in pair), ratios[-1])
    if ratios:
        print(f"\nGeometric mean of the ratio: {statistics.geometric_mean(ratios):.2f}.")


def with_shifts(bench: Bench) -> None:
    """CP-SAT is told the week in which our schedule ends, and gets the best of four settings."""
    launcher = Launcher("harness.shifts_cpsat")
    table = Table(
        "With shifts", "Makespan", "Seconds", "CP-SAT makespan", "CP-SAT seconds", "Ratio"
    )
    for name, shop in bench.shops(SHIFTED).items():
        ours = bench.measure(functools.partial(shifts.build, shop))[0]
        assert ours.objective is not None
        weeks, limit, tries = ours.objective // shifts.WEEK + 1, bench.time_limit, []
        for in_open_time, workers in ((False, 8), (True, 8), (False, 1), (True, 1)):
            tries.append(
                launcher.isolated("run", (shop, weeks, in_open_time, limit, workers), None)[0]
            )
            limit = min(limit, tries[-1].seconds)
        theirs = min(tries, key=lambda each: each.rank)
        assert not contradict([ours, *tries]), name
        table.row(name, ours, ours.seconds, theirs, theirs.seconds, theirs.seconds / ours.seconds)


TABLES = {"classic": classic, "scale": scale, "chains": in_chains, "shifts": with_shifts}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES))
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--instances", type=Path, default=INSTANCES)
    parser.add_argument("--time-limit", type=float, default=15)
    options = parser.parse_args()
    for name in options.tables:
        TABLES[name](Bench(options.instances, options.only, options.time_limit))
        print()


if __name__ == "__main__":
    main()
