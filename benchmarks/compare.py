"""Compare cpkernel with CP-SAT, and check both against the published bounds and each other.

    python benchmarks/compare.py classic
    python benchmarks/compare.py 'jobshop/la0*' flexible/kacem --time-limit 5 --ours-only
    python benchmarks/compare.py j30 j60 --out rows.jsonl
    python benchmarks/compare.py --summarise rows.jsonl --only j60 --over 1

Each solve has a fresh process and the machine to itself. Times include building the model, but
not imports or reading the file. The exit status is 1 after a contradiction or a crash.
"""

import argparse
import functools
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import attrs
from harness import ours
from harness.cases import INSTANCES, Case, find_cases
from harness.factory import Factory
from harness.measuring import Crashed, Launcher, isolated
from harness.outcome import Outcome
from harness.report import Row, RowTable, summarise
from harness.suites import SUITES, Suite

from scheduling.formats import FORMATS, FormatError


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="suites, whose settings the options override:\n"
        + "\n".join(f"  {name:17} {describe(suite)}" for name, suite in SUITES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("what", nargs="*", default=["classic"], help="suites, files, folders or globs")
    add("--time-limit", type=positive, metavar="SECONDS")
    add("--workers", type=int, metavar="N", help="ours")
    add("--cpsat-workers", type=counts, metavar="N[,N]", help="of several, the best run counts")
    add("--ours-only", dest="cpsat_workers", action="store_const", const=())
    add("--over", type=float, metavar="SECONDS", help="a ratio just where CP-SAT takes longer")
    add("--only", type=re.compile, default="", metavar="REGEX", help="just the names that match")
    add("--every", type=int, default=1, metavar="N", help="just every Nth instance")
    add("--seed", type=int, default=0)
    add("--format", choices=FORMATS, metavar="F", help="default: detected")
    add("--instances", type=Path, default=INSTANCES, metavar="FOLDER", help="it has bounds.csv")
    add("--out", type=Path, metavar="FILE", help="append each row to this JSON-lines file")
    add("--summarise", type=Path, nargs="+", metavar="FILE", help="print saved rows; run nothing")
    return parser.parse_args()


def positive(word: str) -> float:
    if not 0 < float(word) < 1e6:
        raise ValueError(word)
    return float(word)


def counts(word: str) -> tuple[int, ...]:
    return tuple(map(int, word.split(",")))


def describe(suite: Suite) -> str:
    rival = " or ".join(map(str, suite.cpsat_workers))
    against = f" against CP-SAT's {rival}" if rival else ""
    return f"{suite.time_limit:g} s each, workers: {suite.workers}{against}"


def chosen_suites(options: argparse.Namespace) -> dict[str, Suite]:
    """The named ones, and one of all the other arguments."""
    suites = {name: SUITES[name] for name in options.what if name in SUITES}
    if patterns := [each for each in options.what if each not in SUITES]:
        suites["files"] = Suite(patterns)
    names = ("time_limit", "workers", "cpsat_workers", "over")
    given = {name: value for name in names if (value := getattr(options, name)) is not None}
    return {name: attrs.evolve(suite, **given) for name, suite in suites.items()}


@functools.cache
def cpsat() -> Launcher:
    return Launcher("harness.cpsat")


def measure(case: Case, suite: Suite, options: argparse.Namespace) -> Row:
    problem, limit, seed = case.load(options.format), suite.time_limit, options.seed
    patience = 2 * limit + 60

    def outcome(
        workers: int, launch: Callable[..., tuple[Outcome, float]], *call: object
    ) -> Outcome:
        try:
            result, megabytes = launch(*call, patience)
        except Crashed as error:
            print(f"{case.name}: {error}", file=sys.stderr)
            return Outcome(status="crashed", workers=workers, seconds=limit)
        return attrs.evolve(result, megabytes=megabytes)

    own = functools.partial(ours.run, problem, limit, suite.workers, seed)
    return Row(
        name=case.name,
        lower=case.lower,
        upper=case.upper,
        time_limit=limit,
        ours=outcome(suite.workers, isolated, own),
        rivals=[
            outcome(workers, cpsat().isolated, "run", (problem, limit, workers, seed))
            for workers in (() if isinstance(problem.record, Factory) else suite.cpsat_workers)
        ],
    )


def run_suite(suite: Suite, options: argparse.Namespace) -> Iterator[Row]:
    cases = find_cases(suite.patterns, options.instances)
    cases = [case for case in cases if options.only.search(case.name)][:: options.every]
    table = RowTable((case.name for case in cases), bool(suite.cpsat_workers))
    for case in cases:
        try:
            row = measure(case, suite, options)
        except FormatError as error:
            print(f"left out: {error}", file=sys.stderr)
            continue
        table.add(row)
        if options.out:
            with open(options.out, "a") as file:
                print(row.to_json(), file=file)
        yield row


def saved_rows(options: argparse.Namespace) -> list[Row]:
    lines = [line for path in options.summarise for line in path.read_text().splitlines()]
    rows = [row for row in map(Row.from_json, lines) if options.only.search(row.name)]
    rows = rows[:: options.every]
    table = RowTable((row.name for row in rows), any(row.rivals for row in rows))
    for row in rows:
        table.add(row)
    return rows


def main() -> int:
    options = parse_options()
    everything = []
    if options.summarise:
        everything = saved_rows(options)
        summarise(everything, options.over)
    else:
        for name, suite in chosen_suites(options).items():
            print(f"\n## {name}: {describe(suite)}\n")
            rows = list(run_suite(suite, options))
            summarise(rows, suite.over)
            everything += rows
    faults = [f"FAULT {row.name}: {fault}" for row in everything for fault in row.faults()]
    print("", *faults or ["No contradictions."], sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (FileNotFoundError, ImportError) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
